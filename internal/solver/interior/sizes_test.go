package interior_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/interior"
	"github.com/stacklife/stacklife/internal/solver/structured"
	"github.com/stacklife/stacklife/internal/testkit/shareddata"
	"github.com/stacklife/stacklife/internal/testkit/testplant"
)

// copySizes fixes a plant's sizes as a user would, from years.csv.
func copySizes(year plant.Year, from chain.SolvedYear) plant.Year {
	year.Plant = new(*year.Plant)
	year.PPAs = slices.Clone(year.PPAs)
	for i, bookedKW := range from.BookedKW {
		year.PPAs[i].MaxKW, year.PPAs[i].Fixed = bookedKW, true
	}
	year.Storage.CapacityKg = &plant.Limit{Max: from.StorageCapacityKg, Fixed: true}
	if year.Battery != nil {
		year.Battery = new(*year.Battery)
		year.Battery.CapacityKWh = &plant.Limit{Max: from.BatteryCapacityKWh, Fixed: true}
	}
	return year
}

func testCopiedSizes(t *testing.T, title string, year plant.Year) (tried bool) {
	t.Helper()
	var engine plant.Engine = interior.NewSolver()
	if year.HasPapersShape() {
		engine = structured.NewSolver()
	}
	chosen, _, err := chain.Solve(t.Context(), engine, year)
	if err != nil {
		return false
	}
	copied, _, err := chain.Solve(t.Context(), interior.NewSolver(), copySizes(year, chosen))
	if err != nil {
		t.Errorf("%s: %v", title, err)
		return true
	}
	got, want := copied.Objective(), chosen.Objective()
	if math.Abs(got-want) > 1e-6*max(chosen.GrossCost(), math.Abs(want), 1) {
		t.Errorf("%s: it costs %.12g with copied sizes, and %.12g with open ones", title, got, want)
	}
	return true
}

func TestSizesThatJustSufficeGiveTheCostThatTheyCameFrom(t *testing.T) {
	tried := uint64(0)
	first, end := testplant.Seeds(t, 150)
	for seed := first; seed < end; seed++ {
		drawn := testplant.RandomReal(seed)
		drawn.Year.Commitment, drawn.Year.Electrolyzer.MinLoadPercent = nil, 0
		if testCopiedSizes(t, drawn.String(), drawn.Year) {
			tried++
		}
	}
	if tried < (end-first)/2 {
		t.Errorf("only %d plants were tried", tried)
	}
}

func TestSizesThatJustSufficeForARealYearSolve(t *testing.T) {
	files := shareddata.WeatherFiles(t)
	first, end := testplant.Seeds(t, 3)
	for seed := first; seed < end; seed++ {
		file := files[seed%uint64(len(files))]
		p := shareddata.Plant(t, file)
		p.Electrolyzer.CurvePoints, p.Electrolyzer.AuxiliaryKWhPerKg = 3+int(seed%4), float64(seed%2)
		if !testCopiedSizes(t, file, plant.Year{Plant: p, SurchargeKWhPerKg: float64(seed % 7)}) {
			t.Errorf("%s has no result with open sizes", file)
		}
	}
}

func TestABookingThatIsFixedAtATraceDoesNoHarm(t *testing.T) {
	p := testplant.Trading()
	p.Market.Purchase.MaxKW, p.Market.Matching, p.Offtake.Kind = 0, plant.NoMatching, plant.Yearly
	var costs []float64
	for _, traceKW := range []float64{0, 5e-5} {
		p.PPAs[1].MaxKW, p.PPAs[1].Fixed = traceKW, true
		year, _, err := chain.Solve(t.Context(), interior.NewSolver(), plant.Year{Plant: p})
		if err != nil || year.BookedKW[1] != traceKW {
			t.Fatalf("with %v kW: books %v (%v)", traceKW, year.BookedKW, err)
		}
		costs = append(costs, year.AnnualCost())
	}
	if math.Abs(costs[1]/costs[0]-1) > 1e-7 {
		t.Errorf("it costs %v", costs)
	}
}
