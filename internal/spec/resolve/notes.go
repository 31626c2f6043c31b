package resolve

import (
	"fmt"
	"slices"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/spec/param"
)

// Notes lists what a resolved study probably does not mean: values outside their
// usual range, one note for each field, and fields that have no effect.
func Notes(spec *v1alpha1.DegradationStudySpec) []param.Note {
	return slices.Concat(unusualValues(spec), idleFields(spec), unpaidInvestments(spec), timelineNotes(spec))
}

func unusualValues(spec *v1alpha1.DegradationStudySpec) []param.Note {
	varied, _ := variations(spec)
	currency := spec.Scenario.Economics.Currency
	var notes []param.Note
	for _, p := range param.Of(spec.Scenario) {
		var values []float64
		where := ""
		if i := slices.IndexFunc(varied, func(v variation) bool { return v.Path == p.Path }); i >= 0 {
			values, where = varied[i].values, "In "+varied[i].place+", "
		} else if value, set := p.Get(spec.Scenario); set {
			values = []float64{value}
		}
		unusual := slices.DeleteFunc(
			slices.Clone(values),
			func(value float64) bool { return p.IsUsual(value, currency) },
		)
		if len(unusual) == 0 {
			continue
		}
		message := where + p.Doubt(unusual[0], currency)
		if len(unusual) > 1 {
			message += fmt.Sprintf(" %d of its %d values are outside that range.", len(unusual), len(values))
		}
		notes = append(notes, param.Note{Field: p.Path, Value: unusual[0], Message: message})
	}
	return notes
}

const needsSchedule = " no effect without analyses.schedule; set that to true."

// unpaidInvestments names what a plant with stacks in service must still buy, since its user may think it paid for.
func unpaidInvestments(spec *v1alpha1.DegradationStudySpec) (notes []param.Note) {
	scenario := spec.Scenario
	if !spec.Analyses.Schedule || scenario.Degradation.WornPercent == nil && scenario.Degradation.Measured == nil {
		return nil
	}
	add := func(field param.Field, amount *float64) {
		const message = " counts as an investment at the project's start, although the stacks are in service. " +
			"If it is paid for, set it to 0."
		if amount != nil && *amount > 0 {
			notes = append(notes, param.Note{Field: field.Path(), Value: *amount, Message: field.Path() + message})
		}
	}
	for _, ppa := range scenario.PPAs {
		add(param.PPACapexPerKW.Of(ppa.Name), ppa.CapexPerKW)
	}
	if scenario.Battery != nil {
		add(param.BatteryCapexPerKWh, scenario.Battery.CapexPerKWh)
	}
	for _, other := range scenario.Economics.Others() {
		add(param.EconomicsOtherCostsInvestment.Of(other.Name), other.Investment)
	}
	return notes
}

// idleFields are not refused, since a Scenario may hold them for other studies.
func idleFields(spec *v1alpha1.DegradationStudySpec) []param.Note {
	scenario := spec.Scenario
	var notes []param.Note
	if worn := scenario.Degradation.WornPercent; worn != nil && !spec.Analyses.Schedule {
		notes = append(
			notes,
			param.Note{
				Field:   "degradation.wornPercent",
				Value:   *worn,
				Message: "degradation.wornPercent has" + needsSchedule,
			},
		)
	}
	cashFlowOnly := scenario.Economics
	cashFlowOnly.InflationPercentPerYear = nil // It also makes the LCOH real.
	if cashFlowOnly.HasFinance() && !spec.Analyses.Schedule {
		notes = append(
			notes,
			param.Note{Field: "economics", Message: "The cash flow's fields in economics have" + needsSchedule},
		)
	}
	market := scenario.Market
	exempts := market != nil && market.Matching != nil && market.Matching.ExemptUpToPerKWh != nil
	if exempts && market.Matching.Period == "" && !param.IsOnTimeline(scenario, "market.matching.period") {
		const field = "market.matching.exemptUpToPerKWh"
		notes = append(notes, param.Note{Field: field, Value: *market.Matching.ExemptUpToPerKWh,
			Message: field + " has no effect without market.matching.period; set that to month or hour."})
	}
	return notes
}
