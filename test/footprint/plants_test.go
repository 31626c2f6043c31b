//go:build unix

package footprint

import (
	"encoding/json"
	"os"
	"slices"
	"testing"
)

type object = map[string]any

// Each case runs with the default thresholds.
func BenchmarkReferencePlants(b *testing.B) {
	text, err := os.ReadFile(shared(b, "reference/plants.json"))
	var cases []struct {
		Name, Weather, Prices string
		Scenario              map[string]any
	}
	if err == nil {
		err = json.Unmarshal(text, &cases)
	}
	if err != nil {
		b.Fatal(err)
	}
	timed := []string{
		"monthly-matching",
		"battery",
		"as-produced-built",
		"contracts-for-life",
		"as-produced-sized",
		"own-plant-on-the-market",
	}
	for _, c := range cases {
		if !slices.Contains(timed, c.Name) {
			continue
		}
		b.Run(c.Name, func(b *testing.B) {
			c.Scenario["weather"] = object{"file": sharedWeather(b, c.Weather)}
			if market, trades := c.Scenario["market"].(object); trades {
				market["prices"] = object{"file": shared(b, "data/prices/"+c.Prices)}
			}
			// The reference has few points only so that HiGHS can check it.
			if machine, set := c.Scenario["electrolyzer"].(object); set {
				delete(machine, "curvePoints")
			}
			spec, _ := json.Marshal(object{"scenario": c.Scenario})
			measure(b, writeStudy(b, c.Name, " "+string(spec)))
		})
	}
}
