package check_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/internal/model/check"
	"github.com/stacklife/stacklife/internal/model/plant"
)

func TestASizeForLifeIsTheSameInEveryYear(t *testing.T) {
	year, first := byHand()
	_, second := byHand()
	year.Storage.ForLife, second.StorageCapacityKg = true, 1+1e-12
	_, err := check.VerifyLife([]plant.Year{year, year}, []plant.Solution{first, second})
	if err == nil || !strings.Contains(err.Error(), "in year 2 it books") {
		t.Errorf("got %v", err)
	}
}

// buyingAt is a year of 100 kW in each hour, from a contract for life at 0.1 or else from the market.
func buyingAt(pricePerKWh float64, hours int, bookedKW float64) (plant.Year, plant.Solution) {
	every := func(value float64) []float64 { return slices.Repeat([]float64{value}, hours) }
	year, _ := atFullLoad(0)
	year.PPAs[0].CapacityFactors, year.PPAs[0].ForLife, year.DemandKgPerHour = every(1), true, every(2)
	year.Market = &plant.Market{PricesPerKWh: every(pricePerKWh), Purchase: plant.Trade{MaxKW: plant.Unlimited}}
	return year, plant.Solution{
		BookedKW:          []float64{bookedKW},
		PowerKW:           every(100),
		HydrogenKgPerHour: every(2),
		LevelKg:           every(0),
		BoughtKW:          every(100 - bookedKW),
		Prices: plant.Prices{
			PowerPerKWh:   every(pricePerKWh),
			HydrogenPerKg: every(50 * pricePerKWh),
			StoredPerKg:   every(50 * pricePerKWh),
		},
	}
}

// The contract loses 0.06 a kWh in the first year and saves 0.04 in the second, so the weights decide.
func TestASizeForLifeSuitsTheWeightedYears(t *testing.T) {
	for _, c := range []struct {
		secondWeight, bookedKW float64
		passes                 bool
	}{{1, 0, true}, {1, 80, false}, {2, 0, false}, {2, 80, true}} {
		first, firstSolution := buyingAt(0.04, 3, c.bookedKW)
		second, secondSolution := buyingAt(0.14, 5, c.bookedKW)
		second.Weight, second.PPAs[0].MaxKW = c.secondWeight, 80
		_, err := check.VerifyLife([]plant.Year{first, second}, []plant.Solution{firstSolution, secondSolution})
		if (err == nil) != c.passes {
			t.Errorf("%+v: %v", c, err)
		}
	}
}
