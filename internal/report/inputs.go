package report

import (
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/stacklife/stacklife/internal/study/results"
)

const (
	// Lists longer than these are cut short on the page; summary.json has them whole.
	maxListedInputs = 2000
	maxListedNotes  = 200
)

// otherNotes leaves out the notes of unusual values, which are shown as warnings.
func (f *facts) otherNotes() []string { return f.Notes[min(len(f.UnusualValues), len(f.Notes)):] }

func (f *facts) provenanceSection() section {
	notes := f.otherNotes()
	s := section{
		Anchor: "provenance", Title: "Inputs and checks", Notes: slices.Clone(notes[:min(len(notes), maxListedNotes)]),
		Tables: []table{f.columnTable(), f.fileTable()},
	}
	if more := len(notes) - len(s.Notes); more > 0 {
		s.Notes = append(s.Notes, "summary.json holds "+counted(more, "more note")+".")
	}
	if f.Counts.Years > 0 {
		s.Paragraphs = append(s.Paragraphs, fmt.Sprintf("Each year of operation is the solution of a linear program. Separate code has checked the constraints and the cost of each solution. "+
			"Over all %s, no cost is further from its proven lower bound than %s of that cost.", counted(f.Counts.Years, "year"), strconv.FormatFloat(f.WorstGap, 'e', 1, 64)))
	}
	made := fmt.Sprintf("This is run %s, made by stacklife %s.", f.RunID, f.ProductVersion)
	if sampling := f.Spec.Sampling; sampling != nil && sampling.Seed != nil {
		made += fmt.Sprintf(" The %s follow from seed %d.", counted(f.samples(), "sample"), *sampling.Seed)
	}
	s.Paragraphs = append(s.Paragraphs, made+" “The paper” is Arnold, Brandt, Tjarks, Vanselow and Hanke-Rauschenbach, "+
		"“Cost-optimized replacement strategies for water electrolysis systems affected by degradation” (arXiv:2508.16370), on which the model builds.")
	return s
}

// cutShort makes a table's rows, up to maxListedInputs.
func cutShort[T any](items []T, noun string, cells func(T) []string) []tableRow {
	rows := column(
		items[:min(len(items), maxListedInputs)],
		func(item T) tableRow { return tableRow{Cells: cells(item)} },
	)
	if more := len(items) - len(rows); more > 0 {
		rows = append(rows, tableRow{Remark: "summary.json holds " + counted(more, "more "+noun) + "."})
	}
	return rows
}

func (f *facts) columnTable() table {
	return table{
		Anchor:  "columns",
		Caption: "The column from which each hourly input was read. Check that these are the ones you meant.",
		Columns: []tableColumn{{Heading: "Input"}, {Heading: "File"}, {Heading: "Column"}, {Heading: "Read as"}},
		Rows: cutShort(f.InputColumns, "column", func(c results.InputColumn) []string {
			return []string{capital(inputName(c.Input)), fileAndSheet(c), c.Column, c.Unit}
		}),
	}
}

func fileAndSheet(c results.InputColumn) string {
	if c.Sheet == "" {
		return path.Base(c.File)
	}
	return fmt.Sprintf("%s, sheet “%s”", path.Base(c.File), c.Sheet)
}

// inputName words the path of an hourly input.
func inputName(input string) string {
	input = strings.TrimSuffix(input, ".profile")
	if ppa, ofPPA := strings.CutPrefix(input, "ppas."); ofPPA {
		return "output of " + ppa
	}
	return strings.ReplaceAll(input, ".", " ")
}

// columnSentences name the chosen columns, in a sentence for each file.
func (f *facts) columnSentences() []string {
	var files []string
	chosen := map[string][]string{}
	for _, c := range f.InputColumns {
		file, text := fileAndSheet(c), fmt.Sprintf("column \"%s\" as the %s", c.Column, inputName(c.Input))
		if c.Unit != "" {
			text += " (" + c.Unit + ")"
		}
		if chosen[file] == nil {
			files = append(files, file)
		}
		chosen[file] = append(chosen[file], text)
	}
	return column(files, func(file string) string { return "Read from " + file + ": " + listed(chosen[file]) + "." })
}

func (f *facts) fileTable() table {
	count := map[string]int{}
	for _, input := range f.Inputs {
		count[path.Base(input.Name)]++
	}
	return table{
		Anchor:  "inputs",
		Caption: "The input files.",
		Columns: []tableColumn{{Heading: "File"}, {Heading: "Bytes", Numeric: true}, {Heading: "SHA-256", Code: true}},
		Rows: cutShort(f.Inputs, "file", func(input results.File) []string {
			name := path.Base(input.Name)
			if count[name] > 1 {
				name = path.Join(path.Base(path.Dir(input.Name)), name)
			}
			return []string{name, whole(int(input.Bytes)), input.SHA256}
		}),
	}
}
