package ipm_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stacklife/stacklife/internal/solver/ipm"
	"github.com/stacklife/stacklife/internal/solver/staircase"
)

var goal = ipm.Goal{Gap: 1e-10, LeastScale: 1, Residual: 1e-9}

// generator draws programs that have an optimum: every row has a dear slack each way, and every variable a bound.
type generator struct {
	*rand.Rand
	period *staircase.Period
}

func (g generator) series(least, most float64) staircase.Series {
	draw := func() float64 { return least + (most-least)*g.Float64() }
	if g.IntN(3) > 0 {
		return staircase.Constant(draw())
	}
	values := make([]float64, g.period.Hours)
	for t := range values {
		if g.IntN(5) > 0 {
			values[t] = draw()
		}
	}
	return staircase.Hourly(values)
}

func (g generator) flow(cost, most staircase.Series) *staircase.Flow {
	flow := &staircase.Flow{Cost: cost, Most: most, Typical: 0.5}
	g.period.Flows = append(g.period.Flows, flow)
	return flow
}

func (g generator) row(flows []*staircase.Flow, sizes []*staircase.Size) *staircase.Row {
	row := &staircase.Row{IsLimit: g.IntN(2) == 0, Side: g.series(-1, 2)}
	for _, flow := range flows {
		if g.IntN(2) == 0 {
			row.Terms = append(row.Terms, staircase.Term{Flow: flow, Coefficient: g.series(-2, 2)})
		}
	}
	for _, size := range sizes {
		if g.IntN(4) == 0 {
			row.Terms = append(row.Terms, staircase.Term{Size: size, Coefficient: g.series(-1, 1)})
		}
	}
	for _, sign := range []float64{1, -1} {
		slack := g.flow(staircase.Constant(5), staircase.Constant(math.Inf(1)))
		row.Terms = append(row.Terms, staircase.Term{Flow: slack, Coefficient: staircase.Constant(sign)})
	}
	g.period.Rows = append(g.period.Rows, row)
	return row
}

func (g generator) fill(levels int, sizes []*staircase.Size) {
	bounded := func() *staircase.Flow {
		flow := g.flow(g.series(-1, 1), g.series(0.5, 3))
		if g.IntN(3) == 0 {
			flow.Most, flow.Within = flow.Most.Times(math.Inf(1)), sizes[g.IntN(len(sizes))]
		}
		return flow
	}
	var flows []*staircase.Flow
	for range 2 + g.IntN(8) {
		flows = append(flows, bounded())
	}
	var rows []*staircase.Row
	for range max(levels+g.IntN(4), 1) {
		rows = append(rows, g.row(flows, sizes))
	}
	leaves, enters := g.Perm(len(rows)), g.Perm(len(rows))
	for k := range levels {
		level, own, next := bounded(), rows[leaves[k]], rows[enters[k]]
		kept := staircase.Constant([]float64{1, 0.9, -1}[g.IntN(3)])
		own.Terms = append(own.Terms, staircase.Term{Flow: level, Coefficient: staircase.Constant(-1)})
		next.Terms = append(next.Terms, staircase.Term{Flow: level, Coefficient: kept, Lagged: true})
	}
	for range g.IntN(3) {
		total := g.row(flows, sizes)
		total.IsTotal = true
		if length := 1 + g.IntN(100); g.IntN(2) == 0 {
			for t := range g.period.Hours {
				total.Groups = append(total.Groups, uint8(t/length%3*2))
			}
		}
	}
}

func randomProgram(seed uint64, levels int) *staircase.Program {
	g, program := generator{Rand: rand.New(rand.NewPCG(seed, 0))}, &staircase.Program{}
	for range 1 + g.IntN(3) {
		size := &staircase.Size{Cost: 10 * g.Float64(), Most: 1 + 4*g.Float64(), IsFixed: g.IntN(4) == 0, Typical: 1}
		program.Sizes = append(program.Sizes, size)
	}
	for range 1 + g.IntN(2) {
		g.period = &staircase.Period{Hours: []int{1, 2, 7, 50, 200}[g.IntN(5)]}
		g.fill(levels, program.Sizes)
		program.Periods = append(program.Periods, g.period)
	}
	return program
}

// judge works on the program as it is declared, and shares no code with the method.
type judge struct {
	answer staircase.Answer
	// cost is that of the answer, and broken the most by which it breaks a row or a bound.
	cost, broken float64
	// bound is the Lagrangian bound of the answer's duals, below which no feasible point lies.
	bound        float64
	sizesReduced map[*staircase.Size]float64
}

func judged(program *staircase.Program, answer staircase.Answer) *judge {
	j := &judge{answer: answer, sizesReduced: map[*staircase.Size]float64{}}
	for _, period := range program.Periods {
		j.addPeriod(period)
	}
	for _, size := range program.Sizes {
		value, reduced := answer.Size(size), size.Cost+j.sizesReduced[size]
		j.cost += size.Cost * value
		j.broken = max(j.broken, -value, value-size.Most)
		if reduced < 0 || size.IsFixed {
			j.bound += reduced * size.Most
		}
	}
	return j
}

func (j *judge) addPeriod(period *staircase.Period) {
	values, reduced := map[*staircase.Flow][]float64{}, map[*staircase.Flow][]float64{}
	for _, flow := range period.Flows {
		values[flow], reduced[flow] = make([]float64, period.Hours), make([]float64, period.Hours)
		j.answer.AddFlow(values[flow], 1, flow)
	}
	for _, row := range period.Rows {
		j.addRow(row, period.Hours, values, reduced)
	}
	const reach = 1e3 // No slack of these programs needs more.
	for _, flow := range period.Flows {
		for t, value := range values[flow] {
			most, gain := flow.Most.At(t), min(flow.Cost.At(t)+reduced[flow][t], 0)
			if flow.Within != nil && most > 0 {
				most = j.answer.Size(flow.Within)
				j.sizesReduced[flow.Within] += gain
			} else {
				j.bound += gain * min(most, reach)
			}
			j.cost += flow.Cost.At(t) * value
			j.broken = max(j.broken, -value, value-most)
		}
	}
}

func (j *judge) addRow(row *staircase.Row, hours int, values, reduced map[*staircase.Flow][]float64) {
	duals := j.answer.Duals(1, row)
	excess := make([]float64, len(duals))
	for t := range hours {
		at := t
		if row.IsTotal {
			at = row.Group(t)
		}
		if row.IsLimit {
			duals[at] = min(duals[at], 0)
		}
		j.bound += duals[at] * row.Side.At(t)
		excess[at] -= row.Side.At(t)
		for _, term := range row.Terms {
			coefficient, hour := term.Coefficient.At(t), t
			if term.Lagged {
				hour = (t + hours - 1) % hours
			}
			if term.Size != nil {
				excess[at] += coefficient * j.answer.Size(term.Size)
				j.sizesReduced[term.Size] -= coefficient * duals[at]
			} else {
				excess[at] += coefficient * values[term.Flow][hour]
				reduced[term.Flow][hour] -= coefficient * duals[at]
			}
		}
	}
	j.broken = max(j.broken, slices.Max(excess))
	if !row.IsLimit {
		j.broken = max(j.broken, -slices.Min(excess))
	}
}

func solve(t *testing.T, solver *ipm.Solver, program *staircase.Program) (err error) {
	t.Helper()
	for _, settings := range []ipm.Settings{ipm.Fast, ipm.Cautious} {
		if err := solver.Load(program, settings); err != nil {
			t.Fatal(err)
		}
		err = solver.Solve(t.Context(), goal)
		if err == nil {
			break
		}
	}
	return err
}

func TestRandomProgramsMeetTheirDuals(t *testing.T) {
	var solver ipm.Solver
	for seed := range uint64(210) {
		levels := int(seed % 7)
		program := randomProgram(seed, levels)
		if err := solve(t, &solver, program); err != nil {
			t.Errorf("seed %d, %d levels: %v", seed, levels, err)
			continue
		}
		j := judged(program, &solver)
		if !(j.broken <= 1e-7 && math.Abs(j.cost-j.bound) <= 1e-6*max(math.Abs(j.cost), 1)) {
			t.Errorf("seed %d, %d levels: cost %.12g, bound %.12g, broken by %.2g",
				seed, levels, j.cost, j.bound, j.broken)
		}
	}
}

func TestAPointBeforeTheOptimumDoesNotMeetItsDual(t *testing.T) {
	var solver ipm.Solver
	program := randomProgram(3, 2)
	early := ipm.Goal{Gap: 1e-2, LeastScale: 1, Residual: 1e-9}
	if err := errors.Join(solver.Load(program, ipm.Cautious), solver.Solve(t.Context(), early)); err != nil {
		t.Fatal(err)
	}
	if j := judged(program, &solver); !(j.cost-j.bound > 1e-6*math.Abs(j.cost)) {
		t.Errorf("cost %v, bound %v", j.cost, j.bound)
	}
}

// split has two flows that meet a demand of 1 at the same cost.
func split(most float64) (program *staircase.Program, first, second *staircase.Flow) {
	g := generator{period: &staircase.Period{Hours: 20}}
	one := staircase.Constant(1)
	first, second = g.flow(one, staircase.Constant(most)), g.flow(one, staircase.Constant(most))
	terms := staircase.Sum{{Flow: first, Coefficient: one}, {Flow: second, Coefficient: one}}
	g.period.Rows = []*staircase.Row{{Terms: terms, Side: one}}
	return &staircase.Program{Periods: []*staircase.Period{g.period}}, first, second
}

func TestASecondObjectiveChoosesAmongTheOptima(t *testing.T) {
	var solver ipm.Solver
	program, first, second := split(0.75)
	if err := solve(t, &solver, program); err != nil {
		t.Fatal(err)
	}
	solver.ChooseAmongOptima(staircase.Sum{{Flow: first, Coefficient: staircase.Constant(1)}}, nil, 1e-7)
	err := solver.Solve(t.Context(), goal)
	values := make([]float64, 20)
	solver.AddFlow(values, 1, second)
	if err != nil || math.Abs(values[7]-0.75) > 1e-8 {
		t.Errorf("got %v (%v), want 0.75", values[7], err)
	}
}

func TestAProgramWithoutASolutionStalls(t *testing.T) {
	program, _, _ := split(0.4)
	if err := solve(t, new(ipm.Solver), program); !errors.Is(err, ipm.ErrStalled) {
		t.Errorf("got %v", err)
	}
}

func TestALevelInThreeRowsIsRefused(t *testing.T) {
	program, first, _ := split(1)
	period, one := program.Periods[0], staircase.Constant(1)
	for _, lagged := range []bool{false, true} {
		terms := staircase.Sum{{Flow: first, Coefficient: one, Lagged: lagged}}
		period.Rows = append(period.Rows, &staircase.Row{Terms: terms})
	}
	if err := new(ipm.Solver).Load(program, ipm.Fast); err == nil {
		t.Error("it was loaded")
	}
}
