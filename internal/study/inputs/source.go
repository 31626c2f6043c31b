// Package inputs finds and reads the files that a study names.
package inputs

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/stacklife/stacklife/internal/inputerr"
)

// Source finds the files that a scenario names. An error that matches
// fs.ErrNotExist, or is marked by package inputerr, is due to the input; any other may be temporary.
type Source interface {
	Open(ctx context.Context, name string) (io.ReadCloser, error)
	// Glob returns the names that match a pattern of path.Match, in any order.
	Glob(ctx context.Context, pattern string) ([]string, error)
}

// FolderSource finds files by paths that are absolute or relative to this folder.
type FolderSource string

func (f FolderSource) path(name string) string {
	name = filepath.FromSlash(name)
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(string(f), name)
}

// Open opens a file. Whatever keeps it from doing so is an error in the input.
func (f FolderSource) Open(_ context.Context, name string) (io.ReadCloser, error) {
	full := f.path(name)
	if info, err := os.Stat(full); errors.Is(err, fs.ErrNotExist) {
		remedy := "a path is relative to the manifest that names it"
		if strings.Contains(full, `\`) && filepath.Separator == '/' {
			remedy = "write the path with / between folders"
		}
		return nil, inputerr.Errorf("there is no file %s; %s", full, remedy)
	} else if err == nil && info.IsDir() {
		return nil, inputerr.Errorf("%s is a folder; name a file in it", full)
	}
	file, err := os.Open(full)
	if err != nil {
		return nil, inputerr.Wrap(err)
	}
	return file, nil
}

// Glob returns the matching files, named as the pattern names them.
func (f FolderSource) Glob(_ context.Context, pattern string) ([]string, error) {
	// Only the part from the first wildcard on is a pattern: the folder's own name may hold a bracket.
	pattern = filepath.ToSlash(pattern)
	fixed := pattern[:strings.LastIndex(pattern[:max(strings.IndexAny(pattern, wildcards), 0)], "/")+1]
	matches, err := fs.Glob(os.DirFS(f.path(fixed)), path.Clean(pattern[len(fixed):]))
	if err != nil {
		return nil, inputerr.Wrap(fmt.Errorf("%q: %w", pattern, err))
	}
	var names []string
	for _, match := range matches {
		// As in a shell, a wildcard skips hidden files, such as the ._ twins that macOS leaves.
		hidden := strings.HasPrefix(path.Base(match), ".") && !strings.HasPrefix(path.Base(pattern), ".")
		if info, err := os.Stat(f.path(fixed + match)); err == nil && !info.IsDir() && !hidden {
			names = append(names, fixed+match)
		}
	}
	return names, nil
}
