package kernel

import (
	"math"
	"testing"

	"github.com/stacklife/stacklife/internal/solver/vector"
)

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
	only := func(value float64) vector.Lanes { return vector.Lanes{2: value} }
	want := Group{Sum: only(4), High: only(5), Low: only(-1), Drop: only(3), Withdrawn: only(-5)}
	if groups[0] != want {
		t.Errorf("got %+v, want %+v", groups[0], want)
	}
}

func TestAnyNumberOfSourcesAddsUp(t *testing.T) {
	curve, demand := Curve{Base: 1, Segments: 100}, make([]float64, vector.Width)
	var sources []Source
	for count := range 2 * vector.MostTerms {
		spare, slope := make([]float64, vector.Width), make([]float64, vector.Width)
		Produce(spare, slope, demand, sources, 1, &curve, math.Inf(1))
		if want := float64(count); spare[0] != want || spare[1] != 2*want {
			t.Errorf("%d sources make %v", count, spare)
		}
		sources = append(sources, Source{Weight: 0.5, Factors: []float64{0, 2, 4, 0, 0, 0, 0, 0, 0}})
	}
}
