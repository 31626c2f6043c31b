package results

import (
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// Feature is something that a study may use. A column that belongs to a feature is written only where it is in use.
type Feature string

// The features. A cost part that the paper lacks is also one, by its name.
const (
	WithWearAware Feature = "wearAware"
	WithSchedule  Feature = "schedule"
	// WithPowerBalance is any plant whose annual LP is not the paper's.
	WithPowerBalance Feature = "powerBalance"
	WithMarket       Feature = "market"
	WithPurchase     Feature = "purchase"
	WithSale         Feature = "sale"
	WithMatching     Feature = "matching"
	WithBattery      Feature = "battery"
	WithShortfall    Feature = "shortfall"
	WithMinLoad      Feature = "minLoad"
	WithStarts       Feature = "starts"
	WithStandby      Feature = "standby"
	// WithChosenSize is an electrolyzer whose size is chosen for each life.
	WithChosenSize Feature = "chosenSize"
	WithHourLimit  Feature = "hourLimit"
	// WithMargin is hydrogen at a price: the best choice is then that of the highest margin, not of the least LCOH.
	WithMargin Feature = "margin"
	// WithOwnLives says that each life is its own problem, so that row n of years.csv is the last year of life n.
	WithOwnLives Feature = "ownLives"
	// WithAsProduced is a plant without a demand.
	WithAsProduced Feature = "asProduced"
	// WithWornStacks is a schedule that starts with the stacks now in service.
	WithWornStacks Feature = "wornStacks"
	// WithMonths is a schedule whose stacks can go between two new years.
	WithMonths Feature = "months"
	// WithReturns is a cash flow at a given price for hydrogen.
	WithReturns Feature = "returns"
	// WithDebt is a cash flow with a loan.
	WithDebt       Feature = "debt"
	WithOtherCosts Feature = "otherCosts"
	// WithLifeParts says that at some point no threshold gives the parts of the LCOH, so the best life does.
	WithLifeParts Feature = "lifeParts"
)

// Uses reports whether any point of the run uses a feature.
func (s *Summary) Uses(feature Feature) bool {
	switch feature {
	case WithWearAware:
		return s.Spec.Analyses.WearAware
	case WithSchedule:
		return s.Spec.Analyses.Schedule
	}
	return slices.Contains(s.Features, feature)
}

// CostParts lists the parts of the operating cost that the run's tables have: the paper's three, and those in use.
func (s *Summary) CostParts() []plant.CostPart {
	var parts []plant.CostPart
	for part := range plant.CostParts {
		if part <= plant.CostSurplus || s.Uses(Feature(part.String())) {
			parts = append(parts, part)
		}
	}
	return parts
}
