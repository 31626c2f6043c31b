package hourly

import (
	"fmt"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/structured/search"
)

const (
	// An hour that runs may lack this share of nominal power by rounding. The checker allows 1e-9.
	minLoadTolerance = 1e-11
	// A pass adds a cut for the worst hour in each stretch of so many.
	stretchHours = 512
)

// CheckFeasible implements search.Model. Every hour that is to run must
// get its minimum load with all PPAs at their caps.
func (y *yearModel) CheckFeasible() error {
	if y.Commitment != nil && len(y.runs) != y.Hours() {
		return fmt.Errorf("the hours that run are settled for %d of %d hours", len(y.runs), y.Hours())
	}
	for t, runs := range y.runs {
		if !runs {
			continue
		}
		if len(y.bids.corners) == 0 {
			return &plant.InfeasibleError{
				Limit: fmt.Sprintf("the stacks in service take at most %.6g kW", y.Curve().MaxKW()),
				Need: fmt.Sprintf(
					"the minimum load is %.6g kW. Lower electrolyzer.minLoadPercent",
					y.Electrolyzer.MinLoadKW(),
				),
			}
		}
		mostKW := y.site.fixedKW[t] + y.site.maxBoughtKW(t)
		for _, contract := range y.site.portfolio.Open {
			if factor := y.site.factors(contract)[t]; factor > 0 {
				mostKW += float64(factor * contract.MaxKW)
			}
		}
		// Half the tolerance, so that what passes here also passes in a trial.
		if leastKW := y.bids.corners[0].kW; leastKW-mostKW > minLoadTolerance/2*y.Electrolyzer.NominalPowerKW {
			return &plant.InfeasibleError{
				Limit: fmt.Sprintf("in hour %d the plant gets at most %.6g kW", t+1, mostKW),
				Need: fmt.Sprintf("to run at its minimum load it needs %.6g kW. "+
					"Lower electrolyzer.minLoadPercent, or add power for that hour", leastKW),
			}
		}
	}
	return nil
}

// addMinLoadCuts demands the power that hours lack to run. These cuts are exact.
func (y *yearModel) addMinLoadCuts(s *search.Search) {
	site, leastKW := y.site, y.bids.corners[0].kW
	for first := 0; first < len(y.runs); first += stretchHours {
		worst, missingKW := -1, minLoadTolerance*y.Electrolyzer.NominalPowerKW
		for t := first; t < min(first+stretchHours, len(y.runs)); t++ {
			if kW := leastKW - site.ownKW[t] - site.maxBoughtKW(t); kW > missingKW && y.runs[t] {
				worst, missingKW = t, kW
			}
		}
		if worst < 0 {
			continue
		}
		for i, contract := range site.portfolio.Open {
			site.perShare[i] = contract.KWPerShare * site.factors(contract)[worst]
		}
		y.addCut(s, worst, search.Cut{PerShare: site.perShare, Need: missingKW})
		s.Misses(missingKW, site.perShare)
	}
}
