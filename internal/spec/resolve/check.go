package resolve

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/spec/param"
	"github.com/stacklife/stacklife/internal/spec/param/combine"
)

const (
	maxPPAs       = 16
	maxOtherCosts = 32
	// sharesSlackPercent lets a table of rounded shares pass, such as three of 33.33.
	sharesSlackPercent = 0.05
)

// checker finds what admission cannot: faults that show only in the merged scenario.
type checker struct {
	*v1alpha1.DegradationStudySpec
	varied []variation
}

func check(resolved *v1alpha1.DegradationStudySpec) error {
	varied, err := variations(resolved)
	if err != nil {
		return err
	}
	// A file on the grid counts as given.
	c := checker{resolved.DeepCopy(), varied}
	for _, axis := range c.Grid {
		if p, _ := param.Lookup(c.Scenario, axis.Parameter); p.Kind == param.File {
			p.SetFile(c.Scenario, axis.Files[0])
		}
	}
	steps := []func() error{
		c.choices, c.rules, c.supply, c.curve, c.minLoad, c.shares, c.otherCosts, c.debt, c.timeline,
	}
	for _, step := range steps {
		if err := step(); err != nil {
			return fmt.Errorf("spec.scenario: %w", err)
		}
	}
	return nil
}

// name tells the user where to look for a field that the scenario itself may not have.
func (c checker) name(path string) string {
	if param.Varies(c.DegradationStudySpec, path) || param.Varies(c.DegradationStudySpec, path+".file") {
		return path + " (which is varied)"
	}
	return path
}

func (c checker) extremes(path string) (least, most float64, ok bool) {
	if i := slices.IndexFunc(c.varied, func(v variation) bool { return v.Path == path }); i >= 0 {
		return slices.Min(c.varied[i].values), slices.Max(c.varied[i].values), true
	}
	p, _ := param.Lookup(c.Scenario, path)
	value, set := p.Get(c.Scenario)
	return value, value, set
}

func (c checker) choices() error { return param.CheckChoices(c.Scenario, c.name) }

func (c checker) rules() error {
	for _, rule := range combine.Rules {
		for _, field := range c.counting(rule.Field) {
			var others, found []string
			for _, pattern := range rule.Others {
				other := inSameEntry(pattern, rule.Field, field)
				others = append(others, strings.Replace(other, ".<name>", "", 1))
				for _, path := range c.counting(pattern) {
					if other == pattern || path == other {
						found = append(found, path)
					}
				}
			}
			if rule.Relation == combine.Needs && len(found) == 0 {
				return fmt.Errorf("%s %s %s: %s", c.name(field), rule.Relation, strings.Join(others, " or "), rule.Why)
			} else if rule.Relation == combine.Excludes && len(found) > 0 {
				return fmt.Errorf("%s %s %s: %s", c.name(field), rule.Relation, c.name(found[0]), rule.Why)
			}
		}
	}
	return nil
}

// inSameEntry puts into a pattern the PPA's name that a path has for its own pattern, if both have one.
func inSameEntry(pattern, pathPattern, path string) string {
	before, after, keyed := strings.Cut(pathPattern, "<name>")
	if !keyed {
		return pattern
	}
	return strings.Replace(pattern, "<name>", path[len(before):len(path)-len(after)], 1)
}

// counting lists the fields of a rule's pattern that count.
func (c checker) counting(pattern string) []string {
	pattern, onlyPositive := strings.CutSuffix(pattern, combine.Positive)
	var paths []string
	for path, counts := range param.Given(c.Scenario, pattern) {
		if counts && onlyPositive {
			_, most, _ := c.extremes(path)
			counts = most > 0
		}
		if counts {
			paths = append(paths, path)
		}
	}
	return paths
}

func (c checker) supply() error {
	ppas, market := c.Scenario.PPAs, c.Scenario.Market
	if len(ppas) > maxPPAs {
		return fmt.Errorf(
			"with those of the referenced Scenario there are %d ppas, and the limit is %d",
			len(ppas),
			maxPPAs,
		)
	}
	if len(ppas) == 0 && (market == nil || market.Purchase == nil) {
		return errors.New("ppas is empty and market.purchase is omitted, so the plant has no power; add one of them")
	}
	for _, ppa := range ppas {
		if ppa.PricePerKWh == nil {
			return fmt.Errorf("ppas.%s.pricePerKWh is missing; only onshore, offshore and solar have a default "+
				"price. For an own plant, set capexPerKW", ppa.Name)
		}
	}
	return nil
}

func (c checker) curve() error {
	points := c.Scenario.Electrolyzer.DataSheet()
	for i := 1; i < len(points); i++ {
		if points[i].LoadPercent == points[i-1].LoadPercent {
			return fmt.Errorf("electrolyzer.curve has two points at loadPercent %v; remove one", points[i].LoadPercent)
		}
	}
	isFullLoad := func(point v1alpha1.OperatingPoint) bool { return point.LoadPercent == 100 }
	if points != nil && !slices.ContainsFunc(points, isFullLoad) {
		return errors.New("electrolyzer.curve has no point at loadPercent 100, from which wear is measured; add it. " +
			"Loads are in percent, so full load is 100 and not 1")
	}
	return nil
}

func (c checker) minLoad() error {
	_, minLoad, _ := c.extremes("electrolyzer.minLoadPercent")
	availability, _, limited := c.extremes("electrolyzer.availabilityPercent")
	peak := 100.0
	if points := c.Scenario.Electrolyzer.DataSheet(); points != nil {
		peak = points[len(points)-1].LoadPercent
	}
	peak = peak * availability / 100
	if limited && minLoad > peak {
		return fmt.Errorf("electrolyzer.minLoadPercent is %v, but with availabilityPercent %v the plant reaches only "+
			"%.4g %% of its nominal power, so it could never run; lower the first or raise the second",
			minLoad, availability, peak)
	}
	return nil
}

func (c checker) shares() error {
	economics := &c.Scenario.Economics
	err := addsUpTo100("economics.constructionPercentByYear", economics.Construction())
	if err == nil && economics.Depreciation != nil {
		err = addsUpTo100("economics.depreciation.percentByYear", economics.Depreciation.PercentByYear)
	}
	return err
}

func addsUpTo100(path string, percents []float64) error {
	total := 0.0
	for _, percent := range percents {
		total += percent
	}
	if percents != nil && math.Abs(total-100) > sharesSlackPercent {
		return fmt.Errorf(
			"%s adds up to %.6g, and must add up to 100; correct the shares, which are in percent", path, total)
	}
	return nil
}

func (c checker) otherCosts() error {
	others := c.Scenario.Economics.Others()
	if len(others) > maxOtherCosts {
		return fmt.Errorf("with those of the referenced Scenario there are %d economics.otherCosts, "+
			"and the limit is %d; add some of them together", len(others), maxOtherCosts)
	}
	for _, other := range others {
		if other.Investment == nil && other.PerYear == nil && other.PerKg == nil {
			return fmt.Errorf("economics.otherCosts.%s has no amount; add investment, perYear or perKg", other.Name)
		}
		if other.LifeYears != nil && other.Investment == nil {
			return fmt.Errorf("economics.otherCosts.%s has lifeYears but no investment; add that, or remove the life",
				other.Name)
		}
	}
	return nil
}

func (c checker) debt() error {
	_, term, given := c.extremes("economics.debt.years")
	if projectYears, _, _ := c.extremes("economics.projectYears"); given && term > projectYears {
		return fmt.Errorf("economics.debt.years is %v, but the project ends after %v years; "+
			"shorten the loan or raise economics.projectYears", term, projectYears)
	}
	return nil
}
