// Package sections makes the parts of the page below the answer. Each file makes
// one section, or one figure of it, from the facts. All puts them in order.
package sections

import (
	"slices"

	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/report/facts"
)

// Section is a part of the page. One without an anchor is left out.
type Section struct {
	Anchor, Title string
	Paragraphs    []string
	Figures       []*chart.Figure
	Tables        []Table
	Notes         []string
}

// All lists the sections that a run has.
func All(f *facts.Facts) []Section {
	all := append(findings(f), measuredSection(f), assumptionSection(f), inputSection(f))
	return slices.DeleteFunc(all, func(s Section) bool { return s.Anchor == "" })
}

// findings follow the order of the answer.
func findings(f *facts.Facts) []Section {
	if f.Best == nil {
		return []Section{{Anchor: "points", Title: "Points", Tables: []Table{optimaTable(f)}}}
	}
	points := []Section{decisionSection(f), parameterSection(f), sensitivitySection(f)}
	life := []Section{lifeSection(f)}
	project := []Section{scheduleSection(f), cashFlowSection(f)}
	details := []Section{powerSection(f), plantSection(f), wearSection(f), wearAwareSection(f)}
	return slices.Concat(points, project, life, details)
}
