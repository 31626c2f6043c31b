package equations

import (
	"slices"
	"testing"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/lp"
	"github.com/stacklife/stacklife/internal/testkit/testplant"
)

func asPrinted(years []plant.Year) *lp.Expanded {
	return lp.Expand(&New(years, Options{AsPrinted: true}).Program)
}

func TestThePapersLPHasEveryRow(t *testing.T) {
	const hours = 24
	annual := asPrinted([]plant.Year{{Plant: testplant.FirstHours(testplant.Paper(), hours)}})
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
	annual := asPrinted([]plant.Year{{Plant: p, WearPricePerMicrovolt: 1}})
	seen := map[string]bool{"annual_cost": true}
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
	for _, size := range life.Sizes {
		if !size.IsFixed {
			got = append(got, size.Name.String())
		}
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
		life := testplant.RandomProject(seed)
		model := lp.Expand(&New(life.Years, Options{TrackWear: true}).Program)
		seen := map[string]bool{}
		for _, name := range slices.Concat(model.RowNames, model.ColumnNames) {
			if seen[name.String()] {
				t.Fatalf("%v has %s twice", life, name)
			}
			seen[name.String()] = true
		}
	}
}
