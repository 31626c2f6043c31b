package staged

import (
	"context"
	"errors"
	"math"

	"github.com/stacklife/stacklife/internal/solver/interior/vector"
)

const (
	maxIterations = 500
	// maxProjections is how often a point near the optimum is moved back onto the rows.
	maxProjections = 5
)

// Pace says how boldly the method steps.
type Pace struct {
	// stepShare of the way to the nearest bound keeps the point inside.
	stepShare float64
	// leastCentring is the least share of the mean product xz that a step aims at.
	leastCentring float64
	// A predictor that gets less far than trustedStep says little about the corrector's second-order term.
	trustedStep float64
	// damping gives each size a cost that fades with the products xz, at which a free one stays at
	// 1/damping of its typical value. It would otherwise grow without end (Wächter and Biegler 2006).
	damping float64
	// leastPivot is added to every row's diagonal, and mostWeight caps a variable's weight. They
	// regularise the Newton system, and the next iteration makes up for the error that they leave.
	leastPivot, mostWeight float64
	// patience is the number of iterations without progress after which the method gives up.
	patience int
}

// Bold is the quickest on nearly all problems. Careful solves those on which it
// swings or cycles, and Precise those whose variables differ most in size.
var (
	Bold = Pace{
		stepShare:     0.999,
		leastCentring: 0.001,
		damping:       0.2,
		leastPivot:    1e-11,
		mostWeight:    1e9,
		patience:      25,
	}
	Careful = Pace{
		stepShare:     0.9,
		leastCentring: 0.1,
		trustedStep:   0.1,
		damping:       0.001,
		leastPivot:    1e-11,
		mostWeight:    1e9,
		patience:      100,
	}
	Precise = Pace{
		stepShare:     0.9,
		leastCentring: 0.1,
		trustedStep:   0.1,
		damping:       0.001,
		leastPivot:    1e-15,
		mostWeight:    1e11,
		patience:      100,
	}
)

// ErrStalled says that the method found no optimum. The problem may have none.
var ErrStalled = errors.New("the interior-point method does not converge")

// Goal says when a point is good enough.
type Goal struct {
	// Gap is the most that the products xz may add up to, as a share of the objective's size, or of LeastScale.
	Gap, LeastScale float64
	// Residual is the most by which an hourly row may be broken, and a border row for each hour in a stretch.
	Residual float64
}

// Solve iterates from the current point until it meets the goal. A later call may ask for more.
func (s *Solver) Solve(ctx context.Context, goal Goal) error {
	var step steps
	scale, leastProducts, progressAt := math.Inf(1), math.Inf(1), 0
	for iteration := range maxIterations {
		if err := ctx.Err(); err != nil {
			return err
		}
		products := s.factor(step, false)
		s.meanProduct = products / max(s.bounds, 1)
		if products < leastProducts/2 {
			leastProducts, progressAt = products, iteration
		}
		if !(products < 1e60) || iteration > progressAt+s.Pace.patience {
			return ErrStalled
		}
		if products <= 10*goal.Gap*scale && s.dualResidual < 1e-6 {
			scale = max(s.CostScale(), goal.LeastScale)
			if products <= goal.Gap*scale && s.dualResidual <= goal.Gap && s.project(goal.Residual) {
				if scale == goal.LeastScale {
					s.project(goal.Residual / 1000) // Where nearly nothing is paid, what the rows lack would be most of the cost.
				}
				return nil
			}
			if products < 1e-6*goal.Gap*scale && s.dualResidual <= goal.Gap {
				return ErrStalled
			}
		}
		s.Iterations++
		step = s.newStep(products)
		s.dualResidual *= 1 - step.dual
	}
	return ErrStalled
}

// newStep finds the direction of one iteration, and how far to go.
func (s *Solver) newStep(products float64) steps {
	predictor := s.predict()
	reach := predictor.longest(1)
	if min(reach.primal, reach.dual) < s.Pace.trustedStep {
		s.forgetSecondOrder()
	}
	shrink := max(predictor.productsAfter(products, reach)/products, 0)
	target := min(max(shrink*shrink*shrink, s.Pace.leastCentring), 1) * products / max(s.bounds, 1)
	corrector := s.correct(target)
	return corrector.longest(s.Pace.stepShare)
}

func (s *Solver) forgetSecondOrder() {
	for _, v := range s.variables {
		clear(v.dz)
		clear(v.dv)
	}
}

// project reports whether the rows hold. Near the optimum the duals' steps can be large and
// ill-determined, and their rounding breaks the rows; steps without costs then mend that.
func (s *Solver) project(tolerance float64) bool {
	if s.residual() <= tolerance {
		return true
	}
	if s.moveOntoRows(tolerance) {
		return true
	}
	s.factor(steps{}, false)
	return false
}

func (s *Solver) moveOntoRows(tolerance float64) bool {
	// With the usual weights, the rounding of the large ones would hide a small variable that has to move.
	pace := s.Pace
	defer func() { s.Pace = pace }()
	s.Pace.mostWeight, s.Pace.leastPivot = 10, 1e-16
	s.factor(steps{}, true)
	for range maxProjections {
		s.forgetSecondOrder()
		d := s.correct(0)
		s.factor(steps{primal: d.longest(s.Pace.stepShare).primal}, true)
		if s.residual() <= tolerance {
			return true
		}
	}
	return false
}

// CostScale is the size of the objective or, where revenue cancels nearly all cost, a thousandth of their sizes.
func (s *Solver) CostScale() float64 {
	var net, gross float64
	add := func(cost float64) { net, gross = net+cost, gross+math.Abs(cost) }
	for i, u := range s.Border {
		add(float64(u.Cost * s.border.x[i]))
	}
	for _, b := range s.Blocks {
		for j := range b.Columns {
			if c := &b.Columns[j]; c.Cost.Factor != 0 {
				add(float64(c.Cost.Factor * vector.Dot(c.x, s.seriesOf(c.Cost)).Sum()))
			}
		}
	}
	return max(math.Abs(net), gross/1000)
}

// eachResidual calls use with b − A·x of every hourly row, and returns the same for the border's.
func (s *Solver) eachResidual(use func(b *Block, row int, residual []float64)) []float64 {
	borderSides := make([]float64, len(s.Border))
	s.addBorderSides(borderSides)
	for _, b := range s.Blocks {
		for j := range b.Columns {
			copy(s.work.ends[j][vector.Width:], b.Columns[j].x)
		}
		s.sumSides(b, borderSides)
		for row := range b.Sides {
			use(b, row, s.work.sides[row].total())
		}
	}
	return borderSides
}

func (s *Solver) residual() (largest float64) {
	for _, residual := range s.eachResidual(func(_ *Block, _ int, residual []float64) { largest = max(largest, vector.LargestSize(residual).Max()) }) {
		largest = max(largest, math.Abs(residual)*vector.Width/float64(s.length))
	}
	return largest
}

// KeepOptimal shrinks a solved problem to the set of its optima, in which new costs then choose.
// By complementary slackness a bound with a dual holds in all of them, so such a variable stays
// where it is. So does each Decided column. All costs become 0.
func (s *Solver) KeepOptimal(leastDual float64) {
	// Amid the optima, a variable that is this near its bound has no room in any of them.
	const leastRoom = 1e-7
	// A variable with room still has a dual of the mean product over that room.
	leastDual = max(leastDual, 1000*s.meanProduct)
	holds := func(distance, dual float64) bool { return dual > leastDual || distance < leastRoom }
	for _, b := range s.Blocks {
		for j := range b.Columns {
			c := &b.Columns[j]
			c.Cost = Term{}
			for i := range c.z {
				if holds(c.x[i], c.z[i]*max(c.Typical, 1)) || c.Bounded && holds(c.w[i], c.v[i]*max(c.Typical, 1)) {
					c.z[i] = 0
					if c.Bounded {
						c.v[i] = 0
					}
				}
			}
		}
	}
	for i := range s.Border {
		u := &s.Border[i]
		u.Cost = 0
		if u.Decided || holds(s.border.x[i], u.Weight*s.border.z[i]) ||
			s.border.v[i] > 0 && holds(s.border.w[i], u.Weight*s.border.v[i]) {
			s.border.z[i], s.border.v[i] = 0, 0
		}
	}
	// Rows that have lost all their variables could not make up the last digits that they lack.
	for i, residual := range s.eachResidual(func(b *Block, row int, residual []float64) {
		side := &s.work.single
		side.reset(s.NewSeries())
		side.add(b.Sides[row].Factor, s.seriesOf(b.Sides[row]))
		side.add(-1, residual)
		b.Sides[row] = Term{Factor: 1, Series: side.stored()}
	}) {
		s.Border[i].Side -= residual
	}
	s.centreDuals(0.1)
}
