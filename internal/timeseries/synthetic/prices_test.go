package synthetic

import (
	"crypto/sha256"
	"fmt"
	"math"
	"testing"
)

func TestPricesAreLikeADayAheadMarket(t *testing.T) {
	var negative, cheap int
	var windy, calm []float64
	for hour, price := range PricesPerKWh() {
		if price < 0 {
			negative++
		}
		if price <= 0.02 {
			cheap++
		}
		if Series("onshore")[hour] > 0.5 {
			windy = append(windy, price)
		} else {
			calm = append(calm, price)
		}
	}
	got := mean(PricesPerKWh())
	if got < 0.07 || got > 0.1 || negative < 100 || negative > 500 || cheap < 500 || cheap > 1400 {
		t.Errorf("mean %.4f, %d negative hours, %d at 20 EUR/MWh or less", got, negative, cheap)
	}
	if mean(windy) > 0.75*mean(calm) {
		t.Errorf("windy hours cost %.4f, the others %.4f", mean(windy), mean(calm))
	}
}

func TestEveryMachineGetsTheSamePrices(t *testing.T) {
	const margin = 1e-10
	for hour, value := range generatePrices() {
		if _, part := math.Modf(math.Abs(value) * roundingSteps); math.Abs(part-0.5) < margin*roundingSteps {
			t.Errorf("hour %d: %v lies at a rounding edge", hour, value)
		}
	}
	got, want := fmt.Sprintf("%.8x", sha256.Sum256(fmt.Append(nil, PricesPerKWh()))), "6629fe7ffec28808"
	if got != want {
		t.Errorf("the prices changed: digest %s, want %s", got, want)
	}
}
