package reference

import (
	"encoding/json"
	"os"
	"slices"
	"testing"

	"github.com/stacklife/stacklife/internal/testkit/shareddata"
)

func TestStandbyStartsAndAChosenElectrolyzer(t *testing.T) {
	text, err := os.ReadFile(shareddata.Path(t, "reference/projects.json"))
	if err != nil {
		t.Fatal(err)
	}
	var cases []referenceCase
	if err := json.Unmarshal(text, &cases); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"standby", "standby-with-matching", "chosen-electrolyzer"} {
		t.Run(name, func(t *testing.T) {
			c := cases[slices.IndexFunc(cases, func(c referenceCase) bool { return c.Name == name })]
			if c.Scenario["weather"] != nil {
				c.Weather = c.part("weather")["file"].(string)
			}
			if c.Scenario["market"] != nil {
				prices := c.part("market")["prices"].(object)
				prices["file"] = shareddata.Path(t, "data/prices/"+prices["file"].(string))
			}
			c.check(t, 1e-6)
		})
	}
}
