package cli_test

import (
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stacklife/stacklife/internal/cli"
)

// studyOf puts the lines that a command printed for a Scenario into a study.
func studyOf(t *testing.T, output string) string {
	t.Helper()
	_, lines, found := strings.Cut(output, "In a Scenario's spec:\n")
	if !found {
		t.Fatalf("no manifest lines in:\n%s", output)
	}
	return studyHead + "\n  scenario:" + strings.ReplaceAll(lines, "\n", "\n  ")
}

func TestTheLinesOfInspectRunAStudy(t *testing.T) {
	t.Chdir(t.TempDir())
	berlin, err := time.LoadLocation("Europe/Berlin")
	if err != nil {
		t.Fatal(err)
	}
	text := []byte("Datum;Wind Onshore [MW];Temperatur [°C];Bedarf [t/h]\n")
	for at := time.Date(2023, 1, 1, 0, 0, 0, 0, berlin); at.Year() == 2023; at = at.Add(30 * time.Minute) {
		text = fmt.Appendf(text, "%s;%d,5;7;2,5\n", at.Format("02.01.2006 15:04"), 2+at.Minute()/10)
	}
	save(t, "our park.csv", string(text))

	output := expectExit(t, cli.ExitOK, "inspect", "our park.csv")
	expectText(
		t,
		output,
		"separated by semicolons",
		"2022-12-31 23:00 UTC to 2023-12-31 22:00 UTC, 8760 hours",
		"30 minutes",
		"needs capacityKW",
		"no: in °C",
		"demand of 2500.0 kg/h",
		`timeZone: "Europe/Berlin"  # assumed`,
	)
	save(t, "s.yaml", strings.Replace(studyOf(t, output), "FILL_IN", "8000", 1))
	expectExit(t, cli.ExitOK, "run", "s.yaml")
	summary, _ := os.ReadFile("results/s/summary.json")
	expectText(t, string(summary), "30-minute steps were averaged")

	expectText(t, expectExit(t, cli.ExitOK, "inspect", "our park.csv", "--column", "wind", "--capacity-kw", "8000"),
		"mean capacity factor 0.5000, 4380 full-load hours")
	expectText(
		t,
		expectExit(t, cli.ExitBadInput, "inspect", "our park.csv", "--column", "wind", "--capacity-kw", "8"),
		"line 2",
	)
	expectText(t, expectExit(t, cli.ExitBadInput, "inspect", "our park.csv", "--column", "#3"), "°C")
	expectText(t, expectExit(t, cli.ExitBadInput, "inspect", "gone.csv"), "gone.csv")
}

// hourly writes a year of rows, in whose pattern T is the time and V a value from 0.3 to 0.76.
func hourly(headings, pattern string) string {
	var text strings.Builder
	text.WriteString(headings + "\n")
	for at := time.Date(2023, 1, 1, 0, 0, 0, 0, time.UTC); at.Year() == 2023; at = at.Add(time.Hour) {
		values := strings.NewReplacer("T", at.Format(time.DateTime), "V", fmt.Sprintf("0.%d", 30+2*at.Hour()))
		text.WriteString(values.Replace(pattern) + "\n")
	}
	return text.String()
}

func TestAStudyAcceptsWhatInspectSuggests(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, c := range map[string]struct {
		text, want string
		answers    []string // for each FILL_IN
	}{
		"stages of a PV plant": {
			hourly("date,GlobInc,Shade,EOutInv,E_Grid\n,W/m²,,kW,kW", "T,500,V,V,V"),
			`column: "E_Grid"`, []string{"1"},
		},
		"no sign of output": {
			hourly("time,alpha,beta", "T,V,V"),
			`column: FILL_IN  # which one? "alpha", "beta"`, []string{"beta"},
		},
		"weather and demand":  {hourly("time,onshore,offshore,solar,H2 (t/h)", "T,V,V,V,3"), "weather:", nil},
		"a bare price beside": {hourly("time,price,wind", "T,55,V"), `column: "wind"`, nil},
		"prices by zone":      {hourly("time,A [€/MWh],B [€/MWh]", "T,55,-3.5"), "market:", []string{"B"}},
		"prices without unit": {
			hourly("time,load_total,RRP,version", "T,900,55,1"), "unit: FILL_IN  # perMWh", []string{"perMWh"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			save(t, "data.csv", c.text)
			study := studyOf(t, expectExit(t, cli.ExitOK, "inspect", "data.csv"))
			expectText(t, study, c.want)
			for _, answer := range c.answers {
				study = strings.Replace(study, "FILL_IN", answer, 1)
			}
			save(t, "s.yaml", study)
			expectExit(t, cli.ExitOK, "validate", "s.yaml")
		})
	}
}

func TestInspectAndRunRefuseWeatherAlike(t *testing.T) {
	t.Chdir(t.TempDir())
	save(t, "site.csv", hourly("time,Temperature,Asymmetry,GHI", "T,9.5,V,400"))
	save(t, "s.yaml", studyHead+"{scenario: {ppas: [{name: solar, profile: {file: site.csv}}]}}")
	for _, args := range [][]string{{"inspect", "site.csv"}, {"run", "s.yaml"}} {
		expectText(t, expectExit(t, cli.ExitBadInput, args...), "Weather alone is not a profile", "renewables.ninja")
	}
}

func TestInspectJoinsAPatternAndSuggestsItsYears(t *testing.T) {
	t.Chdir(t.TempDir())
	year := hourly("time,EUR/kWh", "T,V")
	save(t, "forecast_a.csv", strings.ReplaceAll(year, "2023-", "2029-"))
	save(t, "forecast_b.csv", strings.ReplaceAll(year, "2023-", "2030-"))
	output := expectExit(t, cli.ExitOK, "inspect", "forecast_*.csv")
	expectText(t, output, `file: "forecast_*.csv"`, "years: {from: 2029, to: 2030}")
	save(t, "s.yaml", studyOf(t, output))
	expectExit(t, cli.ExitOK, "validate", "s.yaml")
	refusal := expectExit(t, cli.ExitBadInput, "inspect", "forecast_*.csv", "--years", "2029-2031")
	expectText(t, refusal, "no rows in 2031")
}

func TestInspectAsksWhatItCannotKnow(t *testing.T) {
	t.Chdir(t.TempDir())
	year := hourly("time,north", "T,5V")
	save(t, "data.csv", strings.Replace(year, "2023-03-12 02:00:00,50.34\n", "", 1))
	output := expectExit(t, cli.ExitOK, "inspect", "data.csv")
	if !strings.Contains(output, "add --prices") || strings.Contains(output, "ppas:") {
		t.Errorf("inspect guesses what the file holds:\n%s", output)
	}
	expectText(t, expectExit(t, cli.ExitOK, "inspect", "data.csv", "--prices"), "timeZone: FILL_IN", "America/Chicago")
}
