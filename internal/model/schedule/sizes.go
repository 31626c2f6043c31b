package schedule

import (
	"context"
	"slices"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/finance"
	"github.com/stacklife/stacklife/internal/model/plant"
)

// yearWeights are the present values of a cost of 1 in each project year, as the planner has them now.
func (s *solver) yearWeights() []float64 {
	weights := make([]float64, s.terms.Years)
	for year := range weights {
		weights[year] = s.planner.YearWeights(year + 1).Cost
	}
	return weights
}

// solveSizes chooses the sizes for a schedule, in one LP over all its years. Years that are alike
// are in it once, with the sum of their weights. It returns a table at those sizes that holds these years.
func (s *solver) solveSizes(ctx context.Context, replaceAfterYears []float64, pricePerKg float64) (*table, error) {
	weights := s.yearWeights()
	totalWeight := plant.Sum(weights)
	assetCostPerYear := func(lifeYears float64) float64 { return max(s.planner.AssetCost(lifeYears), 0) / totalWeight }
	open := s.newTable(pricePerKg, func(p *plant.Plant) *plant.Plant {
		return s.Accounts.WithAssetCosts(p, assetCostPerYear)
	})

	nominalCostPerKWYear := s.electrolyzerCostPerKW(replaceAfterYears, totalWeight) / totalWeight

	var (
		problem chain.Problem
		nodes   []*node
		spells  []finance.Spell
	)
	for year, weight := range weights {
		for spell := range s.terms.Spells(replaceAfterYears, year+1) {
			n := open.nodeAt(open.pathOf(spell), spell.Age)
			if !slices.Contains(nodes, n) {
				next := chain.Year{Year: n.problem}
				next.NominalCostPerKWYear = nominalCostPerKWYear
				if n.before != nil {
					next.WearFrom = len(nodes) - slices.Index(nodes, n.before)
				}
				problem.Years, nodes = append(problem.Years, next), append(nodes, n)
			}
			problem.Years[slices.Index(nodes, n)].Weight += float64(weight * spell.Share)
			spells = append(spells, spell)
		}
	}
	solved, _, err := problem.Solve(ctx, s.workers.Engines[0])
	if err != nil {
		return nil, err
	}
	s.workers.OnYears(len(solved))

	kept := s.newTable(pricePerKg, func(p *plant.Plant) *plant.Plant { return chain.WithSizesOf(p, &solved[0]) })
	for _, spell := range spells {
		year := solved[slices.Index(nodes, open.nodeAt(open.pathOf(spell), spell.Age))]
		n := kept.nodeAt(kept.pathOf(spell), spell.Age)
		year.Problem.Plant, year.Problem.Weight, year.Problem.NominalCostPerKWYear = n.problem.Plant, 0, 0
		n.accept(&year)
	}
	return kept, nil
}

// electrolyzerCostPerKW is the present value of a chosen electrolyzer's investment, replacements and maintenance.
func (s *solver) electrolyzerCostPerKW(replaceAfterYears []float64, totalWeight float64) float64 {
	if !s.NewStacks[0].Electrolyzer.SizeIsChosen {
		return 0
	}
	var oneKW Year
	oneKW.NominalPowerKW, oneKW.BookedKW = 1, make([]float64, len(s.Years[0].PPAs))
	terms := s.Accounts.Terms(&oneKW)
	cost := float64(terms.MaintenancePerYear * totalWeight)
	if !terms.InService {
		cost += float64((terms.PeripheralsInvestment + terms.StacksInvestment) * s.planner.FirstInvestmentCost())
	}
	for _, years := range replaceAfterYears {
		cost += float64(terms.StacksInvestment * s.planner.ReplacementCost(years))
	}
	return cost
}
