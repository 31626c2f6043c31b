// Package promises holds this checkout against the releases: what was written
// for them must still work, and what they stored must still open.
package promises

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"os"
	"os/exec"
	"testing"

	"github.com/stacklife/stacklife/internal/cli"
)

const repository = "../.."

var releases = []string{"4484ce6", "eac6803"}

// forEachRelease runs a subtest with the files of each released commit.
func forEachRelease(t *testing.T, test func(t *testing.T, released fs.FS)) {
	t.Helper()
	for _, commit := range releases {
		t.Run(commit, func(t *testing.T) {
			missing := exec.Command("git", "-C", repository, "cat-file", "-e", commit).Run()
			if missing != nil && os.Getenv("CI") == "" {
				t.Skipf("this checkout lacks commit %s; run git fetch --unshallow", commit)
			}
			archive := output(t, "git", "archive", "--format=zip", "-0", commit)
			released, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
			must(t, err)
			test(t, released)
		})
	}
}

// output runs a program in the checkout's root.
func output(t *testing.T, program string, args ...string) []byte {
	t.Helper()
	var stderr bytes.Buffer
	command := exec.CommandContext(t.Context(), program, args...)
	command.Dir, command.Stderr = repository, &stderr
	stdout, err := command.Output()
	if err != nil {
		t.Fatalf("%s %q: %v\n%s", program, args, err, &stderr)
	}
	return stdout
}

// stacklife runs the command line, checks its exit code and returns all that it printed.
func stacklife(t *testing.T, wantExit int, args ...string) string {
	t.Helper()
	var printed bytes.Buffer
	if code := cli.Main(t.Context(), args, &printed, &printed); code != wantExit {
		t.Fatalf("%q: exit %d, want %d\n%s", args, code, wantExit, &printed)
	}
	return printed.String()
}

// copyOf puts a folder of the files on disk.
func copyOf(t *testing.T, files fs.FS, folder string) string {
	t.Helper()
	part, err := fs.Sub(files, folder)
	must(t, err)
	target := t.TempDir()
	must(t, os.CopyFS(target, part))
	return target
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
