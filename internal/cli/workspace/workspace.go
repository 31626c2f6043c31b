// Package workspace is a study's place in a local results folder:
//
//	DIR/<study>/               the last whole run, beside whatever the user keeps there
//	DIR/.unfinished/<study>/   shards and new files, until the run is whole
//
// A run that fails or is interrupted leaves the last results as they were, and
// its finished shards for the next.
package workspace

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/gofrs/flock"

	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/inputerr"
)

// Workspace is held by one process at a time.
type Workspace struct {
	// Results is the folder of the study's result files.
	Results    string
	unfinished string
	lock       *flock.Flock
	// made has the folders that Open created, the deepest first.
	made      []string
	published bool
	// rename is os.Rename, except in tests of files that cannot be moved.
	rename func(from, to string) error
}

// Open claims a study's place under dir.
func Open(dir, study string) (*Workspace, error) {
	w := &Workspace{
		Results:    filepath.Join(dir, study),
		unfinished: filepath.Join(dir, ".unfinished", study),
		rename:     os.Rename,
	}
	info, err := os.Stat(w.Results)
	if err == nil && !info.IsDir() {
		return nil, inputerr.Errorf(
			"%s is a file, and the results need a folder of that name; move it, or choose another --out",
			w.Results,
		)
	}
	for folder := filepath.Dir(w.unfinished); folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		if !exists(folder) || folder == filepath.Dir(w.unfinished) {
			w.made = append(w.made, folder)
		}
	}
	if err := os.MkdirAll(w.unfinished, 0o777); err != nil {
		return nil, inputerr.Errorf("the results cannot go to %s (%w); choose another --out", dir, err)
	}
	w.lock = flock.New(filepath.Join(w.unfinished, "lock"))
	// Some network file systems have no locks. Running unguarded there is better than not at all.
	locked, err := w.lock.TryLock()
	if err == nil && !locked {
		return nil, fmt.Errorf("another stacklife is writing %s; wait for it, or choose another --out", w.Results)
	}
	if err := w.restore(); err != nil {
		return nil, errors.Join(err, w.lock.Close())
	}
	return w, os.RemoveAll(w.staging())
}

// Work is the store for the plan and the shards.
func (w *Workspace) Work() blob.Store { return blob.Folder(w.unfinished) }

// Staging is the store for the new result files.
func (w *Workspace) Staging() blob.Store { return blob.Folder(w.staging()) }

func (w *Workspace) staging() string { return filepath.Join(w.unfinished, "new") }

// Resumable reports whether there are finished shards that are not yet published.
func (w *Workspace) Resumable() bool {
	shards, _ := fs.Glob(os.DirFS(w.unfinished), "work/*/shards/*")
	return !w.published && len(shards) > 0
}

// Close gives up the claim, and removes all that is of no use to a later run.
func (w *Workspace) Close() {
	keep := w.Resumable() || exists(w.leaving()) || exists(w.previous())
	_ = w.lock.Close()
	if keep {
		return
	}
	_ = os.RemoveAll(w.unfinished)
	for _, folder := range w.made {
		_ = os.Remove(folder) // It stays if it holds anything.
	}
}
