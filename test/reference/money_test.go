package reference

import (
	"math"
	"strings"
	"testing"
)

func TestAnOwnWindFarmCountsInTheReturns(t *testing.T) {
	spec, scenario := fieldStudy(t, "own-plant")
	summary, _ := runProject(t, spec)
	if got := summary.Project; math.Abs(*got.IRRPercent-19.7) > 0.05 || *got.PaybackYears != 5 {
		t.Errorf("the IRR is %v, with payback after %v years", *got.IRRPercent, *got.PaybackYears)
	}
	delete(scenario["economics"].(object), "incomeTaxPercent")
	delete(scenario["economics"].(object), "debt")
	summary, _ = runProject(t, spec)
	const npvOfAnnuities = 24773394.33
	got := summary.Project
	if !isNear(*got.NPV, npvOfAnnuities, 1e-6) || math.Abs(*got.IRRPercent-11.8) > 0.05 || *got.PaybackYears != 8 {
		t.Errorf("without tax and debt: NPV %v, IRR %v, payback %v", *got.NPV, *got.IRRPercent, *got.PaybackYears)
	}
}

func TestLostDaysCostTheirShortfall(t *testing.T) {
	spec, scenario := fieldStudy(t, "outage")
	// This forces one replacement, with or without the lost days.
	scenario["economics"].(object)["projectYears"] = 2
	scenario["electrolyzer"].(object)["maxStackYears"] = 1
	spec["thresholdsPercent"] = []int{1}
	withOutage, output := runProject(t, spec)
	delete(scenario["economics"].(object), "lostDaysPerReplacement")
	without, _ := runProject(t, spec)
	madeKg := 170 * 8760 * (1 - without.Project.UnmetPercent/100)
	want := 30 * madeKg * 60 / 365 / (1.07 * 1.07)
	if got := *without.Project.NPV - *withOutage.Project.NPV; !isNear(got, want, 1e-9) {
		t.Errorf("the lost days cost %v, want %v", got, want)
	}
	if second := strings.Split(output, "\n")[1]; !strings.Contains(second, "% of the demand unmet") {
		t.Errorf("the second line does not give the unmet share:\n%s", output)
	}
}
