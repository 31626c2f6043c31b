package main

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/spec/param/combine"
)

const referenceIntro = `<!-- Generated from api/v1alpha1 by make generate. Do not edit. -->

# Field reference

Both kinds have %[1]sapiVersion: stacklife.io/v1alpha1%[1]s.
On a cluster, %[1]skubectl explain%[1]s gives the same texts.
[Scenario](scenario.md) explains defaults, merging and the usual ranges.

A grid can vary every number of a Scenario and every %[1]sfile%[1]s, by the paths below. Sampling takes
the same numbers, except the options of a file. A study may have %[2]d points.

`

// refusalsFromData are those that prepare finds once it has read the files.
const refusalsFromData = `
These are refused too:

- A PPA without a cap whose power earns more than it costs, as surplus or by sales without a limit.
- A free battery without a cap, beside purchases without a limit.
- Wear-aware operation of a plant whose sizes are chosen for life,
  or whose operation is chosen for the least LCOH as produced.
- The structured engine for a plant that [it does not fit](../method/solver.md).
`

// sharedShapes are objects that recur. The page lists their fields once.
var sharedShapes = map[string]string{
	"demand.profile": "ppas.<name>.profile",
	"market.prices":  "ppas.<name>.profile",
	"output.s3":      "inputs.s3",
}

func referencePage(scenario, study, status []field) []byte {
	var page bytes.Buffer
	fmt.Fprintf(&page, referenceIntro, "`", v1alpha1.MaxPoints)
	page.WriteString("## Scenario: spec\n")
	for _, top := range scenario {
		if !strings.Contains(top.path, ".") {
			fmt.Fprintf(&page, "\n### %s\n\n%s\n", top.path, top.meaning)
			if top.path == "weather" {
				page.WriteString("Its fields are those of `ppas.<name>.profile`, except `column` and `capacityKW`.\n")
				continue
			}
			writeTable(
				&page,
				slices.DeleteFunc(slices.Clone(scenario), func(f field) bool { return !isBelow(f.path, top.path) }),
				nil,
			)
		}
	}
	writeCombinations(&page)
	page.WriteString("\n## DegradationStudy: spec\n")
	writeTable(&page, study, []string{"scenario", "execution.tolerations"})
	page.WriteString("\n## DegradationStudy: status\n")
	writeTable(&page, status, []string{"conditions", "output", "checkpoint"})
	return page.Bytes()
}

func writeCombinations(page *bytes.Buffer) {
	code := func(fields []string) string {
		return strings.ReplaceAll("`"+strings.Join(fields, "`, `")+"`", combine.Positive+"`", "`"+combine.Positive)
	}
	page.WriteString("\n## Fields that do not go together\n\nAn object takes only one of these alternatives.\n\n")
	page.WriteString("| Object | Alternatives |\n|---|---|\n")
	for _, choice := range combine.Choices {
		var ways []string
		for _, way := range choice.Ways {
			ways = append(ways, code(way))
		}
		fmt.Fprintf(page, "| `%s` | %s |\n", choice.Object, strings.Join(ways, " or "))
	}
	page.WriteString("\nA study is also refused if it breaks one of these rules at any point.\n\n")
	page.WriteString("| Field | Rule | Any of | Reason |\n|---|---|---|---|\n")
	for _, rule := range combine.Rules {
		reason, _, _ := strings.Cut(rule.Why, ". ")
		fmt.Fprintf(
			page,
			"| `%s` | %s | %s | %s |\n",
			rule.Field,
			rule.Relation,
			code(rule.Others),
			strings.ToUpper(reason[:1])+reason[1:],
		)
	}
	page.WriteString(refusalsFromData)
}

func isBelow(path, parent string) bool {
	return strings.HasPrefix(path, parent+".") || strings.HasPrefix(path, parent+"[]")
}

// writeTable lists fields, but none below the closed objects.
func writeTable(page *bytes.Buffer, fields []field, closed []string) {
	rows := [][]string{{"Field", "Takes", "Unit", "Default", "Usual", "Meaning"}}
	for _, f := range fields {
		if slices.ContainsFunc(closed, func(parent string) bool { return isBelow(f.path, parent) }) {
			continue
		}
		if same, ok := sharedShapes[f.path]; ok {
			f.meaning += " Its fields are those of `" + same + "`."
			closed = append(closed, f.path)
		}
		if f.required {
			f.defaultText = "required"
		}
		rows = append(
			rows,
			[]string{"`" + f.path + "`", takes(f.schema), f.unit, f.defaultText, f.usual, escape(f.meaning)},
		)
	}
	for column := range slices.Backward(rows[0]) {
		if !slices.ContainsFunc(rows[1:], func(row []string) bool { return row[column] != "" }) {
			for i := range rows {
				rows[i] = slices.Delete(rows[i], column, column+1)
			}
		}
	}
	fmt.Fprintf(page, "\n| %s |\n%s|\n", strings.Join(rows[0], " | "), strings.Repeat("|---", len(rows[0])))
	for _, row := range rows[1:] {
		fmt.Fprintf(page, "| %s |\n", strings.Join(row, " | "))
	}
}

// escape keeps Markdown from reading a comment's signs as its own, outside code spans.
func escape(text string) string {
	parts := strings.Split(text, "`")
	for i := 0; i < len(parts); i += 2 {
		parts[i] = strings.NewReplacer("|", `\|`, "<", "&lt;", "*", `\*`).Replace(parts[i])
	}
	return strings.Join(parts, "`")
}

func takes(s schema) string {
	name := map[string]string{"integer": "whole number", "string": "text", "boolean": "true or false"}[s.Type]
	if name == "" {
		name = s.Type
	}
	switch {
	case s.Type == "":
		return "number or word"
	case len(s.Enum) > 0:
		var choices []string
		for _, choice := range s.Enum {
			choices = append(choices, "`"+strings.Trim(string(choice.Raw), `"`)+"`")
		}
		return strings.Join(choices, ", ")
	case s.Items != nil && s.MaxItems != nil:
		return fmt.Sprintf("list of up to %d: %s", *s.MaxItems, takes(*s.Items.Schema))
	case s.Minimum != nil && s.Maximum != nil:
		return strings.TrimPrefix(strings.TrimPrefix(fmt.Sprintf("%s %s", name, rangeOf(s)), "number "), "from ")
	case s.Minimum != nil && s.ExclusiveMinimum:
		return fmt.Sprintf("%s above %v", name, *s.Minimum)
	}
	return name
}
