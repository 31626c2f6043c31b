//go:build unix

// Package footprint measures the command line as a whole process: wall time,
// processor time and peak memory. It imports nothing of the product, since a
// child's peak memory starts from its parent's.
package footprint

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"syscall"
	"testing"
	"time"
)

const (
	root = "../.."
	// out keeps the results, to be looked at.
	out = "bin/footprint"
)

func measure(b *testing.B, args ...string) {
	b.Helper()
	measureCommand(b, append([]string{"run", "--out", out}, args...)...)
}

func measureCommand(b *testing.B, args ...string) {
	b.Helper()
	var processor time.Duration
	var peakBytes int64
	for b.Loop() {
		command := exec.CommandContext(b.Context(), "bin/stacklife", args...)
		command.Dir = root
		if output, err := command.CombinedOutput(); err != nil {
			b.Fatalf("%v (the make targets build bin/stacklife)\n%s", err, output)
		}
		processor += command.ProcessState.UserTime() + command.ProcessState.SystemTime()
		if usage, ok := command.ProcessState.SysUsage().(*syscall.Rusage); ok {
			unit := map[bool]int64{true: 1, false: 1024}[runtime.GOOS == "darwin"]
			peakBytes = max(peakBytes, usage.Maxrss*unit)
		}
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(b.Elapsed().Seconds()/float64(b.N), "wall-s")
	b.ReportMetric(processor.Seconds()/float64(b.N), "cpu-s")
	b.ReportMetric(float64(peakBytes)/1e6, "peak-MB")
}

func writeStudy(b *testing.B, name, spec string) string {
	b.Helper()
	file := filepath.Join(b.TempDir(), "study.yaml")
	text := fmt.Sprintf(
		"apiVersion: stacklife.io/v1alpha1\nkind: DegradationStudy\nmetadata: {name: %s}\nspec:%s",
		name,
		spec,
	)
	if err := os.WriteFile(file, []byte(text), 0o666); err != nil {
		b.Fatal(err)
	}
	return file
}

func sharedWeather(b *testing.B, name string) string {
	b.Helper()
	return shared(b, "data/weather/"+name)
}

func shared(b *testing.B, name string) string {
	b.Helper()
	path, err := filepath.Abs(filepath.Join(root, "../shared", name))
	if _, missing := os.Stat(path); err != nil || missing != nil {
		b.Skipf("%s is absent", path)
	}
	return path
}

func BenchmarkBaseStudy(b *testing.B) { measure(b, "config/samples/base-case.yaml") }

func BenchmarkBaseStudyOnRealWeather(b *testing.B) {
	measure(b, "config/samples/base-case.yaml", "--weather", sharedWeather(b, "ninja_points_2023.csv"))
}

func BenchmarkPaperStudies(b *testing.B) { measure(b, "config/samples/paper") }

// The chains are few, so this measures accounting, the tables and the report.
func BenchmarkManyPoints(b *testing.B) {
	measure(b, writeStudy(b, "many-points", `
  grid:
    - {parameter: electrolyzer.capexPerKW, range: {from: 500, to: 2000, count: 100}}
    - {parameter: economics.interestPercent, range: {from: 0, to: 12, count: 100}}
    - {parameter: degradation.alpha, range: {from: 0.075, to: 0.75, count: 10}}
`))
}

func BenchmarkManyPointsWithCashFlow(b *testing.B) {
	measure(b, writeStudy(b, "many-cash-flows", `
  analyses: {schedule: true}
  scenario:
    economics:
      hydrogenPricePerKg: 7
      inflationPercentPerYear: 2
      lostDaysPerReplacement: 20
      debt: {sharePercent: 60, interestPercent: 5, years: 15}
      credit: {perKg: 1, years: 10}
  grid:
    - {parameter: electrolyzer.capexPerKW, range: {from: 500, to: 2000, count: 100}}
    - {parameter: economics.incomeTaxPercent, range: {from: 10, to: 40, count: 100}}
    - {parameter: degradation.alpha, range: {from: 0.075, to: 0.75, count: 10}}
`))
}

// It writes 7 GB of tables.
func BenchmarkAMillionPoints(b *testing.B) {
	measure(b, writeStudy(b, "a-million-points", `
  grid:
    - {parameter: electrolyzer.capexPerKW, range: {from: 500, to: 2000, count: 1000}}
    - {parameter: economics.interestPercent, range: {from: 1, to: 12, count: 100}}
    - {parameter: degradation.alpha, range: {from: 0.075, to: 0.75, count: 10}}
`))
}

func BenchmarkManyChains(b *testing.B) {
	measure(b, writeStudy(b, "many-chains", `
  grid:
    - {parameter: electrolyzer.capexPerKW, range: {from: 500, to: 2000, count: 10}}
    - {parameter: degradation.rateMicrovoltsPerHour, range: {from: 7.5, to: 12.5, count: 100}}
    - {parameter: degradation.alpha, range: {from: 0.075, to: 0.75, count: 100}}
`))
}

func BenchmarkDutchYears(b *testing.B) {
	measure(b, writeStudy(b, "dutch-years", fmt.Sprintf(`
  grid:
    - {parameter: weather.file, files: [%q]}
  sampling:
    count: %s
    parameters:
      - {parameter: degradation.rateMicrovoltsPerHour, uniform: {from: 2.5, to: 12.5}}
      - {parameter: degradation.alpha, uniform: {from: 0.075, to: 0.75}}
      - {parameter: electrolyzer.capexPerKW, uniform: {from: 502.43, to: 2002.26}}
`, filepath.Join(sharedWeather(b, "nl"), "nl_*.csv.gz"), cmp.Or(os.Getenv("SAMPLES"), "256"))))
}
