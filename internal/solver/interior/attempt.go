package interior

import (
	"context"
	"fmt"
	"slices"

	"github.com/stacklife/stacklife/internal/model/check"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/equations"
	"github.com/stacklife/stacklife/internal/solver/ipm"
)

const (
	// firstGap and mostResidual leave the checker, which allows 1e-7 and 1e-9, room for its repairs.
	firstGap     = 3e-8
	mostResidual = 1e-10
	// If the checker refuses a result, the gap is cut by gapStep, down to where rounding ends all progress.
	gapStep, leastGap = 30, 1e-17
	// leastCostPerHour stands in for the objective, in the LP's units, where nearly nothing is paid.
	leastCostPerHour = 1e-7

	// batteryDiscount keeps the prices from promising the battery a profit by
	// rounding, which the checker cannot always repair.
	batteryDiscount = 2e-9
	// endlessBatteryHours, at full load, is a size that only an unbounded plant would choose.
	endlessBatteryHours = 1e5
)

// attempt is the years as one tactic states them, loaded into the method.
type attempt struct {
	tactic
	years  []plant.Year
	model  *equations.Model
	method *ipm.Solver
	// hours is the sum over the years. In the LP's units an hour costs about 1.
	hours float64
}

func (s *Solver) declare(years []plant.Year, t tactic) *attempt {
	units := unitsOf(years, !t.isPrecise)
	a := &attempt{tactic: t, years: years, method: &s.method}
	stated := slices.Clone(years)
	for k, year := range years {
		stated[k].Plant = withFiniteBattery(withoutTraces(year.Plant, units.KW), units.KW)
		a.hours += float64(year.Hours())
	}
	a.model = equations.New(stated, equations.Options{
		Units:         units,
		Points:        func(year plant.Year) plant.Curve { return operatingPoints(year, t.belowCurve) },
		TrackWear:     true,
		ImpliedLimits: true,
	})
	return a
}

// withoutTraces leaves out the power of a fixed booking that is next to nothing. In
// hours without other supply it would leave so little room that the prices grow huge.
func withoutTraces(p *plant.Plant, unitKW float64) *plant.Plant {
	for i, ppa := range p.PPAs {
		if ppa.Fixed && ppa.MaxKW > 0 && ppa.MaxKW < check.Tolerance*unitKW {
			p = new(*p)
			p.PPAs = slices.Clone(p.PPAs)
			p.PPAs[i].CapacityFactors = make([]float64, p.Hours())
		}
	}
	return p
}

func withFiniteBattery(p *plant.Plant, unitKW float64) *plant.Plant {
	if p.Battery == nil {
		return p
	}
	changed := *p
	changed.Battery = new(*p.Battery)
	changed.Battery.CostPerKWhYear *= 1 - batteryDiscount
	if p.BatteryCanBuyWithoutLimit() {
		changed.Battery.CapacityKWh = &plant.Limit{Max: 2 * endlessBatteryHours * unitKW}
	}
	return &changed
}

// attempt solves the years once. It returns solutions only if they are proven: without an error, or with errTiesRemain.
func (s *Solver) attempt(ctx context.Context, years []plant.Year, t tactic) ([]plant.Solution, error) {
	a := s.declare(years, t)
	if err := a.method.Load(&a.model.Program, t.settings); err != nil {
		return nil, err
	}
	cheapest, err := a.findLeastCost(ctx)
	if err != nil || !a.hasTies(cheapest) {
		return cheapest, err
	}
	gentlest, err := a.breakTies(ctx, cheapest)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return cheapest, errTiesRemain
	}
	return gentlest, nil
}

// findLeastCost goes on toward the optimum until the prices prove it.
func (a *attempt) findLeastCost(ctx context.Context) ([]plant.Solution, error) {
	// Each year is to be as near its optimum as if it were solved alone, however small its share of the objective.
	leastShare := slices.Min(plant.Weights(a.years)) / float64(len(a.years))
	goal := a.goal(max(firstGap*leastShare, sharpGap))
	if a.years[0].MinimisesLCOH() || a.model.Wear != nil {
		goal.Gap = sharpGap // The bound on a ratio needs more digits, and so do ties.
	}
	if a.isPrecise {
		goal.Gap = sharpGap / 100
	}
	// The checker forgives the levels more than the method's goal does, and it has the last word.
	goal.Accepts = func() bool { return a.settleAndCheck(a.model.Solutions(a.method, a.method, Name)) == nil }
	var refusal error
	for ; goal.Gap >= leastGap; goal.Gap /= gapStep {
		if err := a.method.Solve(ctx, goal); err != nil {
			return nil, err
		}
		solutions := a.model.Solutions(a.method, a.method, Name)
		if a.batteryIsEndless(solutions) {
			return nil, plant.UnboundedBattery()
		}
		refusal = a.settleAndCheck(solutions)
		if refusal == nil {
			return solutions, nil
		}
		if !a.belowCurve && slices.ContainsFunc(a.years, mayGainByWaste) {
			return nil, errLacksPoints
		}
	}
	return nil, fmt.Errorf("%w: %s", ipm.ErrStalled, refusal.Error())
}

func (a *attempt) goal(gap float64) ipm.Goal {
	return ipm.Goal{Gap: gap, Residual: mostResidual, LeastScale: leastCostPerHour * a.hours}
}

func (a *attempt) settleAndCheck(solutions []plant.Solution) error {
	settle(a.years, solutions)
	_, err := check.VerifyRelaxation(a.years, solutions)
	return err
}

func (a *attempt) batteryIsEndless(solutions []plant.Solution) bool {
	for k, year := range a.years {
		if year.BatteryCanBuyWithoutLimit() && solutions[k].BatteryCapacityKWh > endlessBatteryHours*a.model.Units.KW {
			return true
		}
	}
	return false
}
