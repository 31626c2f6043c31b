package cli

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/timeseries/cells"
	"github.com/stacklife/stacklife/internal/timeseries/detect"
	"github.com/stacklife/stacklife/internal/timeseries/profile"
)

func newInspectCommand() *cobra.Command {
	var options profile.Options
	var demand, prices bool
	command := &cobra.Command{
		Use:   "inspect FILE",
		Short: "Show how a file of weather, demand or prices is read, and the manifest lines that use it",
		Long: `Inspect reads a file as a study would. It prints the layout, the columns with their units,
the span and step, each profile's mean and full-load hours, and the lines for a manifest.
Each flag is the manifest's field of the same name.

It exits with 2 if no column can be read, and no field would change that.`,
		Example: `  stacklife inspect ninja_pv.csv
  stacklife inspect smard.csv --column "Wind Onshore" --capacity-kw 59500000 --year 2023
  stacklife inspect day-ahead.csv --prices --unit perMWh`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			switch {
			case demand && prices:
				return inputerr.Errorf("give --demand or --prices, not both")
			case demand:
				options.Kind = profile.DemandKgPerHour
			case prices:
				options.Kind = profile.PricePerKWh
			}
			return inputerr.Wrap(inspect(cmd.OutOrStdout(), args[0], options))
		},
	}
	flags := command.Flags()
	flags.BoolVar(&demand, "demand", false, "read the file as hydrogen demand")
	flags.BoolVar(&prices, "prices", false, "read the file as prices of power, if its headings do not show it")
	flags.StringVar(&options.Currency, "currency", "EUR", "currency of the study, to compare that of prices with")
	flags.StringVar(&options.Column, "column", "", "heading of the one column to read")
	flags.Float64Var(&options.CapacityKW, "capacity-kw", 0, "installed capacity behind a column of power or energy")
	flags.StringVar(&options.Sheet, "sheet", "", "sheet of a workbook, or file in a zip archive")
	flags.StringVar(&options.Unit, "unit", "", "unit of the values, such as percent, kW, MWh or perMWh")
	flags.IntVar(&options.Year, "year", 0, "calendar year to take from a longer file")
	flags.StringVar(
		&options.TimeZone,
		"time-zone",
		"",
		"zone of timestamps with no offset, such as Europe/Berlin or UTC-7",
	)
	flags.StringVar(&options.TimeMarks, "time-marks", "", "whether a timestamp marks the start or the end of its step")
	flags.IntVar(&options.StepMinutes, "step-minutes", 0, "length of a row in a file with no time column")
	flags.StringVar(&options.DateOrder, "date-order", "", "dayFirst, monthFirst or yearFirst")
	flags.StringVar(&options.DecimalMark, "decimal-mark", "", "point or comma")
	flags.IntVar(&options.FillGapsUpToHours, "fill-gaps-up-to-hours", 0, "longest gap to fill with a straight line")
	flags.BoolVar(&options.AllowPartialYear, "allow-partial-year", false, "take a series well short of a year")
	return command
}

func inspect(w io.Writer, path string, options profile.Options) error {
	data, err := readDataFile(path)
	if err != nil {
		return err
	}
	file, err := profile.Open(path, data)
	if err != nil {
		return err
	}
	sheets, err := file.Describe(options)
	if err != nil {
		return err
	}
	var text strings.Builder
	var problems []error
	usable := false
	for _, sheet := range sheets {
		printSheet(&text, path, sheet)
		usable = usable || len(sheet.Suggestions) > 0
		problem := sheet.Problem
		for _, column := range sheet.Columns {
			if problem == nil && column.Problem != nil {
				problem = column.Problem
			}
		}
		problems = append(problems, problem)
	}
	if _, err := io.WriteString(w, text.String()); err != nil || usable {
		return err
	}
	return errors.Join(problems...)
}

func readDataFile(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, fmt.Errorf("%s is a folder; name a file in it", path)
	case info.Size() > cells.MaxFileBytes:
		return nil, fmt.Errorf(
			"%s is over the limit of %d MiB; keep only the year and the columns that you need",
			path,
			cells.MaxFileBytes>>20,
		)
	case info.Mode().IsRegular():
		return os.ReadFile(path)
	}
	return io.ReadAll(io.LimitReader(file, cells.MaxFileBytes+1))
}

func printSheet(text *strings.Builder, path string, sheet profile.SheetReport) {
	if text.Len() > 0 {
		text.WriteString("\n")
	}
	for _, fact := range [][2]string{
		{"File", path}, {"Sheet", sheet.Name}, {"Format", sheet.Format}, {"Layout", sheet.Lines}, {"Time", sheet.Time},
		{"Span", sheet.Span}, {"Step", sheet.Step}, {"Capacity", sheet.Capacity},
	} {
		if fact[1] != "" {
			fmt.Fprintf(text, "%-10s%s\n", fact[0]+":", fact[1])
		}
	}
	if len(sheet.Columns) == 0 {
		text.WriteString("It holds no such series.\n")
		return
	}
	printColumns(text, sheet.Columns)

	var notes, needs []string
	fields := map[string]bool{}
	var suggested []profile.ColumnReport
	for _, suggestion := range sheet.Suggestions {
		suggested = append(suggested, suggestion.Columns...)
	}
	for _, column := range suggested {
		notes = append(notes, column.Notes...)
		for _, refusal := range append(slices.Clip(column.Assumed), column.Problem) {
			// One column's need of a capacity stands for all.
			if refusal != nil && (!fields[refusal.Field] || refusal.Field == "") {
				needs, fields[refusal.Field] = append(needs, refusal.Error()), true
			}
		}
	}
	printList(text, "Notes", notes)
	if len(sheet.Suggestions) > 0 {
		printList(text, "To settle", needs)
		text.WriteString("\nIn a Scenario's spec:\n\n")
		printManifestLines(text, path, sheet.Name, sheet.Suggestions)
	}
}

func printColumns(text *strings.Builder, columns []profile.ColumnReport) {
	text.WriteString("\n")
	rows := tabwriter.NewWriter(text, 0, 0, 2, ' ', 0)
	fmt.Fprintln(rows, "#\tCOLUMN\tUNIT\tMEAN\tPEAK\tAS A PROFILE")
	for _, column := range columns {
		verdict := "no: " + column.WhyNot
		switch series := column.Series; {
		case series != nil && series.Options.Kind == profile.DemandKgPerHour:
			verdict = fmt.Sprintf("demand of %.1f kg/h", plant.Sum(series.Values)/float64(len(series.Values)))
		case series != nil && series.Options.Kind == profile.PricePerKWh:
			verdict = describePrices(series.Values)
		case series != nil:
			mean := plant.Sum(series.Values) / float64(len(series.Values))
			verdict = fmt.Sprintf("mean capacity factor %.4f, %.0f full-load hours", mean, mean*plant.HoursPerYear)
		case column.Usable():
			verdict = "needs " + column.Problem.Field
		case column.Problem != nil:
			verdict = "cannot be read"
		}
		fmt.Fprintf(
			rows,
			"%d\t%s\t%s\t%s\t%s\t%s\n",
			column.Position,
			shortHeading(column),
			column.Unit,
			reading(column.Mean),
			reading(column.Peak),
			verdict,
		)
	}
	rows.Flush()
}

// shortHeading keeps a remark that stands among the headings from widening the table.
func shortHeading(column profile.ColumnReport) string {
	const mostBytes = 40
	if column.WhyNot == "" {
		return column.Name
	}
	return detect.Printable(column.Name, mostBytes)
}

func describePrices(perKWh []float64) string {
	negative := 0
	for _, price := range perKWh {
		if price < 0 {
			negative++
		}
	}
	return fmt.Sprintf("prices, mean %.5f per kWh, %d negative hours", plant.Sum(perKWh)/float64(len(perKWh)), negative)
}

func reading(value float64) string {
	switch {
	case math.IsNaN(value):
		return ""
	case math.Abs(value) >= 100:
		return fmt.Sprintf("%.1f", value)
	}
	return fmt.Sprintf("%.4f", value)
}

func printList(text *strings.Builder, title string, items []string) {
	seen := map[string]bool{}
	for _, item := range items {
		if len(seen) == 0 {
			fmt.Fprintf(text, "\n%s:\n", title)
		}
		if !seen[item] {
			fmt.Fprintf(text, "- %s\n", item)
		}
		seen[item] = true
	}
}
