package workspace

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/internal/blob"
)

var (
	earlierRun = map[string]string{
		"summary.json": "old", "report.html": "old", "results.csv": "old", "years.csv": "old",
		"notes.txt": "the user's",
	}
	staged   = map[string]string{"summary.json": "new", "report.html": "new", "results.csv": "new", "optima.csv": "new"}
	laterRun = map[string]string{
		"summary.json": "new", "report.html": "new", "results.csv": "new", "optima.csv": "new",
		"notes.txt": "the user's",
	}
)

// renamesOfPublish are those of the files that exist.
const renamesOfPublish = 8

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func fill(t *testing.T, store blob.Store, files map[string]string) {
	t.Helper()
	for name, text := range files {
		must(t, blob.PutBytes(t.Context(), store, name, []byte(text)))
	}
}

func contents(t *testing.T, folder string) map[string]string {
	t.Helper()
	entries, err := os.ReadDir(folder)
	must(t, err)
	files := map[string]string{}
	for _, entry := range entries {
		text, err := os.ReadFile(filepath.Join(folder, entry.Name()))
		must(t, err)
		files[entry.Name()] = string(text)
	}
	return files
}

// readyToPublish has an earlier run and a staged one. Its n-th move of a file fails if fails(n) holds.
func readyToPublish(t *testing.T, dir string, fails func(n int) bool) *Workspace {
	t.Helper()
	w, err := Open(dir, "study")
	must(t, err)
	fill(t, blob.Folder(w.Results), earlierRun)
	fill(t, w.Staging(), staged)
	moves := 0
	w.rename = func(from, to string) error {
		if exists(from) {
			moves++
			if fails(moves) {
				return &os.LinkError{Op: "rename", Old: from, New: to, Err: fs.ErrPermission}
			}
		}
		return os.Rename(from, to)
	}
	return w
}

func TestPublishReplacesTheRunAndNothingElse(t *testing.T) {
	w := readyToPublish(t, t.TempDir(), func(n int) bool { return n > renamesOfPublish })
	must(t, w.Publish())
	w.Close()
	if got := contents(t, w.Results); !maps.Equal(got, laterRun) || exists(w.unfinished) {
		t.Errorf("the folder has %v", got)
	}
}

func TestAFileThatIsOpenInExcelLosesNothing(t *testing.T) {
	for locked := 1; locked <= renamesOfPublish; locked++ {
		w := readyToPublish(t, t.TempDir(), func(n int) bool { return n == locked })
		err := w.Publish()
		w.Close()
		if !errors.Is(err, fs.ErrPermission) || !strings.Contains(err.Error(), "close the file") {
			t.Errorf("move %d failed, and Publish gave %v", locked, err)
		}
		if got := contents(t, w.Results); !maps.Equal(got, earlierRun) {
			t.Errorf("move %d failed, and the folder has %v", locked, got)
		}
	}
}

func TestAUsersFolderWithATablesNameIsKept(t *testing.T) {
	w := readyToPublish(t, t.TempDir(), func(int) bool { return false })
	fill(t, blob.Folder(w.Results), map[string]string{"optima.csv/kept": ""})
	err := w.Publish()
	w.Close()
	if err == nil || !exists(filepath.Join(w.Results, "optima.csv", "kept")) {
		t.Fatalf("Publish gave %v", err)
	}
	must(t, os.RemoveAll(filepath.Join(w.Results, "optima.csv")))
	if got := contents(t, w.Results); !maps.Equal(got, earlierRun) {
		t.Errorf("the folder has %v", got)
	}
}

func TestTheNextRunRestoresWhatAKilledOneMovedAside(t *testing.T) {
	for last := range renamesOfPublish {
		dir := t.TempDir()
		killed := readyToPublish(t, dir, func(n int) bool { return n > last })
		if killed.Publish() == nil {
			t.Fatalf("Publish needed only %d moves", last)
		}
		killed.Close()

		next, err := Open(dir, "study")
		must(t, err)
		next.Close()
		if got := contents(t, next.Results); !maps.Equal(got, earlierRun) {
			t.Errorf("after %d moves, the folder has %v", last, got)
		}
	}
}
