package sections

import (
	"fmt"
	"path"
	"slices"

	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/report/list"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

const (
	// Lists longer than these are cut short on the page; summary.json has them whole.
	maxListedInputs = 2000
	maxListedNotes  = 200

	thePaper = "“The paper” is Arnold, Brandt, Tjarks, Vanselow and Hanke-Rauschenbach, " +
		"“Cost-optimized replacement strategies for water electrolysis systems affected by degradation” " +
		"(arXiv:2508.16370), on which the model builds."
)

func inputSection(f *facts.Facts) Section {
	notes := f.OtherNotes()
	if len(notes) > maxListedNotes {
		more := "summary.json holds " + words.Counted(len(notes)-maxListedNotes, "more note") + "."
		notes = append(slices.Clone(notes[:maxListedNotes]), more)
	}
	return Section{
		Anchor:     "provenance",
		Title:      "Inputs and checks",
		Paragraphs: list.NonEmpty(proofSentence(f), runSentence(f)+" "+thePaper),
		Tables:     []Table{columnTable(f.InputColumns), fileTable(f.Inputs)},
		Notes:      notes,
	}
}

func proofSentence(f *facts.Facts) string {
	if f.Counts.Years == 0 {
		return ""
	}
	return "Each year of operation is the solution of a linear program. " +
		"Separate code has checked the constraints and the cost of each solution. " +
		fmt.Sprintf("Over all %s, no cost is further from its proven lower bound than %.1e of that cost.",
			words.Years(f.Counts.Years), f.WorstGap)
}

func runSentence(f *facts.Facts) string {
	text := fmt.Sprintf("This is run %s, made by stacklife %s.", f.RunID, f.ProductVersion)
	sampling := f.Spec.Sampling
	if sampling != nil && sampling.Seed != nil {
		text += fmt.Sprintf(" The %s follow from seed %d.", words.Counted(f.Samples(), "sample"), *sampling.Seed)
	}
	return text
}

// cutShort makes a table's rows, up to maxListedInputs.
func cutShort[T any](items []T, noun string, cells func(T) []string) []Row {
	shown := items[:min(len(items), maxListedInputs)]
	rows := list.Map(shown, func(item T) Row { return Row{Cells: cells(item)} })
	if len(items) > len(shown) {
		more := words.Counted(len(items)-len(shown), "more "+noun)
		rows = append(rows, Row{Remark: "summary.json holds " + more + "."})
	}
	return rows
}

func columnTable(columns []results.InputColumn) Table {
	return Table{
		Anchor:  "columns",
		Caption: "The column from which each hourly input was read. Check that these are the ones you meant.",
		Columns: []Column{{Heading: "Input"}, {Heading: "File"}, {Heading: "Column"}, {Heading: "Read as"}},
		Rows: cutShort(columns, "column", func(c results.InputColumn) []string {
			return []string{words.Capital(facts.InputName(c)), facts.FileAndSheet(c), c.Column, c.Unit}
		}),
	}
}

func fileTable(inputs []results.File) Table {
	count := map[string]int{}
	for _, input := range inputs {
		count[path.Base(input.Name)]++
	}
	return Table{
		Anchor:  "inputs",
		Caption: "The input files.",
		Columns: []Column{{Heading: "File"}, {Heading: "Bytes", Numeric: true}, {Heading: "SHA-256", Code: true}},
		Rows: cutShort(inputs, "file", func(input results.File) []string {
			name := path.Base(input.Name)
			if count[name] > 1 {
				name = path.Join(path.Base(path.Dir(input.Name)), name)
			}
			return []string{name, words.Whole(int(input.Bytes)), input.SHA256}
		}),
	}
}
