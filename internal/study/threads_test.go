package study

import (
	"testing"

	"github.com/stacklife/stacklife/internal/blob"
)

func TestAPlanCountsTheThreadsThatAShardKeepsBusy(t *testing.T) {
	const (
		days        = "weather: {file: days.csv, allowPartialYear: true}"
		threeChains = "grid: [{parameter: ppas.solar.pricePerKWh, values: [0.04, 0.05, 0.06]}]"
		fourLives   = "electrolyzer: {maxStackYears: 4}, ppas: [{name: onshore, pricePerKWh: 0.05, term: life}]"
	)
	for name, c := range map[string]struct {
		spec string
		want int
	}{
		"years that follow each other": {"scenario: {" + days + "}", 1},
		"three such chains":            {"scenario: {" + days + "}\n" + threeChains, 3},
		"in two shards":                {"scenario: {" + days + "}\nexecution: {chainsPerShard: 2}\n" + threeChains, 2},
		"lives side by side":           {"scenario: {" + days + ", " + fourLives + "}", 4},
	} {
		if got := prepare(t, &blob.Memory{}, request(t, c.spec)).MaxBusyThreads(); got != c.want {
			t.Errorf("%s: %d threads, want %d", name, got, c.want)
		}
	}
}
