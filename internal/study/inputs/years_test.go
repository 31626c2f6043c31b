package inputs

import (
	"context"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/study/codec"
	"github.com/stacklife/stacklife/internal/timeseries"
)

// countingSource counts how often each of its files is opened.
type countingSource struct {
	files fstest.MapFS
	opens map[string]int
}

func sourceOf(files map[string]string) countingSource {
	source := countingSource{fstest.MapFS{}, map[string]int{}}
	for name, text := range files {
		source.files[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return source
}

func (s countingSource) Open(_ context.Context, name string) (io.ReadCloser, error) {
	file, err := s.files.Open(name)
	if err == nil {
		s.opens[name]++
	}
	return file, err
}

func (s countingSource) Glob(_ context.Context, pattern string) ([]string, error) {
	return fs.Glob(s.files, pattern)
}

func newYear(year int) time.Time { return time.Date(year, 1, 1, 0, 0, 0, 0, time.UTC) }

// valueAt tells every hour from all others near it, and from that hour of other years.
func valueAt(t time.Time) float64 { return float64(t.Unix()/3600%997) / 1000 }

func hourly(heading string, from, to time.Time) string {
	text := []byte("time," + heading + "\n")
	for t := from; t.Before(to); t = t.Add(time.Hour) {
		text = fmt.Appendf(text, "%s,%v\n", t.Format(time.RFC3339), valueAt(t))
	}
	return string(text)
}

func valuesOf(year int) (values []float64) {
	for t := newYear(year); t.Year() == year; t = t.Add(time.Hour) {
		values = append(values, valueAt(t))
	}
	return values
}

func through(from, to int32, then string) v1alpha1.FileOptions {
	return v1alpha1.FileOptions{Years: &v1alpha1.YearRange{From: &from, To: &to, Then: then}}
}

func windAndPrices(wind, prices v1alpha1.Profile) *v1alpha1.ScenarioSpec {
	return &v1alpha1.ScenarioSpec{
		PPAs:   []v1alpha1.PPA{{Name: "wind", Profile: &wind}},
		Market: &v1alpha1.Market{Prices: &prices},
	}
}

var yearFiles = map[string]string{
	"wind.csv":       hourly("wind", newYear(2019), newYear(2022)),
	"wind [old].csv": hourly("wind", newYear(2019), newYear(2020)),
	// The files of prices are cut in July, and named out of order. The last has a single hour.
	"price_b.csv": hourly("EUR/kWh", newYear(2019), newYear(2020).AddDate(0, 6, 0)),
	"price_a.csv": hourly("EUR/kWh", newYear(2020).AddDate(0, 6, 0), newYear(2022)),
	"price_c.csv": hourly("EUR/kWh", newYear(2022), newYear(2022).Add(time.Hour)),
	"model_1.csv": hourly("wind", newYear(2020), newYear(2021).AddDate(0, 0, -1)),
	"model_2.csv": hourly("wind", newYear(2021), newYear(2022)),
	"mixed_1.csv": hourly("EUR/kWh", newYear(2019), newYear(2020)),
	"mixed_2.csv": hourly("EUR/MWh", newYear(2020), newYear(2021)),
	"sized_1.csv": "Capacity: 1 MW\n" + hourly("P (MW)", newYear(2019), newYear(2020)),
	"sized_2.csv": "Capacity: 2 MW\n" + hourly("P (MW)", newYear(2020), newYear(2021)),
	"bad_1.csv":   hourly("wind", newYear(2019), newYear(2020)),
	"bad_2.csv":   strings.Replace(hourly("wind", newYear(2020), newYear(2021)), "01T03:00:00Z,", "01T03:00:00Z,x", 1),
}

func TestEachProjectYearTakesItsCalendarYear(t *testing.T) {
	other := through(2020, 2021, "last")
	other.AllowDifferentYears = new(true)
	for name, c := range map[string]struct {
		windFile              string
		wind, prices          v1alpha1.FileOptions
		windYears, priceYears []int
		distinct              int
	}{
		"the same years": {
			"wind.csv", through(2019, 2021, ""), through(2019, 2021, ""),
			[]int{2019, 2020, 2021, 2019}, []int{2019, 2020, 2021, 2019}, 3,
		},
		"prices follow the weather": {
			"wind.csv", through(2020, 2021, "last"), v1alpha1.FileOptions{},
			[]int{2020, 2021, 2021}, []int{2020, 2021, 2021}, 2,
		},
		"a name that looks like a pattern": {
			"wind [old].csv", v1alpha1.FileOptions{}, v1alpha1.FileOptions{},
			[]int{2019, 2019}, []int{2019, 2019}, 1,
		},
		"one year of weather": {
			"wind [old].csv", v1alpha1.FileOptions{}, other,
			[]int{2019, 2019, 2019}, []int{0, 2021, 2021}, 2,
		},
	} {
		t.Run(name, func(t *testing.T) {
			source := sourceOf(yearFiles)
			read, err := NewReader(source).Read(t.Context(), windAndPrices(
				v1alpha1.Profile{File: c.windFile, FileOptions: c.wind},
				v1alpha1.Profile{File: "price_*.csv", FileOptions: c.prices},
			))
			if err != nil {
				t.Fatal(err)
			}
			stored := codec.For[Years]()
			years, err := stored.Decode(stored.Encode(YearsOf(read)))
			if err != nil || len(years.Distinct) != c.distinct {
				t.Fatalf("%v; %d distinct years, want %d", err, len(years.Distinct), c.distinct)
			}
			for k, year := range c.windYears {
				series := years.At(k + 1)
				wind := series.Of(timeseries.PPAField("wind"))
				if !slices.Equal(wind, valuesOf(year)) {
					t.Errorf("year %d lacks the wind of %d", k+1, year)
				}
				first := years.At(slices.Index(c.windYears, year) + 1)
				if &first.Of(timeseries.PPAField("wind"))[0] != &wind[0] {
					t.Errorf("year %d has a copy of an earlier year's wind", k+1)
				}
				year := c.priceYears[k]
				if year != 0 && !slices.Equal(series.Of(timeseries.PricesField), valuesOf(year)) {
					t.Errorf("year %d lacks the prices of %d", k+1, year)
				}
			}
			if source.opens["price_a.csv"] != 1 || source.opens["wind.csv"] > 1 {
				t.Errorf("the files were opened %v times, want once each", source.opens)
			}
		})
	}
}

func TestALeapYearMayLackItsLastDay(t *testing.T) {
	read, err := NewReader(sourceOf(yearFiles)).Read(t.Context(), windAndPrices(
		v1alpha1.Profile{File: "model_?.csv", FileOptions: through(2020, 2021, "")},
		v1alpha1.Profile{File: "price_*.csv"},
	))
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(read.Series[timeseries.PricesField], valuesOf(2020)[:8760]) {
		t.Error("the first year is not the first 365 days of 2020")
	}
}

func TestWrongYearsAreRefused(t *testing.T) {
	wind := func(file string, options v1alpha1.FileOptions) *v1alpha1.ScenarioSpec {
		return windAndPrices(
			v1alpha1.Profile{File: file, FileOptions: options},
			v1alpha1.Profile{File: "price_*.csv", FileOptions: through(2019, 2020, "")},
		)
	}
	both := through(2019, 2020, "")
	yearOnTheGrid := both
	yearOnTheGrid.Year = new(int32(2020))
	for want, scenario := range map[string]*v1alpha1.ScenarioSpec{
		"allowDifferentYears":                   wind("wind.csv", through(2019, 2021, "")),
		"within {from: 2019, to: 2021}":         wind("wind.csv", through(2019, 2022, "")),
		"profile.years: {from: 2019, to: 2021}": wind("wind.csv", v1alpha1.FileOptions{}),
		"from no later than to":                 wind("wind.csv", through(2021, 2019, "")),
		"like {from: 2015, to: 2025}":           wind("wind.csv", v1alpha1.FileOptions{Years: &v1alpha1.YearRange{}}),
		"in place of each other":                wind("wind.csv", yearOnTheGrid),
		"no file matches":                       wind("sun_*.csv", both),
		`mixed_2.csv has the headings`:          wind("mixed_*.csv", both),
		`sized_2.csv has the capacity "2 MW"`:   wind("sized_*.csv", both),
		"bad_2.csv, line 5":                     wind("bad_*.csv", both),
	} {
		_, err := NewReader(sourceOf(yearFiles)).Read(t.Context(), scenario)
		if !inputerr.Is(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an input error with %q", err, want)
		}
	}
}

// BenchmarkYears shows that time and memory grow in step with the years.
func BenchmarkYears(b *testing.B) {
	for _, years := range []int{4, 40} {
		source := sourceOf(map[string]string{
			"wind.csv":   hourly("wind", newYear(2001), newYear(2001+years)),
			"prices.csv": hourly("EUR/kWh", newYear(2001), newYear(2001+years)),
		})
		all := through(2001, int32(2000+years), "")
		scenario := windAndPrices(
			v1alpha1.Profile{File: "wind.csv", FileOptions: all},
			v1alpha1.Profile{File: "prices.csv", FileOptions: all},
		)
		b.Run(fmt.Sprint(years), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				read, err := NewReader(source).Read(b.Context(), scenario)
				if err != nil || len(YearsOf(read).Distinct) != years {
					b.Fatal(err)
				}
			}
		})
	}
}
