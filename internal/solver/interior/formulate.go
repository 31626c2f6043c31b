package interior

import (
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/interior/staged"
	"github.com/stacklife/stacklife/internal/solver/interior/vector"
)

const none = staged.None

// These change only the way to the optimum. They were chosen for the fewest iterations on real years.
const (
	// sizeWeight is the share of its hours for which a size counts on the central path. As a
	// single variable it would run ahead of them to its bound, and every step would be short.
	sizeWeight = 0.02
	// A level counts for less than a flow: with two bounds in every hour it would hold the prices back.
	storeWeight, chargeWeight = 0.2, 0.5
	// The method starts with a store for this share of the series' hours, and the rest in the LP's units.
	typicalStoreShare   = 0.01
	typicalBatteryHours = 2.0
	typicalFlow         = 0.5
	typicalShares       = 1.5
)

const (
	// batteryDiscount keeps the prices from promising the battery a profit by rounding, which the checker cannot always repair.
	batteryDiscount = 2e-9
	// endlessBattery is a size, in hours at full load, that only an unbounded plant would choose.
	endlessBattery = 1e5
)

// formulation is the LP of some years of one plant, as package staged takes it. Its objective
// is the sum of the series' costs, in units of an hour.
type formulation struct {
	*plant.Plant
	units    units
	calendar calendar
	solver   *staged.Solver
	problems []plant.Year
	// belowCurve says that the operating points include those of the lower hull.
	belowCurve bool
	years      []*yearModel
	// kWPerShare is the booking of each PPA that delivers one unit on average; 0 if it delivers nothing.
	kWPerShare []float64
}

// yearModel has the places of a year's variables in the border, or none.
type yearModel struct {
	plant.Year
	points plant.Curve
	blocks []*blockModel

	booked               []int
	store, battery, peak int
	// The levels with which each stretch opens.
	storeOpens, batteryOpens []int
	yearRow, offtakeRow      int
	monthRows                [plant.MonthsPerYear]int
	yearlyShortfall          int
}

func matches(p *plant.Plant) bool { return p.Buys() && p.Market.Matching != plant.NoMatching }

func matchesMonthly(p *plant.Plant) bool {
	return p.Buys() && p.Market.Matching == plant.MonthlyMatching
}

func hasBattery(p *plant.Plant) bool {
	return p.Battery != nil && (p.Battery.CapacityKWh == nil || p.Battery.CapacityKWh.Max > 0)
}

func formulate(solver *staged.Solver, years []plant.Year, belowCurve bool) *formulation {
	p := years[0].Plant
	f := &formulation{
		Plant:      p,
		units:      unitsOf(years[0], solver.Pace != staged.Precise),
		calendar:   newCalendar(p),
		solver:     solver,
		problems:   years,
		belowCurve: belowCurve,
	}
	solver.Reset(f.calendar.steps)
	for _, ppa := range p.PPAs {
		kW := 0.0
		if hours := plant.Sum(ppa.CapacityFactors); hours > 0 && ppa.MaxKW > 0 {
			kW = f.units.kW * float64(p.Hours()) / hours
		}
		f.kWPerShare = append(f.kWPerShare, kW)
	}
	for _, year := range years {
		y := &yearModel{
			Year:    year,
			points:  operatingPoints(year, belowCurve),
			booked:  slices.Repeat([]int{none}, len(p.PPAs)),
			store:   none,
			battery: none,
			peak:    none,
		}
		f.years = append(f.years, y)
		f.addOpeningLevels(y)
		f.addSizes([]*yearModel{y}, false)
		f.addSums(y)
	}
	f.addSizes(f.years, true)
	for number := 0; number*vector.Width < len(f.calendar.stretches); number++ {
		data := f.newBlockData(number)
		for _, y := range f.years {
			y.blocks = append(y.blocks, f.newBlock(y, data))
			solver.Blocks = append(solver.Blocks, &y.blocks[number].Block)
		}
	}
	solver.Start()
	return f
}

// operatingPoints are the corners of the upper hull, and of the lower one if asked for.
func operatingPoints(year plant.Year, belowCurve bool) plant.Curve {
	curve := year.Curve()
	upper := curve.UpperHull()
	if !belowCurve && mayGainByWaste(year) {
		return upper
	} else if !belowCurve {
		return upper.Rising()
	}
	lower := curve.LowerHull()
	for j, kW := range lower.PowerKW {
		if !slices.Contains(upper.PowerKW, kW) {
			upper.PowerKW, upper.HydrogenKgPerHour = append(upper.PowerKW, kW), append(upper.HydrogenKgPerHour, lower.HydrogenKgPerHour[j])
		}
	}
	return upper
}

func mayGainByWaste(year plant.Year) bool {
	if year.Commitment != nil {
		return true
	}
	return year.Buys() && (slices.Min(year.Market.PricesPerKWh)+year.Market.Purchase.FeePerKWh < 0 ||
		matchesMonthly(year.Plant) && year.Market.ExemptUpToPerKWh != nil)
}

func (f *formulation) addUnknown(u staged.Unknown) int {
	u.Weight = max(u.Weight, 1)
	f.solver.Border = append(f.solver.Border, u)
	return len(f.solver.Border) - 1
}

// typicalStore and typicalBattery are in the LP's units, and within the plant's limits.
func (f *formulation) typicalStore() float64 {
	return min(max(typicalStoreShare*float64(f.Hours()), 2), f.mostStoreKg()/f.units.kg)
}

func (f *formulation) typicalBattery() float64 {
	least, most := f.Battery.CapacityKWh.Bounds()
	return min(max(typicalBatteryHours, least/f.units.kW), most/f.units.kW)
}

// mostStoreKg is the plant's limit, or twice the whole demand, which no dispatch needs to pass.
func (f *formulation) mostStoreKg() float64 {
	_, most := f.Storage.CapacityKg.Bounds()
	return min(most, 2*plant.Sum(f.DemandKgPerHour))
}

func (f *formulation) addOpeningLevels(y *yearModel) {
	open := func(typicalSize float64) int {
		if typicalSize == 0 {
			return none
		}
		return f.addUnknown(staged.Unknown{Typical: typicalSize / 4, Upper: plant.Unlimited})
	}
	for range f.calendar.stretches {
		if f.HasStore() {
			y.storeOpens = append(y.storeOpens, open(f.typicalStore()))
		}
		if hasBattery(f.Plant) {
			y.batteryOpens = append(y.batteryOpens, open(f.typicalBattery()))
		}
	}
}

// addSizes adds the open sizes that these years share: those for life, or the others of one year.
func (f *formulation) addSizes(years []*yearModel, forLife bool) {
	hours := float64(f.Hours() * len(years))
	add := func(costPerYear, unit, typical, most float64, place func(*yearModel) *int) {
		cost := costPerYear * unit / f.units.money * hours / plant.HoursPerYear
		size := f.addUnknown(
			staged.Unknown{IsSize: true, Cost: cost, Typical: typical, Upper: most / unit, Weight: sizeWeight * hours},
		)
		for _, y := range years {
			*place(y) = size
		}
		// Ties are broken for the chosen bookings, and with any amount of a store or battery that is free.
		f.solver.Border[size].Decided = cost > 0 || slices.Contains(years[0].booked, size)
	}
	for i := range f.PPAs {
		if ppa := &f.PPAs[i]; ppa.ForLife == forLife && !ppa.Fixed && f.kWPerShare[i] > 0 {
			add(
				f.CostPerKW(ppa),
				f.kWPerShare[i],
				typicalShares/float64(len(f.PPAs)),
				ppa.MaxKW,
				func(y *yearModel) *int { return &y.booked[i] },
			)
		}
	}
	if least, _ := f.Storage.CapacityKg.Bounds(); f.HasStore() && f.Storage.ForLife == forLife && least == 0 && f.mostStoreKg() > 0 {
		add(f.Storage.CapacityFeePerKgYear, f.units.kg, f.typicalStore(), f.mostStoreKg(), func(y *yearModel) *int { return &y.store })
	}
	if hasBattery(f.Plant) && f.Battery.ForLife == forLife {
		if least, most := f.Battery.CapacityKWh.Bounds(); least == 0 {
			if f.BatteryCanBuyWithoutLimit() {
				most = 2 * endlessBattery * f.units.kW
			}
			add(
				f.Battery.CostPerKWhYear*(1-batteryDiscount),
				f.units.kW,
				f.typicalBattery(),
				most,
				func(y *yearModel) *int { return &y.battery },
			)
		}
	}
	if !forLife && f.Buys() && f.Market.PeakFeePerKWYear > 0 {
		add(
			f.Market.PeakFeePerKWYear,
			f.units.kW,
			1,
			f.Market.Purchase.MaxKW,
			func(y *yearModel) *int { return &y.peak },
		)
	}
}

// addSums adds the rows that sum over hours. Each comes after its slack, so that its pivot has that slack in it.
func (f *formulation) addSums(y *yearModel) {
	hours := float64(f.Hours())
	addRow := func(side float64, slack staged.Unknown) (row, column int) {
		slack.Row, slack.Coefficient = len(f.solver.Border)+1, 1
		column = f.addUnknown(slack)
		return f.addUnknown(staged.Unknown{IsRow: true, Side: side}), column
	}
	matchingRow := func(hours float64) int {
		row, _ := addRow(
			0,
			staged.Unknown{Typical: max(hours/10, 1), Upper: plant.Unlimited, Weight: sizeWeight * hours},
		)
		return row
	}
	y.yearRow, y.offtakeRow, y.yearlyShortfall = none, none, none
	for month := range y.monthRows {
		y.monthRows[month] = none
		if matchesMonthly(f.Plant) &&
			slices.ContainsFunc(f.calendar.stretches, func(s stretch) bool { return s.month == month }) {
			y.monthRows[month] = matchingRow(hours / plant.MonthsPerYear)
		}
	}
	if matches(f.Plant) && f.buysInSomeHour() {
		y.yearRow = matchingRow(hours)
	}
	if f.Offtake.Kind == plant.Yearly {
		demand := plant.Sum(f.DemandKgPerHour) / f.units.kg
		shortfall := staged.Unknown{
			Cost:    f.Offtake.ShortfallPricePerKg * f.units.kg / f.units.money,
			Typical: demand / 10,
			Weight:  sizeWeight * hours,
		}
		if f.Offtake.MayFallShort {
			shortfall.Upper = math.Inf(1)
		}
		y.offtakeRow, y.yearlyShortfall = addRow(demand, shortfall)
	}
}

func (f *formulation) buysInSomeHour() bool {
	for t := 0; f.Buys() && t < f.Hours(); t++ {
		if f.Market.MaxBoughtKW(t) > 0 {
			return true
		}
	}
	return false
}
