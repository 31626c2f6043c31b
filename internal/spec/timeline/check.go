package timeline

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/inputerr/suggest"
	"github.com/stacklife/stacklife/internal/spec/param"
)

// ofNewStacks are the parameters of the stacks that a timeline takes.
var ofNewStacks = []param.Field{
	param.ElectrolyzerEnergyKWhPerKg,
	param.ElectrolyzerMaxStackHours,
	param.DegradationRateMicrovoltsPerHour,
	param.DegradationPercentPer1000Hours,
	param.DegradationStopMicrovolts,
	param.DegradationIdleRatePercent,
	param.DegradationNominalRateFactor,
}

var periods = []v1alpha1.MatchingPeriod{
	v1alpha1.MatchingNone, v1alpha1.MatchingYear, v1alpha1.MatchingMonth, v1alpha1.MatchingHour,
}

func mayChange(p param.Parameter) bool {
	object, _, _ := strings.Cut(p.Path, ".")
	if slices.Contains([]string{"ppas", "surplus", "market", "storage", "demand"}, object) {
		isOfInvestment := strings.HasSuffix(p.Path, ".capexPerKW") || strings.HasSuffix(p.Path, ".lifeYears")
		return p.Stage() != param.Reading && !isOfInvestment
	}
	return slices.ContainsFunc(ofNewStacks, func(field param.Field) bool { return field.Path() == p.Path })
}

// Check refuses an entry that a resolved scenario cannot follow. projectYears is the length of its longest project.
func Check(scenario *v1alpha1.ScenarioSpec, projectYears int) error {
	for i := range scenario.Timeline {
		entry := &scenario.Timeline[i]
		err := checkEntry(scenario, entry)
		isTwin := func(other v1alpha1.TimelineEntry) bool {
			return other.Year == entry.Year && other.Parameter == entry.Parameter
		}
		switch {
		case err != nil:
		case slices.ContainsFunc(scenario.Timeline[:i], isTwin):
			err = fmt.Errorf("%s has two entries for %d; remove one", entry.Parameter, entry.Year)
		case scenario.Economics.StartYear == nil && int(entry.Year) > projectYears:
			err = fmt.Errorf("the year %d is after the project's last, which is %d without economics.startYear; "+
				"set that to the calendar year in which the project starts", entry.Year, projectYears)
		}
		if err != nil {
			return fmt.Errorf("timeline[%d]: %w", i, err)
		}
	}
	return nil
}

func checkEntry(scenario *v1alpha1.ScenarioSpec, entry *v1alpha1.TimelineEntry) error {
	if entry.Parameter == matchingPeriod {
		return checkPeriod(scenario, entry)
	}
	p, err := lookUp(scenario, entry.Parameter)
	if err != nil {
		return err
	}
	if entry.Value.Number == nil {
		return fmt.Errorf("%s takes a number, and not %q; write it without quotes or a unit", p.Path, entry.Value.Word)
	}
	if err := p.Check(*entry.Value.Number); err != nil {
		return err
	}
	if err := checkKeptSize(scenario, p.Path); err != nil {
		return err
	}
	isSet := course{path: p.Path, parameter: p}.ownValue(scenario).Number != nil
	isMeasured := p.Path == param.DegradationRateMicrovoltsPerHour.Path() && scenario.Degradation.Measured != nil &&
		scenario.Degradation.PercentPer1000Hours == nil
	isExemption := p.Path == param.MarketMatchingExemptUpToPerKWh.Path() && scenario.Market != nil
	switch {
	case !p.HasPart(scenario) && !isExemption:
		part := p.Path[:strings.LastIndex(p.Path, ".")]
		return fmt.Errorf("the scenario has no %s, and a timeline cannot add one; "+
			"add it, with a maxKW of 0 if it is to start later", part)
	case isSet, isMeasured:
	case strings.HasPrefix(p.Path, "demand."):
		return fmt.Errorf("the scenario has no %s, and a timeline cannot change the kind of demand; "+
			"give the scenario a value for the first years", p.Path)
	case entry.Ramp && entriesOf(scenario, p.Path)[0].Year == entry.Year:
		return fmt.Errorf("the ramp of %s has no value to start from; "+
			"give the scenario one, or add an earlier entry", p.Path)
	}
	return nil
}

func lookUp(scenario *v1alpha1.ScenarioSpec, path string) (param.Parameter, error) {
	const takes = "it takes the prices, fees, limits and amounts of ppas, surplus, market, storage and demand, " +
		"market.matching.period, electrolyzer.energyKWhPerKg, electrolyzer.maxStackHours and the rates of wear"
	allowed, exists := []string{matchingPeriod}, false
	for _, p := range param.Of(scenario) {
		exists = exists || p.Path == path
		if mayChange(p) && p.Path == path {
			return p, nil
		} else if mayChange(p) {
			allowed = append(allowed, p.Path)
		}
	}
	if nearest, likely := suggest.Nearest(path, allowed); likely && !exists {
		return param.Parameter{}, fmt.Errorf("a timeline cannot change %q; did you mean %q?", path, nearest)
	}
	return param.Parameter{}, fmt.Errorf("a timeline cannot change %s; %s", path, takes)
}

func checkPeriod(scenario *v1alpha1.ScenarioSpec, entry *v1alpha1.TimelineEntry) error {
	switch {
	case scenario.Market == nil:
		return errors.New("the scenario has no market, so there is nothing to match; add it, or remove the entry")
	case !slices.Contains(periods, v1alpha1.MatchingPeriod(entry.Value.Word)):
		text, _ := entry.Value.MarshalJSON()
		return fmt.Errorf("%s cannot be %s; it must be none, year, month or hour", matchingPeriod, text)
	case entry.Ramp:
		return fmt.Errorf("%s is no number, so it cannot follow a ramp; remove ramp", matchingPeriod)
	}
	return nil
}

// checkKeptSize refuses to set a size that is one number for the whole project.
func checkKeptSize(scenario *v1alpha1.ScenarioSpec, path string) error {
	const remedy = "so a timeline cannot change %s; give it term: year"
	if path == param.StorageCapacityKg.Path() && scenario.Storage.Term == v1alpha1.TermLife {
		return fmt.Errorf("the store is kept for life, "+remedy, path)
	}
	for _, ppa := range scenario.PPAs {
		switch {
		case path != "ppas."+ppa.Name+".bookedKW":
		case ppa.IsOwnPlant():
			return fmt.Errorf("an own plant is built at the project's start, so a timeline cannot change %s; "+
				"change its outputPercent, or book the further power as a contract", path)
		case ppa.Term == v1alpha1.TermLife:
			return fmt.Errorf("the PPA is kept for life, "+remedy, path)
		}
	}
	return nil
}

// Notes names the entries that a project of so many years never reaches, and those whose year looks mistaken.
func Notes(scenario *v1alpha1.ScenarioSpec, projectYears int) (notes []param.Note) {
	const longBeforeYears = 100
	first := scenario.Economics.FirstCalendarYear()
	last := first + projectYears - 1
	for i := range scenario.Timeline {
		entry := &scenario.Timeline[i]
		message := fmt.Sprintf("The timeline changes %s in %d, ", entry.Parameter, entry.Year)
		switch year := int(entry.Year); {
		case year > last && entry.Ramp:
			message += fmt.Sprintf("after the project's last year, %d, so its ramp does not reach that value.", last)
		case year > last:
			message += fmt.Sprintf("after the project's last year, %d, so the project does not see it.", last)
		case year < first-longBeforeYears:
			message += fmt.Sprintf("so it holds from the project's start in %d. Its years are calendar years.", first)
		default:
			continue
		}
		notes = append(notes, param.Note{Field: param.TimelinePath(entry), Message: message})
	}
	return notes
}
