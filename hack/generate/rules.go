package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/spec/param/bounds"
	"github.com/stacklife/stacklife/internal/spec/param/combine"
)

// addRules adds the CEL rules that no marker can hold, for they follow from other fields.
// A misspelt path passes them: prepare refuses it, and can suggest the nearest.
func addRules(root *schema, scenario []field) {
	spec := root.Properties["spec"]
	grid, sampling := spec.Properties["grid"], spec.Properties["sampling"]
	axis, sampled := grid.Items.Schema, sampling.Properties["parameters"].Items.Schema
	groups := groupByRange(scenario)

	setRule(&axis.XValidations, rangeRule(groups, "a grid value",
		"has(self.values) && size(self.values) > 0 ? [self.values.min(), self.values.max()] : "+
			"has(self.range) ? [self.range.from, self.range.to] : []"))
	setRule(&sampled.XValidations, rangeRule(groups, "the distribution",
		"has(self.uniform) ? [self.uniform.from, self.uniform.to] : "+
			"has(self.triangular) ? [self.triangular.from, self.triangular.to] : "+
			"has(self.normal) ? [self.normal.from, self.normal.to] : []",
	))
	setRule(&spec.XValidations, pointsRule(int(*grid.MaxItems), find(fieldsOf(sampling, ""), "count").defaultText))
	edit(&spec, []string{"scenario"}, addChoiceRules)
	root.Properties["spec"] = spec
}

// setRule replaces a rule of the same message, so that a second run changes nothing.
func setRule(rules *apiextensionsv1.ValidationRules, rule apiextensionsv1.ValidationRule) {
	*rules = append(
		slices.DeleteFunc(*rules, func(r apiextensionsv1.ValidationRule) bool { return r.Message == rule.Message }),
		rule,
	)
}

// rangeGroup is the parameters of one range.
type rangeGroup struct {
	bounds.Range
	paths []string
}

func groupByRange(scenario []field) []rangeGroup {
	var groups []rangeGroup
	for _, f := range scenario {
		if !f.isNumber() || f.Minimum == nil || f.Maximum == nil {
			continue
		}
		i := slices.IndexFunc(groups, func(g rangeGroup) bool { return g.Range == rangeOf(f.schema) })
		if i < 0 {
			i, groups = len(groups), append(groups, rangeGroup{Range: rangeOf(f.schema)})
		}
		groups[i].paths = append(groups[i].paths, f.path)
	}
	return groups
}

func rangeOf(s schema) bounds.Range {
	return bounds.Range{Min: *s.Minimum, Max: *s.Maximum, AboveMin: s.ExclusiveMinimum, BelowMax: s.ExclusiveMaximum}
}

// matches is true in CEL if self.parameter is of the group.
func (g rangeGroup) matches() string {
	toPattern := strings.NewReplacer(".", "[.]", "<name>", ".+", "<loadPercent>", ".+")
	pattern := toPattern.Replace(strings.Join(g.paths, "|"))
	return fmt.Sprintf("self.parameter.matches('^(%s)$')", pattern)
}

// rangeRule holds ends, a CEL list of the first and last value, to the range of self.parameter.
// Its message gets the value by replace(): Kubernetes 1.29 has no format(), and the
// server takes adding or joining a text of unknown length to cost without limit.
func rangeRule(groups []rangeGroup, subject, ends string) apiextensionsv1.ValidationRule {
	above, below := map[bool]string{false: ">=", true: ">"}, map[bool]string{false: "<=", true: "<"}
	var tests, words strings.Builder
	for _, g := range groups {
		least := above[g.AboveMin] + " " + double(g.Min)
		fmt.Fprintf(&tests, "%s ? v %s && v %s %s :\n", g.matches(), least, below[g.BelowMax], double(g.Max))
		fmt.Fprintf(&words, "%s ? (self.parameter + ' cannot be {v}; it must be %s')"+
			".replace('{v}', string(v.min() %s ? v.max() : v.min())) :\n",
			g.matches(), g.Range, least)
	}
	return apiextensionsv1.ValidationRule{
		Rule:              fmt.Sprintf("(%s).all(v,\n%strue)", ends, &tests),
		Message:           subject + " is out of its parameter's range",
		MessageExpression: fmt.Sprintf("[%s].map(v,\n%s'')[0]", ends, &words),
	}
}

// addChoiceRules refuses, in a scenario's schema, two fields that stand in place of each other.
func addChoiceRules(scenario *schema) {
	for _, choice := range combine.Choices {
		edit(scenario, strings.Split(choice.Object, "."), func(object *schema) {
			for i, way := range choice.Ways {
				for _, other := range choice.Ways[i+1:] {
					setRule(&object.XValidations, apiextensionsv1.ValidationRule{
						Rule:    fmt.Sprintf("!(%s && %s)", given(object, way), given(object, other)),
						Message: combine.Clash(strings.Join(way, " or "), strings.Join(other, " or ")),
					})
				}
			}
		})
	}
}

// given is true in CEL if one of the fields is given, and is not false.
func given(object *schema, fields []string) string {
	var tests []string
	for _, name := range fields {
		test := "has(self." + name + ")"
		if object.Properties[name].Type == "boolean" {
			test += " && self." + name
		}
		tests = append(tests, test)
	}
	return "(" + strings.Join(tests, " || ") + ")"
}

// edit changes the schema at a path, which the maps of schemas hold by value.
func edit(s *schema, path []string, change func(*schema)) {
	switch {
	case len(path) == 0:
		change(s)
	case s.Items != nil:
		edit(s.Items.Schema, path[1:], change)
	default:
		child := s.Properties[path[0]]
		edit(&child, path[1:], change)
		s.Properties[path[0]] = child
	}
}

// pointsRule caps the points. CEL has no product of a list, so it is written out.
func pointsRule(maxAxes int, defaultCount string) apiextensionsv1.ValidationRule {
	factors := make([]string, maxAxes)
	for i := range factors {
		factors[i] = fmt.Sprintf("n[?%d].orValue(1.0)", i)
	}
	const (
		axisSize  = "has(a.values) ? size(a.values) : has(a.range) ? a.range.count : has(a.files) ? size(a.files) : 1"
		axisSizes = "has(self.grid) ? self.grid.map(a, double(" + axisSize + ")) : []"
		perSample = "self.?analyses.?sensitivity.orValue(false) ? size(self.sampling.parameters) + 2 : 1"
	)
	samples := fmt.Sprintf("has(self.sampling) ? self.sampling.?count.orValue(%s) * (%s) : 1", defaultCount, perSample)
	return apiextensionsv1.ValidationRule{
		Rule: fmt.Sprintf("[%s].all(n,\n%s *\ndouble(%s) <= %s)",
			axisSizes, strings.Join(factors, " * "), samples, double(v1alpha1.MaxPoints)),
		Message: fmt.Sprintf("the study has more than the limit of %d points "+
			"(the grid's product times sampling.count, and with sensitivity times the sampled parameters + 2); "+
			"take fewer values or samples, or split the study", v1alpha1.MaxPoints),
	}
}

func double(value float64) string {
	text := strconv.FormatFloat(value, 'f', -1, 64)
	if !strings.Contains(text, ".") {
		text += ".0"
	}
	return text
}
