package report

import (
	"context"
	"fmt"
	"iter"
	"maps"
	"slices"

	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/spec/param"
	"github.com/stacklife/stacklife/internal/study/results"
)

// facts is all that the report says of a run. Its size does not depend on the number of points.
type facts struct {
	*results.Summary
	// assumed holds the scenario's numbers by path.
	assumed map[string]float64
	axes    []*axis
	// varied leaves out the axes of a single value.
	varied []*axis

	survey
	// details holds the few points that are shown in full, by number.
	details map[int]*detail
	// best is the point that the figures show, or nil if no life has a result.
	// base is nil if the scenario's own values are not on the grid.
	best, base *detail

	// life has every year of the best life at the best point, and hours its first.
	life     []results.YearRow
	hours    []results.Hour
	lives    []results.Life
	delays   []results.Delay
	cashFlow []results.CashFlowYear
	indices  []results.SobolIndex
}

// detail is every row of one point.
type detail struct {
	results.PointOptimum
	thresholds []results.Result
	// years has at n-1 the last year of a life of n years. bestLifeYears is only there where each life is its own problem.
	years, bestLifeYears, wearAwareYears []results.YearRow
}

// bestLife has every year of the point's best life.
func (d *detail) bestLife() []results.YearRow {
	if d.bestLifeYears != nil {
		return d.bestLifeYears
	}
	return d.years[:min(d.BestLifeYears, len(d.years))]
}

// bestYear is the last year of the best life.
func (d *detail) bestYear() results.YearRow { return d.years[d.BestLifeYears-1] }

func newFacts(summary *results.Summary) *facts {
	f := &facts{Summary: summary, assumed: map[string]float64{}, details: map[int]*detail{}}
	for _, assumption := range param.Assumptions(f.Spec.Scenario) {
		f.assumed[assumption.Path] = assumption.Value
	}
	f.axes = f.newAxes()
	f.varied = slices.DeleteFunc(slices.Clone(f.axes), func(a *axis) bool { return len(a.Steps) == 1 })
	f.survey = f.newSurvey()
	return f
}

func readFacts(ctx context.Context, run *results.Run) (*facts, error) {
	if err := checkShape(run.Summary); err != nil {
		return nil, err
	}
	f := newFacts(run.Summary)
	if shown := f.DetailPoint(); shown > 0 {
		f.chooseDetails(shown)
	}

	points := 0
	err := each(results.Rows(ctx, run, results.Optima), func(row results.PointOptimum) {
		points++
		f.add(row)
		f.keepOptimum(row)
	})
	switch {
	case err != nil:
		return nil, err
	case points != f.Counts.Points:
		return nil, errInconsistent
	case f.best == nil && len(f.cheapest) == 0:
		return f, nil
	case f.best == nil:
		// The first release named no point where no threshold is reached.
		f.chooseDetails(f.cheapest[0].Number)
		if err := each(results.RowsOfPoints(ctx, run, results.Optima, f.detailNumbers()), f.keepOptimum); err != nil {
			return nil, err
		}
	}
	if err := f.readDetails(ctx, run); err != nil {
		return nil, err
	}
	if best := f.best; best.BestLifeYears == 0 || len(best.thresholds) == 0 || len(best.years) < max(best.BestLifeYears, best.ReplacementYears) {
		return nil, errInconsistent
	}
	f.life = f.best.bestLife()
	if len(f.life) != f.best.BestLifeYears {
		return nil, errInconsistent
	}
	return f, nil
}

var errInconsistent = inputerr.Errorf(
	"%s does not describe the tables beside it; restore it or run the study again",
	results.SummaryFile,
)

// checkShape refuses a summary whose axes could not have given its points.
func checkShape(s *results.Summary) error {
	cells, sampled := 1, 0
	if s.Spec.Sampling != nil {
		sampled = len(s.Spec.Sampling.Parameters)
	}
	for i, stored := range s.Axes {
		if stored.Sampled != (i >= len(s.Spec.Grid)) {
			return errInconsistent
		} else if !stored.Sampled {
			cells *= len(stored.Values) + len(stored.Files)
		}
	}
	if len(s.Axes) != len(s.Spec.Grid)+sampled || cells < 1 || s.Counts.Points < cells || s.Counts.Points%cells != 0 {
		return errInconsistent
	}
	return nil
}

// chooseDetails names the points that the figures will draw in full.
func (f *facts) chooseDetails(shown int) {
	for _, number := range f.ExcerptPoints(shown) {
		f.details[number] = &detail{}
	}
	f.best, f.base = f.details[shown], f.details[f.BasePoint()]
}

func (f *facts) detailNumbers() []int { return slices.Collect(maps.Keys(f.details)) }

func (f *facts) keepOptimum(row results.PointOptimum) {
	if point := f.details[row.Number]; point != nil {
		point.PointOptimum = row
	}
}

func (f *facts) readDetails(ctx context.Context, run *results.Run) error {
	numbers := f.detailNumbers()
	err := each(results.RowsOfPoints(ctx, run, results.Results, numbers), func(row results.Result) {
		f.details[row.Number].thresholds = append(f.details[row.Number].thresholds, row)
	})
	if err == nil {
		err = each(results.RowsOfPoints(ctx, run, results.Years, numbers), func(row results.YearRow) {
			f.details[row.Number].years = append(f.details[row.Number].years, row)
		})
	}
	if err == nil && f.Uses(results.WithOwnLives) {
		err = each(results.RowsOfPoints(ctx, run, results.BestLifeYears, numbers), func(row results.YearRow) {
			f.details[row.Number].bestLifeYears = append(f.details[row.Number].bestLifeYears, row)
		})
	}
	if err == nil && f.Spec.Analyses.WearAware {
		err = each(results.RowsOfPoints(ctx, run, results.WearAwareYears, numbers), func(row results.YearRow) {
			f.details[row.Number].wearAwareYears = append(f.details[row.Number].wearAwareYears, row)
		})
	}
	if err == nil {
		f.hours, err = readAll(ctx, run, results.Dispatch)
	}
	if err == nil {
		f.delays, err = readAll(ctx, run, results.FirstReplacement)
	}
	if err == nil {
		f.cashFlow, err = readAll(ctx, run, results.CashFlow)
	}
	if err == nil {
		f.lives, err = readAll(ctx, run, results.Decision)
	}
	if err == nil {
		f.indices, err = readAll(ctx, run, results.Sensitivity)
	}
	return err
}

func each[R any](rows iter.Seq2[R, error], use func(R)) error {
	for row, err := range rows {
		if err != nil {
			return err
		}
		use(row)
	}
	return nil
}

// readAll reads a table that has no row per point, if the run has it.
func readAll[R any](ctx context.Context, run *results.Run, from results.Table[R]) (rows []R, err error) {
	if results.Has(run, from) {
		err = each(results.Rows(ctx, run, from), func(row R) { rows = append(rows, row) })
	}
	return rows, err
}

// soleAxis is the grid's axis if nothing else varies.
func (f *facts) soleAxis() *axis {
	if len(f.varied) == 1 && !f.varied[0].Sampled {
		return f.varied[0]
	}
	return nil
}

// gridAxis is the first varied axis of the grid that has one of the paths.
func (f *facts) gridAxis(paths []string) *axis {
	for _, a := range f.varied {
		if !a.Sampled && slices.Contains(paths, a.Parameter) {
			return a
		}
	}
	return nil
}

// sweep gives the points that differ from the best in one axis, each with a key
// of the legend. With no axis it is the best point alone.
func (f *facts) sweep(a *axis) ([]*detail, chart.Legend) {
	if a == nil {
		return []*detail{f.best}, chart.Legend{}
	}
	steps := a.FewSteps(f.best.Number, results.ExcerptSteps)
	points := make([]*detail, len(steps))
	for i, step := range steps {
		points[i] = f.details[a.Move(f.best.Number, step)]
	}
	return points, a.legend(steps)
}

// valueAt is a parameter's value at a point.
func (f *facts) valueAt(point results.Point, path string) float64 {
	for _, a := range f.axes {
		if a.Parameter == path {
			return point.Values[a.column]
		}
	}
	return f.assumed[path]
}

// describe words a point by its varied values.
func (f *facts) describe(point results.Point) string {
	var settings []string
	for _, a := range f.varied {
		settings = append(settings, a.setting(point.Values[a.column]))
	}
	return listed(settings)
}

// atBest ends a caption that is about the best point.
func (f *facts) atBest() string {
	if len(f.varied) == 0 {
		return ""
	}
	return fmt.Sprintf(" This is for point %d: %s", f.best.Number, sentence(f.describe(f.best.Point)))
}
