package schedule

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// tryLongestLives starts from each longest life that could win. Sizes that just serve one life make a
// longer one look impossible, so that taking turns between sizes and schedule alone would never get there.
func (s *search) tryLongestLives(ctx context.Context) {
	groups, guess := s.startsBySets()
	lossOf := func(group int) float64 { return s.try(ctx, groups[group][0]).loss }
	// The loss is near enough to convex in the number of sets. If a start fails, shorter lives may not.
	shortest, longest := guess, guess
	for longest+1 < len(groups) && !math.IsInf(lossOf(longest), 1) {
		longest++
		if lossOf(longest) > lossOf(longest-1) {
			break
		}
	}
	for shortest > 0 && ctx.Err() == nil && (longest <= guess+1 || math.IsInf(lossOf(shortest), 1)) {
		shortest--
		if lossOf(shortest) > lossOf(shortest+1) {
			break
		}
	}
	groups = groups[shortest : longest+1]
	slices.SortStableFunc(groups, func(a, b [][]float64) int {
		return cmp.Compare(s.try(ctx, a[0]).loss, s.try(ctx, b[0]).loss)
	})
	for _, starts := range groups {
		before := math.Inf(1)
		for _, start := range starts {
			tried := s.try(ctx, start)
			if tried.loss > s.bestLoss+promisingLoss {
				break
			}
			reached := s.improve(ctx, tried)
			if reached >= before-tieLoss {
				break
			}
			before = reached
		}
	}
}

// startsBySets has a schedule for each longest life, from the shortest, in groups
// that buy the same number of stacks. guess is the group that is most likely the best.
func (s *search) startsBySets() (groups [][][]float64, guess int) {
	stacks := s.NewStacks[0]
	wearPercent := max(s.pilot.IncreasePercent, 1e-9)
	// The stacks in service count as so many years old.
	age := 0
	if s.terms.InService {
		age = int(min(math.Round(s.WornPercent/wearPercent), float64(s.terms.Years)))
	}
	// Stacks should go once the wear of a life has cost as much as they do.
	stacksPrice := s.Accounts.Terms(&Year{SolvedYear: *s.pilot}).StacksInvestment
	likelyLife := math.Sqrt(2 * stacksPrice / (wearPercent / 100 * (s.pilot.AnnualCost() + 1)))
	if !(s.pilot.AnnualCost() > 0) {
		likelyLife = float64(s.terms.Years)
	}
	mostHours := stacks.maxHours()
	for _, later := range s.NewStacks {
		mostHours = max(mostHours, later.maxHours())
	}
	longestLife := min(float64(s.terms.Years+age), math.Floor(mostHours/s.pilot.OperatingHours)+1)

	for life := 1; life <= min(int(longestLife), s.MaxStackYears); life++ {
		start := evenSchedule(min(max(life-age, 0), s.terms.Years), life, s.terms.Years)
		last := len(groups) - 1
		if last < 0 || len(groups[last][0]) != len(start) {
			groups, last = append(groups, nil), last+1
		}
		groups[last] = append(groups[last], start)
		if float64(life) <= likelyLife+0.5 {
			guess = last
		}
	}
	return groups, guess
}

// evenSchedule replaces the first stacks after firstYears, and shares the
// other years evenly among as few sets as the longest life allows.
func evenSchedule(firstYears, longestLife, projectYears int) (replaceAfterYears []float64) {
	year := firstYears
	for sets := ceilDiv(projectYears-year, longestLife); sets > 0; sets-- {
		replaceAfterYears = append(replaceAfterYears, float64(year))
		year += ceilDiv(projectYears-year, sets)
	}
	return replaceAfterYears
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }
