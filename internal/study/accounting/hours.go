package accounting

import (
	"math"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/study/results"
)

// HourRows returns the rows of dispatch.csv for a checked solution. The months count from 0.
func HourRows(p *plant.Plant, s *plant.Solution, months []uint8) []results.Hour {
	hours := make([]results.Hour, p.Hours())
	for t := range hours {
		// A series is nil where the plant has no such part.
		at := func(series []float64) float64 {
			if series == nil {
				return 0
			}
			return series[t]
		}
		h := results.Hour{
			Hour:               t + 1,
			Month:              int(months[t]) + 1,
			LoadPercent:        s.LoadPercent(&p.Electrolyzer, t),
			StorageLevelKg:     at(s.LevelKg),
			PowerValuePerKWh:   at(s.Prices.PowerPerKWh),
			HydrogenValuePerKg: at(s.Prices.HydrogenPerKg),
			ElectrolyzerKW:     s.PowerKW[t] + float64(p.Electrolyzer.AuxiliaryKWhPerKg*s.HydrogenKgPerHour[t]),
			HydrogenKg:         s.HydrogenKgPerHour[t],
			ShortfallKg:        at(s.ShortKgPerHour),
			BoughtKW:           at(s.BoughtKW),
			SoldKW:             at(s.SoldKW),
			ChargedKW:          at(s.ChargedKW),
			DischargedKW:       at(s.DischargedKW),
			BatteryChargeKWh:   at(s.ChargeKWh),
			StandbyKW:          at(s.StandbyKW),
			OffKW:              at(s.OffKW),
			StandbyPowerKW:     float64(p.Electrolyzer.StandbyPercent / 100 * at(s.StandbyKW)),
		}
		h.ElectrolyzerKW += h.StandbyPowerKW
		surplusKW := h.BoughtKW + h.DischargedKW - h.ElectrolyzerKW - h.ChargedKW - h.SoldKW
		for i := range p.PPAs {
			h.SupplyKW = append(h.SupplyKW, float64(s.BookedKW[i]*p.PPAs[i].CapacityFactors[t]))
			surplusKW += h.SupplyKW[i]
		}
		h.SurplusKW = max(surplusKW, 0)
		if p.Market != nil {
			h.PricePerKWh, h.Exempt = p.Market.PricesPerKWh[t], p.Market.Exempt(t)
		}
		if p.MinimisesLCOH() && p.CostIsFixed() {
			// Such a plant makes all that it can, so its prices have no scale.
			h.PowerValuePerKWh, h.HydrogenValuePerKg = math.NaN(), math.NaN()
		}
		hours[t] = h
	}
	return hours
}
