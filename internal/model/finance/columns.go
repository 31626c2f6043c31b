package finance

import "github.com/stacklife/stacklife/internal/model/plant"

// Column is a line of the cash flow, as tables show it.
type Column struct {
	// Name heads the column in a result file, and Label in a report.
	Name, Label string
	// Unit may hold the word "currency".
	Unit     string
	Subtotal bool
	Value    func(*CashFlowYear) float64
}

var operationLabels = [plant.CostParts]string{
	plant.CostPPA: "PPAs and own plants", plant.CostStorage: "Hydrogen storage", plant.CostSurplus: "Power sold",
	plant.CostPurchase: "Power bought", plant.CostBattery: "Battery", plant.CostShortfall: "Shortfall",
	plant.CostStarts: "Starts",
}

// Columns lists every field of a CashFlowYear but the year, in the order of a statement.
func Columns() []Column {
	type row = *CashFlowYear
	var columns []Column
	add := func(name, label, unit string, value func(row) float64) {
		columns = append(columns, Column{Name: name, Label: label, Unit: unit, Value: value})
	}
	line := func(name, label string, value func(row) float64) { add(name, label, "currency", value) }
	subtotal := func(name, label string, value func(row) float64) {
		line(name, label, value)
		columns[len(columns)-1].Subtotal = true
	}

	add("stack_year", "Year of the stacks", "", func(y row) float64 { return float64(y.StackYear) })
	add("hydrogen_kg", "Hydrogen sold", "kg", func(y row) float64 { return y.HydrogenKg })
	add("made_kg", "Hydrogen made", "kg", func(y row) float64 { return y.MadeKg })
	add("price_per_kg", "Hydrogen price", "currency/kg", func(y row) float64 { return y.PricePerKg })

	line("revenue", "Hydrogen sales", func(y row) float64 { return y.Revenue })
	for part := range plant.CostParts {
		line(part.String(), operationLabels[part], func(y row) float64 { return y.Operation[part] })
	}
	line("maintenance", "Maintenance", func(y row) float64 { return y.Maintenance })
	line("water", "Water", func(y row) float64 { return y.Water })
	line("other_costs", "Other costs", func(y row) float64 { return y.OtherCosts })
	subtotal("ebitda", "EBITDA", func(y row) float64 { return y.EBITDA })
	line("depreciation", "Depreciation", func(y row) float64 { return y.Depreciation })
	subtotal("ebit", "EBIT", func(y row) float64 { return y.EBIT })
	line("interest", "Interest", func(y row) float64 { return y.Interest })
	subtotal("taxable_income", "Taxable income", func(y row) float64 { return y.TaxableIncome })
	line("income_tax", "Income tax", func(y row) float64 { return y.IncomeTax })
	line("credit", "Production credit", func(y row) float64 { return y.Credit })
	subtotal("net_income", "Net income", func(y row) float64 { return y.NetIncome })

	line("investment", "First investments", func(y row) float64 { return y.Investment })
	line("replacement", "Replacement stacks", func(y row) float64 { return y.Replacement })
	line("repurchase", "Assets bought again", func(y row) float64 { return y.Repurchase })
	line("grant", "Grant", func(y row) float64 { return y.Grant })
	line("residual_value", "Residual value", func(y row) float64 { return y.ResidualValue })
	subtotal("cash_flow_before_financing", "Cash flow before financing",
		func(y row) float64 { return y.BeforeFinancing })
	line("interest_tax_saving", "Tax saved by interest", func(y row) float64 { return y.InterestTaxSaving })
	line("debt_drawn", "Debt drawn", func(y row) float64 { return y.DebtDrawn })
	line("debt_repaid", "Debt repaid", func(y row) float64 { return y.DebtRepaid })
	subtotal("equity_cash_flow", "Cash flow to equity", func(y row) float64 { return y.Equity })
	line("cumulative_cash_flow", "Cumulative cash flow", func(y row) float64 { return y.CumulativeEquity })
	add("discount_factor", "Discount factor", "", func(y row) float64 { return y.DiscountFactor })
	line("discounted_cash_flow", "Discounted cash flow", func(y row) float64 { return y.DiscountedEquity })

	line("loss_carried_forward", "Tax loss carried forward", func(y row) float64 { return y.LossCarriedForward })
	line("construction_interest", "Interest added to the debt", func(y row) float64 { return y.ConstructionInterest })
	line("debt_balance", "Debt outstanding", func(y row) float64 { return y.DebtBalance })
	line("replacement_saving", "Saving for new stacks", func(y row) float64 { return y.ReplacementSaving })
	add("debt_service_cover", "Debt service cover ratio", "", func(y row) float64 { return y.DebtServiceCover })
	return columns
}
