package accounting

import (
	"cmp"
	"fmt"
	"math"

	"k8s.io/utils/ptr"

	"github.com/stacklife/stacklife/internal/model/finance"
	"github.com/stacklife/stacklife/internal/model/schedule"
	"github.com/stacklife/stacklife/internal/study/mapping"
	"github.com/stacklife/stacklife/internal/study/results"
)

// customaryThresholdPercent is the end of life that data sheets state.
const customaryThresholdPercent = 10

// project is a point's project, loaded into a planner.
type project struct {
	finance.Planner
	accounts mapping.Accounts
	terms    finance.Project
	chains   *schedule.Chains
}

func (a *Account) loadProject() *project {
	if a.project == nil {
		a.project = &project{}
	}
	p := a.project
	p.accounts = mapping.Accounts{Scenario: a.scenario, Analyses: &a.spec.Analyses}
	p.chains = &a.record.Project
	if a.record.stacks == nil {
		a.record.stacks = new(p.chains.Stacks(p.accounts.Restate))
	}
	p.terms = p.accounts.Terms(p.chains.Sizes())
	p.Load(&p.terms, *a.record.stacks)
	return p
}

// RulesPercent are the thresholds whose schedules optima.csv gives beside the best.
func (a *Account) RulesPercent() []float64 {
	thresholds, best := a.tryThresholds()
	if best < 0 {
		return []float64{customaryThresholdPercent}
	}
	return []float64{customaryThresholdPercent, thresholds[best].Percent}
}

// ProjectYear is the solved year with which a year of the best schedule begins, or nil if there is no schedule.
func (a *Account) ProjectYear(year int) *schedule.Year {
	p := a.loadProject()
	if plan, exists := p.Best(); exists {
		for spell := range p.terms.Spells(plan.ReplaceAfterYears, year) {
			return p.chains.YearOf(spell)
		}
	}
	return nil
}

// bestPlan is finance's, with NaN for every figure where there is no schedule.
func (p *project) bestPlan() (plan finance.Plan, exists bool) {
	plan, exists = p.Best()
	if !exists {
		plan = finance.Plan{Schedule: finance.Schedule{BreakEvenPerKg: math.NaN()}, Returns: finance.NoReturns()}
	}
	return plan, exists
}

// firstAfter is the year after which a schedule's first stacks go, or the project's length.
func (p *project) firstAfter(priced finance.Schedule) float64 {
	if len(priced.ReplaceAfterYears) == 0 {
		return float64(p.terms.Years)
	}
	return roundYears(priced.ReplaceAfterYears[0])
}

func (a *Account) addSchedules(o *results.PointOptimum) {
	p := a.loadProject()
	plan, exists := p.bestPlan()
	o.Schedule, o.BreakEvenPerKg = scheduleRow(plan.Schedule), plan.BreakEvenPerKg
	o.Returns = results.Returns(plan.Returns)
	o.InService = results.InService{KeepYears: math.NaN(), ReplaceNowCost: math.NaN(), DelayCost: math.NaN()}
	if exists && p.terms.InService {
		o.KeepYears = p.firstAfter(plan.Schedule)
		o.ReplaceNowCost, o.DelayCost = p.Departures()
	}

	o.Rule = a.scheduleAt(p, o.ThresholdPercent)
	o.Customary = a.scheduleAt(p, customaryThresholdPercent)
	o.Certainty = a.certaintyOf(&plan, exists)
}

func (a *Account) certaintyOf(plan *finance.Plan, exists bool) results.Certainty {
	if !exists {
		return results.Certainty{FailedChain: a.record.WhyNoSchedule()}
	}
	certainty := results.Certainty{Search: a.record.Project.Search, FailedChain: a.record.Project.Unproven}
	if plan.Search {
		certainty.Search = cmp.Or(certainty.Search, schedule.SearchForLosses)
	}
	certainty.Exact = certainty.Search == "" && certainty.FailedChain == ""
	return certainty
}

// scheduleAt replaces the stacks at a threshold, unless that is NaN.
func (a *Account) scheduleAt(p *project, thresholdPercent float64) results.Schedule {
	none := results.Schedule{ProjectLCOHPerKg: math.NaN()}
	if math.IsNaN(thresholdPercent) || len(p.chains.New) == 0 {
		return none
	}
	wornPercent := ptr.Deref(a.scenario.Degradation.WornPercent, 0)
	replaceAfterYears, missing := p.chains.Rule(&p.terms, wornPercent, thresholdPercent)
	priced, exists := p.Price(replaceAfterYears)
	if missing != nil || !exists {
		return none
	}
	return scheduleRow(priced)
}

func scheduleRow(priced finance.Schedule) results.Schedule {
	row := results.Schedule{ProjectLCOHPerKg: priced.BreakEvenPerKg}
	for _, years := range priced.ReplaceAfterYears {
		row.ReplaceAfterYears = append(row.ReplaceAfterYears, roundYears(years))
	}
	return row
}

// roundYears keeps four decimals, which tell all months apart.
func roundYears(years float64) float64 { return math.Round(years*1e4) / 1e4 }

// ProjectDetail is a point's best schedule in full. Without a schedule it has only Notes.
type ProjectDetail struct {
	Summary  *results.Project
	CashFlow []results.CashFlowYear
	Delays   []results.Delay
	Years    []results.ProjectYear
	// Notes are for the summary.
	Notes []string
}

// ProjectDetail returns the point's best schedule with its years and
// its cash flow, and what it costs to replace the first stacks earlier or later.
func (a *Account) ProjectDetail() (detail ProjectDetail) {
	p := a.loadProject()
	plan, exists := p.bestPlan()
	if !exists {
		return ProjectDetail{Notes: []string{"The project has no schedule: " + a.record.WhyNoSchedule()}}
	}
	replaceNowCost, delayCost := p.Departures()
	detail.Summary = &results.Project{
		Point:             a.Point.Number,
		ReplaceAfterYears: append([]float64{}, scheduleRow(plan.Schedule).ReplaceAfterYears...),
		BreakEvenPerKg:    plan.BreakEvenPerKg,
		NPV:               optional(plan.NPV),
		IRRPercent:        optional(plan.IRRPercent),
		IRRNote:           plan.IRRNote,
		PaybackYears:      optional(plan.PaybackYears),
		ReplaceNowCost:    optional(replaceNowCost),
		DelayCost:         optional(delayCost),

		ProjectIRRPercent: optional(plan.ProjectIRRPercent),
		MinCover:          optional(plan.MinCover),
		MinCoverYear:      plan.MinCoverYear,
		UnmetPercent:      orZero(plan.UnmetPercent),

		Certainty: a.certaintyOf(&plan, exists),
	}
	if a.scenario.Degradation.WornPercent != nil {
		detail.Summary.KeepYears = new(p.firstAfter(plan.Schedule))
		detail.Summary.ChosenSizes = mapping.OpenSizes(a.scenario)
		detail.Notes = a.inferredHoursNotes()
	}
	detail.Years = a.projectYears(p, plan.ReplaceAfterYears)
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
			AfterMonths:    finance.Months(timing.FirstAfterYears),
			Schedule:       scheduleRow(timing.Schedule),
			ExtraCost:      timing.ExtraCost,
			ExtraCostPerKg: timing.BreakEvenPerKg - plan.BreakEvenPerKg,
			Optimal:        roundYears(timing.FirstAfterYears) == p.firstAfter(plan.Schedule),
		})
	}
	return detail
}

func (a *Account) inferredHoursNotes() []string {
	if a.scenario.Degradation.OperatedHours != nil || a.scenario.Electrolyzer.MaxStackHours == nil {
		return nil
	}
	const note = "The stacks in service are taken to have run %.0f hours, as inferred from degradation.wornPercent. " +
		"If you know their hours, set degradation.operatedHours: they count toward electrolyzer.maxStackHours."
	return []string{fmt.Sprintf(note, a.record.Project.OperatedHours)}
}
