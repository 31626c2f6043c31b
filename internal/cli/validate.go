package cli

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/spec/manifest"
	"github.com/stacklife/stacklife/internal/study"
	"github.com/stacklife/stacklife/internal/words"
)

func newValidateCommand() *cobra.Command {
	var weatherFile string
	cmd := &cobra.Command{
		Use:   "validate PATH...",
		Short: "Check manifests and their files, and count the work",
		Long: `Check the manifests by the rules of the API server, read every file that they
name, and print each study's points, chains and shards, and a rough time for a run on
this machine. Nothing is solved or written.`,
		Example:           "  stacklife validate config/samples/paper",
		Args:              needManifests,
		ValidArgsFunction: completeManifests,
		RunE:              func(cmd *cobra.Command, paths []string) error { return validate(cmd, paths, weatherFile) },
	}
	addWeatherFlag(cmd, &weatherFile)
	return cmd
}

func validate(cmd *cobra.Command, paths []string, weatherFile string) error {
	set, err := manifest.Load(paths...)
	if err != nil {
		return err
	}
	if len(set.Studies)+len(set.Scenarios) == 0 {
		return inputerr.Errorf(
			"there is no Scenario or DegradationStudy in %s. Subfolders are not searched",
			strings.Join(paths, ", "),
		)
	}
	out := cmd.OutOrStdout()
	var problems []error
	for _, written := range append(set.Studies, set.LoneScenarios()...) {
		plan, err := prepareStudy(cmd.Context(), blob.Discard{}, written, weatherFile)
		if err != nil {
			problems = append(problems, err)
			continue
		}
		if written.Object.Kind == v1alpha1.ScenarioKind {
			fmt.Fprintf(out, "%s: a valid Scenario, which no study here uses\n", plan.Name)
		} else {
			fmt.Fprintf(
				out,
				"%s: %s, %s, %s\n",
				plan.Name,
				words.Counted(plan.Points(), "point"),
				words.Counted(plan.Chains(), "chain"),
				words.Counted(plan.Shards(), "shard"),
			)
			threads := plan.Threads(study.SolveOptions{MemoryBytes: usableMemoryBytes()})
			duration := roughTime(plan.RoughSeconds(threads))
			fmt.Fprintf(out, "  Time: %s on %s.\n", duration, words.Counted(threads, "thread"))
		}
		printNotes(out, plan.Notes)
	}
	return errors.Join(problems...)
}

func roughTime(seconds float64) string {
	const minute, hour, day = 60, 3600, 86400
	about := func(count float64, unit string) string {
		return "roughly " + words.Counted(int(math.Round(count)), unit)
	}
	switch {
	case seconds < 1:
		return "less than a second"
	case seconds < 2*minute:
		return about(seconds, "second")
	case seconds < 2*hour:
		return about(seconds/minute, "minute")
	case seconds < 3*day:
		return about(seconds/hour, "hour")
	}
	return about(seconds/day, "day")
}

func printNotes(out io.Writer, notes []string) {
	const shown = 8
	for _, note := range notes[:min(len(notes), shown)] {
		fmt.Fprintf(out, "  Note: %s\n", note)
	}
	if len(notes) > shown {
		fmt.Fprintf(out, "  %s: see a run's summary.json.\n", words.Counted(len(notes)-shown, "more note"))
	}
}
