package accounting

import (
	"cmp"
	"math"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/lcoh"
	"github.com/stacklife/stacklife/internal/study/results"
)

// Tally counts points into a summary, and keeps the best of them there.
type Tally struct {
	Summary *results.Summary
	// best is the rank of the summary's Optimum or, while it has none, of its BestLife.
	best rank
}

// rank orders points, the best lowest. Points that differ only in their finance, their
// timeline or the stacks in service have one LCOH, so their break-even price decides.
type rank struct{ score, breakEvenPerKg float64 }

// takeLead reports whether a point with this life is the best so far, and if so keeps its rank.
func (t *Tally) takeLead(a *Account, life *lcoh.Life, unopposed bool) bool {
	r := rank{score: life.Score()}
	if !unopposed && r.score > t.best.score {
		return false
	}
	scenario := a.scenario
	isBuilt := scenario.Degradation.WornPercent != nil
	mayDiffer := scenario.Economics.HasFinance() || isBuilt || len(scenario.Timeline) > 0
	if a.spec.Analyses.Schedule && mayDiffer {
		r.breakEvenPerKg = math.Inf(1)
		if plan, exists := a.loadProject().Best(); exists {
			r.breakEvenPerKg = plan.BreakEvenPerKg
		}
	}
	leads := unopposed || r.score < t.best.score || r.breakEvenPerKg < t.best.breakEvenPerKg
	if leads {
		t.best = r
	}
	return leads
}

// Add counts a point. Points come in their order, so that the first wins a tie.
func (t *Tally) Add(a *Account) {
	summary := t.Summary
	thresholds, best := a.tryThresholds()
	for i := range thresholds {
		row := &thresholds[i]
		summary.Counts.Rows++
		summary.Counts.RowsByStatus[string(row.Status)]++
		if row.Status == chain.OK {
			summary.Counts.OKRows++
		} else {
			summary.FirstFailure = cmp.Or(summary.FirstFailure, row.Message)
		}
	}
	life := a.BestLife()
	t.countLimit(a, &life)
	t.countWear(&life)
	if a.scenario.Electrolyzer.MinLoadPercent != nil {
		summary.WorstMinLoadGapPercent = max(summary.WorstMinLoadGapPercent, a.minLoadGapPercent(&life))
	}
	lacksParts := life.Unworn || life.Years > 0 && best < 0
	if lacksParts && !summary.Uses(results.WithLifeParts) {
		summary.Features = append(summary.Features, results.WithLifeParts)
	}

	if best >= 0 {
		if chosen := &thresholds[best]; t.takeLead(a, chosen.Life, summary.Optimum == nil) {
			summary.BestLife = t.describe(a, &life)
			summary.Optimum = &results.Optimum{
				Point:            a.Point.Number,
				Parameters:       summary.BestLife.Parameters,
				ThresholdPercent: chosen.Percent,
				ReplacementYears: chosen.Life.Years,
				LCOHPerKg:        orZero(chosen.Life.LCOHPerKg),
				MarginPerYear:    optional(chosen.Life.MarginPerYear),
			}
		}
	} else if summary.Optimum == nil && life.Years > 0 && t.takeLead(a, &life, summary.BestLife == nil) {
		summary.BestLife = t.describe(a, &life)
	}
}

func (t *Tally) countWear(life *lcoh.Life) {
	switch {
	case life.Unworn:
		t.Summary.Counts.PointsWithoutWear++
	case life.Years > 0:
		t.Summary.Counts.PointsWithWear++
	}
}

func (t *Tally) countLimit(a *Account, life *lcoh.Life) {
	cause, counts := a.limitCause(life), &t.Summary.Counts
	if cause == "" {
		return
	}
	if counts.PointsByLimit == nil {
		counts.PointsByLimit = map[results.LimitCause]int{}
	}
	counts.PointsByLimit[cause]++
	if cause == results.LimitDemand && t.Summary.FirstDemandLimit == "" {
		t.Summary.FirstDemandLimit = a.limitMessage(cause, life)
	}
}

func (t *Tally) describe(a *Account, life *lcoh.Life) *results.BestLife {
	best := &results.BestLife{
		Point: a.Point.Number, Parameters: map[string]string{},
		LifeYears: life.Years, LCOHPerKg: orZero(life.LCOHPerKg), MarginPerYear: optional(life.MarginPerYear),
		UnmetPercent: orZero(life.UnmetPercent), Unworn: life.Unworn, MinLoadGapPercent: a.minLoadGapPercent(life),
	}
	for i, axis := range t.Summary.Axes {
		best.Parameters[axis.Parameter] = axis.Label(a.Point.Values[i])
	}
	for i := range a.tabled {
		if a.lives[i].Score() <= life.Score()+math.Abs(life.Score())*results.NearPercent/100 {
			best.NearYears = append(best.NearYears, i+1)
		}
	}
	if cause := a.limitCause(life); cause != "" {
		best.Limit = &results.Limit{Cause: cause, Message: a.limitMessage(cause, life)}
	}
	return best
}

// optional is a number for the summary, whose JSON has no NaN.
func optional(value float64) *float64 {
	if math.IsNaN(value) {
		return nil
	}
	return &value
}

func orZero(value float64) float64 {
	if math.IsNaN(value) {
		return 0
	}
	return value
}
