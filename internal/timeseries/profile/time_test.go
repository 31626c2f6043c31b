package profile_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stacklife/stacklife/internal/timeseries/profile"
)

func inZone(name string) options { return options{TimeOptions: times{TimeZone: name}} }

func reordered(text string, reorder func([]string)) string {
	lines := slices.Collect(strings.Lines(text))
	reorder(lines[1:])
	return strings.Join(lines, "")
}

func TestZones(t *testing.T) {
	const bare = "2006-01-02 15:04"
	standard := yearIn(2023, time.FixedZone("", 3600))
	sydney, newYork := yearIn(2023, zone("Australia/Sydney")), yearIn(2023, zone("America/New_York"))
	inIndia := span{utc2023.from.In(zone("Asia/Kolkata")), utc2023.to, time.Hour}
	quarters := berlin2023.every(15*time.Minute).timed("time", bare)
	checkSpellings(t, []spelling{
		{name: "offsets", text: berlin2023.timed("time", "2006-01-02T15:04:05-0700"), want: berlin2023},
		{name: "western offsets", text: newYork.timed("time", "2006-01-02 15:04:05 -07:00"), want: newYork},
		{name: "half-hour offsets", text: inIndia.timed("time", time.RFC3339)},
		{name: "abbreviations", text: berlin2023.timed("time", bare+" MST"), want: berlin2023},
		{
			name: "a column of zones",
			text: berlin2023.timed("Datum;von;Zeitzone von", "02.01.2006;15:04;MST"),
			want: berlin2023,
		},
		{name: "offset and name", text: berlin2023.timed("time", time.RFC3339+"[Europe/Berlin]"), want: berlin2023},
		{name: "clock time", text: berlin2023.timed("time", bare), options: inZone("Europe/Berlin"), want: berlin2023},
		{
			name:    "clock time in the south",
			text:    sydney.timed("time", bare),
			options: inZone("Australia/Sydney"),
			want:    sydney,
		},
		{
			name:    "clock time, newest first",
			text:    reordered(quarters, slices.Reverse),
			options: inZone("Europe/Berlin"),
			want:    berlin2023,
		},
		{name: "clock time, sorted by the clock", text: reordered(quarters, func(lines []string) {
			slices.SortStableFunc(lines, func(a, b string) int { return strings.Compare(a[:len(bare)], b[:len(bare)]) })
		}), options: inZone("Europe/Berlin"), want: berlin2023},
		{name: "a fixed offset", text: standard.timed("time", bare), options: inZone("UTC+1"), want: standard},
		{name: "zone in the heading", text: berlin2023.timed("time (Europe/Berlin)", bare), want: berlin2023},
		{name: "zone above the table", text: "Time zone:;+1\n" + standard.timed("time", bare), want: standard},
		{name: "CET as clock time", text: berlin2023.timed("Zeit (MEZ)", bare), want: berlin2023},
		{name: "CET all year", text: standard.timed("time (CET)", bare), want: standard, note: "read as UTC+1"},
		{
			name:    "UTC that cannot be Berlin",
			text:    utc2023.timed("time (UTC)", bare),
			options: inZone("Europe/Berlin"),
			note:    "read as UTC, not as Europe/Berlin",
		},
		{name: "local time of no zone", text: utc2023.timed("local time", bare), note: "set profile.timeZone"},
		{name: "UTC beside local time", text: "local_time;time;onshore\n" + utc2023.lines(func(t time.Time) string {
			return t.In(berlin).Format(bare) + ";" + t.Format(bare) + ";" + factor(t)
		})},
	})
}

func TestStepsAndOrder(t *testing.T) {
	const bare = "02.01.2006 15:04"
	ending := func(s span, heading string, timestamp func(start, end time.Time) string) string {
		return heading + ";onshore\n" + s.lines(func(t time.Time) string {
			return timestamp(t, t.Add(s.step)) + ";" + factor(t)
		})
	}
	atEnd := func(_, end time.Time) string { return end.Format(bare) }
	endsInBerlin := options{TimeOptions: times{TimeZone: "Europe/Berlin", TimeMarks: "end"}}
	energy := func(s span) string {
		return s.lines(func(t time.Time) string { return t.Format(bare) + ";" + scaled(t, 8*s.step.Hours()) })
	}
	october := time.Date(2023, 10, 1, 0, 0, 0, 0, time.UTC)
	threeYears := span{newYear(2022, berlin), newYear(2025, berlin), time.Hour}
	cutAtBerlinMidnight := span{threeYears.from.UTC(), threeYears.to, time.Hour}.timed("time", time.RFC3339)
	checkSpellings(t, []spelling{
		{name: "newest first", text: reordered(clean, slices.Reverse)},
		{name: "sorted as text", text: reordered(utc2023.timed("time", bare), slices.Sort), note: "sorted by time"},
		{name: "leap year", text: yearIn(2024, time.UTC).timed("time", bare), want: yearIn(2024, time.UTC)},
		{
			name: "energy of hours, then of quarters", options: options{CapacityKW: 8000},
			note: "from 1 hour to 15 minutes",
			text: "time;E [MWh]\n" + energy(span{utc2023.from, october, time.Hour}) +
				energy(span{october, utc2023.to, 15 * time.Minute}),
		},
		{name: "mid-hour times", text: strings.ReplaceAll(clean, ":00:00Z", ":30:00Z"), note: "30 minutes past"},
		{name: "ends by the heading", text: ending(utc2023, "Interval end", atEnd), note: "end of its step"},
		{name: "ends of quarters", text: ending(utc2023.every(15*time.Minute), "time", atEnd), note: "end of its step"},
		{
			name: "hours 1 to 24",
			text: ending(
				utc2023,
				"date;hour",
				func(t, _ time.Time) string { return fmt.Sprint(t.Format(time.DateOnly), ";", t.Hour()+1) },
			),
		},
		{name: "midnight under the day that it ends", text: ending(utc2023, "date;time", func(t, end time.Time) string {
			return t.Format(time.DateOnly) + end.Format(";15:04")
		})},
		{
			name:    "ends by the new clock",
			text:    ending(berlin2023, "time", atEnd),
			options: endsInBerlin,
			want:    berlin2023,
		},
		{
			name: "ends by the old clock",
			text: ending(berlin2023.every(15*time.Minute), "time", func(_, end time.Time) string {
				_, offset := end.Add(-time.Second).Zone()
				return end.In(time.FixedZone("", offset)).Format(bare)
			}),
			options: endsInBerlin,
			want:    berlin2023,
		},
		{
			name: "end before start",
			text: ending(
				utc2023,
				"bis;von",
				func(t, end time.Time) string { return end.Format(bare) + ";" + t.Format(bare) },
			),
		},
		{
			name: "one year of three", text: threeYears.timed("time", bare), want: berlin2023,
			options: options{TimeOptions: times{Year: 2023, TimeZone: "Europe/Berlin"}},
		},
		{name: "one year in UTC", text: cutAtBerlinMidnight, options: options{TimeOptions: times{Year: 2023}}},
		{
			name:    "the last year, cut an hour early",
			text:    cutAtBerlinMidnight,
			options: options{TimeOptions: times{Year: 2024}},
			want:    yearIn(2024, berlin),
		},
		{
			name: "a day short",
			text: withoutLines(clean, "2023-12-31"),
			want: span{utc2023.from, utc2023.to.AddDate(0, 0, -1), time.Hour},
			note: "8736 hours",
		},
		{name: "no year", text: typical.timed("time", "Jan 2, 3:04 pm"), want: typical},
		{name: "no year, German", text: typical.timed("Zeit", "02.01. 15:04"), want: typical},
		{
			name: "months of several years",
			want: typical,
			text: "time(UTC);onshore\n" + typical.lines(func(t time.Time) string {
				return fmt.Sprint(2005+int(t.Month())*5%11, t.Format("0102:1504;"), factor(t))
			}),
		},
	})
}

func TestQuartersAreAveraged(t *testing.T) {
	text := "time;x\n" + utc2023.every(15*time.Minute).lines(func(t time.Time) string {
		return t.Format("2006-01-02 15:04;0.04")
	})
	if got := mustRead(t, "wind.csv", text, options{}).Values[17]; got != 0.225 {
		t.Errorf("got %v, want 0.225", got)
	}
}

func TestShortGapsAreFilledOnRequest(t *testing.T) {
	text := withoutLines(edited("0.2", "", "n/a", "0", "0.6"), "2023-03-05T07")
	series := mustRead(t, "wind.csv", text, options{FillGapsUpToHours: 3})
	if got, want := series.Values[1516:1521], []float64{0.2, 0.3, 0.4, 0.5, 0.6}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	expectText(t, notes(series), "1 gap of 3 hours", "2023-03-05 05:00 UTC")
}

func TestAGapAtTheStartIsFilledFromTheEnd(t *testing.T) {
	text := valued("x", func(t time.Time) string {
		if t.Equal(utc2023.from) {
			return ""
		} else if t.Month() == time.January {
			return "0.2"
		}
		return "0.6"
	})
	if got := mustRead(t, "wind.csv", text, options{FillGapsUpToHours: 1}).Values[0]; got != 0.4 {
		t.Errorf("got %v, want 0.4", got)
	}
}

func TestTinyStraysAreClamped(t *testing.T) {
	series := mustRead(t, "wind.csv", edited("-0.001", "−0.02", "1.015"), options{})
	if got, want := series.Values[1516:1519], []float64{0, 0, 1}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	expectText(t, notes(series), "2 values below zero", "1 value above capacity")
}

func TestDemand(t *testing.T) {
	for heading, c := range map[string]struct {
		step  time.Duration
		value string
	}{
		"demand": {time.Hour, "3200"}, "H2 [t/h]": {time.Hour, "3,2"}, "offtake_kg_per_h": {15 * time.Minute, "3200"},
		"Bedarf (kg)": {15 * time.Minute, "800"}, "demand (kg H2/h)": {time.Hour, "3,200.0"},
		"demand_t": {30 * time.Minute, "1.6"},
	} {
		text := "time;" + heading + "\n" + utc2023.every(c.step).lines(func(t time.Time) string {
			return t.Format(time.DateTime) + ";" + c.value
		})
		series := mustRead(t, heading, text, options{Kind: profile.DemandKgPerHour, Name: "demand"})
		if got := mean(series.Values); got != 3200 {
			t.Errorf("%s: %v kg/h, want 3200", heading, got)
		}
	}
}
