// Package statistics compares a study's points with each other: which life is best over
// uncertain futures, and which parameters matter most.
package statistics

import (
	"fmt"
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/model/lcoh"
	"github.com/stacklife/stacklife/internal/study/accounting"
	"github.com/stacklife/stacklife/internal/study/results"
)

// maxHeldValues bounds the memory for percentiles. Beyond it, lives are taken a few to a pass.
const maxHeldValues = 4 << 20

// Pass visits the accounts of places in their order. It may be run several times.
type Pass func(visit func(*accounting.Account)) error

// Decide compares the lives over all points, taken as equally likely, and puts the best in the summary.
//
// Where stacks cannot run a life, they are replaced after their last year that
// meets demand. So every row is a mean over the same points, and a long life
// does not look cheap by losing its worst ones.
func Decide(points Pass, summary *results.Summary) ([]results.Life, error) {
	count, err := comparableLives(points)
	if err != nil || count == 0 {
		return nil, err
	}
	rows := make([]results.Life, count)
	for i := range rows {
		rows[i].LifeYears = i + 1
	}
	byMargin, valuesPerLife := summary.Uses(results.WithMargin), summary.Counts.Points
	if byMargin {
		valuesPerLife *= 2
	}
	for part := range slices.Chunk(rows, max(maxHeldValues/valuesPerLife, 1)) {
		if err := compareLives(points, summary.Counts.Points, part); err != nil {
			return nil, err
		}
	}
	best := &rows[0]
	for i := range rows {
		row := &rows[i]
		isBetter := row.MeanLCOHPerKg < best.MeanLCOHPerKg
		if byMargin {
			isBetter = row.MeanMarginPerYear > best.MeanMarginPerYear
		}
		if isBetter || summary.Counts.PointsWithWear == 0 {
			best = row
		}
	}
	best.Optimal = true
	summarise(summary, best, count)
	return rows, nil
}

func summarise(summary *results.Summary, best *results.Life, lives int) {
	summary.Decision = &results.BestOnAverage{LifeYears: best.LifeYears, AtEdge: best.LifeYears == lives}
	if !math.IsNaN(best.MeanLCOHPerKg) {
		summary.Decision.MeanLCOHPerKg = best.MeanLCOHPerKg
	}
	if summary.Uses(results.WithMargin) {
		summary.Decision.MeanMarginPerYear = new(best.MeanMarginPerYear)
	}
	if best.PointsWithoutResult > 0 {
		summary.Notes = append(
			summary.Notes,
			fmt.Sprintf("decision.csv leaves out %d of %d points, which have no result even for the first year",
				best.PointsWithoutResult, summary.Counts.Points),
		)
	}
	if best.InfeasiblePoints > 0 {
		const note = "%d of %d points cannot run the %d years that are best on average; " +
			"decision.csv counts them at their longest life"
		summary.Notes = append(summary.Notes,
			fmt.Sprintf(note, best.InfeasiblePoints, summary.Counts.Points, best.LifeYears))
	}
}

// comparableLives is the longest life at which every point either has a result or is known to have none.
func comparableLives(points Pass) (int, error) {
	longest, shortestOpen := 0, math.MaxInt
	err := points(func(point *accounting.Account) {
		lives, open := point.DecisionLives()
		longest = max(longest, len(lives))
		if open {
			shortestOpen = min(shortestOpen, len(lives))
		}
	})
	return min(longest, shortestOpen), err
}

// compareLives fills in rows whose LifeYears are set.
func compareLives(points Pass, count int, rows []results.Life) error {
	costs, margins := make([]outcomes, len(rows)), make([]outcomes, len(rows))
	err := points(func(point *accounting.Account) {
		lives, _ := point.DecisionLives()
		best, leastLCOH := lcoh.Best(lives), leastLCOHOf(lives)
		for i := range rows {
			row := &rows[i]
			switch {
			case len(lives) == 0:
				row.PointsWithoutResult++
				continue
			case len(lives) < row.LifeYears:
				row.InfeasiblePoints++
			default:
				row.FeasiblePoints++
			}
			life := &lives[min(row.LifeYears, len(lives))-1]
			costs[i].add(life.LCOHPerKg, life.LCOHPerKg-leastLCOH, count)
			margins[i].add(life.MarginPerYear, best.MarginPerYear-life.MarginPerYear, count)
			if best.Years == row.LifeYears {
				row.BestAtPercent += 100
			}
		}
	})
	for i := range rows {
		row := &rows[i]
		row.BestAtPercent /= float64(row.FeasiblePoints + row.InfeasiblePoints)
		row.MeanLCOHPerKg, row.MeanRegretPerKg, row.MaxRegretPerKg = costs[i].means()
		row.P10LCOHPerKg, row.P50LCOHPerKg, row.P90LCOHPerKg = costs[i].percentiles()
		row.MeanMarginPerYear, row.MeanRegretPerYear, row.MaxRegretPerYear = margins[i].means()
		row.P10MarginPerYear, row.P50MarginPerYear, row.P90MarginPerYear = margins[i].percentiles()
	}
	return err
}

func leastLCOHOf(lives []lcoh.Life) float64 {
	least := math.Inf(1)
	for i := range lives {
		if lives[i].LCOHPerKg < least {
			least = lives[i].LCOHPerKg
		}
	}
	return least
}

// outcomes gathers one figure of one life over the points. Its results are NaN if a point lacks the figure.
type outcomes struct {
	values                    []float64
	sum, regretSum, maxRegret float64
}

func (o *outcomes) add(value, regret float64, capacity int) {
	o.sum, o.regretSum, o.maxRegret = o.sum+value, o.regretSum+regret, max(o.maxRegret, regret)
	if math.IsNaN(o.sum) {
		return
	}
	if o.values == nil {
		o.values = make([]float64, 0, capacity)
	}
	o.values = append(o.values, value)
}

func (o *outcomes) means() (mean, meanRegret, maxRegret float64) {
	return o.sum / float64(len(o.values)), o.regretSum / float64(len(o.values)), o.maxRegret
}

func (o *outcomes) percentiles() (p10, p50, p90 float64) {
	if math.IsNaN(o.sum) || len(o.values) == 0 {
		return math.NaN(), math.NaN(), math.NaN()
	}
	slices.Sort(o.values)
	return percentile(o.values, 10), percentile(o.values, 50), percentile(o.values, 90)
}

// percentile interpolates as numpy and spreadsheets do by default, which gonum's Quantile does not.
func percentile(sorted []float64, percent float64) float64 {
	rank, fraction := math.Modf(percent * float64(len(sorted)-1) / 100)
	below, above := sorted[int(rank)], sorted[min(int(rank)+1, len(sorted)-1)]
	return below + float64(fraction*(above-below))
}
