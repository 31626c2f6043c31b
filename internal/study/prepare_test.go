package study

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/study/space"
)

const mixedStudy = `
thresholdsPercent: [4, 8]
analyses: {sensitivity: true, decisionYears: 3}
tables: {parquet: true}
grid:
- {parameter: economics.interestPercent, values: [0, 7]}
- {parameter: degradation.alpha, values: [0.1, 0.7]}
- {parameter: weather.file, files: ["years/*.csv"]}
sampling:
  count: 2
  parameters:
  - {parameter: electrolyzer.capexPerKW, uniform: {from: 500, to: 2000}}
  - {parameter: degradation.rateMicrovoltsPerHour, uniform: {from: 8, to: 12}}
`

func TestEveryPlaceIsServedByAChainOfItsOwnPlant(t *testing.T) {
	plan := prepare(t, blob.Discard{}, request(t, mixedStudy))
	// With one sampled parameter that is not accounting, only A and B need chains.
	if plan.Points() != 16 || plan.Chains() != 4*4 {
		t.Fatalf("%d points and %d chains", plan.Points(), plan.Chains())
	}
	s := plan.space
	solving := func(at space.Place) string {
		scenario := s.NewCursor().MoveTo(at)
		return fmt.Sprint(
			scenario.Weather.File,
			*scenario.Degradation.Alpha,
			*scenario.Degradation.RateMicrovoltsPerHour,
		)
	}
	for index := range s.Places() {
		at := s.Place(index)
		chain := s.ChainOf(at)
		if got := solving(s.FirstPlace(chain)); got != solving(at) {
			t.Errorf("%s is served by %s", solving(at), got)
		}
		if listed := slices.Contains(slices.Collect(s.PointsOf(chain)), at); listed != (at.Row < len(plan.Design.A)) {
			t.Errorf("%+v is among its chain's points: %t", at, listed)
		}
		set := s.SeriesOf(chain)
		file := s.NewCursor().MoveTo(s.SeriesPlace(set)).Weather.File
		if !strings.HasPrefix(solving(at), file) || !slices.Contains(slices.Collect(s.ChainsOn(set)), chain) {
			t.Errorf("%s runs on %s", solving(at), file)
		}
	}
}

func TestTheRunIDFollowsAllThatDecidesTheNumbersAndNothingElse(t *testing.T) {
	const spec = "scenario: {weather: {file: w.csv}}\n"
	id := func(text string, content []byte) string {
		r := request(t, text)
		r.Source = mapSource{"w.csv": {Data: content}}
		return prepare(t, blob.Discard{}, r).RunID
	}
	content := testFiles["years/a.csv"].Data
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	_, _ = packer.Write(content)
	_ = packer.Close()

	base := id(spec, content)
	const scheduling = "suspend: true\nexecution: {parallelism: 3, chainsPerShard: 1}"
	for name, c := range map[string]struct {
		id   string
		same bool
	}{
		"scheduling":          {id(spec+scheduling, content), true},
		"a default spelt out": {id("scenario: {weather: {file: w.csv}, degradation: {alpha: 0.4125}}", content), true},
		"packing":             {id(spec, packed.Bytes()), true},
		"a parameter":         {id("scenario: {weather: {file: w.csv}, degradation: {alpha: 0.4}}", content), false},
		"one digit of a file": {id(spec, bytes.Replace(content, []byte("0.3500"), []byte("0.3501"), 1)), false},
	} {
		if (c.id == base) != c.same {
			t.Errorf("%s: the id is the same: %t", name, !c.same)
		}
	}
}

func TestPrepareRefuses(t *testing.T) {
	for _, c := range []struct{ spec, want string }{
		{`scenario: {weather: {file: gone.csv}}`, `"gone.csv" is missing`},
		{`grid: [{parameter: weather.file, files: ["*.xlsx"]}]`, `spec.grid[0].files: no file matches "*.xlsx"`},
		{`scenario: {market: {pricePerKWh: 0.2, sale: {}}}`, "set market.sale.maxKW or ppas.onshore.maxKW"},
		{
			`{scenario: {degradation: {wornPercent: 90}}, analyses: {schedule: true}}`,
			"degradation.wornPercent is 90, which is more wear than the plant can bear",
		},
		{`{scenario: {storage: {capacityKg: 1000}}, solver: {engine: structured}}`, "solver.engine"},
		{
			`{scenario: {storage: {term: life}}, analyses: {wearAware: true}}`,
			"analyses.wearAware prices wear year by year",
		},
		{`grid: [{parameter: weather.file, files: ["[a"]}]`, "not a valid pattern"},
		{
			`grid: [{parameter: surplus.pricePerKWh, values: [0, 0.06]}]`,
			`at surplus.pricePerKWh = 0.06: surplus.pricePerKWh (0.06) is above the price of ` +
				`the uncapped PPA "solar" (0.0555)`,
		},
		{
			`scenario: {timeline: [{year: 4, parameter: surplus.pricePerKWh, value: 0.06}]}`,
			"in project year 4, surplus.pricePerKWh (0.06) is above",
		},
		{`grid: [{parameter: weather.file, files: ["years/*", other]}]`, "3 points, and the limit is 2"},
	} {
		r := request(t, c.spec)
		r.MaxPoints = 2
		_, err := Prepare(t.Context(), blob.Discard{}, r)
		if !inputerr.Is(err) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %s", c.spec, err, c.want)
		}
	}
}

type failingSource struct{ Source }

var errOutage = errors.New("outage")

func (failingSource) Open(context.Context, string) (io.ReadCloser, error) { return nil, errOutage }

func TestAnOutageIsNoInputError(t *testing.T) {
	r := request(t, "scenario: {weather: {file: w.csv}}")
	r.Source = failingSource{}
	if _, err := Prepare(t.Context(), blob.Discard{}, r); !errors.Is(err, errOutage) || inputerr.Is(err) {
		t.Errorf("got %v", err)
	}
}

func TestWholeNumbersAreSampledEvenly(t *testing.T) {
	plan := prepare(
		t,
		blob.Discard{},
		request(
			t,
			"sampling: {count: 64, parameters: [{parameter: economics.projectYears, uniform: {from: 20, to: 23}}]}",
		),
	)
	counts := map[float64]int{}
	for _, sample := range plan.Design.A {
		counts[sample[0]]++
	}
	if !reflect.DeepEqual(counts, map[float64]int{20: 16, 21: 16, 22: 16, 23: 16}) || plan.Chains() != 1 {
		t.Errorf("drew %v, in %d chains", counts, plan.Chains())
	}
}
