//go:build unix

package guide

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/internal/cli/starter"
)

func TestEverySampleStartsInAnEmptyFolder(t *testing.T) {
	for _, sample := range starter.List() {
		t.Run(sample.Name, func(t *testing.T) {
			t.Parallel()
			folder, printed := shell(t, "stacklife init "+sample.Name+"; stacklife run .")
			reports, _ := filepath.Glob(filepath.Join(folder, "results/*/report.html"))
			data, _ := filepath.Glob(filepath.Join(folder, "*.csv"))
			_, answer, _ := strings.Cut(printed, "Next:")
			if len(reports) == 0 || sample.Question == "" || strings.Contains(answer, "Not OK") ||
				len(data) > 0 && !strings.Contains(answer, "synthetic") {
				t.Errorf("%d reports for the question %q:\n%s", len(reports), sample.Question, printed)
			}
		})
	}
}

func TestInitOverwritesNothingAndLeavesNothingHalfDone(t *testing.T) {
	folder, printed := shell(t,
		"echo mine >weather.csv; stacklife init || echo exit $?; stacklife init nonsense || echo exit $?; "+
			"stacklife init --list")
	entries, _ := os.ReadDir(folder)
	mine, _ := os.ReadFile(filepath.Join(folder, "weather.csv"))
	if len(entries) != 1 || string(mine) != "mine\n" || strings.Count(printed, "exit 2") != 2 ||
		!strings.Contains(printed, "start-grid  ") {
		t.Errorf("%d files, weather.csv holds %q:\n%s", len(entries), mine, printed)
	}
}
