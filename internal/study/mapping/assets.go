package mapping

import (
	"iter"

	"k8s.io/utils/ptr"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/finance"
	"github.com/stacklife/stacklife/internal/model/lcoh"
	"github.com/stacklife/stacklife/internal/model/plant"
)

// ownAsset is an own plant or a battery.
type ownAsset struct {
	part plant.CostPart
	// ppa is an own plant's place among the scenario's PPAs.
	ppa                              int
	capexPerUnit, maintenancePerUnit float64
	lifeYears                        float64
	// fixedSize is nil where the size is chosen.
	fixedSize *float64
	term      v1alpha1.Term
}

func ownPlant(written *v1alpha1.PPA) ownAsset {
	return ownAsset{
		part:               plant.CostPPA,
		capexPerUnit:       *written.CapexPerKW,
		maintenancePerUnit: *written.MaintenancePerKWYear,
		lifeYears:          *written.LifeYears,
		fixedSize:          written.BookedKW,
		term:               written.Term,
	}
}

func ownBattery(written *v1alpha1.Battery) ownAsset {
	return ownAsset{
		part:               plant.CostBattery,
		capexPerUnit:       *written.CapexPerKWh,
		maintenancePerUnit: *written.MaintenancePerKWhYear,
		lifeYears:          *written.LifeYears,
		fixedSize:          written.CapacityKWh,
		term:               written.Term,
	}
}

func ownAssets(scenario *v1alpha1.ScenarioSpec) iter.Seq[ownAsset] {
	return func(yield func(ownAsset) bool) {
		for i := range scenario.PPAs {
			if !scenario.PPAs[i].IsOwnPlant() {
				continue
			}
			owned := ownPlant(&scenario.PPAs[i])
			owned.ppa = i
			if !yield(owned) {
				return
			}
		}
		if scenario.Battery != nil {
			yield(ownBattery(scenario.Battery))
		}
	}
}

// isInvestment is false for a size that is chosen anew each year. That is paid by the year, like a rent.
func (a ownAsset) isInvestment() bool { return a.fixedSize != nil || a.term == v1alpha1.TermLife }

func (a ownAsset) sizeIn(year *chain.SolvedYear) float64 {
	if a.part == plant.CostBattery {
		return year.BatteryCapacityKWh
	}
	return year.BookedKW[a.ppa]
}

// annuityInLP is the yearly cost of a unit's investment. That of a fixed size steers nothing, and leaves
// inflation to lcoh.Economics.InflationRelief, so that a sweep over inflation solves no further LP.
func (a ownAsset) annuityInLP(capital lcoh.Capital) float64 {
	if a.fixedSize != nil {
		capital.InflationPercentPerYear = 0
	}
	return capital.PerYear(a.capexPerUnit, a.lifeYears)
}

func (a ownAsset) costPerUnitYear(capital lcoh.Capital) float64 {
	return a.annuityInLP(capital) + a.maintenancePerUnit
}

func otherAssets(scenario *v1alpha1.ScenarioSpec) iter.Seq[finance.Asset] {
	return func(yield func(finance.Asset) bool) {
		for _, other := range scenario.Economics.Others() {
			lifeYears := ptr.Deref(other.LifeYears, *scenario.Electrolyzer.PeripheralsLifeYears)
			if other.Investment != nil && !yield(finance.Asset{Investment: *other.Investment, LifeYears: lifeYears}) {
				return
			}
		}
	}
}

// assetsOf lists a project's first investments beside the electrolyzer. Chosen sizes are those of a solved year.
func assetsOf(scenario *v1alpha1.ScenarioSpec, sizes *chain.SolvedYear) (assets []finance.Asset) {
	for owned := range ownAssets(scenario) {
		size := ptr.Deref(owned.fixedSize, 0)
		if sizes != nil {
			size = owned.sizeIn(sizes)
		}
		if owned.isInvestment() {
			assets = append(assets, finance.Asset{Investment: size * owned.capexPerUnit, LifeYears: owned.lifeYears})
		}
	}
	for other := range otherAssets(scenario) {
		assets = append(assets, other)
	}
	return assets
}
