package finance

import (
	"math"
	"slices"
)

// Returns is what a schedule earns at the project's price of hydrogen. Without a price, NPV, IRR and payback are NaN.
type Returns struct {
	NPV float64
	// IRRPercent is the owners'. It is NaN where there is no single such rate, and IRRNote then says why.
	IRRPercent float64
	IRRNote    string
	// PaybackYears is the year from whose end on the owners' cumulative cash flow is never negative, or NaN.
	PaybackYears float64
	// ProjectIRRPercent is that of the cash flow before financing, or NaN.
	ProjectIRRPercent float64
	// MinCover is the lowest debt service cover, and MinCoverYear its year. Without a loan they are NaN and 0.
	MinCover     float64
	MinCoverYear int
	// UnmetPercent is the share of all that is sold which the plant does not make.
	UnmetPercent float64
}

// NoReturns stands where nothing is known.
func NoReturns() Returns {
	none := math.NaN()
	return Returns{
		NPV: none, IRRPercent: none, ProjectIRRPercent: none, PaybackYears: none, MinCover: none, UnmetPercent: none,
	}
}

// The reasons for which there is no IRR.
const (
	noteNoOutlay     = "there is no IRR, because the owners pay nothing in before they first take money out"
	noteNoRate       = "there is no IRR, because the NPV is negative at every rate"
	noteSeveralRates = "there is no single IRR, because the NPV is zero at several rates"
)

// Returns accounts for a schedule that the Planner gave.
func (p *Planner) Returns(schedule Schedule) Returns {
	r := NoReturns()
	hasPrice, hasLoan := p.planner.HydrogenPricePerKg != nil, p.planner.Debt.SharePercent > 0
	if !hasPrice && !hasLoan && !p.stacks.mayFallShort() {
		return r
	}
	var buffers [2][MaxConstructionYears + MaxYears]float64
	equity, beforeFinancing := buffers[0][:0], buffers[1][:0]
	npv, lastInDeficit := 0.0, -1
	var soldKg, unmetKg float64
	prices := p.planner.prices(schedule.BreakEvenPerKg)
	for row := range p.rows(schedule, &prices) {
		equity, beforeFinancing = append(equity, row.Equity), append(beforeFinancing, row.BeforeFinancing)
		npv += row.DiscountedEquity
		soldKg, unmetKg = soldKg+row.HydrogenKg, unmetKg+(row.HydrogenKg-row.MadeKg)
		if row.CumulativeEquity < 0 {
			lastInDeficit = max(lastInDeficit, row.Year)
		}
		if cover := row.DebtServiceCover; !math.IsNaN(cover) && (r.MinCoverYear == 0 || isLower(cover, r.MinCover)) {
			r.MinCover, r.MinCoverYear = cover, row.Year
		}
	}
	r.UnmetPercent = 100 * unmetKg / soldKg
	if !hasPrice {
		return r
	}
	r.NPV = npv
	if lastInDeficit < p.planner.Years {
		r.PaybackYears = float64(lastInDeficit + 1)
	}
	r.IRRPercent, r.IRRNote = internalRatePercent(equity)
	r.ProjectIRRPercent = r.IRRPercent
	if hasLoan {
		r.ProjectIRRPercent, _ = internalRatePercent(beforeFinancing)
	}
	return r
}

func (s *Stacks) mayFallShort() bool {
	hasPrice := func(chain Chain) bool { return len(chain.Years) > 0 && chain.Years[0].ShortfallPricePerKg != nil }
	return slices.ContainsFunc(s.New, hasPrice)
}

// isLower reports whether a cover is lower than another by more than rounding, so that the first of equal years counts.
func isLower(cover, other float64) bool { return cover < other-1e-12 }

// internalRatePercent finds the rate at which yearly flows have an NPV of zero. Replacements make flows change
// sign several times, so there may be several. Negative rates count only if no other fits. It reorders the flows.
func internalRatePercent(flows []float64) (percent float64, note string) {
	for len(flows) > 0 && flows[0] == 0 {
		flows = flows[1:]
	}
	if len(flows) == 0 || flows[0] > 0 {
		return math.NaN(), noteNoOutlay
	}
	for flows[len(flows)-1] == 0 {
		flows = flows[:len(flows)-1]
	}
	// The NPV is a polynomial in 1/(1+rate), and the final value is its reverse in 1+rate.
	root, count := rootsUpToOne(flows)
	percent = float64(100 * (1/root - 1))
	if count == 0 {
		slices.Reverse(flows)
		root, count = rootsUpToOne(flows)
		percent = float64(100 * (root - 1))
	}
	switch count {
	case 0:
		return math.NaN(), noteNoRate
	case 1:
		return percent, ""
	}
	return math.NaN(), noteSeveralRates
}

// scanSteps is the number of intervals in which roots are looked for where their count is not known.
const scanSteps = 128

// rootsUpToOne counts the roots of a polynomial above 0 and up to 1, and returns the root if there is one alone.
func rootsUpToOne(coefficients []float64) (root float64, count int) {
	// There are at most as many as the partial sums have changes of sign (Norstrøm's rule).
	changes, sum := 0, coefficients[0]
	for _, coefficient := range coefficients[1:] {
		if sum < 0 != (sum+coefficient < 0) {
			changes++
		}
		sum += coefficient
	}
	steps := 1
	if changes > 1 {
		steps = scanSteps
	}
	var low, high float64
	negative := coefficients[0] < 0
	for step := 1; step <= steps; step++ {
		x := float64(step) / float64(steps)
		if value, _ := polynomial(coefficients, x); value < 0 != negative {
			low, high, negative, count = float64(step-1)/float64(steps), x, !negative, count+1
		}
	}
	if count != 1 {
		return 0, count
	}
	return rootBetween(coefficients, low, high), 1
}

// rootBetween is Newton's method, which bisects where a step would leave the interval.
func rootBetween(coefficients []float64, low, high float64) float64 {
	const (
		tolerance = 1e-14
		maxSteps  = 200
	)
	x := high
	for range maxSteps {
		value, slope := polynomial(coefficients, x)
		if value < 0 == (coefficients[0] < 0) {
			low = x
		} else {
			high = x
		}
		next := x - value/slope
		if math.Abs(next-x) <= tolerance*x || high-low <= tolerance*x {
			break
		}
		x = next
		if !(low < x && x < high) {
			x = float64((low + high) / 2)
		}
	}
	return x
}

func polynomial(coefficients []float64, x float64) (value, slope float64) {
	for _, coefficient := range slices.Backward(coefficients) {
		value, slope = float64(value*x)+coefficient, float64(slope*x)+value
	}
	return value, slope
}
