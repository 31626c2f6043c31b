package profile_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

// These follow the publishers' layouts, with our own numbers.
func TestPublishersLayouts(t *testing.T) {
	farm := options{CapacityKW: 50_000_000}
	farmInBerlin := options{CapacityKW: 50_000_000, TimeOptions: times{TimeZone: "Europe/Berlin"}}
	mw := func(t time.Time) string { return scaled(t, 50_000) }
	next := func(t time.Time) time.Time { return t.Add(time.Hour) }
	quarters := berlin2023.every(15 * time.Minute)
	denver := yearIn(2001, time.FixedZone("", -7*3600))
	years := span{newYear(2022, time.UTC), newYear(2025, time.UTC), time.Hour}
	of2023 := options{TimeOptions: times{Year: 2023}}

	checkSpellings(t, []spelling{
		{name: "ninja point", text: "# Renewables.ninja Wind (Point API) - 50.000, 8.000\n" +
			"# Units: time in UTC, local_time in Europe/Berlin, electricity in kW, wind_speed in m/s\n" +
			`# {"units": {"time": "UTC", "electricity": "kW"}, "params": {"lat": "50", "capacity": "2.500", ` +
			`"raw": true}}` + "\n" +
			"time,local_time,electricity,wind_speed\n" + utc2023.lines(func(t time.Time) string {
			return t.Format("2006-01-02 15:04,") + t.In(berlin).Format("2006-01-02 15:04,") + scaled(t, 2.5) + ",7.5"
		})},
		{name: "ninja country", options: of2023, text: `"Renewables.ninja Wind (hourly data, 2022-2024) - Version: ` +
			`1.1 - License: CC",,,` + "\n" +
			`"Units: time in UTC, other columns are bias-corrected capacity factors [0-1]",,,` +
			"\ntime,national,offshore,onshore\n" +
			years.lines(func(t time.Time) string { return t.Format(time.DateTime) + ",0.3,0.4," + factor(t) })},
		{name: "ninja regions", options: options{Column: "national", TimeOptions: times{Year: 2023}},
			text: "\"# Renewables.ninja PV\"\n\"# Units: time in UTC, other columns are capacity factors\"\n" +
				"\"time\",\"NATIONAL\",\"XX11\"\n" +
				years.lines(
					func(t time.Time) string { return t.Format("2006-01-02 15:04:05-07:00,") + factor(t) + ",0.1" },
				),
		},
		{name: "PVGIS", options: of2023, text: "Latitude (decimal degrees):\t45.000\n\nSlope: 30 deg. (optimum)\n" +
			"Nominal power of the PV system (CIS) (kWp):\t10.0\nSystem losses (%):\t5.0\n" +
			"time,P,Gb(i),H_sun,T2m,WS10m,Int\n" +
			years.lines(func(t time.Time) string {
				return t.Format("20060102:15") + "10," + scaled(t, 10_000) + ",0.0,0.0,3.4,1.4,0.0"
			}) +
			"\nP: PV system power (W)\nInt: 1 means solar radiation values are reconstructed\n\nPVGIS (c) 2001-2025\n"},
		{
			name:    "PVWatts 8",
			options: inZone("America/Denver"),
			want:    denver,
			text: "\"PVWatts Hourly PV Performance Data\"\n\"Latitude (DD)\",\"39.7\"\n" +
				"\"DC System Size (kW)\",\"4\"\n\"DC to AC Size Ratio\",\"1.2\"\n" +
				"\"Monthly Irradiance Loss (%)\",\"\"\n\"\",\"Nov\",\"0\"\n\"\",\"Dec\",\"0\"\n\n" +
				`"Month","Day","Hour","Wind Speed (m/s)","Albedo","DC Array Output (W)","AC System Output (W)"` + "\n" +
				denver.lines(
					func(t time.Time) string {
						return t.Format(`"1","2","15",`) + `"2.1","0.21","1","` + scaled(t, 4000) + `"`
					},
				),
		},
		{
			name:    "SMARD in English",
			options: farmInBerlin,
			want:    berlin2023,
			text: "Start date;End date;Wind offshore [MWh] Calculated resolutions;Wind onshore [MWh] Calculated " +
				"resolutions;Nuclear [MWh]\n" +
				berlin2023.lines(func(t time.Time) string {
					return t.Format("Jan 2, 2006 3:04 PM;") + next(t).Format("Jan 2, 2006 3:04 PM;") + "1,000.25;" +
						grouped(t, ",", ".00") + ";-"
				})},
		{name: "SMARD with the time apart", want: berlin2023,
			options: options{CapacityKW: 200_000_000, TimeOptions: farmInBerlin.TimeOptions},
			text: "Datum;Anfang;Ende;Wind Onshore[MWh];Photovoltaik[MWh]\n" + quarters.lines(func(t time.Time) string {
				return t.Format("02.01.2006;15:04;") + t.Add(quarters.step).Format("15:04;") + grouped(t, ".", "") +
					";12,75"
			})},
		{name: "ENTSO-E, a column per type", options: farm, want: berlin2023,
			text: `"Area","MTU","Marine  - Actual Aggregated [MW]","Wind Onshore  - Actual Aggregated [MW]"` + "\n" +
				berlin2023.lines(func(t time.Time) string {
					row := `"BZN|XX","` + t.Format("02.01.2006 15:04 - ") + next(t).Format("02.01.2006 15:04") +
						` (CET/CEST)","n/e","` + mw(t) + `"`
					if t.Format("01-02 15") == "03-26 01" {
						row += "\n" + `"BZN|XX","26.03.2023 02:00 - 26.03.2023 03:00 (CET/CEST)","",""`
					}
					return row
				})},
		{name: "ENTSO-E, a row per type", options: farm, want: berlin2023,
			text: `"MTU (CET/CEST)","Area","Production Type","Generation (MW)"` + "\n" +
				berlin2023.lines(func(t time.Time) string {
					layout := "02/01/2006 15:04:05"
					if day := t.Format("01-02"); day == "03-26" || day == "10-29" {
						layout += " (MST)"
					}
					start := `"` + t.Format(layout) + " - " + next(t).Format(layout) + `","BZN|XX",`
					return start + `"Marine","n/e"` + "\n" + start + `"Wind Offshore","5.00"` + "\n" + start +
						`"Wind Onshore","` + mw(t) + `"`
				})},
		{name: "ENTSO-E, type after type", options: farm, text: "MTU (UTC),Area,Production Type,Generation (MW)\n" +
			utc2023.lines(func(t time.Time) string { return t.Format("02/01/2006 15:04,XX,Solar,1") }) +
			utc2023.lines(func(t time.Time) string { return t.Format("02/01/2006 15:04,XX,Wind Onshore,") + mw(t) })},
		{
			name:    "OPSD",
			options: farm,
			note:    "read in MW",
			text: "utc_timestamp,cet_cest_timestamp,XX_load_actual_entsoe_transparency,XX_wind_onshore_capacity," +
				"XX_wind_onshore_generation_actual\n" +
				utc2023.lines(func(t time.Time) string {
					return t.Format(time.RFC3339) + t.In(berlin).Format(",2006-01-02T15:04:05-0700,") +
						"40000,50000," + mw(t)
				})},
		{name: "OPSD with headings of many rows", options: options{Column: "YY onshore", CapacityKW: 50_000_000},
			text: "region,XX,YY,YY\nvariable,wind_onshore,solar,wind_onshore\n" +
				"attribute,generation_actual,generation_actual,generation_actual\n" +
				"source,TSO,TSO,TSO\nweb,,,\nunit,MW,MW,MW\nutc_timestamp,,,\n" +
				utc2023.lines(
					func(t time.Time) string { return t.Format(time.RFC3339) + ",1,2," + mw(t) },
				),
		},
		{
			name:    "energy-charts",
			options: farm,
			want:    berlin2023,
			text: "\ufeff\"The data is for your own use, with credit.\"\n" +
				"Date (GMT+1),Wind onshore,Load,Day Ahead Auction\n" +
				",Power (MW),Power (MW),\"Price (EUR/MWh, EUR/tCO2)\"\n" +
				quarters.lines(
					func(t time.Time) string { return t.Format("2006-01-02T15:04-07:00,") + mw(t) + ",40000.5,-5" },
				),
		},
		{
			name:    "Energinet",
			options: options{Column: "DK2 onshore", Unit: "MW", CapacityKW: 50_000_000},
			text: reordered(
				"HourUTC;HourDK;PriceArea;SolarPower;OnshoreWindPower\n"+utc2023.lines(func(t time.Time) string {
					start := t.Format("2006-01-02 15:04;") + t.In(berlin).Format("2006-01-02 15:04;")
					return fmt.Sprintf("%sDK1;0,5;7\n%[1]sDK2;0,5;%s", start, mw(t))
				}),
				slices.Reverse,
			),
		},
	})
}

const smard = "smard_generation_forecast_2023-2024_hour.csv"

// The means were computed apart from this package, by Python's csv and zipfile modules.
func TestRealExports(t *testing.T) {
	inBerlin := func(year int) times { return times{Year: year, TimeZone: "Europe/Berlin"} }
	for _, c := range []struct {
		file    string
		options options
		start   string
		hours   int
		mean    float64
	}{
		{"ninja_wind_rotterdam_2023_v1.4.csv", options{}, "2023-01-01 00", 8760, 0.3823186073},
		{"ninja_pv_rotterdam_2023_v1.4.csv", options{}, "2023-01-01 00", 8760, 0.1259993151},
		{"ninja_wind_rotterdam_2024_v1.4.csv", options{}, "2024-01-01 00", 8784, 0.3508458561},
		{"ninja_pv_rotterdam_2024_v1.4.csv", options{}, "2024-01-01 00", 8784, 0.1232801685},
		{"ninja_wind_baltic_2023_605MW_v1.1.csv", options{}, "2023-01-01 00", 8760, 0.5202124784},
		{"pvgis_hourly_glasgow_2023_4kWp.csv", options{}, "2023-01-01 00", 8760, 0.0966623527},
		{"pvwatts_hourly_denver_4kW.csv", options{}, "1 January 00", 8760, 0.1719084258},
		{
			smard,
			options{Column: "Wind Onshore", CapacityKW: 60e6, TimeOptions: inBerlin(2023)}, "2022-12-31 23",
			8760, 0.2255699206,
		},
		{
			smard,
			options{Column: "Photovoltaik", CapacityKW: 90e6, TimeOptions: inBerlin(2024)}, "2023-12-31 23",
			8784, 0.0809838627,
		},
		{
			"opsd_DE_2019_60min.csv",
			options{Column: "DE_wind_offshore_generation_actual", CapacityKW: 7.5e6}, "2018-12-31 23", 8760,
			0.3680797260,
		},
		{"energy-charts_PL_solar_2025_15min.csv", options{CapacityKW: 20e6}, "2024-12-31 23", 8760, 0.1097524737},
		{
			"optiplant_esbjerg_2020.xlsx", options{Column: "Solar fixed", CapacityKW: 1}, "1 January 00", 8760,
			0.1215262557,
		},
		{"optiplant_esbjerg_2020.xlsx", options{Column: "RPU_OFF_SP379-HH100"}, "1 January 00", 8760, 0.3994216851},
	} {
		t.Run(c.file+" "+c.options.Column, func(t *testing.T) {
			c.options.Name = "plant"
			series := mustRead(t, c.file, export(t, c.file), c.options)
			got := mean(series.Values)
			if !strings.HasPrefix(series.Span(), c.start) || len(series.Values) != c.hours || !near(got, c.mean) {
				t.Errorf("%d hours, %s, mean %.10f; want %d from %s, mean %.10f", len(series.Values), series.Span(),
					got, c.hours, c.start, c.mean)
			}
		})
	}
}

func TestRealExportsThatAreRefused(t *testing.T) {
	for _, c := range []struct {
		file, column string
		want         []string
	}{
		{"ninja_weather_nl_not_a_profile.csv", "", []string{"no column holds power", `"temperature" (in ºC)`}},
		{"pvgis_hourly_no_power_column_truncated.csv", "", []string{"no column holds power", "PV power"}},
		{smard, "", []string{"profile.column", "Wind Onshore", "Photovoltaik"}},
		{smard, "Photovoltaik", []string{"line 2020", "profile.timeZone", "Europe/Berlin"}},
		{"energy-charts_PL_solar_2025_15min.csv", "", []string{"MW", "profile.capacityKW"}},
		{"optiplant_esbjerg_2020.xlsx", "", []string{`sheet "Flux"`, "profile.column", "SP198-HH100"}},
	} {
		_, err := readAs(c.file, export(t, c.file), options{Name: "plant", Column: c.column})
		expectText(t, fmt.Sprint(err), append(c.want, c.file)...)
	}
}

const sharedData = "../../../../shared/data"

func export(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(sharedData, "exports", name))
	if err != nil {
		t.Skipf("the real exports are not part of the project: %v", err)
	}
	return string(data)
}
