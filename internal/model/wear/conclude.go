package wear

import (
	"math"
	"slices"
	"time"
)

// followTrend fits the trend of the present stack, and reads the estimate from it.
func (m *measurement) followTrend() error {
	if err := m.checkWindows(m.windows); err != nil {
		return err
	}
	present := m.seriesOf(m.windows, 0).findTrend()
	if replacements := m.findReplacements(present); len(replacements) > 0 {
		last := replacements[len(replacements)-1]
		m.ReplacedOn = timeOf(last.restart.unixSeconds)
		m.describe(present, last.at, replacements)
		windows := m.windows[last.at:]
		if !m.FromTests {
			windows = windows[1:] // The first may hold some of the old stack.
		}
		if err := m.checkWindows(windows); err != nil {
			return err
		}
		ofNewStack := m.seriesOf(windows, last.restart.operatingHours)
		ofNewStack.learnFrom(present)
		present = ofNewStack.findTrend()
	}
	m.describe(present, len(present.windows), nil)

	m.SteadySince = m.startOfStack()
	if last := present.lastChangeOfPace(); last >= 0 {
		m.SteadySince = present.dateOf(present.changes[last])
	}
	m.WornVolts = rounded(present.wornVolts(len(present.windows), present.toHours)/m.shareAtReferenceLoad(), 4)
	m.Rate = m.rateAtFullLoad(present)
	if !m.FromTests {
		m.OperatingHours = new(math.Round(m.operatingHours(present)))
	}
	m.findAlpha(present)
	return m.checkInterval()
}

func (m *measurement) startOfStack() time.Time {
	if m.ReplacedOn.IsZero() {
		return m.From
	}
	return m.ReplacedOn
}

func (t *trend) dateOf(c change) time.Time { return timeOf(t.windows[c.at].first().unixSeconds) }

// shareAtReferenceLoad is the share of the wear at full load that shows at the reference load.
func (m *measurement) shareAtReferenceLoad() float64 {
	return m.stack.AssumedAlpha + float64((1-m.stack.AssumedAlpha)*m.ReferenceLoad)
}

// rateAtFullLoad widens the interval for what no trend shows: an assumed alpha, and the count of the hours.
func (m *measurement) rateAtFullLoad(t *trend) Rate {
	const alphaDeviation, hoursDeviation = 0.2, 0.003
	share := m.shareAtReferenceLoad()
	relativeVariance := square(alphaDeviation*(1-m.ReferenceLoad)/share) + square(hoursDeviation)
	beliefs := t.rateAtEnd()
	for i := range beliefs {
		beliefs[i].variance += float64(square(beliefs[i].mean) * relativeVariance)
	}
	middle, low, high := beliefs.interval()
	atFullLoad := func(voltsPerHour float64) float64 { return rounded(voltsPerHour/share/microvolt, 3) }
	return Rate{Value: atFullLoad(middle), Low: atFullLoad(low), High: atFullLoad(high)}
}

// operatingHours leaves out the gaps over which the voltage clearly did not rise.
func (m *measurement) operatingHours(t *trend) float64 {
	const leastMissingVolts = 5 * millivolt
	hours := t.toHours - t.fromHours
	for i, c := range t.changes {
		expectedVolts := t.rateBefore(i) * c.gap.operatingHours
		if c.kind == gapStep && expectedVolts > leastMissingVolts && t.sizes[i] < -expectedVolts/2 {
			hours -= c.gap.operatingHours
			m.note("the voltage did not rise over the gap that ends on %s, "+
				"so the stack is taken to have stood still in it", timeOf(c.gap.endUnixSeconds).Format(time.DateOnly))
		}
	}
	return hours
}

// findAlpha compares the rise of the tilt with that of the voltage at full load. The rest of the wear is shift.
func (m *measurement) findAlpha(t *trend) {
	const widestInterval = 0.3
	if !m.loadVaries {
		m.note("the load hardly varies, so the log cannot tell alpha, and the study keeps its own")
		return
	}
	tilts := t.valuesOf(func(i int) float64 { return t.windows[i].tiltVolts - t.windows[0].tiltVolts })
	worn := t.valuesOf(func(i int) float64 { return t.wornVolts(i, t.windows[i].operatingHours) })
	terms := t.terms(slices.DeleteFunc(slices.Clone(t.changes), func(c change) bool { return c.kind != stray }))
	terms[rateTerm] = term{values: worn, prior: 2, sought: 1}
	noises := m.noisesOf(t.windows, (*window).varianceOfTilt)
	tiltShare, low, high := mixtureOf(regressUnderAll(tilts, terms, noises)).interval()
	if high-low > widestInterval {
		m.note("the log has too little wear at low load to tell alpha, so the study keeps its own")
		return
	}
	m.Alpha = new(rounded(min(max(1-tiltShare, 0), 1), 2))
}
