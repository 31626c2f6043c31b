package equations

import (
	"fmt"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// addStacks has a flow θ for the stacks, in kW of nominal power, that run at each operating point:
//
//	Σ θ ≤ the stacks in service
//	power = Σ θ·load,  hydrogen = Σ θ·load / energy demand
//
// Under a commitment an hour is off, or draws at least the minimum load.
func (y *Year) addStacks() {
	machine := &y.Electrolyzer
	y.addNominalPower()
	if y.isAsPrinted() {
		y.addPrintedCurve()
	} else {
		y.addOperatingPoints()
	}
	y.power.add(y.stacksKW.times(-1), y.madeKg.times(-machine.AuxiliaryKWhPerKg))
	y.model.Energy = append(y.model.Energy, y.stacksKW.in(y.kW())...)
	y.read(func(r reading, s *plant.Solution) {
		s.PowerKW, s.HydrogenKgPerHour = r.sum(y.stacksKW), r.sum(y.madeKg)
	})
}

// addNominalPower sizes the stacks that are in service, since those bound the hours.
func (y *Year) addNominalPower() {
	machine := &y.Electrolyzer
	available := machine.InServiceKW() / machine.NominalPowerKW
	y.inService = y.size(sizing{
		stem:        "stacks_in_service_kw",
		unit:        y.kW(),
		costPerYear: y.NominalCostPerKWYear / available,
		limit:       &plant.Limit{Max: machine.InServiceKW(), Fixed: !machine.SizeIsChosen},
		forLife:     true,
		typical:     y.kW(),
	})
	if machine.SizeIsChosen {
		y.read(func(r reading, s *plant.Solution) {
			s.NominalPowerKW = min(r.size(y.inService)/available, machine.NominalPowerKW)
		})
	}
}

// atLoad is the power of a load, which is a share of the nominal power of all stacks.
func (y *Year) atLoad(load series) sum {
	return y.inService.timesHourly(load.Times(y.Electrolyzer.NominalPowerKW / y.Electrolyzer.InServiceKW()))
}

// mayRun is 1 in the hours in which the stacks may run, and else 0.
func (y *Year) mayRun() series {
	if y.Commitment == nil {
		return constant(1)
	}
	return y.where(func(t int) bool { return y.Commitment.Runs[t] })
}

func (y *Year) addOperatingPoints() {
	machine, points, mayRun := &y.Electrolyzer, y.Curve(), y.mayRun()
	if y.model.Points != nil {
		points = y.model.Points(y.Year)
	}
	inServiceKW := machine.InServiceKW()
	typicalKW := min(inServiceKW, y.kW()) / float64(len(points.PowerKW))
	for j := 1; j < len(points.PowerKW); j++ {
		stacks := y.flow(fmt.Sprintf("stacks_at_point%d_kw", j), y.kW())
		stacks.upTo(mayRun.Times(plant.Unlimited)).typically(typicalKW)
		y.Stacks = append(y.Stacks, stacks.Flow)
		y.running = append(y.running, stacks.plus()...)
		y.stacksKW = append(y.stacksKW, stacks.times(points.PowerKW[j]/inServiceKW)...)
		y.madeKg = append(y.madeKg, stacks.times(points.HydrogenKgPerHour[j]/inServiceKW)...)
	}
	if !y.PaysForStarts() {
		y.atMost("stacks_in_service", y.kW(), constant(0), y.running, y.inService.timesHourly(mayRun.Times(-1)))
	}
	if y.Commitment != nil {
		minLoad := y.atLoad(mayRun.Times(machine.MinLoadPercent / 100))
		y.atMost("minimum_load", y.kW(), constant(0), minLoad, y.stacksKW.times(-1))
	}
}

func stacksColumns(year plant.Year, s *plant.Solution) []Column {
	machine := &year.Electrolyzer
	drawnKW := eachHour(year, func(t int) float64 {
		kW := s.PowerKW[t] + float64(machine.AuxiliaryKWhPerKg*s.HydrogenKgPerHour[t])
		if year.HasStandby() {
			kW += standbyPowerKW(year, s, t)
		}
		return kW
	})
	return []Column{
		{Name: "electrolyzer_kw", Values: drawnKW, balance: takes},
		{Name: "surplus_kw", balance: takesTheRest},
		{Name: "load_percent", Values: eachHour(year, func(t int) float64 { return s.LoadPercent(machine, t) })},
		{Name: "hydrogen_kg", Values: s.HydrogenKgPerHour},
	}
}
