package profile_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"
)

var london2023 = yearIn(2023, zone("Europe/London"))

func midnightOf(t time.Time) time.Time {
	return time.Date(t.Year(), t.Month(), t.Day(), 0, 0, 0, 0, t.Location())
}

// numbered counts the steps of each day from first, straight through a change of the clocks.
func (s span) numbered(headings string, first int) string {
	return headings + ",onshore\n" + s.lines(func(t time.Time) string {
		return fmt.Sprint(t.Format("02/01/2006,"), int(t.Sub(midnightOf(t))/s.step)+first, ",", factor(t))
	})
}

func TestNumberedPeriods(t *testing.T) {
	halves := london2023.every(30 * time.Minute)
	inLondon, inBerlin := inZone("Europe/London"), inZone("Europe/Berlin")
	checkSpellings(t, []spelling{
		{
			name:    "46 and 50 half hours",
			text:    halves.numbered("Settlement Date,Settlement Period", 1),
			options: inLondon,
		},
		{name: "newest first", text: reordered(halves.numbered("date,SP", 1), slices.Reverse), options: inLondon},
		{name: "called HH", text: halves.numbered("date,HH", 1), options: inLondon},
		{name: "always 48", text: utc2023.every(30*time.Minute).numbered("day,trading period", 1)},
		{
			name:    "92 and 100 quarters",
			text:    berlin2023.every(15*time.Minute).numbered("Datum,ISP", 1),
			options: inBerlin,
			want:    berlin2023,
		},
		{name: "23 and 25 hours", text: berlin2023.numbered("Data,Ora", 1), options: inBerlin, want: berlin2023},
		{name: "hours from 0 to 24", text: berlin2023.numbered("date,hour", 0), options: inBerlin, want: berlin2023},
		{
			name: "a tariff's period is none",
			text: "date,hour,period,onshore\n" + utc2023.lines(func(t time.Time) string {
				return fmt.Sprint(t.Format("2006-01-02,15,"), t.Hour()/8+1, ",", factor(t))
			}),
		},
		{name: "under any heading", text: utc2023.every(15*time.Minute).numbered("dag,kwartier", 0)},
	})
}

// dayRows writes a row for each day, with width cells for its steps.
func (s span) dayRows(lead, layout string, width int, heading func(i int) string) string {
	text := lead
	for i := range width {
		text += "," + heading(i)
	}
	text += ",Total\n"
	var rows strings.Builder
	for day := s.from; day.Before(s.to); day = day.AddDate(0, 0, 1) {
		rows.WriteString(day.Format(layout))
		for i := range width {
			rows.WriteString(",")
			if day.Add(time.Duration(i) * s.step).Before(day.AddDate(0, 0, 1)) {
				rows.WriteString(factor(day.Add(time.Duration(i) * s.step)))
			}
		}
		rows.WriteString(",12.5\n")
	}
	return text + rows.String()
}

func TestARowPerDay(t *testing.T) {
	counting := func(format string, first int) func(int) string {
		return func(i int) string { return fmt.Sprintf(format, i+first) }
	}
	clock := func(layout string, first int) func(int) string {
		return func(i int) string { return utc2023.from.Add(time.Duration(i+first) * 30 * time.Minute).Format(layout) }
	}
	halves := utc2023.every(30 * time.Minute)
	checkSpellings(t, []spelling{
		{name: "half hours", text: halves.dayRows("Year,Month,Day", "2006,1,2", 48, counting("%02d", 1))},
		{name: "hours from 0", text: "Our farm\n\n" + utc2023.dayRows("Date", time.DateOnly, 24, counting("%d", 0))},
		{name: "hours ending", text: utc2023.dayRows("Site,Date", "North,1/2/2006", 24, counting("HE %d", 1))},
		{name: "times that start", text: halves.dayRows("Date", "02.01.2006", 48, clock("15:04", 0))},
		{name: "times that end", text: halves.dayRows("Date", "2-Jan-06", 48, clock("15:04", 1))},
		{name: "times without a colon", text: halves.dayRows("Date", "20060102", 48, clock("1504", 0))},
		{name: "room for the longest day", options: inZone("Europe/London"),
			text: london2023.every(30*time.Minute).dayRows("Date", time.DateOnly, 50, counting("TP%d", 1))},
		{name: "days of the year", text: typical.dayRows("Day", "002", 24, counting("H%d", 1)), want: typical},
	})
}

func TestOverlappingDownloads(t *testing.T) {
	joined := func(s span, cut time.Time, overlap time.Duration, layout string) string {
		return span{s.from, cut.Add(overlap), s.step}.timed("time", layout) +
			span{cut, s.to, s.step}.timed("time", layout)
	}
	const bare = "2006-01-02 15:04"
	checkSpellings(t, []spelling{
		{name: "one row", text: joined(utc2023, march5, time.Hour, bare), note: "1 equal repeat dropped"},
		{
			name: "a week of quarters",
			text: joined(utc2023.every(15*time.Minute), march5, 7*24*time.Hour, bare),
			note: "672 equal repeats",
		},
		{
			name:    "across a change of the clocks",
			text:    joined(berlin2023, time.Date(2023, 10, 28, 0, 0, 0, 0, berlin), 72*time.Hour, bare),
			options: inZone("Europe/Berlin"),
			want:    berlin2023,
		},
		{name: "blank at first", text: edited("-") + march5.Format(time.RFC3339) + ";" + factor(march5) + "\n"},
		{
			name: "a misprinted time",
			text: strings.Replace(clean, "03-05T05", "03-05T04", 1),
			note: "taken in their order",
		},
		{name: "sheets that continue each other", note: "2 sheets with the same headings", text: zipped(
			"b.csv",
			span{march5, utc2023.to, time.Hour}.timed("time", bare),
			"a.csv",
			span{utc2023.from, march5, time.Hour}.timed("time", bare),
		)},
	})
}

func TestDaysOfEqualLengthInClockTime(t *testing.T) {
	for name, padding := range map[string]func(time.Time) string{
		"copies": factor,
		"zeros":  func(time.Time) string { return "0" },
		"blanks": func(time.Time) string { return "" },
	} {
		text := "Date;Heures;Prévision;Eolien\n" + utc2023.every(15*time.Minute).lines(func(reading time.Time) string {
			at := time.Date(2023, reading.Month(), reading.Day(), reading.Hour(), 0, 0, 0, berlin)
			row, value := reading.Format("2006-01-02;15:04;"), factor(at)
			if earlier := at.Add(-time.Hour); earlier.Hour() == at.Hour() {
				value = factor(earlier)
			}
			switch {
			case at.Hour() != reading.Hour() && name != "copies":
				return row + ";" + padding(at)
			case reading.Minute()%30 != 0:
				return row + "500;"
			}
			return row + "500;" + value
		})
		series := mustRead(t, name, text, inZone("Europe/Berlin"))
		second := int(time.Date(2023, 10, 29, 1, 0, 0, 0, time.UTC).Sub(berlin2023.from).Hours())
		if got, want := series.Values[second], (series.Values[second-1]+series.Values[second+1])/2; !near(got, want) {
			t.Errorf("%s: the second 02:00 is %v, want %v", name, got, want)
		}
		series.Values[second] = float64(wind(berlin2023.from.Add(time.Duration(second)*time.Hour))) / 1000
		expectWind(t, series, berlin2023)
		expectText(t, notes(series), "2023-10-29 02:00 UTC+1", "filled")
	}
}

func TestTypicalYears(t *testing.T) {
	const bare = "2006-01-02 15:04"
	ending := func(yearOfMonth func(time.Month) int) string {
		return "Date,Time,onshore\n" + typical.lines(func(t time.Time) string {
			end := time.Date(yearOfMonth(t.Month()), t.Month(), t.Day(), t.Hour()+1, 0, 0, 0, time.UTC)
			return end.Format("01/02/2006,15:04,") + factor(t)
		})
	}
	inLeapYear := func(t time.Time) string { return t.AddDate(19, 0, 0).Format(bare) + ";" + factor(t) }
	checkSpellings(t, []spelling{
		{
			name: "midnight as 00:00",
			text: ending(func(m time.Month) int { return 1980 + int(m)*5%11 }),
			want: typical,
			note: "end of its step",
		},
		{
			name: "a February of a leap year",
			text: ending(func(m time.Month) int { return 1988 + int(m)/2*4 }),
			want: typical,
		},
		{
			name: "no 29 February",
			text: "time;onshore\n" + typical.lines(inLeapYear),
			want: typical,
			note: "no 29 February",
		},
		{name: "no 29 February, in a longer file", want: typical, options: options{TimeOptions: times{Year: 2020}},
			text: yearIn(2019, time.UTC).timed("time", bare) + typical.every(time.Hour).lines(inLeapYear)},
	})
}

func TestYearsSideBySide(t *testing.T) {
	leap, utc2024 := yearIn(2004, time.UTC), yearIn(2024, time.UTC)
	// beside gives the hour of a common year that is as far into it as t into its own.
	beside := func(t time.Time, common span, cells func(time.Time) string, blank string) string {
		if at := common.from.Add(t.Sub(newYear(t.Year(), time.UTC))); at.Before(common.to) {
			return cells(at)
		}
		return blank
	}
	undated := "2001,2004\n" + leap.lines(func(t time.Time) string {
		return beside(t, typical, factor, "") + "," + factor(t)
	})
	byCalendar := "Month,Day,Hour,y2001,y2004\n" + leap.lines(func(t time.Time) string {
		if t.YearDay() == 60 {
			return t.Format("1,2,15,,") + factor(t)
		}
		return t.Format("1,2,15,") + factor(t.AddDate(-3, 0, 0)) + "," + factor(t)
	})
	pair := func(t time.Time) string { return t.Format(time.DateTime) + "," + factor(t) }
	ownTimes := "time,wind 2023,time,wind 2024\n" + utc2024.lines(func(t time.Time) string {
		return beside(t, utc2023, pair, ",") + "," + pair(t)
	})
	checkSpellings(t, []spelling{
		{
			name:    "the short one of two",
			text:    undated,
			options: options{Column: "2001"},
			want:    typical,
			note:    "365 days",
		},
		{name: "the long one of two", text: undated, options: options{Column: "2004"}, want: leap},
		{
			name:    "the long one first, and lines that end early",
			options: options{Column: "2004"},
			want:    leap,
			text: "2004,2001\n" + leap.lines(func(t time.Time) string {
				return strings.TrimSuffix(factor(t)+","+beside(t, typical, factor, ""), ",")
			}),
		},
		{name: "blank on 29 February", text: byCalendar, options: options{Column: "y2001"}, want: typical},
		{name: "the first with its own times", text: ownTimes, options: options{Column: "2023"}},
		{name: "the second with its own times", text: ownTimes, options: options{Column: "2024"}, want: utc2024},
	})
}

func TestAFarmMayDrawPowerWhileItStands(t *testing.T) {
	series := mustRead(
		t,
		"farm.csv",
		strings.Replace(edited("-0.03"), "onshore", "P (MW)", 1),
		options{CapacityKW: 1000},
	)
	if series.Values[1516] != 0 {
		t.Errorf("got %v, want 0", series.Values[1516])
	}
	expectText(t, notes(series), "1 value below zero")
	_, err := read(edited("-0.03"), options{})
	expectText(t, fmt.Sprint(err), "line 1518", "2 % of capacity")
}
