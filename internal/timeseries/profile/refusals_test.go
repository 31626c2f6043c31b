package profile_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stacklife/stacklife/internal/timeseries/profile"
)

func TestRefusalsNameTheCauseAndTheField(t *testing.T) {
	const bare = "2006-01-02 15:04"
	in := func(heading string, size float64) string {
		return valued(heading, func(t time.Time) string { return scaled(t, size) })
	}
	constant := func(heading, value string) string { return valued(heading, func(time.Time) string { return value }) }
	demand := options{Kind: profile.DemandKgPerHour, Name: "demand"}
	twoYears := span{utc2023.from, newYear(2025, time.UTC), time.Hour}.timed("time", bare)
	clockTime := berlin2023.timed("time", bare)
	rows := strings.SplitAfter(typical.lines(factor), "\n")
	withRow := func(i int, row string) string {
		return "x\n" + strings.Join(rows[:i], "") + row + strings.Join(rows[i+1:], "")
	}
	swapped := "time;x\n" + utc2023.lines(func(t time.Time) string {
		if t.Day() <= 12 {
			return fmt.Sprintf("2023-%02d-%02d %02d:00;0.5", t.Day(), t.Month(), t.Hour())
		}
		return t.Format(bare + ";0.5")
	})

	for _, c := range []struct {
		name, text string
		options    options
		want       string // parts, between bars
	}{
		{"empty", "\n", options{}, "empty"},
		{"only headings", "time,onshore\n", options{}, "no rows of numbers"},
		{"only times", constant("x", ""), options{}, "times but no values"},
		{"JSON", `{"outputs": []}`, options{}, "JSON|CSV"},
		{"xls", "\xd0\xcf\x11\xe0\x00", options{}, "save it as xlsx"},
		{"cut gzip", gzipped(clean)[:1000], options{}, "cut short"},
		{"binary", "\x01\x02\x00\x00\x03", options{}, "not text"},

		{
			"blank", edited(""), options{},
			`line 1518, column "onshore"|blank|2023-03-05 04:00 UTC|profile.fillGapsUpToHours: 1`,
		},
		{"NaN", edited("NaN"), options{}, `line 1518|"NaN"`},
		{"infinity", edited("Inf"), options{}, `line 1518|"Inf" is not a number`},
		{"overflow", edited("1e999"), options{}, "line 1518|not a number"},
		{"hexadecimal", edited("0x1p-2"), options{}, "line 1518|not a number"},
		{"above one", edited("1.2"), options{}, "line 1518|from 0 to 1|profile.unit"},
		{"negative", edited("-999"), options{}, "line 1518|negative"},
		{"mixed marks", edited("0,5"), options{}, "line 1518|decimal point|line 2"},
		{"one percent sign", edited("50%"), options{}, "no unit|percent"},
		{
			"split by decimal commas",
			strings.NewReplacer(";", ",", ".", ",").Replace(clean), options{},
			"3 cells under 2 headings|semicolons",
		},
		{
			"a cell too few",
			strings.Replace(constant("onshore;solar", "0.5;0.1"), "05T04:00:00Z;0.5", "05T04:00:00Z", 1),
			options{}, "line 102|2 cells under 3",
		},
		{"1.234", constant("P (kW)", "1.234"), options{CapacityKW: 2000}, "line 2|1.234|1234|profile.decimalMark"},

		{
			"a column of two units",
			strings.Replace(constant("value;unit", "0.5;MW"), "MW", "kW", 1),
			options{Column: "value", CapacityKW: 500}, "several or unknown units",
		},
		{"no capacity", in("P (kW)", 1), options{}, "kW|profile.capacityKW"},
		{
			"two capacities",
			"Turbine capacity: 2 MW\nFarm capacity: 20 MW\n" + in("P (MW)", 2), options{}, "profile.capacityKW",
		},
		{
			"one capacity for two plants",
			"Capacity: 20 MW\n" + constant("onshore (MW);solar (MW)", "15;5"), options{}, "profile.capacityKW",
		},
		{
			"capacity in MW", in("P (MW)", 50), options{CapacityKW: 50},
			"more than the capacity of 50 kW|profile.capacityKW",
		},
		{"capacity in W", in("P (MW)", 50), options{CapacityKW: 50e6}, "only 0.1 %|profile.capacityKW"},
		{"MW without a unit", in("P", 50), options{CapacityKW: 50_000}, "no unit|profile.unit"},
		{"fractions with a capacity", clean, options{CapacityKW: 2}, "no unit|remove profile.capacityKW"},
		{"fractions called percent", in("x (%)", 1), options{}, "profile.unit: fraction"},
		{"irradiance", in("solar (kW/m2)", 1), options{Name: "solar"}, "kW/m2|Weather alone"},
		{"cloud cover", in("cloud_cover", 1), options{}, "no column holds|cloud_cover"},
		{"several columns", columns("east,west", "F,F"), options{}, `profile.column|"east", "west"`},
		{"only constants", constant("east;west", "0.5;0.5"), options{}, `"east" (a constant)|profile.column`},
		{"twin columns", constant("onshore;Onshore", "0.5;0.5"), options{}, `profile.column|"#2"|"#3"`},
		{"a misspelt column", clean, options{Column: "onshor"}, `did you mean "onshore"`},
		{"another PPA's column", clean, options{Name: "solar", Shared: true}, `no column "solar"`},
		{
			"its own column is empty",
			constant("Wind Offshore;Wind Onshore", "n/e;0.5"), options{Name: "offshore"}, "Wind Offshore|blank",
		},
		{"several files", zipped("a.csv", clean, "b.csv", clean), options{}, `profile.sheet|"a.csv", "b.csv"`},

		{"zero demand", constant("demand", "0"), demand, "zero in every hour"},
		{"demand a day", constant("demand_kg_per_day", "9"), demand, "kg/day|kg/h"},
		{"demand as energy", constant("demand (MWh LHV)", "9"), demand, "MWh|kg/h"},
		{"demand by volume", constant("demand [Nm³/h]", "9"), demand, "Nm³/h|kg/h"},
		{"demand in thousands", constant("demand (1000 kg/h)", "9"), demand, "1000 kg/h"},

		{
			"a missing row", withoutLines(clean, "03-05T04"), options{},
			"line 1518|first missing time is 2023-03-05 04:00 UTC|profile.fillGapsUpToHours: 1",
		},
		{"too long a gap", withoutLines(clean, "03-05T0"), options{FillGapsUpToHours: 9}, "10 hours|2023-03-05 00:00"},
		{
			"a missing quarter",
			withoutLines(utc2023.every(15*time.Minute).timed("time", bare), "03-05 04:45"), options{},
			"15 minutes|2023-03-05 04:45",
		},
		{
			"a gap at new year", withoutLines(twoYears, "2024-01-01 00"),
			options{TimeOptions: times{Year: 2024}}, "2024-01-01 00:00",
		},
		{"too many gaps", withoutLines(clean, "T03", "T04", "T05"), options{FillGapsUpToHours: 3}, "a tenth"},
		{"twice the same time", clean + "2023-12-31T23:00:00Z;0.5\n", options{}, "line 8762|line 8761"},
		{"off the step", strings.Replace(clean, "03-05T04:00", "03-05T04:20", 1), options{}, "line 1518|does not fit"},
		{
			"a damaged first time",
			strings.Replace(clean, "2023-01-01T00", "2023-01-0lT00", 1), options{}, "line 2|not a date",
		},
		{
			"a damaged last time",
			strings.Replace(clean, "2023-12-31T23", "2023-12-31T25", 1), options{}, "line 8761|not a date",
		},
		{"30 February", strings.Replace(clean, "03-05T04", "02-30T04", 1), options{}, "line 1518|no day"},
		{"days", utc2023.every(24*time.Hour).timed("day", time.DateOnly), options{}, "no time of day"},
		{"three hours", utc2023.every(3*time.Hour).timed("time", bare), options{}, "3 hours apart"},
		{
			"half a year", strings.Split(clean, "2023-07-01")[0], options{},
			"4344 hours|2023-07-01 00:00|profile.allowPartialYear",
		},
		{"two years", twoYears, options{}, "profile.year|2023 to 2024"},
		{"another year", clean, options{TimeOptions: times{Year: 2019}}, "no rows in 2019|profile.year: 2023"},
		{
			"one day either way",
			span{march5, march5.Add(9 * time.Hour), time.Hour}.timed("time", "02/01/2006 15:04"), options{},
			"profile.dateOrder",
		},
		{
			"the wrong order", utc2023.timed("time", "02/01/2006 15:04"),
			options{TimeOptions: times{DateOrder: "monthFirst"}}, "13/01/2023|profile.dateOrder",
		},
		{"days swapped with months", swapped, options{}, "swapped"},
		{"strange dates", utc2023.timed("when", "le 02 de 01 2006 à 15h"), options{}, "line 2|known spelling"},

		{"clock time as UTC", clockTime, options{}, "line 2020|daylight saving|profile.timeZone|Europe/Berlin"},
		{
			"clock time under a UTC heading", berlin2023.timed("time (UTC+1)", bare), options{},
			"daylight saving|profile.timeZone",
		},
		{
			"clock time is no gap to fill", withoutLines(clockTime, "10-29 02"),
			options{FillGapsUpToHours: 3}, "daylight saving",
		},
		{
			"American clock time",
			yearIn(2023, zone("America/Denver")).timed("time", bare), options{}, "2023-03-12|profile.timeZone",
		},
		{"an abbreviation of several zones", utc2023.timed("time", bare+" IST"), options{}, "IST|profile.timeZone"},

		{"undated, a row short", withRow(99, ""), options{}, "8759 rows|8760"},
		{"undated, a blank line", withRow(28, "\n"), options{}, "2 January 04:00"},
		{"undated, a damaged first row", withRow(0, "#DIV/0!\n"), options{}, "line 2|#DIV/0!"},
		{"undated, a damaged last row", withRow(8759, "NaN\n"), options{}, "line 8761|NaN"},
		{"undated, a total", withRow(8760, "4321\n"), options{}, "8761 rows|total"},
		{"undated quarters", typical.every(15 * time.Minute).lines(factor), options{}, "profile.stepMinutes: 15"},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, err := read(c.text, c.options)
			if _, ok := errors.AsType[*profile.Error](err); !ok {
				t.Fatalf("got %v, want a refusal", err)
			}
			expectText(t, err.Error(), append(strings.Split(c.want, "|"), "wind.csv")...)
		})
	}
}

func TestWrongOptionsAreNamed(t *testing.T) {
	for field, o := range map[string]options{
		"timeZone": inZone("Local"), "unit": {Unit: "hp"}, "capacityKW": {CapacityKW: -1},
		"stepMinutes": {TimeOptions: times{StepMinutes: 7}},
	} {
		_, err := read(clean, o)
		expectText(t, fmt.Sprint(err), "profile."+field)
	}
}
