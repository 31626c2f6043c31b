package reference

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/internal/cli"
)

// resultFolder is the path of one study's results.
type resultFolder string

func runManifest(t *testing.T, path string) resultFolder {
	t.Helper()
	folder := t.TempDir()
	var output bytes.Buffer
	if code := cli.Main(t.Context(), []string{"run", path, "--out", folder}, &output, &output); code != 0 {
		t.Fatalf("exit %d\n%s", code, &output)
	}
	return resultFolder(filepath.Join(folder, strings.TrimSuffix(filepath.Base(path), ".yaml")))
}

func runSample(t *testing.T, name string) resultFolder {
	t.Helper()
	return runManifest(t, "../../config/samples/"+name+".yaml")
}

// resultRow maps headings to cells.
type resultRow map[string]string

func (f resultFolder) rows(t *testing.T, table string) []resultRow {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(string(f), table+".csv"))
	if err != nil {
		t.Fatal(err)
	}
	lines, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
	if err != nil || len(lines) < 2 {
		t.Fatalf("%s.csv has %d lines, %v", table, len(lines), err)
	}
	rows := make([]resultRow, len(lines)-1)
	for i, line := range lines[1:] {
		rows[i] = resultRow{}
		for column, heading := range lines[0] {
			rows[i][heading] = line[column]
		}
	}
	return rows
}

func (r resultRow) number(t *testing.T, heading string) float64 {
	t.Helper()
	value, err := strconv.ParseFloat(r[heading], 64)
	if err != nil {
		t.Fatalf("%s: %v", heading, err)
	}
	return value
}

func pageSays(t *testing.T, format string, values ...any) {
	t.Helper()
	page, err := os.ReadFile("../../docs/method/published.md")
	if err != nil {
		t.Fatal(err)
	}
	if want := fmt.Sprintf(format, values...); !strings.Contains(string(page), want) {
		t.Errorf("docs/method/published.md does not say %q", want)
	}
}

func TestPublishedObservatory(t *testing.T) {
	points := runSample(t, "observatory").rows(t, "optima")
	at6, at7 := points[0], points[1]
	for _, point := range points {
		pageSays(t, "replacing after year %s |", point["rule_replace_after_years"])
		pageSays(t, "best schedule: after year %s |", point["replace_after_years"])
	}
	pageSays(
		t,
		"replacing after year 20 | %.3f | %.3f |",
		at6.number(t, "rule_project_lcoh_per_kg"),
		at7.number(t, "rule_project_lcoh_per_kg"),
	)
	pageSays(
		t,
		"after year 16 | %.3f | %.3f |",
		at6.number(t, "project_lcoh_per_kg"),
		at7.number(t, "project_lcoh_per_kg"),
	)
}

func TestPublishedProFAST(t *testing.T) {
	point := runSample(t, "profast-grid-pem").rows(t, "optima")[0]
	pageSays(t, "| **stacklife** | %.4f |", point.number(t, "project_lcoh_per_kg"))
}

func TestPublishedDanishSheets(t *testing.T) {
	var stated, cheapest string
	for _, name := range []string{"danish-alkaline", "danish-pem"} {
		results := runSample(t, name)
		years, point := results.rows(t, "years"), results.rows(t, "optima")[0]
		last := years[len(years)-1]
		stated += fmt.Sprintf(" %s, %.3f |", last["year"], last.number(t, "lcoh_per_kg"))
		cheapest += fmt.Sprintf(" %s, %.3f |", point["best_life_years"], point.number(t, "best_life_lcoh_per_kg"))
	}
	pageSays(t, "Stated life: whole years, EUR/kg |%s", stated)
	pageSays(t, "Cheapest life: years, EUR/kg |%s", cheapest)
}

// The energy demand is HySupply's 4.7 kWh/Nm³, at 0.089 kg/Nm³ and an efficiency of 83 %.
const hySupplyStudy = `
apiVersion: stacklife.io/v1alpha1
kind: DegradationStudy
metadata: {name: hysupply}
spec:
  scenario:
    weather: {file: weather.csv}
    ppas:
      - {name: solar, bookedKW: 10000, capexPerKW: 1120, maintenancePerKWYear: 16.99, lifeYears: 20}
      - {name: wind, bookedKW: 10000, capexPerKW: 1942, maintenancePerKWYear: 25, lifeYears: 20}
    surplus: {pricePerKWh: 0.03}
    electrolyzer:
      nominalPowerKW: 10000
      curve: [{loadPercent: 100, energyKWhPerKg: 63.625}]
      minLoadPercent: 10
      capexPerKW: 1000
      stackSharePercent: 40
      maintenancePerKWYear: 40
      maxStackHours: 60000
      waterKgPerKg: 10
    degradation: {rateMicrovoltsPerHour: 0}
    demand: {asProduced: true}
    economics: {currency: AUD, interestPercent: 4, projectYears: 20, waterPricePerM3: 5}
  analyses: {schedule: true}
`

// hySupplyWeather is a made-up year with the yearly totals that HySupply's example reports.
func hySupplyWeather() string {
	const (
		usedMWh, soldMWh            = 50847.39, 4845.84
		electrolyzerMW, generatorMW = 10.0, 20.0
		fullHours, operatingHours   = 1664, 7621 // 19 % and 87 % of the year
	)
	hours := func(count int, supplyMW float64) string {
		return strings.Repeat(fmt.Sprintf("%.9f,%.9[1]f\n", supplyMW/generatorMW), count)
	}
	return "solar,wind\n" +
		hours(fullHours, electrolyzerMW+soldMWh/fullHours) +
		hours(operatingHours-fullHours, (usedMWh-electrolyzerMW*fullHours)/(operatingHours-fullHours)) +
		hours(8760-operatingHours, 0)
}

func TestPublishedHySupply(t *testing.T) {
	folder := t.TempDir()
	for name, content := range map[string]string{"hysupply.yaml": hySupplyStudy, "weather.csv": hySupplyWeather()} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	results := runManifest(t, filepath.Join(folder, "hysupply.yaml"))
	point := results.rows(t, "optima")[0]
	pageSays(
		t,
		"replacing after years %s | %.3f |",
		strings.ReplaceAll(point["replace_after_years"], " ", " and "),
		point.number(t, "project_lcoh_per_kg"),
	)
	pageSays(t, "Both make %.2f t a year", results.rows(t, "years")[0].number(t, "hydrogen_kg")/1000)
}
