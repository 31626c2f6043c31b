package check

import (
	"math"
	"slices"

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
		{s.PowerKW, true},
		{s.HydrogenKgPerHour, true},
		{s.LevelKg, year.HasStore()},
		{s.ShortKgPerHour, year.Offtake.MayFallShort},
		{s.BoughtKW, year.Buys()},
		{s.SoldKW, year.Sells()},
		{s.ChargedKW, year.Battery != nil},
		{s.DischargedKW, year.Battery != nil},
		{s.ChargeKWh, year.Battery != nil},
		{s.OffKW, year.PaysForStarts()},
		{s.StandbyKW, year.HasStandby()},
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

// size is what a solution books of one part of the plant.
type size struct {
	part, unit         string
	value, least, most float64
	forLife            bool
}

func sizesOf(p *plant.Plant, s *plant.Solution) []size {
	sizes := make([]size, 0, len(p.PPAs)+3)
	for i := range p.PPAs {
		ppa := &p.PPAs[i]
		leastKW, mostKW := ppa.Bounds()
		sizes = append(sizes, size{ppa.Name, "kW", s.BookedKW[i], leastKW, mostKW, ppa.ForLife})
	}
	leastKg, mostKg := storeBounds(p)
	leastKWh, mostKWh := batteryBounds(p)
	leastNominalKW, mostNominalKW := chosenSizeBounds(p)
	return append(sizes,
		size{"electrolyzer", "kW", s.NominalPowerKW, leastNominalKW, mostNominalKW, true},
		size{"storage", "kg", s.StorageCapacityKg, leastKg, mostKg, p.Storage.ForLife},
		size{"battery", "kWh", s.BatteryCapacityKWh, leastKWh, mostKWh, p.Battery != nil && p.Battery.ForLife},
	)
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

func chosenSizeBounds(p *plant.Plant) (leastKW, mostKW float64) {
	if !p.Electrolyzer.SizeIsChosen {
		return 0, 0
	}
	return 0, p.Electrolyzer.NominalPowerKW
}

// leastReferenceShare of its cap stands in for a chosen size that is smaller still, or zero.
const leastReferenceShare = 1e-3

// referenceKW is the nominal power of which tolerances are shares.
func referenceKW(machine *plant.Electrolyzer, s *plant.Solution) float64 {
	if !machine.SizeIsChosen {
		return machine.NominalPowerKW
	}
	return max(s.NominalPowerKW, leastReferenceShare*machine.NominalPowerKW)
}

// checkElectrolyzer settles the size to which the later checks hold the stacks.
func (d *dispatch) checkElectrolyzer() error {
	machine := d.year.Electrolyzer
	if machine.SizeIsChosen {
		if d.year.WearPricePerMicrovolt != 0 {
			return failf("wear has a price and the electrolyzer's size is chosen, which is no linear program")
		}
		machine.NominalPowerKW = d.solution.NominalPowerKW
		d.outcome.ElectrolyzerCost = float64(d.year.NominalCostPerKWYear * machine.NominalPowerKW)
	}
	d.outcome.NominalPowerKW, d.inServiceKW = machine.NominalPowerKW, machine.InServiceKW()
	return nil
}

// loadBaseKW is the power of which a load is a share. Where no electrolyzer is built, every hour is idle.
func (d *dispatch) loadBaseKW() float64 {
	capKW := d.year.Electrolyzer.NominalPowerKW
	if d.outcome.NominalPowerKW <= Tolerance*capKW {
		return capKW
	}
	return d.outcome.NominalPowerKW
}

func (d *dispatch) checkSizes() error {
	for _, s := range sizesOf(d.year.Plant, d.solution) {
		if !(s.value >= s.least && s.value <= s.most) || math.IsInf(s.value, 0) {
			return failf("it books %g %s of %s, outside %g to %g", s.value, s.unit, s.part, s.least, s.most)
		}
	}
	return nil
}

func (y *judgedYear) checkSizesForLife(first *judgedYear) error {
	if y == first {
		return nil
	}
	sizes, kept := sizesOf(y.Plant, y.solution), sizesOf(first.Plant, first.solution)
	sameTerms := slices.EqualFunc(sizes, kept, func(a, b size) bool { return a.forLife == b.forLife })
	sameParts := y.Offtake.Kind == first.Offtake.Kind && (y.Battery == nil) == (first.Battery == nil) &&
		y.Electrolyzer.SizeIsChosen == first.Electrolyzer.SizeIsChosen
	if !sameTerms || !sameParts {
		return failf("the plant has other parts or terms than in year 1")
	}
	for i, s := range sizes {
		if s.forLife && s.value != kept[i].value {
			return failf("it books %g %s of %s, which is kept for life at %g", s.value, s.unit, s.part, kept[i].value)
		}
	}
	return nil
}
