package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// sample is the kernels' input for a test: real-looking numbers, with the exact ties that selections must break alike.
type sample struct {
	curve        Curve
	sources      []Source
	demand       []float64
	maxInjection float64
	levels       Levels
}

func newSample(seed uint64, hours int) sample {
	random := rand.New(rand.NewPCG(seed, 0))
	pick := func(values ...float64) float64 { return values[random.IntN(len(values))] }
	segments := pick(1, 36, 199)
	s := sample{
		curve: Curve{
			Base:     47 * segments / 300_000,
			Tilt:     pick(0, 5.25, 40*random.Float64()) / 300_000,
			Segments: segments,
		},
		maxInjection: pick(math.Inf(1), 0, 1500),
	}
	for range random.IntN(17) {
		source := Source{Weight: segments * pick(1, random.Float64()/4), Factors: make([]float64, hours)}
		for t := range source.Factors {
			source.Factors[t] = pick(0, 0, 0, 1, random.Float64(), random.Float64())
		}
		s.sources = append(s.sources, source)
	}
	for range hours {
		s.demand = append(s.demand, pick(0, 3200, 4000*random.Float64()))
	}
	floor := pick(0, 3200, 4000*random.Float64())
	ceiling := floor + pick(0, 2000*random.Float64())
	s.levels = Levels{
		Floor:         floor,
		Ceiling:       ceiling,
		MaxWithdrawal: pick(math.Inf(1), 0, 1000),
		Moving:        pick(floor, ceiling),
	}
	return s
}

// results runs every kernel, and returns all that they computed.
func (s sample) results() []float64 {
	hours := len(s.demand)
	series := make([]float64, 5*hours)
	spare, slope, flow := series[:hours], series[hours:2*hours], series[2*hours:3*hours]
	Produce(spare[:Lanes], slope, s.demand, s.sources, 0, &s.curve, s.maxInjection)
	Produce(spare[Lanes:], slope[Lanes:], s.demand[Lanes:], s.sources, Lanes, &s.curve, s.maxInjection)
	var sums []float64
	for _, length := range []int{0, 3, Lanes, 61, hours - 5} {
		all, short := Dot(slope[5:5+length], s.demand[5:], spare[5:])
		sum, moving := Settle(flow[5:5+length], spare[5:], s.demand[5:], &s.levels)
		sums = append(sums, all, short, sum, float64(moving))
	}
	Invert(series[3*hours:4*hours], series[4*hours:], flow, s.demand, &s.curve, 8333.3)
	groups := make([]Group, hours/GroupHours)
	Summarize(groups, flow)
	for _, group := range groups {
		for _, field := range [][4]float64{group.Sum, group.High, group.Low, group.Drop, group.Withdrawn} {
			sums = append(sums, field[:]...)
		}
	}
	prices := make([]float64, 2*hours)
	power, hydrogen := prices[3:hours], prices[hours+3:]
	AddScaled(power, slope, s.curve.Base)
	AddShort(power, slope, spare, 3*s.curve.Base)
	Value(hydrogen, power, s.demand, &MarginalCosts{
		AtDemand: Line{Slope: 0.2, Offset: s.levels.Floor}, AtLeast: Line{Slope: 0.1, Offset: -s.levels.MaxWithdrawal},
		AtMost: Line{Slope: 0.3, Offset: s.maxInjection}, UsageFee: 500,
	})
	return slices.Concat(series, sums, prices)
}

func TestCurveMeetsItsPointsAndIsLinearBetween(t *testing.T) {
	curve := Curve{Base: 47.25 * 36 / 300_000, Tilt: 5.25 / 300_000, Segments: 36}
	point := func(j float64) float64 { return 300_000 * j / 36 / (47.25 + 5.25*j/36) }
	for position := 0.0; position <= 36; position += 0.125 {
		j, part := math.Modf(position)
		got, slope := curve.At(position)
		if want := point(j) + part*(point(j+1)-point(j)); math.Abs(got-want) > 1e-9 {
			t.Errorf("At(%v) = %v, want %v", position, got, want)
		}
		if want := point(j+1) - point(j); math.Abs(slope*curve.Base-want) > 1e-9 {
			t.Errorf("slope at %v = %v, want %v", position, slope*curve.Base, want)
		}
		if back := curve.Position(got); math.Abs(back-position) > 1e-12 {
			t.Errorf("Position(At(%v)) = %v", position, back)
		}
	}
}

func TestSummaryOfAKnownBlock(t *testing.T) {
	flow := make([]float64, GroupHours)
	copy(flow[2*BlockHours:], []float64{-1, 5, -2, -1, 4, -1})
	groups := make([]Group, 1)
	Summarize(groups, flow)
	only := func(value float64) [4]float64 { return [4]float64{2: value} }
	if want := (Group{Sum: only(4), High: only(5), Low: only(-1), Drop: only(3), Withdrawn: only(-5)}); groups[0] != want {
		t.Errorf("got %+v, want %+v", groups[0], want)
	}
}

func BenchmarkKernelsOnAYear(b *testing.B) {
	const hours, stretch = 35 * GroupHours, 2 * GroupHours
	s := newSample(1, stretch)
	sources := []Source{{1, s.demand}, {2, s.demand}, {3, s.demand}}
	first, second, third := make([]float64, stretch), make([]float64, stretch), make([]float64, stretch)
	groups := make([]Group, 2)
	for name, kernel := range map[string]func(){
		"produce":   func() { Produce(first, second, s.demand, sources, 0, &s.curve, s.maxInjection) },
		"dot":       func() { Dot(second, s.demand, first) },
		"settle":    func() { Settle(third, first, s.demand, &s.levels) },
		"summarize": func() { Summarize(groups, first) },
		"invert":    func() { Invert(second, third, s.demand, s.demand, &s.curve, 1) },
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				for range hours / stretch {
					kernel()
				}
			}
		})
	}
}
