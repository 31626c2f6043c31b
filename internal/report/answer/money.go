package answer

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/report/list"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

// Returns says what the best schedule earns at the given price of hydrogen, and how well it covers its loan.
func Returns(f *facts.Facts) string {
	if !f.HasCashFlow() {
		return ""
	}
	if !f.Uses(results.WithReturns) {
		return cover(f, "At the break-even price, the")
	}
	npv := fmt.Sprintf("At %s, the net present value (NPV) is %s.", f.SalePrice(), f.Money(f.Best.NPV))
	return strings.Join(list.NonEmpty(npv, internalRates(f), payback(f), cover(f, "The")), " ")
}

func internalRates(f *facts.Facts) string {
	best := f.Best
	owners, project := words.Fixed(best.IRRPercent, 1)+" %", words.Fixed(best.ProjectIRRPercent, 1)+" %"
	hasBoth := best.MinCoverYear > 0 && !math.IsNaN(best.ProjectIRRPercent)
	switch {
	case math.IsNaN(best.IRRPercent) && hasBoth:
		return asSentence(best.IRRNote) + " Before financing, the internal rate of return is " + project + "."
	case math.IsNaN(best.IRRPercent):
		return asSentence(best.IRRNote)
	case hasBoth:
		return "The internal rate of return (IRR) is " + owners + " for the owners, " +
			"and " + project + " before financing."
	case f.RentsItsAssets():
		return "The internal rate of return (IRR), on the investment in the electrolyzer alone, is " + owners + "."
	}
	return "The internal rate of return (IRR) is " + owners + "."
}

func payback(f *facts.Facts) string {
	switch years := f.Best.PaybackYears; {
	case math.IsNaN(years):
		return "The project does not pay back."
	case years > 0:
		return "The project pays back after " + words.Years(int(years)) + "."
	}
	return ""
}

func cover(f *facts.Facts, opening string) string {
	best := f.Best
	if best.MinCoverYear == 0 {
		return ""
	}
	text := fmt.Sprintf("%s lowest debt service cover is %s, in year %d",
		opening, words.Fixed(best.MinCover, 2), best.MinCoverYear)
	if best.MinCover < 1 {
		text += ", so the project cannot both pay its loan and save for new stacks"
	}
	return text + "."
}

// lcohParts stands in for the table of thresholds, where that has no parts to give.
func lcohParts(f *facts.Facts) string {
	parts := list.Map(f.BestLifeParts(), func(part facts.Part) string {
		perKg := words.Fixed(part.PerKg(f.Best.BestLifeParts), facts.LCOHDecimals)
		return perKg + " for " + words.MidSentence(part.Name)
	})
	if len(parts) == 0 {
		return ""
	}
	return "The parts of the LCOH, in " + f.PerKg() + ", are " + words.Listed(parts) + "."
}

// withUnmet puts the unmet share of the demand after the headline, or before it where most is unmet.
func withUnmet(f *facts.Facts, lines []string) []string {
	sentence, percent := unmet(f)
	switch {
	case percent > results.MostUnmetPercent:
		return slices.Insert(lines, 0, sentence)
	case sentence != "":
		return slices.Insert(lines, 1, sentence)
	}
	return lines
}

// unmet words the unmet share, if it is notable at some point, and gives that of the best point.
func unmet(f *facts.Facts) (sentence string, percent float64) {
	const counted = " The costs count each missing kilogram at demand.shortfallPricePerKg."
	if f.Best == nil || !f.Uses(results.WithShortfall) {
		return "", 0
	}
	percent = f.UnmetPercent()
	share := words.Fixed(percent, 1) + " %"
	switch most := max(f.Unmet.Most, percent); {
	case !(most > results.NotableUnmetPercent):
		return "", percent
	case share == "100.0 %" && len(f.Varied) == 0:
		return "The plant makes no hydrogen, or almost none: all demand is unmet." + counted, percent
	case len(f.Varied) == 0:
		return "The plant leaves " + share + " of the demand unmet." + counted, percent
	default:
		return fmt.Sprintf("Up to %s %% of the demand is unmet, and %s at point %d.%s",
			words.Fixed(most, 1), share, f.Best.Number, counted), percent
	}
}
