package cli

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/report/wearlog"
	"github.com/stacklife/stacklife/internal/spec/param"
	"github.com/stacklife/stacklife/internal/study/inputs"
	"github.com/stacklife/stacklife/internal/study/measured"
	"github.com/stacklife/stacklife/internal/timeseries/stacklog"
	"github.com/stacklife/stacklife/internal/words"
)

// wearFlag is a flag that stands for a field of the scenario. It has either a text or a number.
type wearFlag struct {
	name, path, usage string
	text              *string
	choices           []string
	number            *float64
}

type wearOptions struct {
	log    v1alpha1.MeasuredWear
	flags  []wearFlag
	figure string
}

func newWearCommand() *cobra.Command {
	o := &wearOptions{}
	command := &cobra.Command{
		Use:   "wear FILE...",
		Short: "Measure from a stack's log how worn it is, and how fast it wears",
		Long: `Wear reads the files of one stack's log, as a study with degradation.measured would. The log has the
voltage and the current, or the power and the hydrogen flow, or a few dated tests at full load.
It prints the wear, its rate and the lines for a manifest, and draws the voltage over time.
Each flag but --figure is the manifest's field of the same name.

It exits with 2 if the log cannot be read, or is too short or too noisy to give a rate.`,
		Example: `  stacklife wear log_*.csv --cells 120 --nominal-current-a 2800
  stacklife wear meters.xlsx --power-column "Rectifier kW" --figure wear.png`,
		Args: cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, files []string) error { return o.run(cmd, files) },
	}
	o.declareFlags()
	for _, flag := range o.flags {
		if flag.text != nil {
			command.Flags().StringVar(flag.text, flag.name, "", flag.usage)
		} else {
			command.Flags().Float64Var(flag.number, flag.name, 0, flag.usage)
		}
	}
	command.Flags().StringVar(&o.figure, "figure", "wear.svg", `svg, png or pdf file for the figure; "" draws none`)
	return command
}

func (o *wearOptions) declareFlags() {
	number := func(name, path, usage string) wearFlag {
		return wearFlag{name: name, path: path, usage: usage, number: new(float64)}
	}
	text := func(name, field string, value *string, usage string, choices ...string) wearFlag {
		return wearFlag{name: name, path: stacklog.Field + "." + field, usage: usage, text: value, choices: choices}
	}
	log := &o.log
	o.flags = []wearFlag{
		number("cells", stacklog.Field+".cells", "cells in series, unless the voltage is that of one cell"),
		number("nominal-current-a", stacklog.Field+".nominalCurrentA", "current at full load"),
		number("worn-at-start-percent", stacklog.Field+".wornAtStartPercent", "wear when the log starts"),
		number("year", stacklog.Field+".year", "the one calendar year to read"),
		number("energy-kwh-per-kg", "electrolyzer.energyKWhPerKg", "energy demand of new stacks (default 52.5)"),
		text("voltage-column", "voltageColumn", &log.VoltageColumn, "heading of the voltage"),
		text("current-column", "currentColumn", &log.CurrentColumn, "heading of the current"),
		text("temperature-column", "temperatureColumn", &log.TemperatureColumn, "heading of the temperature"),
		text("power-column", "powerColumn", &log.PowerColumn, "heading of the power"),
		text("hydrogen-column", "hydrogenColumn", &log.HydrogenColumn, "heading of the hydrogen flow or total"),
		text("sheet", "sheet", &log.Sheet, "sheet of a workbook, or file in a zip archive"),
		text("unit", "unit", &log.Unit, "unit of the power or of the hydrogen",
			"W", "kW", "MW", "Wh", "kWh", "MWh", "kg/h", "t/h", "kg", "t"),
		text("time-zone", "timeZone", &log.TimeZone, "zone of timestamps with no offset, such as Europe/Berlin"),
		text("date-order", "dateOrder", &log.DateOrder, "dayFirst, monthFirst or yearFirst",
			"dayFirst", "monthFirst", "yearFirst"),
		text("decimal-mark", "decimalMark", &log.DecimalMark, "point or comma", "point", "comma"),
	}
}

// scenario returns a scenario that has the flags' values, and no default.
func (o *wearOptions) scenario(cmd *cobra.Command) (*v1alpha1.ScenarioSpec, error) {
	scenario := &v1alpha1.ScenarioSpec{Degradation: v1alpha1.Degradation{Measured: &o.log}}
	for _, flag := range o.flags {
		switch {
		case !cmd.Flags().Changed(flag.name):
		case flag.choices != nil && !slices.Contains(flag.choices, *flag.text):
			return nil, inputerr.Errorf("--%s must be one of %s", flag.name, strings.Join(flag.choices, ", "))
		case flag.number != nil:
			parameter, err := param.Lookup(scenario, flag.path)
			if err == nil {
				err = parameter.Check(*flag.number)
			}
			if err != nil {
				return nil, inputerr.Errorf("%s", o.withFlagNames(err.Error()))
			}
			parameter.Set(scenario, *flag.number)
		}
	}
	return scenario, nil
}

// withFlagNames rewords a message that names the manifest's fields.
func (o *wearOptions) withFlagNames(message string) string {
	for _, flag := range o.flags {
		message = strings.ReplaceAll(message, flag.path, "--"+flag.name)
	}
	return message
}

func (o *wearOptions) run(cmd *cobra.Command, files []string) error {
	format, err := chart.ParseFormat(strings.ToLower(strings.TrimPrefix(filepath.Ext(o.figure), ".")))
	if err != nil && o.figure != "" {
		return inputerr.Errorf("--figure: %w", err)
	}
	given, err := o.scenario(cmd)
	if err != nil {
		return err
	}
	const source = inputs.FolderSource(".")
	o.log.File = patternOf(files)
	scenario := given.DeepCopy()
	param.ApplyDefaults(scenario)

	out := cmd.OutOrStdout()
	log, err := measured.Read(cmd.Context(), inputs.NewReader(source), files, scenario)
	if log != nil {
		printWhatWasRead(out, log)
	}
	if inputerr.Is(err) {
		return inputerr.Wrap(errors.New(o.withFlagNames(err.Error())))
	} else if err != nil {
		return err
	}
	o.printFindings(out, log, scenario)
	printWearManifest(out, given, log, scenario, matchesJust(cmd.Context(), source, o.log.File, files))
	if o.figure == "" {
		return nil
	}
	var image bytes.Buffer
	if err := wearlog.Figure(&log.Estimate).Save(&image, format); err != nil {
		return err
	}
	if err := os.WriteFile(o.figure, image.Bytes(), 0o666); err != nil {
		return fmt.Errorf("the figure cannot be saved; name another file with --figure: %w", err)
	}
	fmt.Fprintf(out, "\nThe voltage over time is drawn in %s.\n", o.figure)
	return nil
}

func printWhatWasRead(out io.Writer, log *measured.Log) {
	fmt.Fprintf(out, "Read %s of %s:\n", words.Counted(log.Rows, "row"), log.Options.File)
	for _, column := range log.Columns {
		fmt.Fprintf(out, "  %-12s %q", column.Quantity, column.Heading)
		if column.Unit != "" {
			fmt.Fprintf(out, " in %s", column.Unit)
		}
		fmt.Fprintln(out)
	}
}

func (o *wearOptions) printFindings(out io.Writer, log *measured.Log, scenario *v1alpha1.ScenarioSpec) {
	fmt.Fprintf(out, "\n%s\n", strings.Join(wearlog.Findings(&log.Estimate, log.WornPercent(scenario)), "\n"))
	var notes []string
	for _, note := range log.Notes {
		notes = append(notes, words.Sentence(words.Capital(o.withFlagNames(note))))
	}
	var text strings.Builder
	printList(&text, "In the log", wearlog.Events(&log.Estimate))
	printList(&text, "Notes", notes)
	fmt.Fprint(out, text.String())
}

// patternOf puts a wildcard where the names of several files differ, which a shell has most likely spelt out.
func patternOf(files []string) string {
	prefix, suffix := filepath.ToSlash(files[0]), filepath.ToSlash(files[0])
	if len(files) == 1 {
		return prefix
	}
	for _, file := range files {
		for !strings.HasPrefix(filepath.ToSlash(file), prefix) {
			prefix = prefix[:len(prefix)-1]
		}
	}
	suffix = strings.TrimPrefix(suffix, prefix)
	for _, file := range files {
		for !strings.HasSuffix(filepath.ToSlash(file)[len(prefix):], suffix) {
			suffix = suffix[1:]
		}
	}
	// The pattern should also match the months to come.
	const ofDates = "0123456789-"
	return strings.ToValidUTF8(strings.TrimRight(prefix, ofDates)+"*"+strings.TrimLeft(suffix, ofDates), "")
}

// matchesJust reports whether a pattern stands for the files, and for no others.
func matchesJust(ctx context.Context, source inputs.Source, pattern string, files []string) bool {
	matches, err := inputs.Match(ctx, source, pattern)
	return len(files) == 1 || err == nil && len(matches) == len(files)
}
