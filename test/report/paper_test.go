package report_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/internal/cli"
)

const realWeather = "../../../shared/data/weather/ninja_points_2023.csv"

func spreadOf(rows []row, heading string) float64 {
	values := numbers(rows, heading)
	return slices.Max(values) - slices.Min(values)
}

// widestSpread groups the rows by one column, and gives the widest spread of another within a group.
func widestSpread(rows []row, groupBy, heading string) (widest float64) {
	for _, r := range rows {
		widest = max(widest, spreadOf(where(rows, groupBy, r[groupBy]), heading))
	}
	return widest
}

func where(rows []row, heading, value string) []row {
	return slices.DeleteFunc(slices.Clone(rows), func(r row) bool { return r[heading] != value })
}

// The page's last column must be what the samples give today.
func TestPaperPageHasOurResults(t *testing.T) {
	if _, err := os.Stat(realWeather); err != nil {
		t.Skipf("the real weather is not here: %v", err)
	}
	const capex, rate = "electrolyzer.capexPerKW", "degradation.rateMicrovoltsPerHour"
	const lcoh, life = "lcoh_per_kg", "replacement_years"
	optima := runPaper(t, "--weather", realWeather)
	optimum := func(r row) string {
		return fmt.Sprintf("%s %%, %s years, %s", r["threshold_percent"], r[life], r.money(lcoh))
	}
	costSpread := func(rows []row) string { return fmt.Sprintf("%.3f", spreadOf(rows, lcoh)) }
	lifeSpread := func(rows []row) string { return fmt.Sprintf("%.0f years", spreadOf(rows, life)) }
	replacements := func(r row) string { return fmt.Sprint(math.Ceil(20/r.number(life)) - 1) }
	scale, inflection := optima["degradation-scale"], optima["inflection-point"][:5]
	overview := where(optima["overview"], "degradation.alpha", "0.4125")

	out := t.TempDir()
	stacklife(
		t,
		cli.ExitOK,
		"run",
		filepath.Join(samplesFolder, "base-case.yaml"),
		"--weather",
		realWeather,
		"--out",
		out,
	)
	years := run(filepath.Join(out, "base-case")).rows(t, "years.csv")

	page := run("../../docs").read(t, "method/paper.md")
	for result, ours := range map[string]string{
		"Optimum": optimum(optima["base-case"][0]),
		"Full-load hours": fmt.Sprintf(
			"%.0f in year 1, %.0f in year 7", years[0].number("full_load_hours"), years[6].number("full_load_hours"),
		),
		"At 502.43":                        optimum(optima["capex"][0]),
		"At 2002.26":                       optimum(optima["capex"][4]),
		"At α = 0.075":                     optimum(optima["alpha"][0]),
		"At α = 0.75":                      optimum(optima["alpha"][2]),
		"Spread of the LCOH over α":        costSpread(optima["alpha"]),
		"At 2.5 µV/h":                      optimum(scale[0]),
		"At 12.5 µV/h":                     optimum(scale[4]),
		"Spread of the LCOH over rates":    costSpread(scale),
		"Spread of the life over rates":    lifeSpread(scale),
		"Replacements in 20 years":         replacements(scale[0]) + " and " + replacements(scale[4]),
		"At 90 %":                          optimum(inflection[4]),
		"At 50 %":                          optimum(inflection[0]),
		"Spread of the LCOH over the five": costSpread(inflection),
		"Life over rates, at 1400":         lifeSpread(where(overview, capex, "1400")),
		"Life over CAPEX, at 2.5":          lifeSpread(where(overview, rate, "2.5")),
		"LCOH over CAPEX, at 2.5":          costSpread(where(overview, rate, "2.5")),
		"LCOH over rates, at most":         fmt.Sprintf("%.3f", widestSpread(overview, capex, lcoh)),
		"R over rates and over CAPEX": fmt.Sprintf("up to %.0f and %.0f points",
			widestSpread(overview, capex, "threshold_percent"), widestSpread(overview, rate, "threshold_percent")),
	} {
		if !slices.ContainsFunc(strings.Split(page, "\n"), func(line string) bool {
			return strings.Contains(line, "| "+result) && strings.HasSuffix(line, "| "+ours+" |")
		}) {
			t.Errorf("docs/method/paper.md has no row %q that ends in %q", result, ours)
		}
	}
}
