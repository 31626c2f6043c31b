package finance

import "math/rand/v2"

// randomInvestments gives a project assets, losses to carry forward, other costs and years of construction, or not.
func randomInvestments(p *Project, random *rand.Rand) {
	for range random.IntN(3) {
		lifeYears := 1 + float64(random.IntN(24))/2
		p.Assets = append(p.Assets, Asset{Investment: 1e8 * random.Float64(), LifeYears: lifeYears})
	}
	p.CarriesLossesForward = random.IntN(2) == 0
	if random.IntN(2) == 0 {
		p.ConstructionPercent = []float64{8, 60, 32}
		p.OtherPerYear, p.OtherPerKg = 1e6*random.Float64(), random.Float64()-0.5
	}
}
