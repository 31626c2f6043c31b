//go:build browser

package report_test

import (
	"cmp"
	"context"
	_ "embed"
	"fmt"
	"math"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"github.com/stacklife/stacklife/internal/cli"
)

//go:embed inspect.js
var inspectScript string

// shown is what inspect.js finds.
type shown struct {
	Faults   []string `json:"faults"`
	Elements []string `json:"elements"`
	Figures  map[string]struct {
		Legend []string `json:"legend"`
		Panels []struct {
			Labels []string `json:"labels"`
			Hovers []string `json:"hovers"`
		} `json:"panels"`
	} `json:"figures"`
	Tables map[string][][]string `json:"tables"`
}

func startBrowser(t *testing.T) context.Context {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		// No name resolves, so a page that did ask for something outside would reach nothing.
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND"))
	if path := os.Getenv("STACKLIFE_CHROMIUM"); path != "" {
		options = append(options, chromedp.ExecPath(path))
	}
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	allocator, stopAllocator := chromedp.NewExecAllocator(t.Context(), options...)
	t.Cleanup(stopAllocator)
	browser, stop := chromedp.NewContext(allocator)
	t.Cleanup(stop)
	if err := chromedp.Do(browser); err != nil {
		t.Fatalf("starting Chromium, which `make test-browser` installs: %v", err)
	}
	return browser
}

// visit opens a file at a desktop's and a phone's width. Complaints are console
// messages, requests for anything else, and faults of the layout.
func visit(browser context.Context, t *testing.T, file string) (page shown, complaints []string) {
	t.Helper()
	tab, closeTab := chromedp.NewContext(browser)
	defer closeTab()
	address := (&url.URL{Scheme: "file", Path: filepath.ToSlash(file)}).String()
	var lock sync.Mutex
	var heard []string
	err := chromedp.Listen(tab, func(event any) {
		lock.Lock()
		defer lock.Unlock()
		switch event := event.(type) {
		case *network.EventRequestWillBeSent:
			if event.Request.URL != address && !strings.HasPrefix(event.Request.URL, "data:") {
				heard = append(heard, "request: "+event.Request.URL)
			}
		case *log.EventEntryAdded:
			heard = append(heard, "console: "+event.Entry.Text)
		case *runtime.EventConsoleAPICalled, *runtime.EventExceptionThrown:
			heard = append(heard, "console: a script ran")
		}
	})
	if err == nil {
		err = chromedp.Do(tab, chromedp.Navigate(address))
	}
	for _, width := range []int64{1280, 375} {
		if err == nil {
			err = chromedp.Do(tab, chromedp.EmulateViewport(width, 800))
		}
		if err == nil {
			page, err = chromedp.Run(tab, chromedp.Evaluate[shown](inspectScript))
		}
		for _, fault := range page.Faults {
			complaints = append(complaints, fmt.Sprintf("at %d pixels, %s", width, fault))
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	lock.Lock()
	defer lock.Unlock()
	return page, append(complaints, heard...)
}

// open visits a report, which must draw no complaint and hold only plain elements.
func (r run) open(browser context.Context, t *testing.T) shown {
	t.Helper()
	page, complaints := visit(browser, t, filepath.Join(string(r), "report.html"))
	for _, complaint := range complaints {
		t.Error(complaint)
	}
	plain := strings.Fields(
		"html head meta link title style body header main section nav a h1 h2 h3 p ul li strong span div " +
			"figure figcaption table thead tbody tr th td svg g path rect text",
	)
	for _, element := range page.Elements {
		if !slices.Contains(plain, element) {
			t.Errorf("the page holds a <%s>", element)
		}
	}
	return page
}

func TestBrowserNoticesABadPage(t *testing.T) {
	file := writeFile(t, filepath.Join(t.TempDir(), "bad.html"), `<img src="absent.png">
<script>console.error("bad")</script><p style="width:500px">wide</p>
<figure id="f"><div class="panels"><svg width="99" height="99">
<text x="90" y="50">long</text><text x="90" y="50">twice</text></svg></div></figure>`)
	_, complaints := visit(startBrowser(t), t, file)
	for _, want := range []string{
		"request: ", "a script ran", "ERR_FILE_NOT_FOUND", "scrolls sideways", "is cut off", "overlaps",
	} {
		if !strings.Contains(strings.Join(complaints, "\n"), want) {
			t.Errorf("no complaint has %q: %q", want, complaints)
		}
	}
}

func TestBrowserShowsSamplesAsTheirTablesHaveThem(t *testing.T) {
	out := t.TempDir()
	args := []string{"run", "--out", out, filepath.Join(samplesFolder, "paper")}
	for name := range sampleFindings {
		args = append(args, filepath.Join(samplesFolder, name+".yaml"))
	}
	stacklife(t, cli.ExitOK, args...)
	pages, err := filepath.Glob(filepath.Join(out, "*", "report.html"))
	if err != nil || len(pages) < len(sampleFindings)+len(paperStudies) {
		t.Fatalf("reports %v, error %v", pages, err)
	}
	browser := startBrowser(t)
	for _, file := range pages {
		r := run(filepath.Dir(file))
		t.Run(filepath.Base(string(r)), func(t *testing.T) {
			page := r.open(browser, t)
			r.checkThresholds(t, page)
			r.checkOptima(t, page)
			r.checkAnalyses(t, page)
		})
	}
}

func cheapest(rows []row) row {
	return slices.MinFunc(
		rows,
		func(a, b row) int { return cmp.Compare(a.number("lcoh_per_kg"), b.number("lcoh_per_kg")) },
	)
}

func wantAmong(t *testing.T, texts []string, part string) {
	t.Helper()
	if !slices.ContainsFunc(texts, func(text string) bool { return strings.Contains(text, part) }) {
		t.Errorf("none has %q: %q", part, texts)
	}
}

func (r run) checkThresholds(t *testing.T, page shown) {
	best := cheapest(r.rows(t, "optima.csv"))
	rows := slices.DeleteFunc(
		r.rows(t, "results.csv"),
		func(result row) bool { return result["point"] != best["point"] },
	)
	panels := page.Figures["lcoh-over-threshold"].Panels
	var hovers []string
	lives := []string{best["replacement_years"]}
	for i, result := range rows {
		if result["status"] != "OK" {
			wantAmong(t, page.Tables["thresholds"][i], result["status"])
			continue
		}
		life := result["replacement_years"] + " years"
		if life == "1 years" {
			life = "1 year"
		}
		hovers = append(
			hovers,
			fmt.Sprintf("R = %s %%: %s, %s EUR/kg", result["threshold_percent"], life, result.money("lcoh_per_kg")),
		)
		if result["optimal"] != "true" {
			lives = append(lives, result["replacement_years"])
		}
		wantAmong(
			t,
			panels[1].Hovers,
			fmt.Sprintf(
				"R = %s %%, Stacks: %s EUR/kg",
				result["threshold_percent"],
				result.money("lcoh_stacks_per_kg"),
			),
		)
		want := []string{
			result["threshold_percent"],
			result["replacement_years"],
			result.money("lcoh_per_kg"),
		}
		if result.number("lcoh_ppa_per_kg") != 0 {
			want = append(want, result.money("lcoh_ppa_per_kg"))
		}
		if got := page.Tables["thresholds"][i][:len(want)]; !slices.Equal(got, want) {
			t.Errorf("table row %q, want %q", got, want)
		}
	}
	if !slices.Equal(panels[0].Hovers, hovers) {
		t.Errorf("values %q, want %q", panels[0].Hovers, hovers)
	}
	// The lives are drawn last, the minimum's first.
	if got := panels[0].Labels[len(panels[0].Labels)-len(lives):]; !slices.Equal(got, lives) {
		t.Errorf("labels %q, want %q", got, lives)
	}
	lifeTable := "years.csv"
	if _, isPlannedByLife := page.Figures["sizes-by-life"]; isPlannedByLife {
		lifeTable = "best_life_years.csv"
	}
	for _, year := range r.rows(t, lifeTable) {
		isDrawn := year["point"] == best["point"] && year.number("year") <= best.number("best_life_years")
		if isDrawn && year["booked_solar_kw"] != "" {
			solar := fmt.Sprintf("solar, year %s: %.3f MW", year["year"], year.number("booked_solar_kw")/1000)
			wantAmong(t, page.Figures["stack-years"].Panels[0].Hovers, solar)
		}
	}
}

func (r run) checkOptima(t *testing.T, page shown) {
	for i, optimum := range r.rows(t, "optima.csv") {
		life, threshold := optimum["replacement_years"], optimum["threshold_percent"]
		lcoh := optimum.money("lcoh_per_kg")
		if curves, drawn := page.Figures["lcoh-by-parameter"]; drawn {
			wantAmong(t, curves.Panels[0].Hovers, fmt.Sprintf("R = %s %%: %s years, %s EUR/kg", threshold, life, lcoh))
			labels := curves.Panels[1].Labels
			if got := labels[len(labels)-len(page.Tables["optima"])+i]; got != life {
				t.Errorf("the minimum of curve %d is labelled %s, want %s", i+1, got, life)
			}
			wantAmong(t, page.Tables["optima"][i], lcoh)
		}
		if overview, drawn := page.Figures["overview"]; drawn {
			row := slices.Index([]string{"0.075", "0.4125", "0.75"}, optimum["degradation.alpha"])
			wantAmong(
				t,
				overview.Panels[3*row].Hovers,
				fmt.Sprintf(
					"CAPEX = %s EUR/kW, wear rate = %s µV/h and shift share α = %s: %s years, R = %s %%, %s EUR/kg",
					optimum["electrolyzer.capexPerKW"],
					optimum["degradation.rateMicrovoltsPerHour"],
					optimum["degradation.alpha"],
					life,
					threshold,
					lcoh,
				),
			)
		}
	}
}

func (r run) checkAnalyses(t *testing.T, page shown) {
	best := cheapest(r.rows(t, "optima.csv"))
	if _, asked := best["wear_aware_lcoh_per_kg"]; asked {
		wantAmong(t, page.Figures["wear-aware"].Panels[0].Labels, best.money("wear_aware_lcoh_per_kg"))
	}
	if _, asked := best["project_lcoh_per_kg"]; asked {
		for i, prefix := range []string{"", "rule_", "customary_"} {
			wantAmong(t, page.Tables["schedules"][i], strings.ReplaceAll(best[prefix+"replace_after_years"], " ", ", "))
			wantAmong(t, page.Figures["schedule"].Panels[1].Hovers, best.money(prefix+"project_lcoh_per_kg"))
		}
	}
	if decision, drawn := page.Figures["decision"]; drawn {
		for i, life := range r.rows(t, "decision.csv") {
			wantAmong(t, page.Tables["lives"][i], life.money("mean_lcoh_per_kg"))
			if life["optimal"] == "true" {
				wantAmong(t, decision.Panels[0].Labels, life["life_years"]+" years")
			}
		}
	}
	if sensitivity, drawn := page.Figures["sensitivity"]; drawn {
		for _, index := range r.rows(t, "sensitivity.csv") {
			panel := slices.Index([]string{"lcoh_per_kg", "life_years"}, index["output"])
			wantAmong(t, sensitivity.Panels[panel].Hovers, fmt.Sprintf("total: %.2f", index.number("total")))
		}
	}
}

func TestBrowserShowsUsersTextAsText(t *testing.T) {
	const (
		ppa      = `</text></svg><img src=x onerror=alert(1)> & "风"`
		currency = `</title><b>€`
		file     = `<i onclick=x>{{.}}.csv`
	)
	files := map[string]string{file: twoDays(0.9, ppa), "plain.csv": twoDays(0.8, ppa)}
	r := runSpec(t, cli.ExitOK, fmt.Sprintf(`scenario: {weather: {file: plain.csv, allowPartialYear: true},
    ppas: [{name: %q, pricePerKWh: 0.05}], economics: {currency: %q}},
  grid: [{parameter: weather.file, files: [%q, plain.csv]}, {parameter: %q, values: [0.05, 0.06]}],
  analyses: {schedule: true}`,
		ppa,
		currency,
		file,
		"ppas."+ppa+".pricePerKWh",
	),
		files,
	)
	page := r.open(startBrowser(t), t)
	wantAmong(t, page.Figures["stack-years"].Legend, ppa)
	wantAmong(t, page.Figures["stack-years"].Panels[0].Hovers, ppa)
	wantAmong(t, page.Figures["lcoh-over-threshold"].Panels[0].Labels, "LCOH ("+currency+"/kg)")
	wantAmong(t, page.Figures["overview"].Legend, file)
	wantAmong(t, slices.Concat(page.Tables["inputs"]...), file)
}

func TestBrowserShowsCrowdedStudies(t *testing.T) {
	var names, ppas, thresholds []string
	for i := range 16 {
		names = append(names, fmt.Sprintf("a wind farm with a long name, number %d", i))
		ppas = append(ppas, fmt.Sprintf("{name: %q, pricePerKWh: 0.07, maxKW: 90000}", names[i]))
	}
	files := map[string]string{}
	for i := range 40 {
		files[fmt.Sprintf("nl_%d.csv", 1980+i)] = twoDays(0.6+float64(i*7%40)/100, names...)
		thresholds = append(thresholds, fmt.Sprint(0.75*float64(i+1)))
	}
	r := runSpec(t, cli.ExitOK, fmt.Sprintf(`scenario: {weather: {file: nl_1980.csv, allowPartialYear: true},
    ppas: [%s]},
  thresholdsPercent: [%s], grid: [{parameter: weather.file, files: ["nl_*.csv"]}]`,
		strings.Join(ppas, ", "), strings.Join(thresholds, ", ")), files)
	page := r.open(startBrowser(t), t)
	if got := page.Figures["stack-years"].Legend; !slices.Equal(got, names) {
		t.Errorf("legend %q", got)
	}
	if !slices.Contains(page.Figures["effects"].Panels[0].Labels, "1980") {
		t.Errorf("the files are not labelled by their years: %q", page.Figures["effects"].Panels[0].Labels)
	}
}

func TestBrowserShowsAHundredThousandPoints(t *testing.T) {
	r := runShort(t, cli.ExitOK, "", "thresholdsPercent: [10, 20, 30], "+largeGrid)
	if size := len(r.read(t, "report.html")); size > 5e6 {
		t.Errorf("the report has %d bytes", size)
	}
	page := r.open(startBrowser(t), t)
	wantAmong(t, page.Tables["optima"][0], cheapest(r.rows(t, "optima.csv")).money("lcoh_per_kg"))
	wantAmong(t, page.Figures["effects"].Panels[0].Hovers, "over 10,000 points")
}

func TestBrowserShowsEachKindOfPlant(t *testing.T) {
	browser := startBrowser(t)
	for name := range plants {
		t.Run(name, func(t *testing.T) {
			r := runPlant(t, name)
			page := r.open(browser, t)
			if week, drawn := page.Figures["week"]; drawn {
				hour := r.rows(t, "dispatch.csv")[0]
				wantAmong(
					t,
					week.Panels[1].Hovers,
					fmt.Sprintf("Day 1, hour 1: Electrolyzer %.1f MW", hour.number("electrolyzer_kw")/1000),
				)
			}
			if table, shown := page.Tables["cash-by-year"]; shown {
				for i, year := range r.rows(t, "cashflow.csv") {
					if amount := math.Abs(year.number("equity_cash_flow")); amount > 0 {
						wantAmong(t, table[i], fmt.Sprintf("%.2f", amount/1e6))
					}
				}
			}
		})
	}
}

func TestBrowserShowsTheProjectThroughTime(t *testing.T) {
	r := runPlant(t, "years that differ")
	page := r.open(startBrowser(t), t)
	panels := page.Figures["project-years"].Panels
	for i, year := range r.rows(t, "project_years.csv") {
		hover := func(format string, value float64) string {
			return "Year " + year["calendar_year"] + ": " + fmt.Sprintf(format, value)
		}
		costPerKg := year.number("annual_cost") / (year.number("hydrogen_kg") + year.number("shortfall_kg"))
		wantAmong(t, panels[0].Hovers, hover("%.2f EUR/MWh", 1000*year.number("mean_price_per_kwh")))
		wantAmong(t, panels[1].Hovers, hover("%.3f EUR/kg", costPerKg))
		wantAmong(t, panels[2].Hovers, hover("%.2f %%", year.number("energy_increase_percent")))
		wantAmong(t, page.Tables["project-by-year"][i], fmt.Sprintf("%.2f", year.number("stack_age_years")))
	}
}
