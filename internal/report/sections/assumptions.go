package sections

import (
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/spec/param"
)

func assumptionSection(f *facts.Facts) Section {
	t := Table{
		Anchor: "assumed",
		Caption: "Rows that differ from the paper's base case are marked, and give the paper's value. " +
			"The paper's surplus price is taken as 0, because at the price that it prints, " +
			"reselling power would earn without limit.",
	}
	t.addWordColumns("Parameter", "Value", "Unit", "In the paper")
	t.Columns = append(t.Columns, Column{Heading: "Field", Code: true})
	for _, a := range facts.Assumptions(f) {
		changed := a.Value != a.Paper
		if !changed {
			a.Paper = ""
		}
		cells := []string{param.Label(a.Path), a.Value, a.Unit, a.Paper, a.Path}
		t.Rows = append(t.Rows, Row{Cells: cells, Marked: changed})
	}
	return Section{Anchor: "assumptions", Title: "Assumptions", Tables: []Table{t}}
}
