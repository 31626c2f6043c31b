package cli

import (
	"fmt"
	"io"
	"strings"

	"sigs.k8s.io/yaml"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/study/measured"
)

// printWearManifest prints two ways to use a log: read by the study, or as the numbers that it gives today.
// given has only the flags' values, and scenario the defaults too.
func printWearManifest(out io.Writer, given *v1alpha1.ScenarioSpec, log *measured.Log, scenario *v1alpha1.ScenarioSpec,
	patternFits bool,
) {
	fmt.Fprint(out, "\nIn a Scenario's spec, to read the log in every run:\n\n")
	printScenario(out, given)
	if !patternFits {
		fmt.Fprintln(out, "  # The pattern does not match just these files. Give them a folder of their own.")
	}

	numbers := scenario.DeepCopy()
	log.Fill(numbers, measured.OpenIn(scenario))
	filled := numbers.Degradation
	fixed := given.DeepCopy()
	fixed.Degradation = v1alpha1.Degradation{
		WornPercent:           filled.WornPercent,
		OperatedHours:         filled.OperatedHours,
		RateMicrovoltsPerHour: filled.RateMicrovoltsPerHour,
		IdleRatePercent:       filled.IdleRatePercent,
		Alpha:                 log.Alpha,
	}
	fmt.Fprint(out, "\nOr, to keep today's figures:\n\n")
	printScenario(out, fixed)
}

func printScenario(out io.Writer, scenario *v1alpha1.ScenarioSpec) {
	text, _ := yaml.Marshal(scenario) // The API's types always marshal.
	for line := range strings.Lines(string(text)) {
		fmt.Fprint(out, "  ", line)
	}
}
