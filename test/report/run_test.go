// Package report_test runs the samples and makes reports as a user does, through
// the command line, and holds what the pages say against the tables beside them.
package report_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"html"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/internal/cli"
)

const samplesFolder = "../../config/samples"

// stacklife runs a command line that must end with the given code, and returns what it printed.
func stacklife(t testing.TB, wantCode int, args ...string) string {
	t.Helper()
	var printed bytes.Buffer
	if code := cli.Main(t.Context(), args, &printed, &printed); code != wantCode {
		t.Fatalf("stacklife %s: exit code %d, want %d\n%s", strings.Join(args, " "), code, wantCode, &printed)
	}
	return printed.String()
}

// run is the folder of one study's results.
type run string

func writeFile(t testing.TB, name, content string) string {
	t.Helper()
	if err := os.WriteFile(name, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return name
}

// runSpec runs a study of the given spec, with the given files beside its manifest.
func runSpec(t testing.TB, wantCode int, spec string, files map[string]string) run {
	t.Helper()
	dir := t.TempDir()
	for name, content := range files {
		writeFile(t, filepath.Join(dir, name), content)
	}
	manifest := "apiVersion: stacklife.io/v1alpha1\nkind: DegradationStudy\nmetadata: {name: study}\n" +
		"spec: {" + spec + "}\n"
	printed := stacklife(
		t,
		wantCode,
		"run",
		writeFile(t, filepath.Join(dir, "study.yaml"), manifest),
		"--out",
		filepath.Join(dir, "results"),
	)
	writeFile(t, filepath.Join(dir, "printed.txt"), printed)
	return run(filepath.Join(dir, "results", "study"))
}

// twoDays is a made-up weather file, short enough to solve in no time. Scenarios
// read it with allowPartialYear.
func twoDays(windiness float64, names ...string) string {
	var file strings.Builder
	writer := csv.NewWriter(&file)
	_ = writer.Write(append([]string{"time"}, names...))
	for hour := range 48 {
		row := []string{fmt.Sprintf("2023-01-%02dT%02d:00:00Z", 1+hour/24, hour%24)}
		for i := range names {
			row = append(row, fmt.Sprintf("%.4f", windiness*(0.5+0.5*math.Sin(float64(hour)/(3+float64(i)/8)))))
		}
		_ = writer.Write(row)
	}
	writer.Flush()
	return file.String()
}

// runShort runs a study on two days of weather. scenario holds further fields of its scenario.
func runShort(t testing.TB, wantCode int, scenario, spec string) run {
	t.Helper()
	files := map[string]string{}
	for name, windiness := range map[string]float64{"site_a.csv": 0.9, "site_b.csv": 0.7} {
		files[name] = twoDays(windiness, "onshore", "offshore", "solar")
	}
	return runSpec(
		t,
		wantCode,
		"scenario: {weather: {file: site_a.csv, allowPartialYear: true}, "+scenario+"}, "+spec,
		files,
	)
}

func (r run) read(t testing.TB, name string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(string(r), name))
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

// printed is what runSpec's command wrote to the terminal.
func (r run) printed(t testing.TB) string { return r.read(t, "../../printed.txt") }

// wantEverywhere looks for a text on the terminal and on the page, neither of which may show a broken number.
func (r run) wantEverywhere(t testing.TB, text string) {
	t.Helper()
	for name, shown := range map[string]string{
		"the terminal": r.printed(t), "the page": html.UnescapeString(r.read(t, "report.html")),
	} {
		if broken := brokenNumber.FindString(shown); broken != "" || !strings.Contains(shown, text) {
			t.Errorf("%s lacks %q, or shows the broken number %q. The terminal:\n%s", name, text, broken, r.printed(t))
		}
	}
}

// The last is what a coordinate of NaN would be printed as.
var brokenNumber = regexp.MustCompile(`NaN|\bInf\b|%!|[ "-]\d{17,}[ "]`)

// row is a line of a table, read without the product's reader.
type row map[string]string

func (r run) rows(t testing.TB, name string) []row {
	t.Helper()
	records, err := csv.NewReader(strings.NewReader(r.read(t, name))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	rows := make([]row, len(records)-1)
	for i := range rows {
		rows[i] = row{}
		for j, heading := range records[0] {
			rows[i][heading] = records[i+1][j]
		}
	}
	return rows
}

// number is NaN for an empty cell.
func (r row) number(heading string) float64 {
	value, err := strconv.ParseFloat(r[heading], 64)
	if err != nil {
		return math.NaN()
	}
	return value
}

func (r row) money(heading string) string { return fmt.Sprintf("%.3f", r.number(heading)) }

// find gives what the pattern's group matches on the page, as text.
func (r run) find(t testing.TB, pattern string) []string {
	t.Helper()
	var found []string
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(r.read(t, "report.html"), -1) {
		found = append(found, html.UnescapeString(match[1]))
	}
	return found
}

func (r run) figures(t testing.TB) []string  { return r.find(t, `<figure id="(.*?)"`) }
func (r run) warnings(t testing.TB) []string { return r.find(t, `<li><strong>(.*?)\.</strong>`) }
func (r run) answer(t testing.TB) string     { return r.find(t, `<p id="answer">(.*?)</p>`)[0] }
