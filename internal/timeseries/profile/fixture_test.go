package profile_test

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stacklife/stacklife/internal/timeseries/profile"
)

// Every fixture spells the same made-up wind, so that each can be checked hour by hour.

// wind is a capacity factor in thousandths that depends on the hour of UTC alone.
func wind(t time.Time) int {
	h := t.Unix() / 3600
	return int((h*h*7 + h*131) % 997)
}

func factor(t time.Time) string { return scaled(t, 1) }

// scaled is the wind of a plant of some size, with a decimal point.
func scaled(t time.Time, size float64) string {
	return strconv.FormatFloat(float64(wind(t))*size/1000, 'f', -1, 64)
}

func comma(number string) string { return strings.Replace(number, ".", ",", 1) }

// grouped is the wind of a plant of 50,000, with thousands separated and a decimal part.
func grouped(t time.Time, thousands, decimals string) string {
	if value := wind(t) * 50; value >= 1000 {
		return fmt.Sprintf("%d%s%03d%s", value/1000, thousands, value%1000, decimals)
	}
	return strconv.Itoa(wind(t)*50) + decimals
}

func zone(name string) *time.Location {
	location, err := time.LoadLocation(name)
	if err != nil {
		panic(err)
	}
	return location
}

var berlin = zone("Europe/Berlin")

func newYear(year int, in *time.Location) time.Time { return time.Date(year, 1, 1, 0, 0, 0, 0, in) }

// span is the times of a file's rows.
type span struct {
	from, to time.Time
	step     time.Duration
}

func yearIn(year int, in *time.Location) span {
	return span{newYear(year, in), newYear(year+1, in), time.Hour}
}

func (s span) every(step time.Duration) span { return span{s.from, s.to, step} }

var (
	utc2023    = yearIn(2023, time.UTC)
	berlin2023 = yearIn(2023, berlin)
	// typical is the year that stands in for none.
	typical = yearIn(2001, time.UTC)
)

// lines leaves out the rows for which line is empty.
func (s span) lines(line func(t time.Time) string) string {
	var text strings.Builder
	for t := s.from; t.Before(s.to); t = t.Add(s.step) {
		if row := line(t); row != "" {
			text.WriteString(row + "\n")
		}
	}
	return text.String()
}

// timed is a file of a time and a capacity factor.
func (s span) timed(heading, layout string) string {
	return heading + ";onshore\n" + s.lines(func(t time.Time) string { return t.Format(layout) + ";" + factor(t) })
}

// valued is a file of 2023 in UTC with one column.
func valued(heading string, value func(t time.Time) string) string {
	return "time;" + heading + "\n" + utc2023.lines(func(t time.Time) string {
		return t.Format(time.RFC3339) + ";" + value(t)
	})
}

// edited is the clean file with the values of 5 March, from 04:00 on, replaced.
func edited(values ...string) string {
	return valued("onshore", func(t time.Time) string {
		if i := int(t.Sub(march5) / time.Hour); i >= 0 && i < len(values) {
			return values[i]
		}
		return factor(t)
	})
}

// march5 is in line 1518 of the clean file.
var march5 = time.Date(2023, 3, 5, 4, 0, 0, 0, time.UTC)

var clean = edited()

func withoutLines(text string, containing ...string) string {
	var kept strings.Builder
lines:
	for line := range strings.Lines(text) {
		for _, part := range containing {
			if strings.Contains(line, part) {
				continue lines
			}
		}
		kept.WriteString(line)
	}
	return kept.String()
}

type (
	options = profile.Options
	times   = profile.TimeOptions
)

func read(text string, o options) (*profile.Series, error) { return readAs("wind.csv", text, o) }

func readAs(name, text string, o options) (*profile.Series, error) {
	file, err := profile.Open(name, []byte(text))
	if err != nil {
		return nil, err
	}
	o.FilePath, o.ColumnPath = "profile", "profile"
	if o.Name == "" {
		o.Name = "onshore"
	}
	return file.Read(o)
}

func mustRead(t *testing.T, name, text string, o options) *profile.Series {
	t.Helper()
	series, err := readAs(name, text, o)
	if err != nil {
		t.Fatal(err)
	}
	return series
}

// expectWind checks the series bit for bit.
func expectWind(t *testing.T, series *profile.Series, want span) {
	t.Helper()
	hours := int(want.to.Sub(want.from).Hours())
	if series.StartHour != want.from.Unix()/3600 || len(series.Values) != hours {
		t.Fatalf("read %d hours, %s; want %d from %s", len(series.Values), series.Span(), hours, want.from.UTC())
	}
	for i, got := range series.Values {
		if at := want.from.Add(time.Duration(i) * time.Hour); got != float64(wind(at))/1000 {
			t.Fatalf("%s: read %v, want %s", at, got, factor(at))
		}
	}
}

func expectText(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q lacks %q", text, part)
		}
	}
}

func notes(series *profile.Series) string { return strings.Join(series.Notes, "\n") }

func mean(values []float64) float64 {
	sum := 0.0
	for _, value := range values {
		sum += value
	}
	return sum / float64(len(values))
}

func near(a, b float64) bool { return math.Abs(a-b) < 1e-9 }

// spelling is a file that must give the wind of a span.
type spelling struct {
	name, text string
	options    options
	// want is 2023 in UTC if not set.
	want span
	note string
}

func checkSpellings(t *testing.T, spellings []spelling) {
	t.Helper()
	for _, s := range spellings {
		t.Run(s.name, func(t *testing.T) {
			series := mustRead(t, "wind.csv", s.text, s.options)
			if s.want.step == 0 {
				s.want = utc2023
			}
			expectWind(t, series, s.want)
			expectText(t, notes(series), s.note)
		})
	}
}
