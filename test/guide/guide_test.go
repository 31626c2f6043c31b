//go:build unix

// Package guide runs the commands of the guide's pages as a reader would: in a shell, in an empty folder.
package guide

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/internal/cli"
)

// TestMain lets the test binary stand in for the command, which spares a second build.
func TestMain(m *testing.M) {
	if filepath.Base(os.Args[0]) == "stacklife" {
		os.Exit(cli.Main(context.Background(), os.Args[1:], os.Stdout, os.Stderr))
	}
	os.Exit(m.Run())
}

// shell runs a script in an empty folder, and returns that folder and all that was printed.
func shell(t *testing.T, script string) (folder, printed string) {
	t.Helper()
	bin, folder := t.TempDir(), t.TempDir()
	self, err := os.Executable()
	if err == nil {
		err = os.Symlink(self, filepath.Join(bin, "stacklife"))
	}
	if err != nil {
		t.Fatal(err)
	}
	command := exec.CommandContext(t.Context(), "bash", "-euo", "pipefail", "-c", script)
	command.Dir, command.Env = folder, []string{"PATH=" + bin + ":" + os.Getenv("PATH"), "TMPDIR=" + t.TempDir()}
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s\n%s", err, script, output)
	}
	return folder, string(output)
}

var (
	// A block is commands (sh), what they print (text), or a file whose first line names it (yaml).
	block    = regexp.MustCompile("(?ms)^```(sh|text|yaml)\n(.*?)^```$")
	fileName = regexp.MustCompile(`^# (\S+\.yaml)\n`)
)

func TestThePagesCommandsPrintWhatThePagesShow(t *testing.T) {
	for _, page := range []string{
		"tutorial",
		"stacks-in-service",
		"your-plant",
		"matching-rules",
		"project",
		"stacks-in-service",
		"uncertainty",
		"wear-and-schedules",
	} {
		t.Run(page, func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile("../../docs/guide/" + page + ".md")
			if err != nil {
				t.Fatal(err)
			}
			var script strings.Builder
			var shown []string
			for _, match := range block.FindAllStringSubmatch(string(text), -1) {
				switch name := fileName.FindStringSubmatch(match[2]); {
				case match[1] == "sh":
					script.WriteString(match[2])
				case match[1] == "text":
					shown = append(shown, strings.Split(strings.TrimSpace(match[2]), "\n")...)
				case name != nil:
					script.WriteString("cat >" + name[1] + " <<'END'\n" + match[2] + "END\n")
				}
			}
			if len(shown) == 0 {
				t.Fatal("the page shows no output")
			}
			_, printed := shell(t, script.String())
			for _, line := range shown {
				if !strings.Contains(printed, strings.TrimSpace(line)) {
					t.Fatalf("the page shows %q, and the commands print:\n%s", line, printed)
				}
			}
		})
	}
}
