package study

import (
	"context"
	"math"
	"slices"
	"time"

	"k8s.io/utils/ptr"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/model/finance"
	"github.com/stacklife/stacklife/internal/study/accounting"
	"github.com/stacklife/stacklife/internal/study/inputs"
	"github.com/stacklife/stacklife/internal/study/measured"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/study/sampling"
	"github.com/stacklife/stacklife/internal/study/space"
)

// measureWear reads the study's logs, if it has any. From then on every scenario of the plan has their values.
func (p *Plan) measureWear(ctx context.Context, files *inputs.Reader) (err error) {
	if p.Spec.Scenario.Degradation.Measured == nil {
		return nil
	}
	p.Logs, err = measured.ReadAll(ctx, files, p.space)
	if err != nil {
		return err
	}
	p.Notes = append(p.Notes, p.Logs.Notes(p.Spec)...)
	p.Logs.Fill(0, p.Spec.Scenario)
	p.space.FillMeasured = p.Logs.Fill
	return nil
}

// writeMeasuredWear gives each log its row, and finds the one whose stacks are due first.
func (a *aggregation) writeMeasuredWear(ctx context.Context) error {
	p, summary := a.plan, a.run.Summary
	if p.Logs == nil {
		return nil
	}
	detail := p.space.Point(max(summary.DetailPoint(), 1))
	rows := make([]results.MeasuredLog, len(p.Logs.All))
	shown := p.Logs.OfSet[p.space.SeriesOf(p.space.ChainOf(detail))]
	for i, log := range p.Logs.All {
		at, point := p.space.WithLogOf(slices.Index(p.Logs.OfSet, i), detail)
		scenario := p.space.NewCursor().MoveTo(at)
		rows[i] = p.Logs.Row(log, scenario)
		rows[i].Point = results.Point{Number: point, Values: p.space.Values(at)}
		if p.Spec.Analyses.Schedule {
			if err := a.addDueDates(ctx, &rows[i], log, scenario); err != nil {
				return err
			}
		}
		// The summary's scenario is that of the point which it describes.
		if i == shown {
			summary.Spec.Scenario = summary.Spec.Scenario.DeepCopy()
			log.Fill(summary.Spec.Scenario, p.Logs.Open)
		}
	}
	first := slices.MinFunc(rows, results.CompareDue)
	if p.Spec.Analyses.Schedule && first.DueOn != results.UnknownDate {
		shown = slices.IndexFunc(rows, func(row results.MeasuredLog) bool { return row.Number == first.Number })
		summary.StacksDue = &results.StacksDue{
			Log:        first.Log,
			On:         first.DueOn,
			AtHighRate: first.DueAtHighRate,
			AtLowRate:  first.DueAtLowRate,
		}
	}
	summary.MeasuredWear = &results.WearOfLog{
		Log:         rows[shown].Log,
		WornPercent: rows[shown].WornPercent,
		RateIsUsed:  p.Logs.Open.Rate,
		Estimate:    p.Logs.All[shown].Estimate,
	}
	return results.Write(ctx, a.run, results.MeasuredWear, rows)
}

// addDueDates takes the date of a row's point from its chain, and solves those for the ends of the rate's interval.
func (a *aggregation) addDueDates(
	ctx context.Context,
	row *results.MeasuredLog,
	log *measured.Log,
	scenario *v1alpha1.ScenarioSpec,
) error {
	p := a.plan
	var project *results.Project
	visit := a.accounts.pass(ctx, p.somePoints(row.Number))
	err := visit(func(point *accounting.Account) { project = point.ProjectDetail().Summary })
	row.DueOn = dueDate(log.To, project)
	row.DueAtHighRate, row.DueAtLowRate = row.DueOn, row.DueOn
	if err != nil || project == nil {
		return err
	}
	row.KeepYears = ptr.Deref(project.KeepYears, math.NaN())
	if !p.Logs.Open.Rate {
		return nil
	}
	set := p.space.SeriesOf(p.space.ChainOf(p.space.Point(row.Number)))
	for date, rate := range map[*string]float64{&row.DueAtHighRate: log.Rate.High, &row.DueAtLowRate: log.Rate.Low} {
		variant := scenario.DeepCopy()
		variant.Degradation.RateMicrovoltsPerHour = &rate
		project, err := p.scheduleOf(ctx, variant, set)
		if err != nil {
			return err
		}
		*date = dueDate(log.To, project)
	}
	return nil
}

// dueDate is empty where a schedule replaces no stacks.
func dueDate(endOfLog time.Time, project *results.Project) string {
	if project == nil {
		return results.UnknownDate
	}
	if len(project.ReplaceAfterYears) == 0 {
		return ""
	}
	month := endOfLog.AddDate(0, 0, 1-endOfLog.Day()).AddDate(0, finance.Months(project.ReplaceAfterYears[0]), 0)
	lastDay := month.AddDate(0, 1, -1).Day()
	return month.AddDate(0, 0, min(endOfLog.Day(), lastDay)-1).Format(time.DateOnly)
}

// scheduleOf solves one scenario that is none of the study's points, on one of the study's sets of series.
func (p *Plan) scheduleOf(ctx context.Context, scenario *v1alpha1.ScenarioSpec, set int) (*results.Project, error) {
	series, err := p.loadSeries(ctx, set)
	if err != nil {
		return nil, err
	}
	alone := &Plan{prepared: prepared{Spec: p.Spec.DeepCopy()}}
	spec := alone.Spec
	spec.Scenario, spec.Grid, spec.Sampling = scenario, nil, nil
	spec.Analyses.WearAware, spec.Analyses.Sensitivity = false, false
	alone.space, err = space.New(spec, sampling.Design{})
	if err != nil {
		return nil, err
	}
	solver, err := alone.newChainSolver(1, nil)
	if err != nil {
		return nil, err
	}
	record, err := solver.solve(ctx, 0, series)
	if err != nil {
		return nil, err
	}
	account := accounting.New(spec)
	account.Open(scenario, record)
	return account.ProjectDetail().Summary, nil
}
