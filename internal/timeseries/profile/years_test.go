package profile_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stacklife/stacklife/internal/timeseries/profile"
)

func TestForecastsWithoutDates(t *testing.T) {
	both := span{utc2023.from, newYear(2025, time.UTC), time.Hour}
	hourOfYear := func(t time.Time) int { return int(t.Sub(newYear(t.Year(), time.UTC)).Hours()) + 1 }
	ofYear := func(year int, heading string, cells func(time.Time) string) string {
		return heading + "\n" + yearIn(year, time.UTC).lines(func(t time.Time) string { return cells(t) + factor(t) })
	}
	numbered := func(t time.Time) string { return fmt.Sprint(hourOfYear(t), ",") }
	byCalendar := func(t time.Time) string { return t.Format("1,2,15,") }
	for name, text := range map[string]string{
		"a column of years": "Year,Hour,cf\n" + both.lines(func(t time.Time) string {
			return t.Format("2006,") + numbered(t) + factor(t)
		}),
		"a column for each year": "Hour,2023,2024\n" + yearIn(2024, time.UTC).lines(func(t time.Time) string {
			before := utc2023.from.Add(t.Sub(utc2023.to))
			return numbered(t) + map[bool]string{true: factor(before)}[before.Year() == 2023] + "," + factor(t)
		}),
		"years in the names": zipped(
			"f_2023.csv", ofYear(2023, "Hour,cf", numbered),
			"f_2024.csv", ofYear(2024, "Hour,cf", numbered),
		),
		"months and days, and years in the names": zipped(
			"2023.csv", ofYear(2023, "Month,Day,Hour,cf", byCalendar),
			"2024.csv", ofYear(2024, "Month,Day,Hour,cf", byCalendar),
		),
	} {
		t.Run(name, func(t *testing.T) {
			suggested := describe(t, text, options{}).Suggestions[0].Example().Options
			if want := (profile.Years{Given: true, From: 2023, To: 2024}); suggested.Years != want {
				t.Fatalf("inspect suggests %+v", suggested.Years)
			}
			for _, year := range []int{2023, 2024} {
				suggested.Year = year
				series := mustRead(t, "forecast.csv", text, suggested)
				series.StartHour = newYear(year, time.UTC).Unix() / 3600
				expectWind(t, series, yearIn(year, time.UTC))
			}
			suggested.Year = 2025
			_, err := read(text, suggested)
			expectText(t, fmt.Sprint(err), "2025", "profile.years")
		})
	}
}

func TestOneYearWithoutDatesIsNotManyYears(t *testing.T) {
	years := times{Year: 2023, Years: profile.Years{Given: true, From: 2023, To: 2024}}
	_, err := read(typical.lines(factor), options{TimeOptions: years})
	expectText(t, fmt.Sprint(err), "no calendar year", "profile.years")
}

func TestInspectSuggestsTheYearsThatCanBeRead(t *testing.T) {
	all := span{newYear(2020, time.UTC), newYear(2025, time.UTC), time.Hour}
	text := "time,EUR/MWh\n" + all.lines(func(t time.Time) string {
		size := map[int]float64{2023: 10}[t.Year()]
		known := t.Format("2006-01") != "2021-05" && t.Format("2006-01") < "2024-04"
		return t.Format(time.DateTime) + "," + map[bool]string{true: scaled(t, 100-9*size)}[known]
	})
	column := describe(t, text, options{}).Suggestions[0].Example()
	if years := column.Options.Years; years.From != 2022 || years.To != 2023 {
		t.Errorf("inspect suggests %+v", years)
	}
	expectText(t, strings.Join(column.Notes, "\n"), "in 2023 the values are about 1/10 of")
}

func TestATypicalYearInAnotherZone(t *testing.T) {
	for _, shift := range []time.Duration{time.Hour, -7 * time.Hour} {
		text := "time,cf\n" + typical.lines(func(t time.Time) string {
			own := t.AddDate(3+4*(int(t.Month())%3), 0, 0) // each month of a leap year
			return own.Add(shift+10*time.Minute).Format(time.DateTime) + "," + factor(t)
		})
		series := mustRead(t, "tmy.csv", text, options{})
		want := mustRead(t, "plain.csv", typical.lines(factor), options{})
		if series.StartHour != want.StartHour+int64(shift.Hours()) || !slices.Equal(series.Values, want.Values) {
			t.Errorf("moved by %s, it is read as %s", shift, series.Span())
		}
	}
}
