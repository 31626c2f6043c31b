package wear_test

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stacklife/stacklife/internal/model/wear"
)

// A column of garbage is constant, or noise, or mostly missing, or has wild values.
func garbage(random *rand.Rand, rows int, usual float64) []float64 {
	spread := []float64{0, 1e-9, 0.002, 0.3}[random.IntN(4)]
	oddShare := []float64{0, 0.02, 0.5, 0.99}[random.IntN(4)]
	odd := []float64{0, math.NaN(), -usual, 1e300, 1e-300}[random.IntN(5)]
	rise := []float64{0, 0.05, -0.05}[random.IntN(3)]
	values := make([]float64, rows)
	for i := range values {
		values[i] = usual * (1 + spread*random.NormFloat64() + rise*float64(i)/float64(rows))
		if random.Float64() < oddShare {
			values[i] = odd
		}
	}
	return values
}

func TestAnyLogGivesAnErrorOrNumbersThatCanBeStored(t *testing.T) {
	for seed := range 40 * *seeds {
		random := rand.New(rand.NewPCG(uint64(seed), 1))
		rows := []int{1, 2, 5, 30, 900}[random.IntN(5)]
		stepSeconds := []int64{600, 3 * 3600, 40 * 86400}[random.IntN(3)]
		var log wear.Log
		now := int64(1.7e9)
		for range rows {
			now += stepSeconds
			if random.IntN(rows) < 2 {
				now += 100 * 86400
			}
			log.UnixSeconds = append(log.UnixSeconds, now)
		}
		log.Celsius = garbage(random, rows, 60)
		if random.IntN(3) == 0 {
			log.PowerKW, log.HydrogenKgPerHour = garbage(random, rows, 550), garbage(random, rows, 10)
		} else {
			log.Volts, log.Amperes = garbage(random, rows, 1.9), garbage(random, rows, 1000)
		}
		estimate, err := wear.Measure(log, wear.Stack{AssumedAlpha: 0.4})
		if err != nil {
			continue
		}
		if _, err := json.Marshal(estimate); err != nil || !(estimate.Rate.Value > 0) {
			t.Errorf("seed %d: the rate is %+v; %v", seed, estimate.Rate, err)
		}
	}
}
