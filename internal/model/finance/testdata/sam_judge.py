"""Reads projects as JSON, and prints for each what the single-owner model of NREL's SAM makes of it.

A kilogram of hydrogen is a kilowatt-hour to SAM.
"""

import json
import sys

from PySAM import Singleowner

HOURS = 8760
CAPACITY_KW = 1000
CUSTOM_DEPRECIATION = 6


def residual_value(project, asset):
    """The remaining annuities of an asset's last life, at the prices of the project's end."""
    inflation = 1 + project["InflationPercentPerYear"] / 100
    real = (1 + project["InterestPercent"] / 100) / inflation
    years_left = -project["Years"] % asset["LifeYears"]
    share = (1 - real**-years_left) / (1 - real ** -asset["LifeYears"])
    return asset["Investment"] * inflation ** project["Years"] * share


def run(case, reserve_percent):
    """SAM saves for replacements in a reserve. After tax it earns reserve_percent."""
    project, debt = case["Project"], case["Project"]["Debt"]
    years, assets = project["Years"], project["Assets"]
    inflation = 1 + project["InflationPercentPerYear"] / 100
    power_rise = inflation * (1 + project["PowerPriceTrendPercentPerYear"] / 100)
    after_tax = 1 - project["IncomeTaxPercent"] / 100
    investment = project["PeripheralsInvestment"] + project["StacksInvestment"] + sum(a["Investment"] for a in assets)
    running = [
        power * power_rise**year + storage * inflation**year
        for year, (power, storage) in enumerate(zip(case["PowerCost"], case["StorageCost"], strict=True))
    ]
    per_kg = project["WaterPricePerM3"] * project["WaterKgPerKg"] / 1000 + project["OtherPerKg"]
    hourly_kg = [kg / HOURS for kg in case["HydrogenKg"] for _ in range(HOURS)]
    inputs = {
        "analysis_period": years,
        "system_use_lifetime_output": 1,
        "gen": hourly_kg,
        "system_pre_curtailment_kwac": hourly_kg,
        "annual_energy_pre_curtailment_ac": case["HydrogenKg"][0],
        "system_capacity": CAPACITY_KW,
        "ppa_price_input": [project["HydrogenPricePerKg"]],
        "ppa_escalation": project["InflationPercentPerYear"],
        "inflation_rate": project["InflationPercentPerYear"],
        "real_discount_rate": 100 * ((1 + project["InterestPercent"] / 100) / inflation - 1),
        "total_installed_cost": investment,
        "om_fixed": [project["MaintenancePerYear"] + project["OtherPerYear"]],
        "om_production": [1000 * per_kg],
        "om_capacity": [cost / CAPACITY_KW for cost in running],
        "om_fuel_cost": [0],
        "federal_tax_rate": [project["IncomeTaxPercent"]],
        "state_tax_rate": [0],
        "depr_alloc_sl_20_percent": 0,
        "depr_alloc_custom_percent": 100,
        "depr_custom_schedule": project["DepreciationPercent"],
        "equip_reserve_depr_fed": CUSTOM_DEPRECIATION,
        "debt_option": 0,
        "debt_percent": debt["SharePercent"],
        "term_int_rate": debt["InterestPercent"],
        "term_tenor": debt["Years"],
        "ibi_fed_percent": project["GrantPercent"],
        "ibi_fed_percent_tax_fed": 0,
        "ibi_fed_percent_deprbas_fed": 1,
        "ptc_fed_amount": [
            project["CreditPerKg"] * inflation**year * (year < project["CreditYears"]) for year in range(years)
        ],
        "reserves_interest": reserve_percent / after_tax,
        # SAM taxes what it gets for the plant at the end.
        "salvage_percentage": 100 * sum(residual_value(project, a) for a in assets) / after_tax / investment,
        **dict.fromkeys(["construction_financing_cost", "cost_debt_fee", "insurance_rate"], 0),
        **dict.fromkeys(["dscr_reserve_months", "months_working_reserve"], 0),
    }
    stacks = {"Investment": project["StacksInvestment"], "LifeYears": case["ReplaceAfterYears"][0]}
    for number, asset in enumerate([stacks, *(a for a in assets if a["LifeYears"] < years)], 1):
        # The price is per watt, and rises from the first year's end where ours rises from its start.
        inputs[f"equip{number}_reserve_cost"] = asset["Investment"] * inflation / (1000 * CAPACITY_KW)
        inputs[f"equip{number}_reserve_freq"] = asset["LifeYears"]

    model = Singleowner.default("CustomGenerationProfileSingleOwner")
    for name, value in inputs.items():
        model.value(name, value)
    model.execute()
    return model.Outputs.export()


def judge(case):
    # A reserve that earns the rate of discount leaves the NPV at that rate alone.
    plain, at_irr = run(case, 0), run(case, case["IRRPercent"])
    cover = []
    for year in range(1, case["Project"]["Debt"]["Years"] + 1):
        cash = plain["cf_cash_for_ds"][year] + plain["cf_funding_equip2"][year]
        cash += plain["cf_ptc_fed"][year] + min(plain["cf_fedtax"][year], 0)
        cover.append(cash / plain["cf_debt_payment_total"][year])
    return {
        "NPV": run(case, case["Project"]["InterestPercent"])["project_return_aftertax_npv"],
        "IRRPercent": at_irr["project_return_aftertax_irr"],
        "NPVAtIRR": sum(
            flow / (1 + case["IRRPercent"] / 100) ** year
            for year, flow in enumerate(at_irr["cf_project_return_aftertax"])
        ),
        "Cover": cover,
        "OwnNPV": plain["project_return_aftertax_npv"],
        "OwnIRRPercent": plain["project_return_aftertax_irr"],
        "OwnMinCover": plain["min_dscr"],
    }


json.dump([judge(case) for case in json.load(sys.stdin)], sys.stdout)
