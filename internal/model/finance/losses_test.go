package finance

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// nearTheEdge is a project whose schedule decides in which years it pays tax.
func nearTheEdge(random *rand.Rand, years int) Project {
	p := paperProject()
	p.Years, p.InterestPercent, p.StacksInvestment = years, 4+10*random.Float64(), 2e7+1e8*random.Float64()
	p.PeripheralsInvestment = 2e8 * random.Float64()
	p.IncomeTaxPercent, p.DepreciationYears, p.CarriesLossesForward = 20+40*random.Float64(), 1+random.IntN(10), true
	p.CreditPerKg, p.CreditYears = 2*random.Float64(), random.IntN(10)
	if random.IntN(2) == 0 {
		p.HydrogenPricePerKg = new(5.5 + 1.5*random.Float64())
	}
	return p
}

func TestWithLossesCarriedForwardNoScheduleBeatsTheBest(t *testing.T) {
	random, stacks := rand.New(rand.NewPCG(20, 20)), alike(wearing(10, 0.05, 0.005), nil)
	moved := 0
	for trial := range 60 {
		p := nearTheEdge(random, 10)
		plan, ok := loaded(p, stacks).Best()
		if !ok || plan.Search {
			t.Fatalf("trial %d: got %+v", trial, plan)
		}
		pricePerKg := plan.BreakEvenPerKg
		if p.HydrogenPricePerKg != nil {
			pricePerKg = *p.HydrogenPricePerKg
		}
		best := npvOfTable(p, stacks, plan.ReplaceAfterYears, pricePerKg)
		for _, other := range allSchedules(&p, stacks) {
			if npvOfTable(p, stacks, other, pricePerKg) > best+1 {
				t.Fatalf("trial %d: %v beats %v", trial, other, plan.ReplaceAfterYears)
			}
		}
		p.CarriesLossesForward = false
		offset, _ := loaded(p, stacks).Best()
		if !slices.Equal(offset.ReplaceAfterYears, plan.ReplaceAfterYears) {
			moved++
		}
	}
	if moved < 5 {
		t.Errorf("carrying losses forward moved only %d schedules", moved)
	}
}
