package stacklog

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// readMeters turns what the meters of power and hydrogen show into kW and kg/h.
func (r *Reader) readMeters(kW, kgPerHour []float64) {
	meters := [sensors][]float64{power: kW, hydrogen: kgPerHour}
	var totals, rates []sensor
	for _, s := range []sensor{power, hydrogen} {
		switch c := r.first.columns[s]; {
		case (c.unit.isAmount || c.unit.name == "") && isTotal(meters[s]):
			totals = append(totals, s)
			r.note("the column %q is read as a meter's total", c.heading)
			continue
		case c.unit.isAmount:
			stepSeconds := secondsPerHour * 1.0
			if len(r.steps) > 0 {
				stepSeconds = middle(r.steps)
			}
			floats.Scale(secondsPerHour/stepSeconds, meters[s])
			r.note("the column %q is read as the amount of each row's %g seconds", c.heading, stepSeconds)
		}
		rates = append(rates, s)
	}
	if len(totals) > 0 {
		spans := hourSpans(r.log.UnixSeconds)
		for _, s := range totals {
			meters[s] = r.rateOfTotal(meters[s], spans)
		}
		for _, s := range rates {
			meters[s] = r.meanLike(meters[s], meters[totals[0]], spans)
		}
	}
	r.log.PowerKW, r.log.HydrogenKgPerHour = meters[power], meters[hydrogen]
	r.guessUnits()
}

// isTotal tells a meter that counts on, and is set back now and then, from a rate, which falls as often as it rises.
func isTotal(values []float64) bool {
	const leastRisesPerFall = 5
	rises, falls := 0, 0
	for i := 1; i < len(values); i++ {
		if values[i] > values[i-1] {
			rises++
		} else if values[i] < values[i-1] {
			falls++
		}
	}
	return rises > leastRisesPerFall*(falls+1)
}

// span is the readings from one index to another, both included.
type span struct{ from, to int }

// hourSpans cuts the log into about an hour each, over which even a coarse meter counts enough. None crosses a gap.
func hourSpans(unixSeconds []int64) (spans []span) {
	const leastSeconds, mostSeconds = secondsPerHour - readingSeconds/2, 3 * secondsPerHour
	from := 0
	for to := range unixSeconds {
		seconds := unixSeconds[to] - unixSeconds[from]
		if seconds >= leastSeconds && seconds <= mostSeconds {
			spans = append(spans, span{from, to})
		}
		if seconds >= leastSeconds {
			from = to
		}
	}
	return spans
}

func (r *Reader) hoursOf(s span) float64 {
	return float64(r.log.UnixSeconds[s.to]-r.log.UnixSeconds[s.from]) / secondsPerHour
}

// rateOfTotal puts each span's rate at its end, and leaves the other readings without one.
func (r *Reader) rateOfTotal(totals []float64, spans []span) []float64 {
	rates := slices.Repeat([]float64{math.NaN()}, len(totals))
	for _, s := range spans {
		if amount := totals[s.to] - totals[s.from]; amount >= 0 {
			rates[s.to] = amount / r.hoursOf(s)
		}
	}
	return rates
}

// meanLike averages a rate over the spans of a total. A row's rate may be that of the step
// before it, of its instant or of the step after it; the reading that follows the total best is taken.
func (r *Reader) meanLike(rates, ofTotal []float64, spans []span) []float64 {
	var best []float64
	leastScatter := math.Inf(1)
	for _, shareOfEnd := range []float64{0.5, 1, 0} {
		means := slices.Repeat([]float64{math.NaN()}, len(rates))
		for _, s := range spans {
			amount := 0.0
			for i := s.from; i < s.to; i++ {
				rate := float64((1-shareOfEnd)*rates[i]) + float64(shareOfEnd*rates[i+1])
				amount += float64(rate * r.hoursOf(span{i, i + 1}))
			}
			means[s.to] = amount / r.hoursOf(s)
		}
		if _, scatter := usualRatio(means, ofTotal); best == nil || scatter < leastScatter {
			best, leastScatter = means, scatter
		}
	}
	return best
}

// usualRatio returns the median of one column over another where both are above 0, and the ratios' interquartile range.
func usualRatio(over, under []float64) (ratio, scatter float64) {
	var ratios []float64
	for i := range over {
		if over[i] > 0 && under[i] > 0 {
			ratios = append(ratios, over[i]/under[i])
		}
	}
	if len(ratios) == 0 {
		return math.NaN(), math.NaN()
	}
	slices.Sort(ratios)
	at := func(share float64) float64 { return stat.Quantile(share, stat.Empirical, ratios, nil) }
	return at(0.5), at(0.75) - at(0.25)
}

// guessUnits serves meters whose unit is not stated. The candidates lie far enough apart
// that only one gives a plant's usual energy per kilogram.
func (r *Reader) guessUnits() {
	const usualKWhPerKg = 58
	candidates := func(s sensor, unstated ...unit) []unit {
		if stated := r.first.columns[s].unit.name; stated != "" {
			return []unit{{name: stated, factor: 1}}
		}
		return unstated
	}
	ofPower := candidates(power,
		unit{name: "kW", factor: 1}, unit{name: "MW", factor: 1e3}, unit{name: "W", factor: 1e-3})
	ofHydrogen := candidates(hydrogen, unit{name: "kg", factor: 1}, unit{name: "Nm³", factor: kgPerNormalCubicMetre})
	var pairs [][2]unit
	for _, p := range ofPower {
		for _, h := range ofHydrogen {
			pairs = append(pairs, [2]unit{p, h})
		}
	}
	if len(pairs) == 1 {
		return
	}
	ratio, _ := usualRatio(r.log.PowerKW, r.log.HydrogenKgPerHour)
	miss := func(pair [2]unit) float64 {
		return math.Abs(math.Log(ratio * pair[0].factor / pair[1].factor / usualKWhPerKg))
	}
	best := slices.MinFunc(pairs, func(a, b [2]unit) int { return cmp.Compare(miss(a), miss(b)) })
	floats.Scale(best[0].factor, r.log.PowerKW)
	floats.Scale(best[1].factor, r.log.HydrogenKgPerHour)
	r.note("a meter's heading has no unit; the power is read in %s and the hydrogen in %s, which fit each other best",
		best[0].name, best[1].name)
}
