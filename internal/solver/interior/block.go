package interior

import (
	"cmp"
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/interior/staged"
	"github.com/stacklife/stacklife/internal/solver/interior/vector"
)

// blockData has the series of one block of hours, which all years share. They are 0 where a lane has no hour.
type blockData struct {
	lanes
	firstStretch int
	// isHour is 1 in every hour; opens and closes are 1 in a lane's first step and in that after its last hour.
	isHour, opens, closes []float64
	// supply is each PPA's power per share, and fixedSupply that of all fixed ones.
	supply                   [][]float64
	fixedSupply, demand      []float64
	purchasePrice, salePrice []float64
	mayBuy                   []float64
	exempt, notExempt        []float64
}

func (f *formulation) newBlockData(number int) *blockData {
	first := number * vector.Width
	d := &blockData{
		lanes:        f.calendar.stretches[first:min(first+vector.Width, len(f.calendar.stretches))],
		firstStretch: first,
	}
	series := func(value func(hour int) float64) []float64 { return d.fill(f.solver.NewSeries(), value) }
	d.isHour, d.opens, d.closes = series(func(int) float64 { return 1 }), f.solver.NewSeries(), f.solver.NewSeries()
	for lane, s := range d.lanes {
		d.opens[lane], d.closes[s.length*vector.Width+lane] = 1, 1
	}
	d.demand = series(func(t int) float64 { return f.DemandKgPerHour[t] / f.units.kg })
	d.fixedSupply = f.solver.NewSeries()
	for i := range f.PPAs {
		ppa, perShare := &f.PPAs[i], f.kWPerShare[i]/f.units.kW
		d.supply = append(d.supply, series(func(t int) float64 { return ppa.CapacityFactors[t] * perShare }))
		if ppa.Fixed && perShare > 0 {
			shares := vector.All(ppa.MaxKW / f.kWPerShare[i])
			vector.Combine1(d.fixedSupply, d.fixedSupply, d.supply[i], &shares)
		}
	}
	if market := f.Market; market != nil {
		d.purchasePrice = series(func(t int) float64 { return market.PricesPerKWh[t] + market.Purchase.FeePerKWh })
		d.salePrice = series(func(t int) float64 { return market.PricesPerKWh[t] - market.Sale.FeePerKWh })
		d.mayBuy = series(func(t int) float64 { return oneIf(market.MaxBoughtKW(t) > 0) })
	}
	if matchesMonthly(f.Plant) && f.Market.ExemptUpToPerKWh != nil {
		d.exempt = series(func(t int) float64 { return oneIf(f.Market.Exempt(t)) })
		d.notExempt = series(func(t int) float64 { return oneIf(!f.Market.Exempt(t)) })
	}
	return d
}

func oneIf(condition bool) float64 {
	if condition {
		return 1
	}
	return 0
}

// blockModel is a block of one year, with the places of its nodes and columns, or none.
type blockModel struct {
	staged.Block
	*blockData
	f *formulation
	y *yearModel

	// Without purchases or a battery, supplyRow is powerRow.
	stacksRow, minLoadRow, wearRow, supplyRow, rateRow, powerRow, hydrogenRow, storeRow, batteryRow int
	yearNode, monthNode, offtakeNode                                                                int

	// The columns of the operating points come first.
	aboveInflection, bought, sold, short, level, charged, discharged, charge int
}

func (f *formulation) newBlock(y *yearModel, data *blockData) *blockModel {
	b := &blockModel{
		blockData:       data,
		f:               f,
		y:               y,
		aboveInflection: none,
		bought:          none,
		sold:            none,
		short:           none,
		level:           none,
		charged:         none,
		discharged:      none,
		charge:          none,
	}
	runs := b.isHour
	if y.Commitment != nil {
		runs = b.fill(f.solver.NewSeries(), func(t int) float64 { return oneIf(y.Commitment.Runs[t]) })
	}
	b.addRows(runs)
	b.addStacks(runs)
	b.addSupply()
	if f.Market != nil {
		b.addMarket()
	}
	if hasBattery(f.Plant) {
		b.addBattery()
	}
	if f.HasStore() {
		b.addStore()
	}
	return b
}

// addRows adds the hourly rows in an order that leaves little fill, and the links to the border's rows.
func (b *blockModel) addRows(runs []float64) {
	f, y, machine := b.f, b.y, &b.f.Electrolyzer
	row := func(needed bool, factor float64, series []float64) int {
		if !needed {
			return none
		}
		b.Sides = append(b.Sides, staged.Term{Factor: factor, Series: series})
		return len(b.Sides) - 1
	}
	// The stacks' variables are shares of all that are in service, times their power in the LP's unit.
	b.stacksRow = row(true, machine.InServiceKW()/f.units.kW, runs)
	b.minLoadRow = row(y.Commitment != nil, machine.MinLoadKW()/f.units.kW, runs)
	b.wearRow = row(
		f.Degradation.DependsOnLoad(),
		f.Degradation.InflectionLoadPercent/100*machine.NominalPowerKW/f.units.kW,
		runs,
	)
	fixedBattery := 0.0
	if hasBattery(f.Plant) {
		fixedBattery, _ = f.Battery.CapacityKWh.Bounds()
		fixedBattery /= f.Battery.Hours * f.units.kW
	}
	b.rateRow = row(hasBattery(f.Plant), fixedBattery, b.isHour)
	hasSupply := slices.ContainsFunc(f.kWPerShare, func(kW float64) bool { return kW > 0 })
	if y.yearRow != none || f.buysInSomeHour() || hasBattery(f.Plant) {
		b.supplyRow = row(hasSupply || matches(f.Plant), -oneIf(hasFixedPPA(f.Plant)), b.fixedSupply)
		b.powerRow = row(true, 0, nil)
	} else {
		b.powerRow = row(true, -oneIf(hasFixedPPA(f.Plant)), b.fixedSupply)
		b.supplyRow = b.powerRow
	}
	b.hydrogenRow = row(f.HasStore(), 1, b.demand)
	b.storeRow, b.batteryRow = row(f.HasStore(), 0, nil), row(hasBattery(f.Plant), 0, nil)
	b.Levels = int(oneIf(f.HasStore()) + oneIf(hasBattery(f.Plant)))

	b.yearNode = b.addLink(func(int) int { return y.yearRow })
	b.monthNode = b.addLink(func(lane int) int { return y.monthRows[b.lanes[lane].month] })
	b.offtakeNode = b.addLink(func(int) int { return y.offtakeRow })
}

func hasFixedPPA(p *plant.Plant) bool {
	return slices.ContainsFunc(p.PPAs, func(ppa plant.PPA) bool { return ppa.Fixed })
}

// addLink returns the node of a new link, or none if the first lane has no such unknown.
func (b *blockModel) addLink(unknownOf func(lane int) int, entries ...staged.Entry) int {
	if unknownOf(0) == none {
		return none
	}
	link := staged.Link{Entries: entries}
	for lane := range link.Unknowns {
		link.Unknowns[lane] = none
		if lane < len(b.lanes) {
			link.Unknowns[lane] = unknownOf(lane)
		}
	}
	b.Links = append(b.Links, link)
	return len(b.Sides) + len(b.Links) - 1
}

func entry(node int, factor float64) staged.Entry { return entryWhere(node, factor, nil) }

func entryWhere(node int, factor float64, series []float64) staged.Entry {
	return staged.Entry{Node: node, Term: staged.Term{Factor: factor, Series: series}}
}

// addFlow adds a column that exists where the series is positive, up to limit times that series.
func (b *blockModel) addFlow(cost staged.Term, where []float64, limit float64, entries ...staged.Entry) int {
	entries = slices.DeleteFunc(entries, func(e staged.Entry) bool { return e.Node == none || e.Factor == 0 })
	slices.SortFunc(entries, func(a, b staged.Entry) int { return cmp.Compare(a.Node, b.Node) })
	column := staged.Column{
		Cost:     cost,
		Entries:  entries,
		Level:    none,
		SizeNode: none,
		Exists:   staged.Term{Factor: 1, Series: where},
		Typical:  typicalFlow,
		Weight:   1,
	}
	if !math.IsInf(limit, 1) {
		column.Exists.Factor, column.Bounded = limit, true
	}
	b.Columns = append(b.Columns, column)
	return len(b.Columns) - 1
}

func (b *blockModel) perKWh(price float64, series []float64) staged.Term {
	return staged.Term{Factor: price * b.f.units.kW / b.f.units.money, Series: series}
}

func (b *blockModel) perKg(price float64) staged.Term {
	return staged.Term{Factor: price * b.f.units.kg / b.f.units.money}
}

var free = staged.Term{}

// pointOf returns an operating point's power and hydrogen for one unit of stacks.
func (b *blockModel) pointOf(j int) (power, hydrogen float64) {
	stacksKW := b.f.Electrolyzer.InServiceKW()
	return b.y.points.PowerKW[j] / stacksKW, b.y.points.HydrogenKgPerHour[j] / stacksKW * b.f.units.kW / b.f.units.kg
}

func (b *blockModel) addStacks(runs []float64) {
	f, y := b.f, b.y
	stacks, points := f.Electrolyzer.InServiceKW()/f.units.kW, float64(len(y.points.PowerKW))
	for j := range y.points.PowerKW {
		power, hydrogen := b.pointOf(j)
		auxiliary := float64(f.Electrolyzer.AuxiliaryKWhPerKg * hydrogen * f.units.kg / f.units.kW)
		b.addFlow(
			b.perKg(-y.HydrogenValuePerKg*hydrogen),
			runs,
			plant.Unlimited,
			entry(
				b.stacksRow,
				1,
			),
			entry(b.minLoadRow, power),
			entry(b.wearRow, power),
			entry(b.powerRow, -power-auxiliary),
			entry(b.hydrogenRow, hydrogen),
			entry(b.offtakeNode, hydrogen),
		)
		b.Columns[j].Typical = min(stacks, 1) / points
	}
	b.Columns[0].Typical += max(stacks-1, 0) // The first point is off.
	if b.minLoadRow != none {
		b.addFlow(free, runs, plant.Unlimited, entry(b.minLoadRow, -1))
	}
	if b.wearRow != none {
		price := y.WearPricePerMicrovolt * f.Degradation.RateSlopeMicrovoltsPerHour() / f.Electrolyzer.NominalPowerKW
		b.aboveInflection = b.addFlow(
			b.perKWh(price, nil),
			runs,
			2*slices.Max(y.points.PowerKW)/f.units.kW,
			entry(b.wearRow, -1),
		)
		b.addFlow(free, runs, plant.Unlimited, entry(b.wearRow, 1))
	}
}

func (b *blockModel) addSupply() {
	if b.supplyRow == none {
		return
	}
	for i, size := range b.y.booked {
		b.addLink(func(int) int { return size }, entryWhere(b.supplyRow, 1, b.supply[i]))
	}
	b.addFlow(b.perKWh(-b.f.SurplusPricePerKWh, nil), b.isHour, plant.Unlimited, entry(b.supplyRow, -1))
	if b.supplyRow != b.powerRow {
		b.addFlow(
			free,
			b.isHour,
			plant.Unlimited,
			entry(b.supplyRow, -1),
			entry(b.powerRow, 1),
			entryWhere(b.monthNode, -oneIf(b.exempt != nil), b.exempt),
		)
	}
}

func (b *blockModel) addMarket() {
	f, market := b.f, b.f.Market
	if f.Sells() && b.supplyRow != none {
		b.sold = b.addFlow(
			b.perKWh(-1, b.salePrice),
			b.isHour,
			market.Sale.MaxKW/f.units.kW,
			entry(b.supplyRow, -1),
			entry(b.yearNode, -1),
			entry(b.monthNode, -1),
		)
	}
	if f.buysInSomeHour() {
		b.bought = b.addFlow(b.perKWh(1, b.purchasePrice), b.mayBuy, market.Purchase.MaxKW/f.units.kW,
			entry(b.powerRow, 1), entry(b.yearNode, 1), entryWhere(b.monthNode, 1, b.notExempt))
		if peak := b.addLink(func(int) int { return b.y.peak }); peak != none {
			b.Columns[b.bought].SizeNode, b.Columns[b.bought].Bounded = peak, true
		}
	}
}

// addLevel adds the level of a store or battery, up to the size of a link or else to most, and joins the stretches.
func (b *blockModel) addLevel(row, sizeNode int, most, typicalSize float64, opens []int) int {
	level := b.addFlow(free, b.isHour, most)
	b.Columns[level].Level, b.Columns[level].SizeNode, b.Columns[level].Typical, b.Columns[level].Bounded = row, sizeNode, typicalSize/4, true
	b.addLink(func(lane int) int { return opens[b.firstStretch+lane] }, entryWhere(row, 1, b.opens))
	b.addLink(func(lane int) int { return opens[(b.firstStretch+lane+1)%len(opens)] }, entryWhere(row, -1, b.closes))
	return level
}

func (b *blockModel) addBattery() {
	f, battery := b.f, b.f.Battery
	b.charged = b.addFlow(
		free,
		b.isHour,
		plant.Unlimited,
		entry(b.rateRow, 1),
		entry(b.powerRow, -1),
		entry(b.batteryRow, battery.OneWay()),
	)
	b.discharged = b.addFlow(
		free,
		b.isHour,
		plant.Unlimited,
		entry(b.rateRow, 1),
		entry(b.powerRow, 1),
		entry(b.batteryRow, -1/battery.OneWay()),
	)
	idle := b.addFlow(free, b.isHour, plant.Unlimited, entry(b.rateRow, 1))
	for _, flow := range []int{b.charged, b.discharged, idle} {
		b.Columns[flow].Typical = f.typicalBattery() / battery.Hours / 3
	}
	size := b.addLink(func(int) int { return b.y.battery }, entryWhere(b.rateRow, -1/battery.Hours, b.isHour))
	_, mostKWh := battery.CapacityKWh.Bounds()
	b.charge = b.addLevel(b.batteryRow, size, mostKWh/f.units.kW, f.typicalBattery(), b.y.batteryOpens)
	b.Columns[b.charge].Weight = chargeWeight
}

func (b *blockModel) addStore() {
	f, storage := b.f, &b.f.Storage
	mostOut := storage.MaxWithdrawalKgPerHour / f.units.kg
	if b.perKg(storage.UsageFeePerKg).Factor < 1e-4 {
		// Without a fee, both flows could grow together without end.
		mostOut = min(mostOut, 2*slices.Max(f.DemandKgPerHour)/f.units.kg)
	}
	b.addFlow(
		b.perKg(storage.UsageFeePerKg),
		b.isHour,
		storage.MaxInjectionKgPerHour/f.units.kg,
		entry(b.hydrogenRow, -1),
		entry(b.storeRow, 1),
	)
	b.addFlow(free, b.isHour, mostOut, entry(b.hydrogenRow, 1), entry(b.storeRow, -1))
	if f.Offtake.MayFallShort {
		b.short = b.addFlow(b.perKg(f.Offtake.ShortfallPricePerKg), b.demand, 1, entry(b.hydrogenRow, 1))
	}
	b.level = b.addLevel(
		b.storeRow,
		b.addLink(func(int) int { return b.y.store }),
		f.mostStoreKg()/f.units.kg,
		f.typicalStore(),
		b.y.storeOpens,
	)
	b.Columns[b.level].Weight = storeWeight
}
