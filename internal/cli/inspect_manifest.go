package cli

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/stacklife/stacklife/internal/timeseries/detect"
	"github.com/stacklife/stacklife/internal/timeseries/profile"
)

// printManifestLines prints the lines of a Scenario's spec that use a sheet's columns.
func printManifestLines(text *strings.Builder, path, sheet string, suggestions []profile.Suggestion) {
	if isWeatherFile(suggestions) {
		text.WriteString("  weather:\n")
		column := suggestions[0].Columns[0]
		column.Options.Column = ""
		printFields(text, "    ", path, sheet, profile.Suggestion{Columns: []profile.ColumnReport{column}})
		suggestions = suggestions[len(defaultPPAs):]
	}
	for i, s := range suggestions {
		switch s.Kind {
		case profile.CapacityFactor:
			if i == 0 {
				text.WriteString("  ppas:\n")
			}
			name := namePPA(s)
			fmt.Fprintf(text, "    - name: %s\n", name)
			if !slices.Contains(defaultPPAs, name) {
				text.WriteString("      pricePerKWh: 0.07  # put the contract's price here\n")
			}
			text.WriteString("      profile:\n")
			printFields(text, "        ", path, sheet, s)
		case profile.DemandKgPerHour:
			text.WriteString("  demand:\n    profile:\n")
			printFields(text, "      ", path, sheet, s)
		case profile.PricePerKWh:
			text.WriteString("  market:\n    purchase: {}  # put the fees and the limit here\n    prices:\n")
			printFields(text, "      ", path, sheet, s)
		}
	}
}

// defaultPPAs are those that have a default price.
var defaultPPAs = []string{"onshore", "offshore", "solar"}

// isWeatherFile says whether a sheet has capacity factors under the names of the default PPAs.
func isWeatherFile(suggestions []profile.Suggestion) bool {
	for i, name := range defaultPPAs {
		if i >= len(suggestions) || len(suggestions[i].Columns) > 1 {
			return false
		}
		column, first := suggestions[i].Columns[0], suggestions[0].Columns[0]
		if detect.Stem(column.Name) != name || column.Values == nil || column.Options.CapacityKW != 0 ||
			column.Options.Years != first.Options.Years ||
			column.Options.FillGapsUpToHours != first.Options.FillGapsUpToHours {
			return false
		}
	}
	return true
}

func namePPA(s profile.Suggestion) string {
	return strings.Replace(cmp.Or(s.Technology, "plant"), "wind", "onshore", 1)
}

// offer lists the columns to choose from, for a comment.
func offer(columns []profile.ColumnReport) string {
	const most = 8
	var names []string
	for _, column := range columns[:min(len(columns), most)] {
		names = append(names, strconv.Quote(column.Options.Column))
	}
	if len(columns) > most {
		names = append(names, "or another from the table above")
	}
	return strings.Join(names, ", ")
}

// manifestFields lists a profile's fields with their values in YAML. Those that are omitted are empty, 0 or false.
func manifestFields(path, sheet string, o profile.Options) [][2]string {
	quoted := func(value string) string {
		if value == "" {
			return ""
		}
		return strconv.Quote(value)
	}
	year := [2]string{"year", strconv.Itoa(o.Year)}
	if o.Years.Given {
		year = [2]string{"years", fmt.Sprintf("{from: %d, to: %d}", o.Years.From, o.Years.To)}
	}
	return [][2]string{
		{"file", quoted(filepath.ToSlash(path))},
		{"sheet", quoted(sheet)},
		{"column", quoted(o.Column)},
		{"unit", o.Unit},
		{"capacityKW", strconv.FormatFloat(o.CapacityKW, 'f', -1, 64)},
		year,
		{"timeZone", quoted(o.TimeZone)},
		{"timeMarks", o.TimeMarks},
		{"stepMinutes", strconv.Itoa(o.StepMinutes)},
		{"dateOrder", o.DateOrder},
		{"decimalMark", o.DecimalMark},
		{"fillGapsUpToHours", strconv.Itoa(o.FillGapsUpToHours)},
		{"allowPartialYear", strconv.FormatBool(o.AllowPartialYear)},
	}
}

func printFields(text *strings.Builder, indent, path, sheet string, s profile.Suggestion) {
	column := s.Example()
	for _, field := range manifestFields(path, sheet, column.Options) {
		name, value := field[0], field[1]
		assumed := slices.IndexFunc(column.Assumed, func(e *profile.Error) bool { return e.Field == name })
		switch {
		case value == "" || value == "0" || value == "false":
			continue
		case name == "column" && (len(s.Columns) > 1 || s.Unsure):
			value = "FILL_IN  # which one? " + offer(s.Columns)
		case assumed >= 0 && len(column.Assumed[assumed].Choices) > 0:
			value = "FILL_IN  # which one? " + strings.Join(column.Assumed[assumed].Choices, ", ") + ", or another"
		case assumed >= 0:
			value += "  # assumed for the figures above; check it"
		}
		fmt.Fprintf(text, "%s%s: %s\n", indent, name, value)
	}
	switch {
	case column.Problem == nil:
	case column.Options.Kind == profile.PricePerKWh:
		fmt.Fprintf(text, "%sunit: FILL_IN  # perMWh, perKWh or ct/kWh\n", indent)
	case column.Problem.Field == "unit":
		fmt.Fprintf(text, "%sunit: FILL_IN  # percent, W, kW, MW, kWh or MWh\n", indent)
		fallthrough
	default:
		fmt.Fprintf(text, "%scapacityKW: FILL_IN  # the installed capacity, in kW\n", indent)
	}
}
