//go:build highs

package finance

import (
	"math"
	"slices"
	"testing"
)

// samAnswer has SAM's figures under our conventions, and those that it reports under its own.
type samAnswer struct {
	NPV, IRRPercent, NPVAtIRR          float64
	Cover                              []float64
	OwnNPV, OwnIRRPercent, OwnMinCover float64
}

// samCases have an own wind farm. SAM replaces at even intervals, and so do they.
func samCases() (names []string, projects []Project) {
	untaxed := paperProject()
	untaxed.Years, untaxed.InterestPercent, untaxed.HydrogenPricePerKg = 20, 9, new(9.0)
	untaxed.Assets = []Asset{{Investment: 4e8, LifeYears: 20}}
	untaxed.Debt = Debt{SharePercent: 70, InterestPercent: 5, Years: 15}
	untaxed.DepreciationPercent = []float64{20, 20, 20, 20, 20}

	taxed := untaxed
	taxed.IncomeTaxPercent = 25

	all := taxed
	all.Assets = []Asset{{Investment: 4e8, LifeYears: 25}, {Investment: 5e7, LifeYears: 12}}
	all.DepreciationPercent = []float64{20, 32, 19.2, 11.52, 11.52, 5.76}
	all.InflationPercentPerYear, all.PowerPriceTrendPercentPerYear = 2, -1
	all.GrantPercent, all.CreditPerKg, all.CreditYears = 10, 0.5, 10
	all.OtherPerYear, all.OtherPerKg, all.LostDaysPerReplacement = 2e6, 0.02, 14
	all.HydrogenPricePerKg = new(8.0)
	return []string{"without tax", "with tax", "with all terms"}, []Project{untaxed, taxed, all}
}

func TestNPVAndIRRAndCoverAreThoseOfSAM(t *testing.T) {
	const tolerance = 1e-9
	life, replaceAfter := wearing(7, 0.03, 0.005), []float64{7, 14}
	names, projects := samCases()
	var (
		inputs    []judged
		ours      []Returns
		cashFlows [][]CashFlowYear
	)
	for _, p := range projects {
		planner := loaded(p, alike(life, nil))
		schedule, _ := planner.Price(replaceAfter)
		input, returns := forJudge(p, life, replaceAfter), planner.Returns(schedule)
		input.IRRPercent = returns.IRRPercent
		inputs, ours = append(inputs, input), append(ours, returns)
		cashFlows = append(cashFlows, planner.CashFlow(schedule))
	}
	for i, sam := range ask[samAnswer](t, "sam", inputs) {
		t.Logf("%s: NPV %.1f million, IRR %.2f %%, cover %.2f; by SAM's conventions %.1f million, %.2f %%, %.2f",
			names[i], ours[i].NPV/1e6, ours[i].IRRPercent, ours[i].MinCover,
			sam.OwnNPV/1e6, sam.OwnIRRPercent, sam.OwnMinCover)
		agree := func(figure string, got, want float64) {
			if !(math.Abs(got/want-1) <= tolerance) {
				t.Errorf("%s: %s is %v, and SAM has %v", names[i], figure, got, want)
			}
		}
		agree("the NPV", ours[i].NPV, sam.NPV)
		// SAM's search for the IRR stops after six digits, so its cash flow is also discounted at ours.
		if !(math.Abs(ours[i].IRRPercent-sam.IRRPercent) <= 1e-4 && math.Abs(sam.NPVAtIRR/sam.NPV) <= tolerance) {
			t.Errorf("%s: the IRR is %v, and SAM has %+v", names[i], ours[i].IRRPercent, sam)
		}
		agree("the lowest cover", ours[i].MinCover, slices.Min(sam.Cover))
		for year, cover := range sam.Cover {
			agree("a year's cover", cashFlows[i][year+1].DebtServiceCover, cover)
		}
		if projects[i].IncomeTaxPercent == 0 {
			agree("the lowest cover before tax", ours[i].MinCover, sam.OwnMinCover)
		}
	}
}
