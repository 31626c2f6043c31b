package facts

import (
	"context"
	"errors"
	"iter"
	"maps"
	"slices"

	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/study/results"
)

var errInconsistent = inputerr.Errorf(
	"%s does not describe the tables beside it; restore it or run the study again", results.SummaryFile)

// Read gathers the facts of a run.
func Read(ctx context.Context, run *results.Run) (*Facts, error) {
	if !axesFitPoints(run.Summary) {
		return nil, errInconsistent
	}
	f := New(run.Summary)
	if err := f.readOptima(ctx, run); err != nil {
		return nil, err
	}
	if err := readAll(ctx, run, results.MeasuredWear, &f.Logs); err != nil {
		return nil, err
	}
	if f.Best == nil {
		return f, nil
	}
	if err := f.readDetails(ctx, run); err != nil {
		return nil, err
	}
	best := f.Best
	f.Life = best.BestLife()
	hasItsLives := len(f.Life) == best.BestLifeYears && len(best.Years) >= max(len(f.Life), best.ReplacementYears)
	if best.BestLifeYears == 0 || len(best.Thresholds) == 0 || !hasItsLives {
		return nil, errInconsistent
	}
	return f, nil
}

// axesFitPoints reports whether the summary's axes could have given its points.
func axesFitPoints(s *results.Summary) bool {
	cells, sampled := 1, 0
	if s.Spec.Sampling != nil {
		sampled = len(s.Spec.Sampling.Parameters)
	}
	for i, axis := range s.Axes {
		if axis.Sampled != (i >= len(s.Spec.Grid)) {
			return false
		}
		if !axis.Sampled {
			cells *= len(axis.Values) + len(axis.Files)
		}
	}
	points := s.Counts.Points
	return len(s.Axes) == len(s.Spec.Grid)+sampled && cells >= 1 && points >= cells && points%cells == 0
}

// readOptima surveys all points, and chooses those that are shown in full.
func (f *Facts) readOptima(ctx context.Context, run *results.Run) error {
	if f.DetailPoint() > 0 {
		f.chooseDetails(f.DetailPoint())
	}
	points := 0
	err := each(results.Rows(ctx, run, results.Optima), func(row results.PointOptimum) {
		points++
		f.Add(row)
		f.keepOptimum(row)
	})
	switch {
	case err != nil:
		return err
	case points != f.Counts.Points:
		return errInconsistent
	case f.Best == nil && len(f.Cheapest) > 0:
		// The first release named no point where no threshold is reached.
		f.chooseDetails(f.Cheapest[0].Number)
		return each(results.RowsOfPoints(ctx, run, results.Optima, f.detailNumbers()), f.keepOptimum)
	}
	return nil
}

func (f *Facts) chooseDetails(shown int) {
	for _, number := range f.ExcerptPoints(shown) {
		f.details[number] = &Detail{}
	}
	f.Best, f.Base = f.details[shown], f.details[f.BasePoint()]
}

func (f *Facts) detailNumbers() []int { return slices.Collect(maps.Keys(f.details)) }

func (f *Facts) keepOptimum(row results.PointOptimum) {
	if point := f.details[row.Number]; point != nil {
		point.PointOptimum = row
	}
}

func (f *Facts) readDetails(ctx context.Context, run *results.Run) error {
	numbers := f.detailNumbers()
	readYears := func(stored bool, from results.Table[results.YearRow], into func(*Detail) *[]results.YearRow) error {
		if !stored {
			return nil
		}
		return each(results.RowsOfPoints(ctx, run, from, numbers), func(row results.YearRow) {
			years := into(f.details[row.Number])
			*years = append(*years, row)
		})
	}
	ownLives, wearAware := f.Uses(results.WithOwnLives), f.Uses(results.WithWearAware)
	return errors.Join(
		each(results.RowsOfPoints(ctx, run, results.Results, numbers), func(row results.Result) {
			f.details[row.Number].Thresholds = append(f.details[row.Number].Thresholds, row)
		}),
		readYears(true, results.Years, func(d *Detail) *[]results.YearRow { return &d.Years }),
		readYears(ownLives, results.BestLifeYears, func(d *Detail) *[]results.YearRow { return &d.ownLifeYears }),
		readYears(wearAware, results.WearAwareYears, func(d *Detail) *[]results.YearRow { return &d.WearAwareYears }),
		readAll(ctx, run, results.Dispatch, &f.Hours),
		readAll(ctx, run, results.ProjectYears, &f.ProjectYears),
		readAll(ctx, run, results.FirstReplacement, &f.Delays),
		readAll(ctx, run, results.CashFlow, &f.CashFlow),
		readAll(ctx, run, results.Decision, &f.Lives),
		readAll(ctx, run, results.Sensitivity, &f.Indices),
	)
}

// readAll reads a table that has no row per point, if the run has it.
func readAll[R any](ctx context.Context, run *results.Run, from results.Table[R], into *[]R) error {
	if !results.Has(run, from) {
		return nil
	}
	return each(results.Rows(ctx, run, from), func(row R) { *into = append(*into, row) })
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
