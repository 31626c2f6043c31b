package testplant

import (
	"fmt"
	"math/rand/v2"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// Life is a random problem for a plant.LifeEngine. It may be infeasible or unbounded.
type Life struct {
	Seed uint64
	// Years wear no less from one to the next. Those of RandomLife share one plant.
	Years   []plant.Year
	Corners []Corner
}

func (l Life) String() string {
	return fmt.Sprintf("life of seed %d (%d years of %d hours, %d PPAs, %q)",
		l.Seed, len(l.Years), l.Years[0].Hours(), len(l.Years[0].PPAs), l.Corners)
}

// RandomLife returns one to five years of up to two days each, with some or all sizes kept for life.
// About a quarter of the plants have the paper's shape, and a quarter have independent hours.
func RandomLife(seed uint64) Life {
	g := generator{Rand: rand.New(rand.NewPCG(seed, 2))}
	hours := g.shortHours(48)
	var last plant.Year
	if g.corner(PapersShape, 0.25) {
		last = g.papersYear(hours)
	} else {
		last = g.realYear(hours, g.corner(IndependentHours, 0.3))
	}
	g.terms(last.Plant)

	years := make([]plant.Year, 2+g.IntN(4))
	if g.corner(OneYearLife, 0.06) {
		years = years[:1]
	}
	// The plant was drawn to suit its last year, which is the hardest.
	alike := g.corner(NoWear, 0.05)
	if last.SurchargeKWhPerKg == 0 && !alike {
		last.SurchargeKWhPerKg = g.between(0.01, 0.1) * last.Electrolyzer.EnergyKWhPerKg
	}
	for k := range years {
		years[k] = last
		if k == len(years)-1 || alike {
			continue
		}
		years[k].SurchargeKWhPerKg *= float64(k) / float64(len(years)-1)
		years[k].WearPricePerMicrovolt *= float64(len(years) - k)
		if last.Commitment != nil {
			years[k].Commitment = g.commitment(last.Plant)
		}
	}
	return Life{Seed: seed, Years: years, Corners: g.corners}
}

func (g *generator) papersYear(hours int) plant.Year {
	year := plant.Year{Plant: &plant.Plant{Electrolyzer: g.electrolyzer(), Degradation: g.degradation()}}
	year.Electrolyzer.CurvePoints = min(year.Electrolyzer.CurvePoints, int(g.oneOf(5, 12, 37)))
	year.SurchargeKWhPerKg = g.between(0.02, 0.4) * year.Electrolyzer.EnergyKWhPerKg
	year.DemandKgPerHour = g.demand(hours, year.Electrolyzer.NominalPowerKW/year.NominalEnergyKWhPerKg())
	year.Storage = g.storage(year.Plant)
	year.PPAs = g.ppas(hours)
	g.market(year)
	g.sources(year)
	if year.Degradation.DependsOnLoad() && g.corner(WearPrice, 0.2) {
		year.WearPricePerMicrovolt = g.logBetween(1e-5, 1e-1) * year.Electrolyzer.NominalPowerKW
	}
	return year
}

func (g *generator) terms(p *plant.Plant) {
	mixed := g.corner(MixedTerms, 0.6)
	forLife := func() bool { return !mixed || g.IntN(2) == 0 }
	for i := range p.PPAs {
		p.PPAs[i].ForLife = forLife()
	}
	p.Storage.ForLife = p.HasStore() && forLife()
	if p.Battery != nil {
		p.Battery.ForLife = forLife()
	}
}
