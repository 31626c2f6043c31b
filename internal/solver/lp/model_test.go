package lp

import (
	"errors"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/testkit/testplant"
)

func TestThePapersLPHasEveryRow(t *testing.T) {
	const hours = 24
	annual := New([]plant.Year{{Plant: testplant.FirstHours(testplant.Paper(), hours)}}, Options{})
	// An hour has 3 balances, 3 PPAs, the capacity, 36 segments and the least yield.
	if got, want := len(annual.RowNames), 44*hours; got != want {
		t.Errorf("%d rows, want %d", got, want)
	}
	if got, want := len(annual.ColumnNames), 9*hours+4; got != want {
		t.Errorf("%d columns, want %d", got, want)
	}
}

func TestNamesAreDistinctWords(t *testing.T) {
	p := testplant.FirstHours(testplant.Paper(), 3)
	p.PPAs[0].Name, p.PPAs[1].Name, p.PPAs[2].Name = "wind-1", "wind 1", "wind_1_2"
	p.Degradation.InflectionLoadPercent = 50
	annual := New([]plant.Year{{Plant: p, WearPricePerMicrovolt: 1}}, Options{})
	seen := map[string]bool{objectiveName: true}
	for _, name := range slices.Concat(annual.RowNames, annual.ColumnNames) {
		if text := name.String(); seen[text] || unsafeInName.MatchString(text) {
			t.Errorf("%q is taken or unsafe", text)
		}
		seen[name.String()] = true
	}
	for _, want := range []string{"booked_wind_1_kw", "curve_h3_s36", "level_kg_h1", "above_inflection_kw_h2"} {
		if !seen[want] {
			t.Errorf("there is no %s", want)
		}
	}
}

func TestALifeSharesOnlyTheSizesKeptForLife(t *testing.T) {
	p := testplant.FirstHours(testplant.Paper(), 3)
	p.PPAs = p.PPAs[:2]
	p.PPAs[1].ForLife = true
	life := New([]plant.Year{{Plant: p}, {Plant: p, SurchargeKWhPerKg: 1}}, Options{})
	var got []string
	for _, column := range life.Sizes {
		got = append(got, life.ColumnNames[column].String())
	}
	want := []string{
		"booked_onshore_kw_y1",
		"booked_offshore_kw",
		"storage_capacity_kg_y1",
		"booked_onshore_kw_y2",
		"storage_capacity_kg_y2",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestNoLifeHasANameTwice(t *testing.T) {
	for seed := range uint64(100) {
		life := testplant.RandomLife(seed)
		model := New(life.Years, Options{TrackWear: true})
		seen := map[string]bool{}
		for _, name := range slices.Concat(model.RowNames, model.ColumnNames) {
			if seen[name.String()] {
				t.Fatalf("%v has %s twice", life, name)
			}
			seen[name.String()] = true
		}
	}
}

func TestWriteMPS(t *testing.T) {
	var p Problem
	x := p.AddColumn(Name{Stem: "x"}, 1.0/3, 4)
	y := p.AddColumn(Name{Stem: "y", Hour: 2}, 0, math.Inf(1))
	p.AddColumn(Name{Stem: "unused"}, 0, 0)
	p.AddAtMost(Name{Stem: "limit"}, 1e21, Term{x, 1}, Term{y, 0}, Term{x, 2})
	p.AddEqual(Name{Stem: "balance"}, 0, Term{x, 1}, Term{y, -1})
	const want = `NAME my_study
ROWS
 N annual_cost
 L limit
 E balance
COLUMNS
 x annual_cost 0.3333333333333333
 x limit 3
 x balance 1
 y_h2 balance -1
 unused annual_cost 0
RHS
 rhs limit 1e+21
BOUNDS
 UP bound x 4
 FX bound unused 0
ENDATA
`
	var got strings.Builder
	if err := p.WriteMPS(&got, "my study"); err != nil || got.String() != want {
		t.Errorf("got %v and\n%s", err, &got)
	}

	reader, closed := io.Pipe()
	reader.Close()
	if err := p.WriteMPS(closed, ""); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v, want the writer's error", err)
	}
}
