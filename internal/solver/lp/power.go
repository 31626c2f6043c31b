package lp

import (
	"fmt"
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// addPower has two balances in each hour, since only the PPAs' own power may be sold or left as surplus.
func (b *builder) addPower() {
	own := b.addHourlyColumns("own_kw", 0, unlimited)
	surplus := b.addHourlyColumns("surplus_kw", -b.perKWh(b.year.SurplusPricePerKWh), unlimited)
	if b.year.Buys() {
		b.addPurchases()
	}
	if b.year.Sells() {
		b.addSales()
	}
	if b.year.Buys() && b.year.Market.Matching != plant.NoMatching {
		b.addMatching(own)
	}
	if b.year.Battery != nil {
		b.addBattery()
	}
	auxiliary := b.year.Electrolyzer.AuxiliaryKWhPerKg * b.Units.Kg / b.Units.KW
	for t := range own {
		supply := Sum{{own[t], -1}, {surplus[t], -1}}.plusHour(b.Sold, t, -1)
		for i, ppa := range b.year.PPAs {
			supply = append(supply, Term{b.Booked[i], ppa.CapacityFactors[t]})
		}
		b.SupplyBalance = append(b.SupplyBalance, b.AddEqual(b.hourly("supply_balance", t), 0, supply...))

		power := slices.Concat(b.Power[t].times(-1), b.Hydrogen[t].times(-auxiliary)).plus(own[t], 1).
			plusHour(b.Bought, t, 1).plusHour(b.Discharged, t, 1).plusHour(b.Charged, t, -1)
		b.PowerBalance = append(b.PowerBalance, b.AddEqual(b.hourly("power_balance", t), 0, power...))
	}
}

func (b *builder) addPurchases() {
	market := b.year.Market
	for t, price := range market.PricesPerKWh {
		b.Bought = append(
			b.Bought,
			b.AddColumn(
				b.hourly("bought_kw", t),
				b.perKWh(price+market.Purchase.FeePerKWh),
				market.MaxBoughtKW(t)/b.Units.KW,
			),
		)
	}
	if market.PeakFeePerKWYear > 0 {
		peak := b.AddColumn(b.name("peak_purchase_kw"), market.PeakFeePerKWYear*b.perYear*b.Units.KW, unlimited)
		for t, bought := range b.Bought {
			b.AddAtMost(b.hourly("peak_purchase", t), 0, Term{bought, 1}, Term{peak, -1})
		}
	}
}

func (b *builder) addSales() {
	sale := b.year.Market.Sale
	for t, price := range b.year.Market.PricesPerKWh {
		b.Sold = append(
			b.Sold,
			b.AddColumn(b.hourly("sold_kw", t), -b.perKWh(price-sale.FeePerKWh), sale.MaxKW/b.Units.KW),
		)
	}
}

// addMatching needs no row for hourly matching, which is a bound on each purchase.
func (b *builder) addMatching(own []int) {
	market := b.year.Market
	var year Sum
	var months [plant.MonthsPerYear]Sum
	for t, bought := range b.Bought {
		sold := Sum{}.plusHour(b.Sold, t, -1)
		year = append(year, sold.plus(bought, 1)...)
		if market.Matching != plant.MonthlyMatching {
			continue
		}
		counted := sold.plus(bought, 1)
		if market.Exempt(t) {
			counted = sold.plus(own[t], -1)
		}
		months[market.Months[t]] = append(months[market.Months[t]], counted...)
	}
	b.YearMatching, b.MonthMatching = b.AddAtMost(b.name("matching_year"), 0, year...), map[int]int{}
	for month, counted := range months {
		if counted != nil {
			b.MonthMatching[month] = b.AddAtMost(b.name(fmt.Sprintf("matching_month%d", month+1)), 0, counted...)
		}
	}
}

func (b *builder) addBattery() {
	battery := b.year.Battery
	b.BatteryCapacity = b.addSize(size{
		stem: "battery_capacity_kwh", unit: b.Units.KW, costPerYear: battery.CostPerKWhYear,
		limit: battery.CapacityKWh, forLife: battery.ForLife,
	})
	b.Charged = b.addHourlyColumns("charged_kw", 0, unlimited)
	b.Discharged = b.addHourlyColumns("discharged_kw", 0, unlimited)
	b.Charge = b.addHourlyColumns("battery_level_kwh", 0, unlimited)
	oneWay := battery.OneWay()
	for t, charge := range b.Charge {
		b.BatteryBalance = append(b.BatteryBalance, b.AddEqual(b.hourly("battery_balance", t), 0,
			Term{b.Charge[b.before(t)], 1}, Term{b.Charged[t], oneWay}, Term{b.Discharged[t], -1 / oneWay}, Term{charge, -1}))
		b.AddAtMost(b.hourly("battery_capacity", t), 0, Term{charge, 1}, Term{b.BatteryCapacity, -1})
		b.AddAtMost(
			b.hourly("battery_power", t),
			0,
			Term{b.Charged[t], 1},
			Term{b.Discharged[t], 1},
			Term{b.BatteryCapacity, -1 / battery.Hours},
		)
	}
}
