package profile

import (
	"fmt"
	"math"
	"slices"
	"time"
)

// The values of a series can show a fault that its layout does not. Each sign may also be true of a real
// market or plant, so it is a note and no error.

func (r *reader) noteOddities(s *Series) {
	oddities := []string{r.otherMeaning(), s.standstill(), s.changeOfLevel(), s.steadyRise(), s.shiftedNoon()}
	for _, oddity := range oddities {
		if oddity != "" {
			r.noteColumn("%s", oddity)
		}
	}
}

// otherMeaning finds a column that was asked for by name, though it looks like something else.
func (r *reader) otherMeaning() string {
	check := "; check " + r.field("column")
	switch holds := r.contentOf(r.column); {
	case holds == bookkeeping:
		return "it looks like a count or an index" + check
	case holds == output && r.options.Kind == PricePerKWh:
		return "it is read as prices, but looks like a plant's output" + check
	case holds == price && r.options.Kind != PricePerKWh:
		return "it is not read as prices, but looks like them" + check
	}
	return ""
}

func (s *Series) timeOf(index int) string {
	return timeName((s.StartHour+int64(index))*hour, 0, s.Calendar)
}

// stillHours is how long a value may stay the same: zero, and any other. A demand may be steady for ever.
var stillHours = [...]struct{ zero, other int }{
	CapacityFactor:  {5 * 24, 5 * 24},
	DemandKgPerHour: {7 * 24, math.MaxInt},
	PricePerKWh:     {2 * 24, 4 * 24},
}

// standstill finds values that stand in for unknown ones: zeros, or the last that was known.
func (s *Series) standstill() string {
	var longest run
	limit, runs, long, longHours := stillHours[s.Options.Kind], 0, 0, 0
	for from, to := 0, 1; from < len(s.Values); to++ {
		if to < len(s.Values) && s.Values[to] == s.Values[from] {
			continue
		}
		if length := to - from; length >= limit.other || s.Values[from] == 0 && length >= limit.zero {
			long, longHours = long+1, longHours+length
			if length > longest.length {
				longest = run{from: from, length: length}
			}
		}
		from, runs = to, runs+1
	}
	value := s.Values[longest.from]
	// A tariff changes seldom, and is meant so.
	isTariff := value != 0 && runs-long <= (len(s.Values)-longHours)/24
	switch {
	case runs == 1 && (long > 0 || value == 0):
		return fmt.Sprintf("it is %s in every hour; check that this is the right column", s.word(value))
	case long == 0 || isTariff:
		return ""
	}
	more := ""
	if long > 1 {
		more = fmt.Sprintf(" (the longest of %d such spells)", long)
	}
	return fmt.Sprintf("it is exactly %s for %d hours from %s%s; if these values are unknown, complete the file "+
		"or take another year", s.word(value), longest.length, s.timeOf(longest.from), more)
}

func (s *Series) word(value float64) string {
	if value == 0 {
		return "0"
	}
	return number(value) + [...]string{" of capacity", " kg/h", " per kWh"}[s.Options.Kind]
}

// levelSteps are the ratios between the days before and after a midnight that point to another unit. They lie
// above what 11 years of German prices and 40 of Dutch weather show. Calm weeks make those of output wide.
var levelSteps = [...][]struct {
	days  int
	ratio float64
}{
	CapacityFactor:  {{21, 7}, {4, 80}},
	DemandKgPerHour: {{21, 3.3}, {4, 8}},
	PricePerKWh:     {{21, 6}, {4, 40}},
}

// changeOfLevel finds where downloads in different units were joined.
func (s *Series) changeOfLevel() string {
	// The level of a day is its peak, and that of several days the geometric mean.
	var starts []int
	sums := []float64{0}
	for start := 0; start+24 <= len(s.Values); start += 24 {
		if peak := peakOf(s.Values[start : start+24]); peak > 0 {
			starts, sums = append(starts, start), append(sums, sums[len(sums)-1]+math.Log(peak))
		}
	}
	for _, step := range levelSteps[s.Options.Kind] {
		largest, at := 0.0, 0
		for d := step.days; d+step.days <= len(starts); d++ {
			change := (sums[d+step.days] - sums[d] - (sums[d] - sums[d-step.days])) / float64(step.days)
			if math.Abs(change) > math.Abs(largest) {
				largest, at = change, starts[d]
			}
		}
		if math.Abs(largest) >= math.Log(step.ratio) {
			return wordChange("from about "+s.timeOf(at), math.Exp(largest))
		}
	}
	return ""
}

func peakOf(values []float64) float64 { return max(slices.Max(values), -slices.Min(values)) }

func wordChange(when string, ratio float64) string {
	factor := max(ratio, 1/ratio)
	magnitude := math.Pow(10, math.Floor(math.Log10(factor)))
	rounded := number(math.Round(factor/magnitude) * magnitude)
	size := rounded + " times"
	if ratio < 1 {
		size = "1/" + rounded + " of"
	}
	return fmt.Sprintf("%s the values are about %s those before; if their unit changes there, write all in one",
		when, size)
}

// NoteAfter returns a note if a year's values seem to be in another unit than those of the year before.
func (s *Series) NoteAfter(before *Series) (note string, found bool) {
	// A crisis can triple the prices from one year to the next.
	leastRatio := [...]float64{CapacityFactor: 3, DemandKgPerHour: 8, PricePerKWh: 6}[s.Options.Kind]
	level := func(values []float64) float64 {
		sum := 0.0
		for _, value := range values {
			sum += math.Abs(value)
		}
		return sum / float64(len(values))
	}
	now, then := level(s.Values), level(before.Values)
	if s.Options.Year != before.Options.Year+1 || min(now, then) == 0 || max(now/then, then/now) < leastRatio {
		return "", false
	}
	change := wordChange(fmt.Sprintf("in %d", s.Options.Year), now/then)
	return fmt.Sprintf("%s, column %q: %s", s.Source, s.Column, change), true
}

// steadyRise finds a meter's total.
func (s *Series) steadyRise() string {
	if !slices.IsSorted(s.Values) || len(slices.Compact(slices.Clone(s.Values))) < len(s.Values)/4 {
		return ""
	}
	return "it never falls, as a meter's total or a row's number; if it is a total, take its differences"
}

// shiftedNoon finds sunshine that is an hour later or earlier in July than in January, as when
// clock time is read as standard time, or the reverse. The sun itself differs by minutes.
func (s *Series) shiftedNoon() string {
	const leastShiftHours = 0.7
	if s.Options.Kind != CapacityFactor {
		return ""
	}
	winter, hasWinter := s.noonIn(time.January)
	summer, hasSummer := s.noonIn(time.July)
	shift := math.Remainder(summer-winter, 24)
	if !hasWinter || !hasSummer || math.Abs(shift) < leastShiftHours {
		return ""
	}
	return fmt.Sprintf("its midday moves by %.0f minutes from January to July, so its times may be read with or "+
		"without daylight saving by mistake; check %s", 60*math.Abs(shift), s.Options.field("timeZone"))
}

// noonIn returns the hour of UTC that is the middle of a month's daylight, if the series has nights.
func (s *Series) noonIn(month time.Month) (noonHour float64, found bool) {
	const leastDays, leastNightHours, dawn = 20, 4, 1e-3
	var lightDays [24]int
	for start := 0; start+24 <= len(s.Values); start += 24 {
		at := time.Unix((s.StartHour+int64(start))*hour, 0).UTC()
		if at.Month() != month {
			continue
		}
		for i, value := range s.Values[start : start+24] {
			if value > dawn {
				lightDays[(at.Hour()+i)%24]++
			}
		}
	}
	x, y, nightHours := 0.0, 0.0, 0
	for hourOfDay, days := range lightDays {
		sin, cos := math.Sincos(2 * math.Pi * float64(hourOfDay) / 24)
		x, y = x+float64(days)*cos, y+float64(days)*sin
		if days == 0 {
			nightHours++
		}
	}
	return math.Atan2(y, x) * 24 / (2 * math.Pi), nightHours >= leastNightHours && slices.Max(lightDays[:]) >= leastDays
}
