package equations

import (
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// addStarts follows the stacks that are warm. All others in service are off.
//
//	running + standby = warm ≤ the stacks in service
//	running + standby ≤ warm an hour before + started
func (y *Year) addStarts() {
	if !y.PaysForStarts() {
		return
	}
	machine := &y.Electrolyzer
	typicalKW := min(machine.InServiceKW(), y.kW())
	var standby flow
	if y.HasStandby() {
		standby = y.flow("standby_kw", y.kW()).typically(typicalKW / 10)
		drawnKW := standby.times(machine.StandbyPercent / 100)
		y.power.add(drawnKW.times(-1))
		y.Stacks = append(y.Stacks, standby.Flow)
		y.model.Energy = append(y.model.Energy, drawnKW.in(y.kW())...)
	}
	warm := y.flow("warm_kw", y.kW()).within(y.inService).typically(typicalKW)
	if !y.HasStandby() {
		warm.upTo(y.mayRun().Times(plant.Unlimited))
	}
	started := y.flow("started_kw", y.kW()).costing(constant(y.StartPricePerKW())).typically(typicalKW / 10)
	y.equal("warm_stacks", y.kW(), constant(0), y.running, standby.plus(), warm.minus())
	starts := y.atMost("starts", y.kW(), constant(0),
		y.running, standby.plus(), warm.before().times(-1), started.minus())

	y.read(func(r reading, s *plant.Solution) {
		s.StandbyKW = r.flow(standby)
		s.OffKW = r.sum(slices.Concat(y.running, standby.plus()))
		inServiceKW := r.size(y.inService)
		for t, warmKW := range s.OffKW {
			s.OffKW[t] = max(inServiceKW-warmKW, 0)
		}
		s.Prices.StartPerKW = r.savings(starts)
	})
}

func standbyPowerKW(year plant.Year, s *plant.Solution, hour int) float64 {
	return float64(year.Electrolyzer.StandbyPercent / 100 * s.StandbyKW[hour])
}

func startsColumns(year plant.Year, s *plant.Solution) []Column {
	columns := []Column{{Name: "off_kw", Values: s.OffKW}}
	if !year.HasStandby() {
		return columns
	}
	drawnKW := eachHour(year, func(t int) float64 { return standbyPowerKW(year, s, t) })
	return append(columns,
		Column{Name: "standby_kw", Values: s.StandbyKW},
		Column{Name: "standby_power_kw", Values: drawnKW})
}
