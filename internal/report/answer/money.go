package answer

import (
	"fmt"
	"math"

	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

// Returns says what the best schedule earns at the given price of hydrogen.
func Returns(f *facts.Facts) string {
	if !f.Uses(results.WithReturns) || len(f.CashFlow) < 2 {
		return ""
	}
	best := f.Best
	text := fmt.Sprintf("At %s, the net present value (NPV) is %s. ", f.SalePrice(), f.Money(best.NPV))
	irr := words.Fixed(best.IRRPercent, 1) + " %."
	switch {
	case math.IsNaN(best.IRRPercent):
		text += asSentence(best.IRRNote)
	case f.OwnsMoreThanTheElectrolyzer():
		text += "The internal rate of return (IRR), on the investment in the electrolyzer alone, is " + irr
	default:
		text += "The internal rate of return (IRR) is " + irr
	}
	switch {
	case math.IsNaN(best.PaybackYears):
		return text + " The project does not pay back."
	case best.PaybackYears > 0:
		return text + " The project pays back after " + words.Years(int(best.PaybackYears)) + "."
	}
	return text
}
