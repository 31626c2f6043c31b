package profile_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stacklife/stacklife/internal/timeseries/profile"
)

// tenDays is enough for all that depends on headings.
var tenDays = span{utc2023.from, utc2023.from.AddDate(0, 0, 10), time.Hour}

// sample fills a row's pattern: F with a fraction, X with a number of hundreds, and B with 0 or 1.
func sample(head, layout, pattern string) string {
	return head + "\n" + tenDays.lines(func(t time.Time) string {
		values := strings.NewReplacer("F", factor(t), "X", scaled(t, 900), "B", fmt.Sprint(t.Hour()/12))
		return t.Format(layout) + "," + values.Replace(pattern)
	})
}

func columns(headings, pattern string) string {
	return sample("time,"+headings, time.DateTime, pattern)
}

func describe(t *testing.T, text string, o options) profile.SheetReport {
	t.Helper()
	file, err := profile.Open("file.csv", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	reports, err := file.Describe(o)
	if err != nil {
		t.Fatal(err)
	}
	return reports[0]
}

// suggested lists the columns that inspect would write into a manifest without asking.
func suggested(report profile.SheetReport) (names []string) {
	for _, s := range report.Suggestions {
		if len(s.Columns) == 1 && !s.Unsure {
			names = append(names, s.Columns[0].Name)
		}
	}
	return names
}

func TestAColumnIsTakenOnlyOnEvidence(t *testing.T) {
	for _, c := range []struct {
		headings, pattern string
		kind              profile.Kind
		want              string // empty if the user must say
	}{
		{"anything", "F", profile.CapacityFactor, "anything"},
		{"Unnamed: 0,anything", "X,F", profile.CapacityFactor, "anything"},
		{"PV after losses", "F", profile.CapacityFactor, "PV after losses"},
		{"HA_lb", "F", profile.CapacityFactor, "HA_lb"},
		{"temperature,tau", "X,F", profile.CapacityFactor, ""},
		{"temperature,RH (%),cf", "X,X,F", profile.CapacityFactor, "cf"},
		{"cost,sun_up", "X,B", profile.CapacityFactor, ""},
		{"pv_on,north", "B,F", profile.CapacityFactor, ""},
		{"scenario_year,shading,power", "2030,F,F", profile.CapacityFactor, "power"},
		{"wind_50m,wind_speed", "F,X", profile.CapacityFactor, "wind_50m"},
		{"house_power,grid_power", "F,F", profile.CapacityFactor, ""},
		{
			"FShdBm,EArray (p.u.),InvLoss (p.u.),EOutInv (p.u.),E_Grid (p.u.)", "F,F,F,F,F",
			profile.CapacityFactor, "E_Grid (p.u.)",
		},
		{"temperature,tau", "X,F", profile.DemandKgPerHour, ""},
		{"storage_kg,offtake", "X,X", profile.DemandKgPerHour, "offtake"},
		{"Demand_Segment,Load_H2_tonne_per_hr_z1", ",X", profile.DemandKgPerHour, "Load_H2_tonne_per_hr_z1"},
		{
			"load (MW),wind (MW),Day Ahead Auction (EUR/MWh)", "X,X,X", profile.PricePerKWh,
			"Day Ahead Auction (EUR/MWh)",
		},
		{"PTID,LBMP ($/MWHr),Marginal Cost Losses ($/MWHr)", "61757,X,X", profile.PricePerKWh, "LBMP ($/MWHr)"},
		{"DK1 (EUR/MWh),DK2 (EUR/MWh)", "X,X", profile.PricePerKWh, ""},
	} {
		t.Run(c.headings, func(t *testing.T) {
			text := columns(c.headings, c.pattern)
			o := options{
				Kind:        c.kind,
				Name:        []string{"site", "demand", "price"}[c.kind],
				TimeOptions: times{AllowPartialYear: true},
			}
			if series, err := read(text, o); c.want == "" {
				expectText(t, fmt.Sprint(err), "profile.column")
			} else if err != nil || series.Column != c.want {
				t.Errorf("got %v, want %q", err, c.want)
			}
			if got := strings.Join(suggested(describe(t, text, options{Kind: c.kind})), "|"); got != c.want {
				t.Errorf("inspect suggests %q, want %q", got, c.want)
			}
		})
	}
}

func TestASolarPPADoesNotTakeTheWindBesideAnotherColumn(t *testing.T) {
	_, err := read(columns("wind,roof", "F,F"), options{Name: "solar"})
	expectText(t, fmt.Sprint(err), `"wind", "roof"`)
}

func TestWeatherIsNoProfile(t *testing.T) {
	const parts = "2006,1,2,15"
	for name, text := range map[string]string{
		"details in two lines": sample("Source,Site,Latitude,Longitude,Time Zone,Elevation,Version\n"+
			"X,17,30.1,-100.2,0,500,v3\nYear,Month,Day,Hour,Alpha,Cloud Type,GHI", parts, "F,B,X"),
		"no headings": sample("LOCATION,Town,-,50.0\nGROUND TEMPERATURES,0\nDATA PERIODS,1,1,Data", parts,
			"60,?9?9,X,F,X,X"),
		"units in headings": sample("7,\"TOWN\",XX,-5.0\nDate,Time,ETR (W/m^2),Dry-bulb (C),Alb (unitless)",
			"01/02/2006,15:04", "X,X,F"),
		"a legend": sample("Parameter(s):\nSZA_X     Something measured (Wh/m^2)\n-END HEADER-\n"+
			"YEAR,MO,DY,HR,SZA_X", parts, "X"),
		"symbols":            columns("u100,v100,t2m,tp,latitude", "X,X,X,F,52.5"),
		"one symbol":         columns("WS50M", "X"),
		"speeds by height":   columns("wind_50m,wind_100m", "X,X"),
		"a mast":             columns("Spd80mN,Spd80mNStd,Dir78mS", "X,F,X"),
		"compounds":          columns("Windgeschw. 100m,Lufttemperatur", "X,X"),
		"plain wind":         columns("temp,wind,solar", "X,X,X"),
		"a daylight flag":    columns("ghi,is_day", "X,B"),
		"an unreadable sign": columns("G (W/m\ufffd)", "X"),
	} {
		t.Run(name, func(t *testing.T) {
			for _, ppa := range []string{"site", "wind", "solar"} {
				_, err := read(text, options{Name: ppa, TimeOptions: times{AllowPartialYear: true}})
				expectText(t, fmt.Sprint(err), "Weather alone is not a profile", "renewables.ninja")
			}
			report := describe(t, text, options{})
			if len(report.Suggestions) > 0 || !strings.Contains(fmt.Sprint(report.Problem), "Weather alone") {
				t.Errorf("inspect says %v, and suggests %q", report.Problem, suggested(report))
			}
		})
	}
	_, err := read(columns("Albedo,GHI", "F,X"), options{Column: "albedo"})
	expectText(t, fmt.Sprint(err), "Weather alone")
}

func TestDemandInAnotherUnitIsRefused(t *testing.T) {
	for _, heading := range []string{
		"demand_Nm3h", "demandNm3h", "H2Nm3h", "demand Nm3 h", "demand_m3ph", "demand_Sm3_per_hour", "demand_lb",
		"demand_lb_hr", "demand_tpd",
		"demand_kgd", "demand_kg_day", "demand_kg_per_day_z1", "demand_MMSCFD", "demand (cubic metres)",
		"demand_kmolh", "demand_th", "demand_MW",
	} {
		_, err := read(
			columns(heading, "X"),
			options{Kind: profile.DemandKgPerHour, Name: "demand", TimeOptions: times{AllowPartialYear: true}},
		)
		expectText(t, fmt.Sprint(err), heading, "kg/h", "convert")
	}
}
