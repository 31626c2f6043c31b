package facts

import (
	"cmp"
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/study/results"
)

const (
	// MaxListedPoints is the size of the largest study whose optima are all kept for a table.
	MaxListedPoints = 100
	// FirstPoints is how many of the first optima are kept of any study.
	FirstPoints = 12

	cheapestListed = 10
	maxBins        = 20
	samplesPerBin  = 16
)

// Survey is what one pass over optima.csv gathers.
type Survey struct {
	// Optima holds every row if the study is small enough to list or draw them, and else the first few.
	Optima []results.PointOptimum
	// Cheapest holds the points with the best lives, the best first.
	Cheapest []results.PointOptimum

	Overall          Bin
	Effects          []Effect
	WearAwareSavings Spread
	// Unmet is the share of the demand that is a shortfall, in percent.
	Unmet Spread
	// Limited counts the points whose best life is a limit and no optimum.
	Limited int
	// Schedules is empty without analyses.schedule.
	Schedules Schedules

	goal               Goal
	parameters         Parameters
	keepAll, schedules bool
}

func newSurvey(summary *results.Summary, goal Goal, p Parameters) Survey {
	s := Survey{
		Schedules:  Schedules{byNPV: summary.Uses(results.WithReturns)},
		goal:       goal,
		parameters: p,
		keepAll:    p.points <= MaxListedPoints || p.FitsOverview(),
		schedules:  summary.Uses(results.WithSchedule),
	}
	for _, axis := range p.Varied {
		s.Effects = append(s.Effects, newEffect(axis, p.Samples()))
	}
	return s
}

// Add takes in the next point.
func (s *Survey) Add(row results.PointOptimum) {
	if s.keepAll || len(s.Optima) < FirstPoints {
		s.Optima = append(s.Optima, row)
	}
	values := outcomesOf(&row)
	if s.schedules {
		s.Schedules.add(&row)
		values[FirstLife] = firstLifeYears(&row, s.parameters)
	}
	s.Overall.add(&values)
	for _, effect := range s.Effects {
		bin := &effect.Bins[effect.binOf(row.Point)]
		bin.Parameter.Add(row.Values[effect.Column])
		bin.add(&values)
	}
	s.WearAwareSavings.Add(s.goal.Loss(values[s.goal.Outcome], s.goal.OfWearAware(row)))
	if row.BestLifeYears == 0 {
		return
	}
	s.Unmet.Add(row.UnmetPercent)
	if IsLimited(row) {
		s.Limited++
	}
	place := len(s.Cheapest)
	for place > 0 && s.beats(&values, &s.Cheapest[place-1]) {
		place--
	}
	if place < cheapestListed {
		s.Cheapest = slices.Insert(s.Cheapest, place, row)
		s.Cheapest = s.Cheapest[:min(len(s.Cheapest), cheapestListed)]
	}
}

// beats leaves the earlier point ahead on a tie, unless the later has the cheaper project.
func (s *Survey) beats(later *[outcomeCount]float64, earlier *results.PointOptimum) bool {
	loss := s.goal.Loss(later[s.goal.Outcome], outcomesOf(earlier)[s.goal.Outcome])
	return loss < 0 || loss == 0 && later[ProjectLCOH] < earlier.Schedule.ProjectLCOHPerKg
}

// HasSchedules reports whether any point has a schedule.
func (s *Survey) HasSchedules() bool { return s.Schedules.Best.Number > 0 }

// Winner is the point with the best project or, without schedules, with the best life.
func (s *Survey) Winner() results.PointOptimum {
	if s.HasSchedules() {
		return s.Schedules.Best
	}
	return s.Cheapest[0]
}

// Ranked sorts the parameters by how far they move an outcome, the furthest first.
func (s *Survey) Ranked(o Outcome) []Effect {
	width := func(e Effect) float64 { return e.Swing(o).Most - e.Swing(o).Least }
	widestFirst := func(a, b Effect) int { return cmp.Compare(width(b), width(a)) }
	return slices.SortedStableFunc(slices.Values(s.Effects), widestFirst)
}

// Spread summarises values without keeping them.
type Spread struct {
	Count       int
	Least, Most float64
	sum         float64
}

// Add takes in a value, unless it is NaN.
func (s *Spread) Add(value float64) {
	if math.IsNaN(value) {
		return
	}
	if s.Count == 0 {
		s.Least, s.Most = value, value
	}
	s.Count++
	s.sum += value
	s.Least, s.Most = min(s.Least, value), max(s.Most, value)
}

// Mean is NaN if there were no values.
func (s *Spread) Mean() float64 { return s.sum / float64(s.Count) }

// Bin gathers the points that have about the same value of one parameter.
type Bin struct {
	Parameter Spread
	Outcomes  [outcomeCount]Spread
}

func (b *Bin) add(values *[outcomeCount]float64) {
	for o, value := range values {
		b.Outcomes[o].Add(value)
	}
}

// Effect is how the optimum moves with one parameter, over all values of the others.
type Effect struct {
	*Axis
	Bins  []Bin
	binOf func(results.Point) int
}

func newEffect(axis *Axis, samples int) Effect {
	if axis.Files != nil || !axis.Sampled && len(axis.Steps) <= maxOwnBins {
		rank := make([]int, len(axis.Steps))
		for place, step := range axis.Ascending() {
			rank[step] = place
		}
		binOf := func(point results.Point) int { return rank[axis.StepOf(point.Number)] }
		return Effect{axis, make([]Bin, len(rank)), binOf}
	}
	count := maxBins
	if axis.Sampled {
		count = min(max(samples/samplesPerBin, 2), maxBins)
	}
	ends := axis.interval()
	binOf := func(point results.Point) int {
		share := (point.Values[axis.Column] - ends.From) / (ends.To - ends.From)
		return min(max(int(share*float64(count)), 0), count-1)
	}
	return Effect{axis, make([]Bin, count), binOf}
}

// Swing is the range of an outcome's mean as the parameter goes through its values.
func (e Effect) Swing(o Outcome) Spread {
	var means Spread
	for _, bin := range e.Bins {
		means.Add(bin.Outcomes[o].Mean())
	}
	return means
}
