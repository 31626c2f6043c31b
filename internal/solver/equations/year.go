package equations

import (
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/staircase"
)

// The parts write their equations in kW, kg and money, with the words of this
// file, which scales them to the LP's units.

// typicalFlow is where a flow starts, in the LP's units.
const typicalFlow = 0.5

// Year is one year of a Model.
type Year struct {
	plant.Year
	// Stacks has a flow for each state in which stacks are not off: the operating points, and standby.
	Stacks []*staircase.Flow

	model  *Model
	period *staircase.Period
	// number is the year's in names: 0 where it is the only one.
	number int32
	// share turns a yearly cost into its part of the objective.
	share   float64
	readers []func(reading, *plant.Solution)

	// supply is the balance of the PPAs' power, and power that at the electrolyzer. See addSupply.
	supply, power row
	inService     size
	// running is the stacks' nominal power at all operating points, stacksKW what they draw and madeKg what they make.
	running, stacksKW, madeKg sum
	own, bought, sold         flow
}

type (
	series = staircase.Series
	sum    []term
)

type term struct {
	staircase.Term
	// unit is that of the variable.
	unit float64
}

// A flow, size or row is absent while its pointer is nil. An absent flow adds nothing to a sum, and reads as nil.
type (
	flow struct {
		*staircase.Flow
		unit float64
		year *Year
	}
	size struct {
		*staircase.Size
		unit float64
	}
	row struct {
		*staircase.Row
		unit float64
	}
)

var (
	constant = staircase.Constant
	hourly   = staircase.Hourly
)

func (y *Year) kW() float64 { return y.model.Units.KW }
func (y *Year) kg() float64 { return y.model.Units.Kg }

func (y *Year) name(stem string) staircase.Name { return staircase.Name{Stem: stem, Year: y.number} }

// each makes a series from its value in each hour.
func (y *Year) each(value func(hour int) float64) series { return hourly(eachHour(y.Year, value)) }

// where is 1 in the hours in which a condition holds, and else 0.
func (y *Year) where(holds func(hour int) bool) series {
	return y.each(func(hour int) float64 {
		if holds(hour) {
			return 1
		}
		return 0
	})
}

// flow adds a variable for every hour, without a cost or a limit.
func (y *Year) flow(stem string, unit float64) flow {
	added := &staircase.Flow{Name: y.name(stem), Most: constant(plant.Unlimited), Typical: typicalFlow}
	y.period.Flows = append(y.period.Flows, added)
	return flow{Flow: added, unit: unit, year: y}
}

// costing adds a price for each unit in each hour.
func (f flow) costing(price series) flow {
	f.Cost = f.Cost.Plus(price.Times(f.unit * f.year.share * f.year.YearScale()))
	return f
}

func (f flow) upTo(most series) flow {
	f.Most = most.Times(1 / f.unit)
	return f
}

// within bounds a flow by a size of the same unit.
func (f flow) within(limit size) flow {
	f.Within = limit.Size
	return f
}

func (f flow) typically(value float64) flow {
	f.Typical = value / f.unit
	return f
}

func (f flow) timesHourly(coefficient series) sum {
	if f.Flow == nil {
		return nil
	}
	return sum{{Term: staircase.Term{Flow: f.Flow, Coefficient: coefficient}, unit: f.unit}}
}

func (f flow) times(coefficient float64) sum { return f.timesHourly(constant(coefficient)) }
func (f flow) plus() sum                     { return f.times(1) }
func (f flow) minus() sum                    { return f.times(-1) }

// before is a level's value of the hour before, round the year.
func (f flow) before() sum {
	lagged := f.plus()
	lagged[0].Lagged = true
	return lagged
}

func (s size) timesHourly(coefficient series) sum {
	return sum{{Term: staircase.Term{Size: s.Size, Coefficient: coefficient}, unit: s.unit}}
}

func (s size) times(coefficient float64) sum { return s.timesHourly(constant(coefficient)) }

func (s sum) times(factor float64) sum {
	scaled := make(sum, len(s))
	for i, t := range s {
		t.Coefficient = t.Coefficient.Times(factor)
		scaled[i] = t
	}
	return scaled
}

// in returns the sum in the LP's variables, and in the given unit.
func (s sum) in(unit float64) (scaled staircase.Sum) {
	for _, t := range s {
		t.Coefficient = t.Coefficient.Times(t.unit / unit)
		if t.Coefficient.Factor != 0 {
			scaled = append(scaled, t.Term)
		}
	}
	return scaled
}

// sizing is a booking or a capacity, in the plant's terms.
type sizing struct {
	stem        string
	unit        float64
	costPerYear float64
	limit       *plant.Limit
	forLife     bool
	typical     float64
}

// size adds a variable for the year or, if it is open and kept for life, for all years.
func (y *Year) size(s sizing) size {
	least, most := s.limit.Bounds()
	isShared := s.forLife && least < most
	added := y.model.keptForLife[s.stem]
	if added == nil || !isShared {
		added = &staircase.Size{Name: y.name(s.stem), Most: plant.Unlimited, IsFixed: least == most}
		y.model.Sizes = append(y.model.Sizes, added)
	}
	if isShared {
		added.Name.Year = 0
		y.model.keptForLife[s.stem] = added
	}
	added.Cost += float64(s.costPerYear * y.share * s.unit)
	added.Most = min(added.Most, most/s.unit)
	added.Typical = max(added.Typical, s.typical/s.unit)
	return size{Size: added, unit: s.unit}
}

// equal adds the row Σ terms = side, for every hour.
func (y *Year) equal(stem string, unit float64, side series, terms ...sum) row {
	added := row{Row: &staircase.Row{Name: y.name(stem), Side: side.Times(1 / unit)}, unit: unit}
	y.period.Rows = append(y.period.Rows, added.Row)
	added.add(terms...)
	return added
}

// atMost adds the row Σ terms ≤ side, for every hour.
func (y *Year) atMost(stem string, unit float64, side series, terms ...sum) row {
	added := y.equal(stem, unit, side, terms...)
	added.IsLimit = true
	return added
}

// summed makes a row hold for the sum over each group of hours, or without groups over the year.
func (r row) summed(groups []uint8) row {
	r.IsTotal, r.Groups = true, groups
	return r
}

// add puts terms on a row's left side.
func (r row) add(terms ...sum) {
	for _, more := range terms {
		r.Terms = append(r.Terms, more.in(r.unit)...)
	}
}

// read says how a part's share of a solution is read.
func (y *Year) read(reader func(reading, *plant.Solution)) { y.readers = append(y.readers, reader) }

// reading gives a solver's answer in kW, kg and money.
type reading struct {
	year            *Year
	dispatch, duals staircase.Answer
}

func (r reading) size(s size) float64 { return float64(r.dispatch.Size(s.Size) * s.unit) }

func (r reading) flow(f flow) []float64 {
	if f.Flow == nil {
		return nil
	}
	return r.sum(f.plus())
}

// sum reads flows with constant coefficients.
func (r reading) sum(terms sum) []float64 {
	hours := make([]float64, r.year.Hours())
	for _, t := range terms {
		r.dispatch.AddFlow(hours, t.Coefficient.Factor*t.unit, t.Flow)
	}
	return hours
}

// prices is the worth of one more unit in one hour of the year, without the year's scale and weight.
func (r reading) prices(balance row) []float64 {
	if balance.Row == nil || r.duals == nil {
		return nil
	}
	return r.duals.Duals(1/(balance.unit*r.year.share*r.year.YearScale()), balance.Row)
}

// savings is what it would save to loosen a limit by one unit.
func (r reading) savings(limit row) []float64 {
	prices := r.prices(limit)
	for i, price := range prices {
		prices[i] = max(-price, 0)
	}
	return prices
}
