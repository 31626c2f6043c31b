package accounting

import (
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/finance"
	"github.com/stacklife/stacklife/internal/study/mapping"
	"github.com/stacklife/stacklife/internal/study/results"
)

// customaryThresholdPercent is the end of life that data sheets state.
const customaryThresholdPercent = 10

// project is a point's project, loaded into a planner.
type project struct {
	finance.Planner
	years int
	// fresh has the years of new stacks, and worn those of the stacks now in service.
	fresh, worn *Chain
	stacks      finance.Stacks
}

// KeptLifeYears is the life whose sizes the point's schedule keeps, or 0 where all lives have the same years.
func (a *Account) KeptLifeYears() int {
	if a.record.Policy.Lives == nil {
		return 0
	}
	return a.BestLife().Years
}

func (a *Account) loadProject() *project {
	if a.project == nil {
		a.project = &project{}
	}
	p, kept := a.project, a.KeptLifeYears()
	fresh, worn := &a.record.Policy, &noChain
	for i := range a.record.Projects {
		if chains := &a.record.Projects[i]; chains.KeptLifeYears == kept {
			worn = &chains.Worn
			if kept > 0 {
				fresh = &chains.New
			}
		}
	}
	// The stacks' years are the same at all points of a chain.
	if fresh != p.fresh || worn != p.worn {
		p.fresh, p.worn, p.stacks = fresh, worn, mapping.Stacks(a.scenario, fresh.WithinHours().Years, worn.Years)
	}
	var sizes *chain.SolvedYear
	if len(fresh.Years) > 0 {
		sizes = &fresh.Years[0]
	}
	terms := mapping.Project(a.scenario, sizes)
	p.years = terms.Years
	p.Load(&terms, p.stacks)
	return p
}

var noChain Chain

// bestPlan is finance's, with NaN for every figure where there is no schedule.
func (p *project) bestPlan() (plan finance.Plan, exists bool) {
	plan, exists = p.Best()
	if !exists {
		none := math.NaN()
		plan = finance.Plan{
			Schedule: finance.Schedule{BreakEvenPerKg: none}, ReplaceNowCost: none, DelayCost: none,
			Returns: finance.NoReturns(),
		}
	}
	return plan, exists
}

// firstAfter is the year after which a schedule's first stacks go, or the project's length.
func (p *project) firstAfter(schedule finance.Schedule) float64 {
	if len(schedule.ReplaceAfterYears) == 0 {
		return float64(p.years)
	}
	return schedule.ReplaceAfterYears[0]
}

func (a *Account) addSchedules(o *results.PointOptimum) {
	p := a.loadProject()
	plan, exists := p.bestPlan()
	o.Schedule, o.BreakEvenPerKg = scheduleRow(plan.Schedule), plan.BreakEvenPerKg
	o.Returns = results.Returns(plan.Returns)
	o.InService = results.InService{
		KeepYears:      math.NaN(),
		ReplaceNowCost: plan.ReplaceNowCost,
		DelayCost:      plan.DelayCost,
	}
	if exists {
		o.KeepYears = p.firstAfter(plan.Schedule)
	}

	o.Rule = a.scheduleAt(p, o.ThresholdPercent, o.ReplacementYears)
	customaryLife, _ := p.fresh.lifeAt(customaryThresholdPercent)
	if customaryLife == 0 {
		customaryLife = p.years // Stacks that never get there stay, if they last.
	}
	o.Customary = a.scheduleAt(p, customaryThresholdPercent, customaryLife)
}

// scheduleAt replaces the stacks at a threshold, which new ones reach in lifeYears.
func (a *Account) scheduleAt(p *project, thresholdPercent float64, lifeYears int) results.Schedule {
	firstYears := lifeYears
	if wornPercent := a.scenario.Degradation.WornPercent; wornPercent != nil {
		withinHours := p.worn.Years[:len(p.stacks.InService.Years)]
		last := slices.IndexFunc(
			withinHours,
			func(year chain.SolvedYear) bool { return year.IncreasePercent >= thresholdPercent },
		)
		switch {
		case *wornPercent >= thresholdPercent:
			firstYears = 0
		case last >= 0:
			firstYears = last + 1
		case len(withinHours) < len(p.worn.Years):
			firstYears = len(withinHours)
		default:
			firstYears = p.years
		}
	}
	var replaceAfter []float64
	for year := firstYears; year < p.years && lifeYears > 0; year += lifeYears {
		replaceAfter = append(replaceAfter, float64(year))
	}
	schedule, exists := p.Price(replaceAfter)
	if !exists || lifeYears == 0 {
		return results.Schedule{ProjectLCOHPerKg: math.NaN()}
	}
	return scheduleRow(schedule)
}

func scheduleRow(schedule finance.Schedule) results.Schedule {
	return results.Schedule{ReplaceAfterYears: schedule.ReplaceAfterYears, ProjectLCOHPerKg: schedule.BreakEvenPerKg}
}

// ProjectDetail is a point's best schedule in full. Its zero value stands for no schedule.
type ProjectDetail struct {
	Summary  *results.Project
	CashFlow []results.CashFlowYear
	Delays   []results.Delay
}

// ProjectDetail returns the point's best schedule, its cash flow, and what it costs to replace the first stacks earlier or later.
func (a *Account) ProjectDetail() (detail ProjectDetail) {
	p := a.loadProject()
	plan, exists := p.bestPlan()
	if !exists {
		return detail
	}
	detail.Summary = &results.Project{
		Point:             a.Point.Number,
		ReplaceAfterYears: append([]float64{}, plan.ReplaceAfterYears...),
		BreakEvenPerKg:    plan.BreakEvenPerKg,
		NPV: optional(
			plan.NPV,
		),
		IRRPercent:     optional(plan.IRRPercent),
		IRRNote:        plan.IRRNote,
		PaybackYears:   optional(plan.PaybackYears),
		ReplaceNowCost: optional(plan.ReplaceNowCost),
		DelayCost:      optional(plan.DelayCost),

		ProjectIRRPercent: optional(plan.ProjectIRRPercent),
		MinCover:          optional(plan.MinCover),
		MinCoverYear:      plan.MinCoverYear,
	}
	if a.scenario.Degradation.WornPercent != nil {
		detail.Summary.KeepYears = new(p.firstAfter(plan.Schedule))
	}
	for _, year := range p.CashFlow(plan.Schedule) {
		row := results.CashFlowYear{Year: year.Year}
		for _, line := range finance.Columns() {
			row.Lines = append(row.Lines, line.Value(&year))
		}
		detail.CashFlow = append(detail.CashFlow, row)
	}
	for _, timing := range p.Timings() {
		detail.Delays = append(detail.Delays, results.Delay{
			AfterYears:     int(timing.FirstAfterYears),
			Schedule:       scheduleRow(timing.Schedule),
			ExtraCost:      timing.ExtraCost,
			ExtraCostPerKg: timing.BreakEvenPerKg - plan.BreakEvenPerKg,
			Optimal:        timing.FirstAfterYears == p.firstAfter(plan.Schedule),
		})
	}
	return detail
}
