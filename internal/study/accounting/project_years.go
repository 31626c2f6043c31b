package accounting

import (
	"github.com/stacklife/stacklife/internal/model/finance"
	"github.com/stacklife/stacklife/internal/study/results"
)

// projectYears returns the rows of project_years.csv for a schedule.
func (a *Account) projectYears(p *project, replaceAfterYears []float64) []results.ProjectYear {
	rows := make([]results.ProjectYear, p.terms.Years)
	startYears, later := 0.0, replaceAfterYears
	for i := range rows {
		for ; len(later) > 0 && later[0] <= float64(i); later = later[1:] {
			startYears = later[0]
		}
		rows[i] = results.ProjectYear{
			Year:          i + 1,
			CalendarYear:  a.scenario.Economics.FirstCalendarYear() + i,
			StackAgeYears: roundYears(float64(i) - startYears),
			BookedKW:      make([]float64, len(a.scenario.PPAs)),
		}
		for spell := range p.terms.Spells(replaceAfterYears, i+1) {
			p.addSpell(&rows[i], spell)
		}
	}
	return rows
}

func (p *project) addSpell(row *results.ProjectYear, spell finance.Spell) {
	year := p.chains.YearOf(spell)
	add := func(total *float64, amount float64) { *total += float64(spell.Share * amount) }
	for i, bookedKW := range year.BookedKW {
		add(&row.BookedKW[i], bookedKW)
	}
	add(&row.NominalPowerKW, year.NominalPowerKW)
	add(&row.StorageCapacityKg, year.StorageCapacityKg)
	add(&row.BatteryCapacityKWh, year.BatteryCapacityKWh)
	add(&row.HydrogenKg, year.HydrogenKg)
	add(&row.ShortfallKg, year.ShortfallKg)
	add(&row.OperatingHours, year.OperatingHours)
	add(&row.BoughtKWh, year.BoughtKWh)
	add(&row.SoldKWh, year.SoldKWh)

	trend, restated := p.YearWeights(row.Year).PowerTrend, p.accounts.Restate(year)
	add(&row.AnnualCost, year.AnnualCost()+float64((trend-1)*restated.PowerCosts.Total()))
	row.MeanPricePerKWh = trend * year.MeanPricePerKWh
	row.Gap, row.MinLoadGap = max(row.Gap, year.Gap), max(row.MinLoadGap, year.MinLoadGap)
	if spell.Starts {
		row.NewStacks++
	}
	// The year's last spell begins on the stacks' birthday, so they have worn for just its length since.
	atBirthdayPercent := 100 * year.Problem.SurchargeKWhPerKg / year.EnergyKWhPerKg
	row.EnergyKWhPerKg = year.EnergyKWhPerKg
	row.EnergyIncreasePercent = year.IncreasePercent - float64((1-spell.Share)*(year.IncreasePercent-atBirthdayPercent))
}
