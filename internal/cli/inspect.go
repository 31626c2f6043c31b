package cli

import (
	"context"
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
	"github.com/stacklife/stacklife/internal/study/inputs"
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
FILE may be a pattern in quotes, which joins files. Each flag is the manifest's field of the same name.

It exits with 2 if no column can be read, and no field would change that.`,
		Example: `  stacklife inspect ninja_pv.csv
  stacklife inspect smard.csv --column "Wind Onshore" --capacity-kw 59500000 --year 2023
  stacklife inspect day-ahead.csv --prices --unit perMWh
  stacklife inspect "forecast_*.csv"`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			switch {
			case demand && prices:
				return inputerr.Errorf("give --demand or --prices, not both")
			case options.Year != 0 && options.Years.Given:
				return inputerr.Errorf("give --year or --years, not both")
			case demand:
				options.Kind = profile.DemandKgPerHour
			case prices:
				options.Kind = profile.PricePerKWh
			}
			return inputerr.Wrap(inspect(cmd.Context(), cmd.OutOrStdout(), args[0], options))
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
	flags.Var(yearsFlag{&options.Years}, "years", "calendar years to take from a longer file, such as 2015-2025")
	flags.StringVar(&options.TimeZone, "time-zone", "", "zone of timestamps with no offset, such as Europe/Berlin")
	flags.StringVar(&options.TimeMarks, "time-marks", "", "whether a timestamp marks the start or the end of its step")
	flags.IntVar(&options.StepMinutes, "step-minutes", 0, "length of a row in a file with no time column")
	flags.StringVar(&options.DateOrder, "date-order", "", "dayFirst, monthFirst or yearFirst")
	flags.StringVar(&options.DecimalMark, "decimal-mark", "", "point or comma")
	flags.IntVar(&options.FillGapsUpToHours, "fill-gaps-up-to-hours", 0, "longest gap to fill with a straight line")
	flags.BoolVar(&options.AllowPartialYear, "allow-partial-year", false, "take a series well short of a year")
	return command
}

// yearsFlag reads --years 2015-2025.
type yearsFlag struct{ years *profile.Years }

func (yearsFlag) String() string { return "" }
func (yearsFlag) Type() string   { return "from-to" }

func (f yearsFlag) Set(text string) error {
	f.years.Given = true
	if _, err := fmt.Sscanf(text+"\n", "%d-%d\n", &f.years.From, &f.years.To); err != nil {
		return errors.New("write the first and the last year, as in 2015-2025")
	}
	return nil
}

func inspect(ctx context.Context, w io.Writer, path string, options profile.Options) error {
	if _, err := os.Stat(path); err != nil && !inputs.IsPattern(path) {
		return err
	}
	file, err := inputs.Open(ctx, inputs.FolderSource("."), path)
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
	if sheet.MoreColumns > 0 {
		fmt.Fprintf(text, "... and %d more series; name one with --column\n", sheet.MoreColumns)
	}
	if len(sheet.Suggestions) > 0 {
		printSuggestions(text, path, sheet)
	}
}

const kindQuestion = "nothing in the file says whether it holds a plant's output, prices or demand; " +
	"add --prices, --demand or, for output, --unit (and --capacity-kw for power or energy)"

func printSuggestions(text *strings.Builder, path string, sheet profile.SheetReport) {
	var notes, needs []string
	fields := map[string]bool{}
	var suggested []profile.ColumnReport
	for _, suggestion := range sheet.Suggestions {
		suggested = append(suggested, suggestion.Example())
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
	first := sheet.Suggestions[0]
	isRead := func(c profile.ColumnReport) bool { return c.Values != nil }
	if first.KindUnsure && first.Kind == profile.CapacityFactor && !slices.ContainsFunc(suggested, isRead) {
		printList(text, "To settle", []string{kindQuestion})
		return
	}
	if first.KindUnsure {
		needs = append(needs, "only its name or its values suggest what the file holds; check that the lines below fit")
	}
	printList(text, "To settle", needs)
	text.WriteString("\nIn a Scenario's spec:\n\n")
	printManifestLines(text, path, sheet.Name, sheet.Suggestions)
}

func printColumns(text *strings.Builder, columns []profile.ColumnReport) {
	text.WriteString("\n")
	rows := tabwriter.NewWriter(text, 0, 0, 2, ' ', 0)
	fmt.Fprintln(rows, "#\tCOLUMN\tUNIT\tMEAN\tPEAK\tAS A PROFILE")
	most := 0
	for _, c := range columns {
		most = max(most, len(c.Values))
	}
	for _, c := range columns {
		fmt.Fprintf(rows, "%d\t%s\t%s\t%s\t%s\t%s\n",
			c.Position, shortHeading(c), c.Unit, reading(c.Mean), reading(c.Peak), columnVerdict(c)+coverage(c, most))
	}
	rows.Flush()
}

// coverage marks a column that has fewer hours than the longest.
func coverage(column profile.ColumnReport, mostHours int) string {
	if hours := len(column.Values); hours > 0 && hours < mostHours {
		return fmt.Sprintf(", in %d hours", hours)
	}
	return ""
}

func columnVerdict(column profile.ColumnReport) string {
	switch {
	case column.WhyNot != "":
		return "no: " + column.WhyNot
	case !column.Usable():
		return "cannot be read"
	case column.Values == nil:
		return "needs " + column.Problem.Field
	case column.Options.Kind == profile.PricePerKWh:
		return describePrices(column.Values)
	}
	mean := plant.Sum(column.Values) / float64(len(column.Values))
	if column.Options.Kind == profile.DemandKgPerHour {
		return fmt.Sprintf("demand of %.1f kg/h", mean)
	}
	return fmt.Sprintf("mean capacity factor %.4f, %.0f full-load hours", mean, mean*plant.HoursPerYear)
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
