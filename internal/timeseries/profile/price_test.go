package profile_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stacklife/stacklife/internal/timeseries/profile"
)

// perMWh is a price from -100 up, which follows the hour of UTC as the wind does.
func perMWh(t time.Time) string { return strconv.FormatFloat(float64(wind(t))-99.5, 'f', 1, 64) }

func asPrices(o options) options {
	o.Kind, o.Name, o.Currency = profile.PricePerKWh, "price", "EUR"
	return o
}

// endOf gives the date and number of an hour as America's markets do: by the clock that ran during it.
func endOf(t time.Time) string { return fmt.Sprintf("%s,%02d", t.Format("01/02/2006"), t.Hour()+1) }

func isSecondTurn(t time.Time) bool { return t.Add(-time.Hour).Hour() == t.Hour() }

func TestPricesAsPeopleHaveThem(t *testing.T) {
	texas, newYork := yearIn(2023, zone("America/Chicago")), yearIn(2023, zone("America/New_York"))
	inTexas := options{Column: "HB_WEST", Unit: "perMWh", TimeOptions: times{TimeZone: "America/Chicago"}}
	twoYears := span{berlin2023.from, newYear(2025, berlin), time.Hour}
	zones := "Datum von;Datum bis;Nord [€/MWh];Süd [€/MWh];Alt [€/MWh]\n" + twoYears.lines(func(t time.Time) string {
		return t.Format("02.01.2006 15:04;") + t.Add(time.Hour).Format("02.01.2006 15:04;") + comma(perMWh(t)) +
			";1.007,5;-"
	})
	besideUTC2023 := profile.Hours{Start: utc2023.from.Unix() / 3600, Count: 8760}
	interval := func(t time.Time, layout string, step time.Duration) string {
		return `"` + t.Format(layout) + " - " + t.Add(step).Format(layout) + `"`
	}
	for _, c := range []spelling{
		{name: "per kWh", text: valued("price_per_kwh", func(t time.Time) string { return perMWh(t) + "e-3" })},
		{name: "cents", text: valued("Preis in ct/kWh", func(t time.Time) string { return perMWh(t) + "e-1" })},
		{name: "the unit above", text: "Day-ahead prices (EUR/MWh)\n" + valued("NL", perMWh), note: "text above"},
		{name: "the unit in the manifest", text: valued("SpotPriceEUR", perMWh), options: options{Unit: "perMWh"}},
		{name: "another currency", text: valued("price_dkk_mwh", perMWh), note: "in DKK but the study is in EUR"},
		{name: "dollar signs", options: options{Unit: "perMWh"}, note: "dollars",
			text: valued("price", func(t time.Time) string { return strings.Replace("$"+perMWh(t), "$-", "-$", 1) })},
		{name: "negatives in brackets", text: valued("$/MWh", func(t time.Time) string {
			if digits, negative := strings.CutPrefix(perMWh(t), "-"); negative {
				return "($" + digits + ")"
			}
			return "$" + perMWh(t)
		})},
		{
			name:    "a zone of two years, beside weather",
			text:    zones,
			options: options{Column: "nord", TimeOptions: times{Beside: besideUTC2023}},
			note:    "read as Europe/Berlin",
		},
		{
			name:    "the same, with its year",
			text:    zones,
			options: options{Column: "nord", TimeOptions: times{Beside: besideUTC2023, Year: 2023}},
		},
		{
			name:    "the same, alone",
			text:    zones,
			options: options{Column: "nord", TimeOptions: times{Year: 2023}},
			want:    berlin2023,
		},
		{name: "a column of currencies", want: berlin2023, note: "in PLN",
			text: `"MTU (CET/CEST)","Day-ahead Price [Currency/MWh]","Currency","BZN|XX"` + "\n" +
				berlin2023.lines(func(t time.Time) string {
					return interval(t, "02.01.2006 15:04", time.Hour) + `,"` + perMWh(t) + `","PLN"`
				})},
		{name: "quarters of two auctions", options: options{Column: "Sequence 1"},
			text: `"MTU (UTC)","Area","Sequence","Day-ahead Price (EUR/MWh)","Intraday Period (UTC)","Intraday ` +
				`Price (EUR/MWh)"` + "\n" +
				utc2023.every(15*time.Minute).lines(func(t time.Time) string {
					return fmt.Sprintf(`%s,"BZN|XX","Sequence 1","%s","",""`+"\n"+
						`%[1]s,"BZN|XX","Sequence 2","7","",""`, interval(t, "02/01/2006 15:04:05", 15*time.Minute),
						perMWh(t))
				})},
		{name: "hours ending, by hub", options: inTexas, want: texas,
			text: "Delivery Date,Hour Ending,Repeated Hour Flag,Settlement Point,Settlement Point Price\n" +
				texas.lines(func(t time.Time) string {
					start := endOf(t) + map[bool]string{false: ":00,N,", true: ":00,Y,"}[isSecondTurn(t)]
					return start + "HB_NORTH,1\n" + start + "HB_WEST," + perMWh(t)
				})},
		{name: "quarters of hours ending", options: inTexas, want: texas,
			text: "Delivery Date,Delivery Hour,Delivery Interval,HB_WEST\n" +
				texas.every(15*time.Minute).lines(func(t time.Time) string {
					return fmt.Sprint(endOf(t), ",", t.Minute()/15+1, ",", perMWh(t))
				})},
		{name: "the repeated hour as 02X", options: inZone("America/New_York"), want: newYork,
			text: "Date,Hr_End,DA_LMP ($/MWh)\n" + newYork.lines(func(t time.Time) string {
				return endOf(t) + map[bool]string{true: "X"}[isSecondTurn(t)] + "," + perMWh(t)
			})},
		{name: "ends in UTC beside local starts", want: texas, note: "dollars",
			text: "Hourly prices ($/megawatthour)\nUTC Timestamp (Interval Ending),Local Timestamp Central Time " +
				"(Interval Beginning),Local Date,Hour Number,West LMP\n" +
				texas.lines(func(t time.Time) string {
					return t.Add(time.Hour).UTC().Format("2006-01-02 15:04,") + t.Format("2006-01-02 15:04,") +
						endOf(t) + "," + perMWh(t)
				})},
		{
			name: "a zone by its region",
			text: "Time (Eastern Time),LMP ($/MWh)\n" + newYork.lines(func(t time.Time) string {
				return t.Format("1/2/2006 3:04 PM,") + perMWh(t)
			}),
			want: newYork,
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			series := mustRead(t, "prices.csv", c.text, asPrices(c.options))
			for i, price := range series.Values {
				series.Values[i] = math.Round(price*1e4+995) / 1e4
			}
			if c.want.step == 0 {
				c.want = utc2023
			}
			expectWind(t, series, c.want)
			expectText(t, notes(series), c.note)
		})
	}
}

func TestDoubtfulPrices(t *testing.T) {
	texas := yearIn(2023, zone("America/Chicago"))
	for want, text := range map[string]string{
		"per MWh or per kWh|profile.unit": valued("price", perMWh),
		"per MWh or per kWh|perMWh":       valued("Price (EUR)", perMWh),
		"no column holds a price|(in MW)": valued("load (MW)", perMWh),
		"line 1518|missing value":         strings.Replace(edited("-999"), "onshore", "EUR/MWh", 1),
		"daylight saving|profile.timeZone": "Date,Hour Ending,$/MWh\n" + texas.lines(func(t time.Time) string {
			return endOf(t) + "," + perMWh(t)
		}),
	} {
		_, err := read(text, asPrices(options{}))
		expectText(t, fmt.Sprint(err), strings.Split(want, "|")...)
	}
	expectText(
		t,
		notes(mustRead(t, "prices.csv", valued("price", perMWh), asPrices(options{Unit: "perKWh"}))),
		"unusual",
	)
}

// The reference files were made from the exports apart from this package.
func TestRealPriceExports(t *testing.T) {
	for _, c := range []struct {
		file, column, reference string
		hours                   int
	}{
		{"smard_prices_2023-2024_hour.csv", "Deutschland", "de_2023.csv", 8760},
		{"smard_prices_2023-2024_hour.csv", "Niederlande", "nl_2023.csv", 8760},
		// The workbook ends an hour before the year of UTC does.
		{"energy-charts_prices_2019.xlsx", "", "de_2019.csv", 8759},
	} {
		text := export(t, c.file)
		reference, err := os.ReadFile(filepath.Join(sharedData, "prices", c.reference))
		if err != nil {
			t.Fatal(err)
		}
		want := mustRead(t, c.reference, string(reference), asPrices(options{}))
		got := mustRead(
			t,
			c.file,
			text,
			asPrices(options{Column: c.column, TimeOptions: times{Beside: profile.HoursOf([]*profile.Series{want})}}),
		)
		aligned, err := profile.Align([]*profile.Series{want, got})
		if err != nil {
			t.Fatal(err)
		}
		for hour := range c.hours {
			if aligned.Values[0][hour] != aligned.Values[1][hour] {
				t.Fatalf("%s, hour %d: got %v, want %v", c.file, hour, aligned.Values[1][hour], aligned.Values[0][hour])
			}
		}
	}
	december := mustRead(t, "smard.xlsx", export(t, "smard_prices_2025-12_quarter_hour.xlsx"),
		asPrices(options{Column: "Deutschland", TimeOptions: times{AllowPartialYear: true}}))
	if got := mean(december.Values); math.Abs(got-0.09347) > 5e-6 {
		t.Errorf("December's mean is %v", got)
	}
}
