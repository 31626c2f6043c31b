package ipm

import (
	"context"
	"errors"
	"math"

	"github.com/stacklife/stacklife/internal/solver/staircase"
	"github.com/stacklife/stacklife/internal/solver/vector"
)

// ErrStalled says that the method found no optimum. The problem may have none.
var ErrStalled = errors.New("the interior-point method does not converge")

// Solver holds one program at a time, and keeps its memory for the next. It serves one goroutine.
// Its zero value is ready for Load. It is the staircase.Answer of its current point.
type Solver struct {
	// Iterations counts those since Load.
	Iterations int

	program        *staircase.Program
	settings       Settings
	regularisation regularisation

	memory      arena
	work        *workspace
	calendars   []*calendar
	hoursOfSize map[*staircase.Size]int
	forms       []*form
	batches     []*batch
	border      border
	places      places

	// bounds counts the bounds that exist, by their weights, and mu is their mean product x·z.
	bounds, mu float64
	// dualResidual is what is left of the first one, since each step removes its own share.
	dualResidual float64
	// sigma and secondOrder are the centring of the next corrector.
	sigma, secondOrder float64
}

// Goal says when a point is good enough.
type Goal struct {
	// Gap is the most that the duality gap may be, as a share of the objective's size, or of LeastScale.
	Gap, LeastScale float64
	// Residual is the most by which an hourly row may be broken, and a total for each hour in a segment.
	Residual float64
	// Accepts, if set, may pass a point that meets the gap but whose rows cannot be brought within Residual.
	Accepts func() bool
}

// Load lays a program out, and puts every variable near its typical value.
func (s *Solver) Load(program *staircase.Program, settings Settings) error {
	s.memory.reset()
	*s = Solver{
		program: program, settings: settings, regularisation: settings.regularisation,
		memory: s.memory, border: s.border,
	}
	s.countHoursOfSizes(program)
	longest := 0
	for _, period := range program.Periods {
		f, err := s.newForm(period)
		if err != nil {
			return err
		}
		s.forms = append(s.forms, f)
		longest = max(longest, f.calendar.steps*vector.Width)
	}
	s.layOutBorder(program)
	s.work = newWorkspace(&s.memory, longest)
	for _, f := range s.forms {
		for _, layout := range f.calendar.batches {
			f.batches = append(f.batches, s.newBatch(f, layout))
		}
		s.batches = append(s.batches, f.batches...)
	}
	s.findPlaces()
	s.centreDuals(firstMu)
	return nil
}

// eachVariables visits the border's variables and those of every column.
func (s *Solver) eachVariables(visit func(*variables)) {
	visit(&s.border.variables)
	for _, b := range s.batches {
		for j := range b.columns {
			visit(&b.columns[j].variables)
		}
	}
}

// centreDuals gives every bound that exists the same product x·z, and every row a dual of 0.
func (s *Solver) centreDuals(mu float64) {
	s.bounds, s.dualResidual = 0, 1
	s.sigma, s.secondOrder = 0, 1
	centre := func(distances, duals []float64, weight float64) {
		count := 0
		for i, dual := range duals {
			if dual > 0 {
				duals[i] = weight * mu / distances[i]
				count++
			}
		}
		s.bounds += float64(weight * float64(count))
	}
	s.eachVariables(func(v *variables) {
		centre(v.x, v.z, v.weight)
		centre(v.w, v.v, v.weight)
	})
	clear(s.border.y)
	for _, b := range s.batches {
		for _, row := range b.rows {
			clear(row.y)
		}
	}
}

// Solve iterates from the current point until it meets the goal. A later call may ask for more.
func (s *Solver) Solve(ctx context.Context, goal Goal) error {
	var step steps
	scale, leastGap, progressAt := math.Inf(1), math.Inf(1), 0
	for iteration := range maxIterations {
		if err := ctx.Err(); err != nil {
			return err
		}
		gap := s.factor(step, false)
		s.mu = gap / max(s.bounds, 1)
		if gap < leastGap/2 {
			leastGap, progressAt = gap, iteration
		}
		if !(gap < divergedGap) || iteration > progressAt+s.settings.patience {
			return ErrStalled
		}
		if gap <= nearGoal*goal.Gap*scale && s.dualResidual < nearlyDualFeasible {
			scale = max(s.CostScale(), goal.LeastScale)
		}
		if !math.IsInf(scale, 1) && gap <= goal.Gap*scale && s.dualResidual <= goal.Gap {
			if s.project(goal.Residual) {
				if scale == goal.LeastScale {
					s.project(freeResidualShare * goal.Residual)
				}
				return nil
			}
			if goal.Accepts != nil && goal.Accepts() {
				return nil
			}
			if gap < exhaustedGap*goal.Gap*scale {
				return ErrStalled
			}
		}
		s.Iterations++
		step = s.newStep(gap)
		s.dualResidual *= 1 - step.dual
	}
	return ErrStalled
}

// newStep finds the direction of one iteration, and how far to go.
func (s *Solver) newStep(gap float64) steps {
	if s.settings.centresAfresh {
		s.learnCentring(s.predict(centring{}), gap)
		s.factor(steps{}, false)
	}
	aim := centring{mu: max(s.sigma, s.settings.leastSigma) * s.mu, secondOrder: s.secondOrder}
	s.learnCentring(s.predict(aim), gap)
	corrector := s.correct(aim.mu)
	return corrector.longest(s.settings.stepFraction)
}

// learnCentring is Mehrotra's rule: the further the predictor gets, the less a step needs to centre.
func (s *Solver) learnCentring(predictor prediction, gap float64) {
	reach := predictor.longest(1)
	shrink := min(max(predictor.gapAfter(gap, reach)/gap, 0), 1)
	s.sigma, s.secondOrder = shrink*shrink*shrink*shrink, 1
	if min(reach.primal, reach.dual) < s.settings.trustedStep {
		s.secondOrder = 0
	}
}

// CostScale is the size of the objective; see leastNetShare.
func (s *Solver) CostScale() float64 {
	var net, gross float64
	add := func(cost float64) { net, gross = net+cost, gross+math.Abs(cost) }
	for i := range s.border.unknowns {
		add(float64(s.border.unknowns[i].cost() * s.border.x[i]))
	}
	for _, b := range s.batches {
		for j := range b.columns {
			if c := &b.columns[j]; c.flow != nil && c.flow.Cost.Factor != 0 {
				amounts := vector.Dot(c.x, b.valuesOf(c.flow.Cost))
				add(float64(c.flow.Cost.Factor * amounts.Sum()))
			}
		}
	}
	return max(math.Abs(net), leastNetShare*gross)
}
