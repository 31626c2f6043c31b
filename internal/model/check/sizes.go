package check

import (
	"math"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// checkLengths demands a series for each part of the plant, and none but zeros for a part that it lacks.
func (d *dispatch) checkLengths() error {
	year, s := d.year, d.solution
	covered := len(s.BookedKW) == len(year.PPAs)
	for _, series := range [...]struct {
		values []float64
		needed bool
	}{
		{s.PowerKW, true}, {s.HydrogenKgPerHour, true}, {s.LevelKg, year.HasStore()}, {s.ShortKgPerHour, year.Offtake.MayFallShort},
		{s.BoughtKW, year.Buys()}, {s.SoldKW, year.Sells()},
		{s.ChargedKW, year.Battery != nil}, {s.DischargedKW, year.Battery != nil}, {s.ChargeKWh, year.Battery != nil},
	} {
		covered = covered && (len(series.values) == year.Hours() || series.values == nil && !series.needed)
		if !series.needed && sumOfSizes(series.values) != 0 {
			return failf("it uses a part that the plant does not have")
		}
	}
	if !covered {
		return failf("it does not cover %d PPAs and %d hours", len(year.PPAs), year.Hours())
	}
	return nil
}

func (d *dispatch) checkSizes() error {
	year, s := d.year, d.solution
	within := func(size, least, most float64) bool { return size >= least && size <= most && !math.IsInf(size, 0) }
	for i := range year.PPAs {
		if least, most := year.PPAs[i].Bounds(); !within(s.BookedKW[i], least, most) {
			return failf("it books %g kW of %s, outside %g to %g", s.BookedKW[i], year.PPAs[i].Name, least, most)
		}
	}
	if least, most := storeBounds(year.Plant); !within(s.StorageCapacityKg, least, most) {
		return failf("it books %g kg of storage, outside %g to %g", s.StorageCapacityKg, least, most)
	}
	if least, most := batteryBounds(year.Plant); !within(s.BatteryCapacityKWh, least, most) {
		return failf("it has a battery of %g kWh, outside %g to %g", s.BatteryCapacityKWh, least, most)
	}
	return nil
}

func storeBounds(p *plant.Plant) (leastKg, mostKg float64) {
	if !p.HasStore() {
		return 0, 0
	}
	return p.Storage.CapacityKg.Bounds()
}

func batteryBounds(p *plant.Plant) (leastKWh, mostKWh float64) {
	if p.Battery == nil {
		return 0, 0
	}
	return p.Battery.CapacityKWh.Bounds()
}

func checkSizesForLife(year plant.Year, first, this *plant.Solution) error {
	for i := range year.PPAs {
		if ppa := &year.PPAs[i]; ppa.ForLife && this.BookedKW[i] != first.BookedKW[i] {
			return failf(
				"it books %g kW of %s, which is kept for life at %g",
				this.BookedKW[i],
				ppa.Name,
				first.BookedKW[i],
			)
		}
	}
	if year.Storage.ForLife && this.StorageCapacityKg != first.StorageCapacityKg {
		return failf(
			"it books %g kg of storage, which is kept for life at %g",
			this.StorageCapacityKg,
			first.StorageCapacityKg,
		)
	}
	if year.Battery != nil && year.Battery.ForLife && this.BatteryCapacityKWh != first.BatteryCapacityKWh {
		return failf(
			"it has a battery of %g kWh, which is kept for life at %g",
			this.BatteryCapacityKWh,
			first.BatteryCapacityKWh,
		)
	}
	return nil
}
