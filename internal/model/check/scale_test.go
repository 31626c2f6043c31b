package check_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/internal/model/check"
	"github.com/stacklife/stacklife/internal/model/plant"
)

// atFullLoad is four hours in which 100 kW of baseload power at 0.1 make 2 kg/h. It books the given kW.
func atFullLoad(bookedKW float64) (plant.Year, plant.Solution) {
	every := func(value float64) []float64 { return slices.Repeat([]float64{value}, 4) }
	year, _ := byHand()
	year.PPAs = []plant.PPA{{Name: "hydro", PricePerKWh: 0.1, MaxKW: plant.Unlimited, CapacityFactors: every(1)}}
	year.SurplusPricePerKWh, year.DemandKgPerHour = 0, every(2)
	return year, plant.Solution{
		BookedKW:          []float64{bookedKW},
		PowerKW:           every(100),
		HydrogenKgPerHour: every(2),
		LevelKg:           every(0),
		Prices:            plant.Prices{PowerPerKWh: every(0.1), HydrogenPerKg: every(5), StoredPerKg: every(5)},
	}
}

func addPPA(y *plant.Year, s *plant.Solution, pricePerKWh, bookedKW float64) {
	added := y.PPAs[0]
	added.Name, added.PricePerKWh = "added", pricePerKWh
	y.PPAs, s.BookedKW = append(y.PPAs, added), append(s.BookedKW, bookedKW)
}

func TestNoPriceOrValueHidesADearDispatch(t *testing.T) {
	const enormous = 4.5e13
	if _, err := check.Verify(atFullLoad(100)); err != nil {
		t.Fatal(err)
	}
	for name, inflate := range map[string]func(y, s){
		"the value of hydrogen": func(y y, _ s) {
			y.Offtake.Kind, y.HydrogenValuePerKg, y.DemandKgPerHour = plant.AsProduced, enormous, make([]float64, 4)
		},
		"the fee of a store that is not booked": func(y y, _ s) { y.Storage.CapacityFeePerKgYear = enormous },
		"the price of a PPA that is not booked": func(y y, s s) {
			y.Electrolyzer.MinLoadPercent = 10 // The paper's plant has a smaller floor under the scale.
			addPPA(y, s, enormous, 0)
		},
		"a market price at which nothing is bought": func(y y, s s) {
			y.Market = &plant.Market{PricesPerKWh: []float64{enormous, 1, 1, 1}, Purchase: plant.Trade{MaxKW: 1}}
			s.BoughtKW = make([]float64, 4)
		},
		"the price of wear that does not arise": func(y y, _ s) { y.WearPricePerMicrovolt = enormous },
		"resale that breaks even": func(y y, s s) {
			y.SurplusPricePerKWh, s.StorageCapacityKg = 0.1, 3767
			addPPA(y, s, 0.1, 1e10)
		},
	} {
		year, solution := atFullLoad(143)
		inflate(&year, &solution)
		_, err := check.Verify(year, solution)
		if err == nil || !strings.Contains(err.Error(), "a gap of") {
			t.Errorf("%s: got %v for a dispatch that is 43 %% too dear", name, err)
		}
	}
}

// Where the demand is a trace above what the plant can make, each rise in the price of hydrogen raises the bound.
func TestNoPriceOfHydrogenFakesTheBound(t *testing.T) {
	for _, trace := range []float64{5e-10, 1e-11, 1e-13} {
		year, solution := atFullLoad(100)
		year.DemandKgPerHour = slices.Repeat([]float64{2 * (1 + trace)}, 4)
		solution.Prices.HydrogenPerKg = slices.Repeat([]float64{5 + 0.43*5/trace}, 4)
		solution.Prices.StoredPerKg = solution.Prices.HydrogenPerKg
		bound := check.LowerBound([]plant.Year{year}, []plant.Solution{solution}, func(int) plant.Prices {
			return solution.Prices
		})
		solution.BookedKW[0] = bound / (0.1 * plant.HoursPerYear)
		if math.Abs(solution.BookedKW[0]-143) > 2 {
			t.Fatalf("the bound is that of %v kW, so the test tells nothing", solution.BookedKW[0])
		}
		_, err := check.Verify(year, solution)
		if err == nil || !strings.Contains(err.Error(), "prices are too large") {
			t.Errorf("got %v at a price of %.2g", err, solution.Prices.HydrogenPerKg[0])
		}
	}
}
