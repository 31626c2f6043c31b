package mapping

import (
	"k8s.io/utils/ptr"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/study/results"
)

// Features lists what a scenario and its plant use, and so which columns the tables have.
func Features(analyses v1alpha1.Analyses, scenario *v1alpha1.ScenarioSpec, p *plant.Plant) (used []results.Feature) {
	use := func(feature results.Feature, inUse bool) {
		if inUse {
			used = append(used, feature)
		}
	}
	market := scenario.Market
	use(results.WithPowerBalance, !p.HasPapersShape())
	use(results.WithMarket, market != nil)
	use(results.WithPurchase, market != nil && market.Purchase != nil)
	use(results.WithSale, market != nil && market.Sale != nil)
	use(results.WithMatching, market != nil && p.Market.Matching != plant.NoMatching)
	use(results.WithBattery, p.Battery != nil)
	use(results.WithShortfall, p.Offtake.MayFallShort)
	use(results.WithMinLoad, scenario.Electrolyzer.MinLoadPercent != nil)
	use(results.WithStarts, scenario.Electrolyzer.StartCostPerKW != nil)
	use(results.WithStandby, scenario.Electrolyzer.StandbyPercent != nil)
	use(results.WithChosenSize, p.Electrolyzer.SizeIsChosen)
	use(results.WithHourLimit, p.Electrolyzer.MaxStackHours > 0)
	use(results.WithAsProduced, p.Offtake.Kind == plant.AsProduced)
	use(results.WithMargin, scenario.Demand.PricePerKg != nil)
	use(results.WithOwnLives, p.EachLifeIsItsOwnProblem())
	use(results.WithWornStacks, analyses.Schedule && scenario.Degradation.WornPercent != nil)
	use(results.WithMonths, analyses.Schedule && ptr.Deref(analyses.ScheduleStepMonths, 12) < 12)
	use(results.WithReturns, analyses.Schedule && scenario.HydrogenPricePerKg() != nil)
	use(results.WithDebt, analyses.Schedule && scenario.Economics.Debt != nil)
	use(results.WithOtherCosts, len(scenario.Economics.Others()) > 0)
	return used
}
