package report_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/internal/cli"
)

func TestReportIsMadeAgainByteForByteWithItsFigures(t *testing.T) {
	r := runShort(
		t,
		cli.ExitOK,
		"degradation: {inflectionLoadPercent: 60}",
		"grid: ["+filesAxis+"], analyses: {wearAware: true, schedule: true}",
	)
	first := r.read(t, "report.html")
	if err := os.Remove(filepath.Join(string(r), "report.html")); err != nil {
		t.Fatal(err)
	}
	stacklife(t, cli.ExitOK, "report", string(r), "--figures", "svg,PDF")
	if r.read(t, "report.html") != first {
		t.Error("the report differs from the run's")
	}
	for _, figure := range r.figures(t) {
		for extension, start := range map[string]string{".svg": "<svg", ".pdf": "%PDF"} {
			if !strings.HasPrefix(r.read(t, "figures/"+figure+extension), start) {
				t.Errorf("%s%s does not start with %s", figure, extension, start)
			}
		}
	}

	out := t.TempDir()
	stacklife(t, cli.ExitOK, "report", filepath.Dir(string(r)), "--out", out)
	if run(out).read(t, "study/report.html") != first {
		t.Error("the report from the parent folder differs")
	}
}

func TestReportRefusesBadInputAndKeepsTheOldPage(t *testing.T) {
	r := runShort(t, cli.ExitOK, "", "grid: [{parameter: electrolyzer.capexPerKW, values: [500, 900]}]")
	dir, page := string(r), r.read(t, "report.html")
	refused := func(want string, args ...string) {
		t.Helper()
		if got := stacklife(t, cli.ExitBadInput, append([]string{"report"}, args...)...); !strings.Contains(got, want) {
			t.Errorf("got %q, want %q in it", got, want)
		}
	}
	refused("choose svg, png or pdf", dir, "--figures", "jpg")
	refused("name a folder that stacklife run wrote", filepath.Join(dir, "absent"))
	refused("is a file", filepath.Join(dir, "results.csv"))
	refused("there is no summary.json", t.TempDir())

	for _, edit := range []struct{ file, from, to, want string }{
		{"results.csv", ",OK,", ",ok,", "results.csv is not as the run wrote it"},
		{"summary.json", `"points": 2`, `"points": 3`, "does not describe the tables"},
		{"summary.json", `"points": 2`, `"points": 4`, "does not describe the tables"},
		{"summary.json", `"point": 1`, `"point": 7`, "does not describe the tables"},
	} {
		intact := r.read(t, edit.file)
		writeFile(t, filepath.Join(dir, edit.file), strings.Replace(intact, edit.from, edit.to, 1))
		refused(edit.want, dir)
		writeFile(t, filepath.Join(dir, edit.file), intact)
	}
	if r.read(t, "report.html") != page {
		t.Error("a refusal changed the page")
	}
}
