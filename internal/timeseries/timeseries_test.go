package timeseries

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/timeseries/synthetic"
)

type (
	scenario = v1alpha1.ScenarioSpec
	ppas     = []v1alpha1.PPA
)

func constantYear(year int, headings, values string) string {
	text := []byte("time," + headings + "\n")
	for t := time.Date(year, 1, 1, 0, 0, 0, 0, time.UTC); t.Year() == year; t = t.Add(time.Hour) {
		text = fmt.Appendf(text, "%s,%s\n", t.Format(time.RFC3339), values)
	}
	return string(text)
}

var files = map[string]string{
	"all.csv":       constantYear(2023, "onshore,solar,park (MW),demand,spot (EUR/MWh)", "40,35,3,2500,-12.5"),
	"one.csv":       constantYear(2023, "pv", "0.5"),
	"leap.csv":      constantYear(2024, "pv", "0.6"),
	"years.csv":     constantYear(2023, "EUR/MWh", "23") + constantYear(2024, "EUR/MWh", "24"),
	"synthetic.csv": constantYear(2023, "H2", "2000"),
}

func readFile(name string) ([]byte, error) {
	if content, ok := files[name]; ok {
		return []byte(content), nil
	}
	return nil, fs.ErrNotExist
}

func mustRead(t *testing.T, s scenario) Inputs {
	t.Helper()
	inputs, err := NewLoader(readFile).Read(&s)
	if err != nil {
		t.Fatal(err)
	}
	return inputs
}

func own(name, file string) v1alpha1.PPA {
	return v1alpha1.PPA{Name: name, Profile: &v1alpha1.Profile{File: file}}
}

func TestProfilesOverrideAndInheritTheWeatherFile(t *testing.T) {
	s := &scenario{
		Weather: &v1alpha1.Weather{File: "all.csv", FileOptions: v1alpha1.FileOptions{Unit: "percent"}},
		PPAs: ppas{
			{Name: "onshore"},
			own("solar", "one.csv"),
			{
				Name: "north",
				Profile: &v1alpha1.Profile{
					Column:      "park",
					CapacityKW:  new(4000.0),
					FileOptions: v1alpha1.FileOptions{Unit: "MW"},
				},
			},
		},
		Demand: v1alpha1.Demand{Profile: &v1alpha1.Profile{}},
	}
	reads := 0
	loader := NewLoader(func(name string) ([]byte, error) { reads++; return readFile(name) })
	for range 2 {
		inputs, err := loader.Read(s)
		if err != nil {
			t.Fatal(err)
		}
		for field, want := range map[string]float64{
			PPAField("onshore"): 0.4,
			PPAField("solar"):   0.5,
			PPAField("north"):   0.75,
			DemandField:         2500,
		} {
			if got := inputs.Series[field][9]; got != want {
				t.Errorf("%s: got %v, want %v", field, got, want)
			}
		}
		got, want := inputs.Origins[2].String(), `all.csv, column "park (MW)" (MW)`
		if got != want || inputs.Hours != 8760 || inputs.SyntheticWeather {
			t.Errorf("got %s in %d hours, want %s", got, inputs.Hours, want)
		}
	}
	if reads != 2 {
		t.Errorf("%d reads, want each of two files once", reads)
	}
}

func TestTheSyntheticYearTakesTheCalendarOfARealProfile(t *testing.T) {
	inputs := mustRead(t, scenario{PPAs: ppas{{Name: "onshore"}, own("solar", "leap.csv")}})
	const march = 59 * 24
	if inputs.Hours != 8784 || !inputs.SyntheticWeather ||
		!slices.Equal(inputs.Series[PPAField("onshore")][march+24:], synthetic.Series("onshore")[march:]) {
		t.Errorf(
			"%d hours, synthetic %v; want the synthetic year around a leap day",
			inputs.Hours,
			inputs.SyntheticWeather,
		)
	}
	if got, want := inputs.Months[march+23:march+25], []uint8{1, 2}; !slices.Equal(got, want) {
		t.Errorf("the leap day ends in the months %v, want %v", got, want)
	}
	if !strings.Contains(inputs.Notes[0], "synthetic year stands in for onshore") {
		t.Errorf("notes: %s", inputs.Notes)
	}
}

func TestADemandFileDoesNotHideSyntheticWeather(t *testing.T) {
	inputs := mustRead(
		t,
		scenario{
			PPAs:   ppas{{Name: "solar"}},
			Demand: v1alpha1.Demand{Profile: &v1alpha1.Profile{File: "synthetic.csv"}},
		},
	)
	if !inputs.SyntheticWeather ||
		!strings.HasPrefix(inputs.Notes[0], "the weather is the built-in synthetic year, not that of a real site") {
		t.Errorf("synthetic %v, notes %q", inputs.SyntheticWeather, inputs.Notes)
	}
}

func TestWrongScenariosAreRefused(t *testing.T) {
	for want, s := range map[string]scenario{
		"ppas.hydro.profile.file or weather.file": {PPAs: ppas{{Name: "hydro"}}},
		"demand.profile.file": {
			PPAs:   ppas{{Name: "solar"}},
			Demand: v1alpha1.Demand{Profile: &v1alpha1.Profile{}},
		},
		"is of no year": {
			Weather: &v1alpha1.Weather{FileOptions: v1alpha1.FileOptions{Year: new(int32(2019))}},
			PPAs:    ppas{{Name: "solar"}},
		},
		`no column "onshore"`: {
			Weather: &v1alpha1.Weather{File: "one.csv"},
			PPAs:    ppas{{Name: "pv"}, {Name: "onshore"}},
		},
		"weather.unit": {
			Weather: &v1alpha1.Weather{File: "all.csv"},
			PPAs:    ppas{{Name: "onshore"}},
		},
		"ppas.park.profile.capacityKW": {
			Weather: &v1alpha1.Weather{File: "all.csv"},
			PPAs:    ppas{{Name: "park"}},
		},
		"ppas.b.profile.allowDifferentYears": {PPAs: ppas{own("a", "one.csv"), own("b", "leap.csv")}},
	} {
		if _, err := NewLoader(readFile).Read(&s); !inputerr.Is(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an input error with %q", err, want)
		}
	}
	_, err := NewLoader(readFile).Read(&scenario{PPAs: ppas{own("a", "gone.csv")}})
	if !errors.Is(err, fs.ErrNotExist) || inputerr.Is(err) {
		t.Errorf("got %v, want the reader's own error", err)
	}
}
