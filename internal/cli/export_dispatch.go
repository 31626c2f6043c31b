package cli

import (
	"encoding/csv"
	"io"
	"strconv"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// writeDispatch writes a row per hour; a life's rows start with their year.
func writeDispatch(w io.Writer, solved solvedPeriod, isLife bool) error {
	table := csv.NewWriter(w)
	for k, year := range solved.problems {
		for t := range year.Hours() {
			var row dispatchRow
			if isLife {
				row.add("year", float64(k+1))
			}
			row.addHour(year, &solved.solutions[k], t)
			if k == 0 && t == 0 {
				if err := table.Write(row.headings); err != nil {
					return err
				}
			}
			if err := table.Write(row.cells); err != nil {
				return err
			}
		}
	}
	table.Flush()
	return table.Error()
}

type dispatchRow struct{ headings, cells []string }

func (r *dispatchRow) add(heading string, value float64) {
	// Adding zero turns -0 into 0.
	r.headings, r.cells = append(r.headings, heading), append(r.cells, strconv.FormatFloat(value+0, 'f', -1, 64))
}

// addHour has columns only for the parts that the plant has.
func (r *dispatchRow) addHour(year plant.Year, s *plant.Solution, t int) {
	at := func(series []float64) float64 {
		if series == nil {
			return 0
		}
		return series[t]
	}
	addIf := func(present bool, heading string, value float64) {
		if present {
			r.add(heading, value)
		}
	}
	r.add("hour", float64(t+1))
	suppliedKW := 0.0
	for i, ppa := range year.PPAs {
		kW := float64(s.BookedKW[i] * ppa.CapacityFactors[t])
		// The prefix keeps a PPA's name from colliding with another column.
		r.add("ppa_"+ppa.Name+"_kw", kW)
		suppliedKW += kW
	}
	madeKg := s.HydrogenKgPerHour[t]
	standbyPowerKW := float64(year.Electrolyzer.StandbyPercent / 100 * at(s.StandbyKW))
	usedKW := s.PowerKW[t] + float64(year.Electrolyzer.AuxiliaryKWhPerKg*madeKg) + standbyPowerKW
	r.add("electrolyzer_kw", usedKW)
	r.add("surplus_kw", max(suppliedKW+at(s.BoughtKW)+at(s.DischargedKW)-usedKW-at(s.ChargedKW)-at(s.SoldKW), 0))
	r.add("load_percent", s.LoadPercent(&year.Electrolyzer, t))
	addIf(year.PaysForStarts(), "off_kw", at(s.OffKW))
	addIf(year.HasStandby(), "standby_kw", at(s.StandbyKW))
	addIf(year.HasStandby(), "standby_power_kw", standbyPowerKW)
	r.add("hydrogen_kg", madeKg)
	if year.HasStore() {
		storedKg := madeKg + at(s.ShortKgPerHour) - year.DemandKgPerHour[t]
		r.add("demand_kg", year.DemandKgPerHour[t])
		r.add("injected_kg", max(storedKg, 0))
		r.add("withdrawn_kg", max(-storedKg, 0))
		r.add("storage_level_kg", max(s.LevelKg[t], 0))
	}
	addIf(year.Offtake.MayFallShort, "shortfall_kg", at(s.ShortKgPerHour))
	if year.Market != nil {
		r.add("price_per_kwh", year.Market.PricesPerKWh[t])
	}
	addIf(year.Buys(), "bought_kw", at(s.BoughtKW))
	addIf(year.Sells(), "sold_kw", at(s.SoldKW))
	if year.Battery != nil {
		r.add("charged_kw", s.ChargedKW[t])
		r.add("discharged_kw", s.DischargedKW[t])
		r.add("battery_charge_kwh", max(s.ChargeKWh[t], 0))
	}
	r.add("power_value_per_kwh", s.Prices.PowerPerKWh[t])
	hydrogenPerKg := at(s.Prices.HydrogenPerKg)
	if year.Offtake.Kind == plant.AsProduced {
		hydrogenPerKg = year.HydrogenValuePerKg
	}
	r.add("hydrogen_value_per_kg", hydrogenPerKg)
}
