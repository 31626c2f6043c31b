package reference

import (
	"strings"
	"testing"
)

func TestAMinimumLoadDoesNotOverbuild(t *testing.T) {
	spec, scenario := fieldStudy(t, "min-load-too-dear")
	ruled, output := runProject(t, spec)
	if ruled.BestLife.LCOHPerKg > 12.645 {
		t.Errorf("got %+v", ruled.BestLife)
	}
	delete(scenario["electrolyzer"].(object), "minLoadPercent")
	free, _ := runProject(t, spec)
	wantPercent := 100 * (1 - free.BestLife.LCOHPerKg/ruled.BestLife.LCOHPerKg)
	if !isNear(ruled.BestLife.MinLoadGapPercent, wantPercent, 1e-4) {
		t.Errorf("the gap is %v %% of the LCOH, want %v", ruled.BestLife.MinLoadGapPercent, wantPercent)
	}
	if !strings.Contains(output, "The minimum load accounts for") {
		t.Errorf("the first lines do not name the gap:\n%s", output)
	}
}

func TestPlantsWithAMinimumLoadHaveAResultForEveryLife(t *testing.T) {
	for name, lifeYears := range map[string]int{
		"min-load-does-not-settle": 2,
		"min-load-no-hours":        2,
		"min-load-slow":            3,
	} {
		spec, _ := fieldStudy(t, name)
		summary, _ := runProject(t, spec)
		if summary.BestLife == nil || summary.BestLife.LifeYears != lifeYears {
			t.Errorf("%s: got %+v, and the failure %q", name, summary.BestLife, summary.FirstFailure)
		}
	}
}

func TestAFlatPriceDoesNotWearTheStacks(t *testing.T) {
	spec, _ := fieldStudy(t, "flat-price")
	summary, _ := runProject(t, spec)
	if summary.BestLife.LifeYears < 15 || summary.BestLife.LCOHPerKg > 6.632 {
		t.Errorf("got %+v", summary.BestLife)
	}
}
