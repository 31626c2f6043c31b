package plant_test

import (
	"math"
	"testing"

	"github.com/stacklife/stacklife/internal/model/plant"
)

func TestWearFollowsLoadStopsAndIdleHours(t *testing.T) {
	type law = *plant.Degradation
	for _, c := range []struct {
		name        string
		change      func(law)
		rate, stops float64
	}{
		{"constant", func(law) {}, 8, 1},
		{"inflection", func(d law) { d.InflectionLoadPercent = 25 }, (16 + 2*(8+8.0/3) + 8) / 4, 1},
		{"wear per stop", func(d law) { d.StopMicrovolts = 100 }, 8 + 100.0/4, 1},
		{"no wear when idle", func(d law) { d.IdleRatePercent = 0 }, 6, 1},
		{"three low hours", func(d law) { d.StopBelowLoadPercent, d.IdleRatePercent = 60, 50 }, 5, 1},
		{"at the stop load", func(d law) { d.StopBelowLoadPercent, d.IdleRatePercent = 50, 0 }, 6, 1},
		{"no stop load", func(d law) { d.StopBelowLoadPercent, d.StopMicrovolts = 0, 100 }, 8, 0},
	} {
		degradation := plant.Degradation{
			RateMicrovoltsPerHour: 8,
			InflectionLoadPercent: 100,
			NominalRateFactor:     2,
			StopBelowLoadPercent:  5,
			IdleRatePercent:       100,
		}
		c.change(&degradation)
		// The stop lies at the turn of the year.
		wear := degradation.Wear(plant.Duty{PowerKW: []float64{0, 50, 100, 50}, NominalKW: 100})
		if math.Abs(wear.MeanRateMicrovoltsPerHour-c.rate) > 1e-12 || wear.Stops != c.stops {
			t.Errorf("%s: got %+v, want %v µV/h and %v stops", c.name, wear, c.rate, c.stops)
		}
	}
}
