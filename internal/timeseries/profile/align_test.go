package profile_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stacklife/stacklife/internal/timeseries/profile"
)

func TestAlign(t *testing.T) {
	dated := func(name string, s span, o options) *profile.Series {
		return mustRead(t, name, s.timed("time", time.RFC3339), o)
	}
	utc2024 := yearIn(2024, time.UTC)
	without31December := span{utc2024.from, utc2024.to.AddDate(0, 0, -1), time.Hour}
	inYear := func(year int) func(time.Time) time.Time {
		return func(t time.Time) time.Time {
			if t.Month() == time.February && t.Day() == 29 {
				t = t.AddDate(0, 0, -1)
			}
			return t.AddDate(year-t.Year(), 0, 0)
		}
	}
	monthDayHour := typical.timed("Month;Day;Hour", "1;2;15")
	for _, c := range []struct {
		name  string
		frame span
		other *profile.Series
		// source gives the hour of the other file that must meet an hour of the frame.
		source func(time.Time) time.Time
		note   string
	}{
		{"cut at local midnight", utc2023, dated("b", berlin2023, options{}), func(t time.Time) time.Time {
			if t.Before(berlin2023.to) {
				return t
			}
			return berlin2023.from
		}, "1 hour apart from a, so that much of it wraps"},
		{"a day longer", without31December, dated("b", utc2024, options{}), time.Time.UTC, "24 hours left out"},
		{
			"another year", utc2023,
			dated("b", utc2024, options{AllowDifferentYears: true}), inYear(2024), "another year",
		},
		{
			"another year, beside a leap year", utc2024,
			dated("b", utc2023, options{AllowDifferentYears: true}), inYear(2023), "28th stands in",
		},
		{"typical", utc2024, mustRead(t, "b", monthDayHour, options{}), inYear(2001), "names no time zone"},
		{"typical, seven hours west", utc2023, mustRead(t, "b", monthDayHour, inZone("UTC-7")),
			func(t time.Time) time.Time {
				return inYear(2001)(t.Add(-7 * time.Hour))
			}, "by month, day and hour"},
		{
			"typical, beside a local year", berlin2023, mustRead(t, "b", monthDayHour, options{}), inYear(2001),
			"by month, day and hour",
		},
		{"undated", without31December, mustRead(t, "b", typical.lines(factor), options{}), func(t time.Time) time.Time {
			return typical.from.Add(t.Sub(utc2024.from))
		}, "no time column"},
	} {
		t.Run(c.name, func(t *testing.T) {
			frame := dated("a", c.frame, options{})
			aligned, err := profile.Align([]*profile.Series{frame, c.other})
			values, notes := aligned.Values, aligned.Notes
			if err != nil {
				t.Fatal(err)
			}
			if len(values[0]) != len(frame.Values) || len(values[1]) != len(frame.Values) {
				t.Fatalf("got %d and %d hours, want %d", len(values[0]), len(values[1]), len(frame.Values))
			}
			for i, got := range values[1] {
				at := c.frame.from.Add(time.Duration(i) * time.Hour).UTC()
				want := c.source(at)
				if values[0][i] != frame.Values[i] || got != float64(wind(want))/1000 {
					t.Fatalf("%s: got %v, want %s of %s", at, got, factor(want), want)
				}
			}
			expectText(t, strings.Join(notes, "\n"), c.note)
		})
	}

	_, err := profile.Align([]*profile.Series{dated("a.csv", utc2023, options{}), dated("b.csv", utc2024, options{})})
	expectText(t, fmt.Sprint(err), "a.csv", "b.csv", "2023", "2024", "profile.allowDifferentYears")
}
