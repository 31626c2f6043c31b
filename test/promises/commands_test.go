package promises

import (
	"context"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/internal/cli"
)

func TestTheCommandsKeepTheirFlags(t *testing.T) {
	text, err := os.ReadFile(secondRelease + "/flags.txt")
	must(t, err)
	_, commands, _ := strings.Cut(string(text), "\n")
	for line := range strings.Lines(commands) {
		command, flags, _ := strings.Cut(line, ":")
		help := stacklife(t, cli.ExitOK, append(strings.Fields(command), "--help")...)
		for flag := range strings.FieldsSeq(flags) {
			if !regexp.MustCompile(`(?m)^ +(-\w, )?` + flag + `[ ,]`).MatchString(help) {
				t.Errorf("stacklife %s no longer has %s", command, flag)
			}
		}
	}
}

func TestTheExitCodesStay(t *testing.T) {
	stacklife(t, 0, "version")
	stacklife(t, 2, "run", "--no-such-flag")
	stacklife(t, 2, "validate", filepath.Join(t.TempDir(), "missing.yaml"))

	folder := t.TempDir()
	infeasible := filepath.Join(folder, "study.yaml")
	must(t, os.WriteFile(infeasible, []byte(`{apiVersion: stacklife.io/v1alpha1, kind: DegradationStudy,
  metadata: {name: infeasible}, spec: {scenario: {demand: {kgPerHour: 6000}}}}`), 0o600))
	stacklife(t, 2, "run", infeasible, "--out", folder)

	interrupted, interrupt := context.WithCancel(t.Context())
	interrupt()
	if code := cli.Main(interrupted, []string{"run", infeasible, "--out", folder}, io.Discard, io.Discard); code != 1 {
		t.Errorf("an interrupted run exits with %d", code)
	}
}

func TestTheReleasedSamplesAreStillValid(t *testing.T) {
	forEachRelease(t, func(t *testing.T, released fs.FS) {
		samples := copyOf(t, released, "config/samples")
		stacklife(t, cli.ExitOK, "validate", samples)
		stacklife(t, cli.ExitOK, "validate", filepath.Join(samples, "paper"))
	})
}
