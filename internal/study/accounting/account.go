package accounting

import (
	"slices"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/lcoh"
	"github.com/stacklife/stacklife/internal/study/mapping"
	"github.com/stacklife/stacklife/internal/study/results"
)

// Account is the accounting of one place after another: its chain, at its prices. It serves one goroutine.
type Account struct {
	// Point goes into the rows. The caller sets it.
	Point results.Point

	spec      *v1alpha1.DegradationStudySpec
	scenario  *v1alpha1.ScenarioSpec
	record    *Record
	economics lcoh.Economics
	// lives has every life of the policy's chain. The first searched of them reach the highest
	// threshold; analyses may have run the chain further, but that must not change the other results.
	// The first allowed keep within the limit in hours, and the first tabled do both.
	lives                     []lcoh.Life
	searched, allowed, tabled int
	// These are kept between places, to save their allocation.
	thresholds []threshold
	project    *project
}

// New returns an Account for the places of a resolved study. Open must be called before all else.
func New(spec *v1alpha1.DegradationStudySpec) *Account { return &Account{spec: spec} }

// Open turns to a place. Neither its scenario nor its record may change until the next call.
func (a *Account) Open(scenario *v1alpha1.ScenarioSpec, record *Record) {
	a.scenario, a.record, a.economics = scenario, record, mapping.Economics(scenario)
	a.lives = lcoh.AppendLives(a.lives[:0], a.economics, &record.Policy.Chain)
	a.searched, a.allowed = len(record.Policy.UpTo(a.highestThreshold()).Years), len(record.Policy.WithinHours().Years)
	a.tabled = min(a.searched, a.allowed)
}

func (a *Account) highestThreshold() float64 { return slices.Max(a.spec.ThresholdsPercent) }

// BestLife returns the best of the lives in years.csv, or lcoh.NoLife.
func (a *Account) BestLife() lcoh.Life { return lcoh.Best(a.lives[:a.tabled]) }

// DecisionLives returns the lives that decision.csv may use.
// open says that longer ones were not solved, though they may well be possible.
func (a *Account) DecisionLives() (lives []lcoh.Life, open bool) {
	wanted := int(*a.spec.Analyses.DecisionYears)
	count := min(a.allowed, max(a.tabled, wanted))
	return a.lives[:count], count >= wanted && count+1 != a.record.Policy.PastHourLimit &&
		a.record.Policy.Years[count-1].IncreasePercent >= a.highestThreshold()
}

// Score ranks a life of the given years at this place, the best lowest.
func (a *Account) Score(years []chain.SolvedYear) float64 {
	life := lcoh.Levelized(a.economics, years)
	return life.Score()
}

// BestWearAware returns the best wear-aware life and its years, or lcoh.NoLife.
func (a *Account) BestWearAware() (best lcoh.Life, years []chain.SolvedYear) {
	best = lcoh.NoLife()
	for _, candidate := range a.record.WearAware {
		if life := lcoh.Levelized(a.economics, candidate); years == nil || life.Score() < best.Score() {
			best, years = life, candidate
		}
	}
	return best, years
}

// threshold is what one threshold leads to.
type threshold struct {
	Verdict
	Percent float64
	// Life is not to be changed. It has no years unless the status is OK.
	Life *lcoh.Life
}

var noLife = lcoh.NoLife()

// tryThresholds returns the outcome of each threshold, and the index of the best one or -1.
func (a *Account) tryThresholds() (thresholds []threshold, best int) {
	thresholds, best = a.thresholds[:0], -1
	for i, percent := range a.spec.ThresholdsPercent {
		years, verdict := a.record.Policy.lifeAt(percent)
		thresholds = append(thresholds, threshold{Verdict: verdict, Percent: percent, Life: &noLife})
		if years > 0 {
			thresholds[i].Life = &a.lives[years-1]
			if best < 0 || thresholds[i].Life.Score() < thresholds[best].Life.Score() {
				best = i
			}
		}
	}
	a.thresholds = thresholds
	return thresholds, best
}

func (a *Account) endedBy(t *threshold) string {
	switch {
	case t.Life.Years == 0:
		return ""
	case a.record.Policy.Years[t.Life.Years-1].IncreasePercent >= t.Percent:
		return results.EndedByThreshold
	}
	return results.EndedByHours
}
