// Package schedule solves the years that a project's best schedule needs, and chooses the sizes that it keeps.
//
// A set of stacks is a chain that starts in some year of the project. Package finance finds the shortest
// path through these chains. This package grows them as far as that path may need (table.go), and
// searches for the sizes and the price of hydrogen at which they are solved (search.go and its steps).
// docs/method/schedule.md gives the method.
package schedule

import (
	"slices"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/finance"
	"github.com/stacklife/stacklife/internal/model/plant"
)

// Timeline is a plant through the years. In each list the last entry holds
// for all later years, and entries that are alike are one pointer.
type Timeline struct {
	// Years has the plant of each project year, with the first new stacks.
	Years chain.Plants
	// NewStacks has the stacks that are new in each project year.
	NewStacks []*Stacks
	// InService is the kind of the stacks with which a built plant starts.
	InService *Stacks
}

// Stacks is a kind of stacks: all that they keep for life.
type Stacks struct {
	Electrolyzer plant.Electrolyzer
	Degradation  plant.Degradation
}

func (t *Timeline) newStacksIn(year int) *Stacks { return t.NewStacks[min(year, len(t.NewStacks)-1)] }

// In returns a copy of a plant with these stacks.
func (s *Stacks) In(p *plant.Plant) *plant.Plant {
	fitted := *p
	fitted.Electrolyzer, fitted.Degradation = s.Electrolyzer, s.Degradation
	return &fitted
}

func (s *Stacks) maxHours() float64 {
	if s.Electrolyzer.MaxStackHours == 0 {
		return plant.Unlimited
	}
	return s.Electrolyzer.MaxStackHours
}

// isNoWorseThan reports whether stacks of this kind need no more energy, wear no faster and last as long.
func (s *Stacks) isNoWorseThan(other *Stacks) bool {
	wear, otherWear := &s.Degradation, &other.Degradation
	return s.Electrolyzer.EnergyKWhPerKg <= other.Electrolyzer.EnergyKWhPerKg &&
		s.maxHours() >= other.maxHours() &&
		wear.RateMicrovoltsPerHour <= otherWear.RateMicrovoltsPerHour &&
		wear.StopMicrovolts <= otherWear.StopMicrovolts &&
		wear.IdleRatePercent <= otherWear.IdleRatePercent &&
		wear.NominalRateFactor <= otherWear.NominalRateFactor
}

// Project is all that decides a schedule.
type Project struct {
	Timeline
	Accounts      Accounts
	MaxStackYears int
	// WornPercent and OperatedHours describe the stacks in service, if the terms have those.
	// Where OperatedHours is nil, the hours follow from the wear.
	WornPercent   float64
	OperatedHours *float64
	// CostPerKg is what a kilogram costs beside the LP's own costs, such as its water.
	CostPerKg float64
	// ServesOtherTerms solves the ages that cannot win too, since at other terms they may.
	ServesOtherTerms bool
	// RulesPercent are thresholds at which a plant might replace its stacks instead. Their years are solved too.
	RulesPercent []float64
	// SpareYears is how many years the search for sizes may solve for schedules next to the best.
	SpareYears int
}

// Accounts turn a plant's years into money.
type Accounts interface {
	// Terms are those of a plant with the kept sizes of the given year, which may be nil.
	Terms(sizes *Year) finance.Project
	Restate(year *Year) finance.Year
	// WithAssetCosts returns a plant in which an own plant or a battery that is kept for life
	// costs so much in a year for each unit of money invested in it, beside its maintenance.
	WithAssetCosts(p *plant.Plant, costPerYear func(lifeYears float64) float64) *plant.Plant
}

// Span is the plants of a project of so many years.
func (t *Timeline) Span(years int) chain.Plants { return t.Years[:min(years, len(t.Years))] }

// ChoosesSizes reports whether a project of so many years has a size to choose for all of them.
func (t *Timeline) ChoosesSizes(years int) bool {
	return slices.ContainsFunc(t.Span(years), (*plant.Plant).ChoosesSizesForLife)
}
