package workspace

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/stacklife/stacklife/internal/study/results"
)

// Publish replaces the last run's files with the staged ones: all of them, or none.
//
// Windows refuses to move or delete a file that Excel has open, so the last
// run's files are moved aside, and deleted only when the new ones are in place.
// summary.json is the first to leave a folder and the last to arrive, so two
// runs never mix under one.
func (w *Workspace) Publish() error {
	if err := w.replaceResults(); err != nil {
		return errors.Join(err, w.restore())
	}
	w.published = true
	return os.RemoveAll(w.previous())
}

func (w *Workspace) replaceResults() error {
	if err := w.takeOut(w.leaving()); err != nil {
		return err
	}
	if err := os.Rename(w.leaving(), w.previous()); err != nil {
		return err
	}
	return w.bringIn(w.staging())
}

// The last run's files gather in leaving. It is renamed to previous once it has them all.
func (w *Workspace) leaving() string  { return filepath.Join(w.unfinished, "leaving") }
func (w *Workspace) previous() string { return filepath.Join(w.unfinished, "previous") }

// restore undoes a Publish that failed, or was killed.
func (w *Workspace) restore() error {
	if exists(w.previous()) {
		if exists(filepath.Join(w.Results, results.SummaryFile)) {
			return os.RemoveAll(w.previous()) // The new run is whole.
		}
		if err := w.takeOut(w.staging()); err != nil {
			return keptIn(w.previous(), err)
		}
		if err := os.Rename(w.previous(), w.leaving()); err != nil {
			return keptIn(w.previous(), err)
		}
	}
	if !exists(w.leaving()) {
		return nil
	}
	if err := w.bringIn(w.leaving()); err != nil {
		return keptIn(w.leaving(), err)
	}
	return os.Remove(w.leaving())
}

func keptIn(folder string, cause error) error {
	return fmt.Errorf("%w; the earlier results are kept in %s, and the next run restores them", cause, folder)
}

func (w *Workspace) takeOut(to string) error { return w.move(results.FileNames(), w.Results, to) }

func (w *Workspace) bringIn(from string) error {
	names := results.FileNames()
	slices.Reverse(names)
	return w.move(names, from, w.Results)
}

// move moves those of the named files that exist, and stops at the first that cannot be moved.
func (w *Workspace) move(names []string, from, to string) error {
	if err := os.MkdirAll(to, 0o777); err != nil {
		return err
	}
	for _, name := range names {
		source := filepath.Join(from, name)
		info, err := os.Lstat(source)
		if err == nil && info.IsDir() {
			return fmt.Errorf("%s is a folder, and the results need a file of that name; move it", source)
		}
		err = w.rename(source, filepath.Join(to, name))
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return fmt.Errorf("cannot replace %s (%w); close the file if a program has it open, and run again",
				filepath.Join(w.Results, name), errors.Unwrap(err))
		}
	}
	return nil
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return !errors.Is(err, fs.ErrNotExist)
}
