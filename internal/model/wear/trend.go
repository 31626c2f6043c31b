package wear

import (
	"cmp"
	"iter"
	"math"
	"slices"
)

// changeKind is a way in which the voltage can leave a straight line.
type changeKind int

const (
	// kink is a new rate from a window on.
	kink changeKind = iota
	// bend is a rate that changes evenly from a window to the end.
	bend
	// breakIn is a rise of a new stack that fades. Its window marks the time constant.
	breakIn
	step
	// stray is one window that is off, as when a sensor was disturbed.
	stray
	// gapStep is a step over a long gap, whose operating hours are a guess. It is never searched for.
	gapStep
)

// change is a change at a window.
type change struct {
	kind changeKind
	at   int
	// gap is that of a gapStep.
	gap gap
}

func (c change) movesRate() bool { return c.kind == kink || c.kind == bend || c.kind == breakIn }
func (c change) isStep() bool    { return c.kind == step || c.kind == gapStep }

// series is the voltages of a run of windows, to which trends are fitted.
type series struct {
	windows []window
	// volts are the windows', less that of the first and less what is known of the conditions.
	volts []float64
	// fromHours and toHours are the operating hours between which wear is counted.
	fromHours, toHours float64
	// conditions explain what the fit at reference conditions has left of them.
	conditions []term
	gapSteps   []change
	noises     []*noise
}

func (s *series) valuesOf(valueAt func(i int) float64) []float64 {
	values := make([]float64, len(s.windows))
	for i := range values {
		values[i] = valueAt(i)
	}
	return values
}

// hoursAt is when a change begins: between its window and the one before.
func (s *series) hoursAt(c change) float64 {
	return float64((s.windows[max(c.at-1, 0)].operatingHours + s.windows[c.at].operatingHours) / 2)
}

// shape is a change's effect on a window, at so many operating hours, for a coefficient of 1.
func (s *series) shape(c change, window int, hours float64) float64 {
	switch {
	case c.kind == breakIn:
		return 1 - s.breakInLeft(c, hours)
	case window < c.at, c.kind == stray && window > c.at:
		return 0
	case c.kind == kink:
		return hours - s.hoursAt(c)
	case c.kind == bend:
		return square(hours-s.hoursAt(c)) / (2 * (s.toHours - s.hoursAt(c)))
	}
	return 1
}

func (s *series) breakInLeft(c change, hours float64) float64 {
	return math.Exp(-(hours - s.fromHours) / (s.hoursAt(c) - s.fromHours))
}

// slope is a change's effect on the rate at so many operating hours after it began, for a coefficient of 1.
func (s *series) slope(c change, hours float64) float64 {
	switch c.kind {
	case kink:
		return 1
	case bend:
		return (hours - s.hoursAt(c)) / (s.toHours - s.hoursAt(c))
	case breakIn:
		return s.breakInLeft(c, hours) / (s.hoursAt(c) - s.fromHours)
	}
	return 0
}

// termOf seeks the rate at the end of the log.
func (s *series) termOf(c change) term {
	const rateChange, stepVolts, smallVolts = 15 * microvolt, 80 * millivolt, 30 * millivolt
	t := term{values: s.valuesOf(func(i int) float64 { return s.shape(c, i, s.windows[i].operatingHours) })}
	t.sought = s.slope(c, s.toHours)
	switch c.kind {
	case kink, bend:
		t.prior = rateChange
	case step:
		t.prior = stepVolts
	case breakIn, stray:
		t.prior = smallVolts
	case gapStep:
		t.prior = rateChange * c.gap.hours
	}
	return t
}

// The terms of a trend are its level, its first rate, its changes and then the conditions.
const levelTerm, rateTerm, firstChangeTerm = 0, 1, 2

func (s *series) terms(changes []change) []term {
	const levelVolts, rate = 0.3, 50 * microvolt
	hours := s.valuesOf(func(i int) float64 { return s.windows[i].operatingHours - s.fromHours })
	terms := []term{
		levelTerm: {values: s.valuesOf(func(int) float64 { return 1 }), prior: levelVolts},
		rateTerm:  {values: hours, prior: rate, sought: 1},
	}
	for _, c := range changes {
		terms = append(terms, s.termOf(c))
	}
	return append(terms, s.conditions...)
}

// logPrior says how likely some changes are before the log is seen. Each is rare, but a step often starts a new pace.
func (s *series) logPrior(changes ...change) (logPrior float64) {
	for _, c := range changes {
		isStepThere := func(other change) bool { return other.kind == step && other.at == c.at }
		chance := 0.3 / float64(len(s.windows))
		switch {
		case c.kind == gapStep:
			chance = 1
		case c.kind == kink && slices.ContainsFunc(changes, isStepThere):
			chance = 0.3
		case c.kind == breakIn:
			chance *= 6 // It has a sixth of the places.
		}
		logPrior += math.Log(chance)
	}
	return logPrior
}

// candidates yields the changes that could be added to some others. Each needs windows enough to show it.
func (s *series) candidates(others []change) iter.Seq[change] {
	last := len(s.windows) - 1
	places := []struct {
		kind     changeKind
		from, to int
	}{
		{kink, 2, last - 2},
		{bend, 0, last - 20},
		{breakIn, 3, last / 6},
		{step, 1, last},
		{stray, 0, last - 1},
	}
	return func(yield func(change) bool) {
		for _, place := range places {
			for at := place.from; at <= place.to; at++ {
				c := change{kind: place.kind, at: at}
				if !slices.Contains(others, c) && !yield(c) {
					return
				}
			}
		}
	}
}

// beliefWith returns the belief after adding a change to a regression of some others, with the prior of them all.
func (s *series) beliefWith(fit *regression, others []change, c change) belief {
	b := fit.with(s.termOf(c))
	b.logWeight += s.logPrior(append(slices.Clip(others), c)...)
	return b
}

// extend adds to some changes the one that explains most under a noise.
func (s *series) extend(changes []change, under *noise) []change {
	fit := regress(s.volts, s.terms(changes), under)
	best, bestLogWeight := changes, math.Inf(-1)
	for c := range s.candidates(changes) {
		if logWeight := s.beliefWith(fit, changes, c).logWeight; logWeight > bestLogWeight {
			best, bestLogWeight = append(slices.Clip(changes), c), logWeight
		}
	}
	return best
}

// trend is a series with the changes that were found in it.
type trend struct {
	*series
	changes []change
	// fits has the likeliest noise first.
	fits      []*regression
	logWeight float64
	// These are the coefficients under that noise, in volts or in volts per hour.
	levelVolts, firstRate float64
	sizes, ofConditions   []float64
}

func (s *series) fit(changes []change) *trend {
	terms := s.terms(changes)
	t := &trend{series: s, changes: changes, fits: regressUnderAll(s.volts, terms, s.noises)}
	t.logWeight = mixtureOf(t.fits).logWeight() + s.logPrior(changes...)
	coefficients := slices.Clone(t.fits[0].coefficients)
	for j := range terms {
		coefficients[j] *= terms[j].prior
	}
	t.levelVolts, t.firstRate = coefficients[levelTerm], coefficients[rateTerm]
	t.sizes = coefficients[firstChangeTerm:][:len(changes)]
	t.ofConditions = coefficients[firstChangeTerm+len(changes):]
	return t
}

func without(changes []change, index int) []change {
	return slices.Delete(slices.Clone(changes), index, index+1)
}

// findTrend adds one change after another, and after each moves the others to where they now fit best.
// It looks a little past the best so far, since a bad spell needs two changes before either pays.
func (s *series) findTrend() *trend {
	const lookAhead, mostChanges = 2, 16
	fixed := len(s.gapSteps)
	best := s.fit(s.gapSteps)
	for current := best; len(current.changes) < min(len(best.changes)+lookAhead, fixed+mostChanges); {
		under := current.fits[0].noise
		changes := s.extend(current.changes, under)
		if len(changes) == len(current.changes) {
			break
		}
		for range len(changes) - fixed {
			changes = s.extend(without(changes, fixed), under)
		}
		current = s.fit(changes)
		if current.logWeight > best.logWeight {
			best = current
		}
	}
	for i := len(best.changes) - 1; i >= fixed; i-- {
		if simpler := s.fit(without(best.changes, i)); simpler.logWeight > best.logWeight {
			best = simpler
		}
	}
	inOrder := slices.Clone(best.changes)
	slices.SortStableFunc(inOrder, func(a, b change) int { return cmp.Compare(a.at, b.at) })
	return s.fit(inOrder)
}

// wornVolts is the wear since fromHours at a window, at so many operating hours.
func (t *trend) wornVolts(window int, hours float64) float64 {
	volts := float64(t.firstRate * (hours - t.fromHours))
	for i, c := range t.changes {
		if c.kind != stray {
			volts += float64(t.sizes[i] * t.shape(c, window, hours))
		}
	}
	return volts
}

// lastChangeOfPace returns the index of the change that begins the latest steady period, or -1.
func (t *trend) lastChangeOfPace() int {
	for i, c := range slices.Backward(t.changes) {
		if c.movesRate() {
			return i
		}
	}
	return -1
}

// rateAtEnd weighs not only the noises, but also the trends that the log cannot rule out: those whose last
// change of pace lies elsewhere or is none, and those with one more that has lasted for LeastDays.
func (t *trend) rateAtEnd() mixture {
	var beliefs mixture
	addVariants := func(changes []change, latestUnixSeconds int64) {
		for _, fit := range t.fits {
			base := regress(t.volts, t.terms(changes), fit.noise)
			unchanged := base.belief
			unchanged.logWeight += t.logPrior(changes...)
			beliefs = append(beliefs, unchanged)
			for c := range t.candidates(changes) {
				if c.movesRate() && t.windows[c.at].unixSeconds <= latestUnixSeconds {
					beliefs = append(beliefs, t.beliefWith(base, changes, c))
				}
			}
		}
	}
	end := t.windows[len(t.windows)-1].unixSeconds
	addVariants(t.changes, end-LeastDays*secondsPerDay)
	if last := t.lastChangeOfPace(); last >= 0 {
		addVariants(without(t.changes, last), end)
	}
	return beliefs
}
