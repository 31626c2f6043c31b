package manifest

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// file is a manifest file, named by the user or found in a named folder.
type file struct {
	path  string
	named bool
}

// expandPatterns does what a shell does with * and ?, since those of Windows pass them on.
// A path that exists, or that matches nothing, stays as it is.
func expandPatterns(paths []string) []string {
	var expanded []string
	for _, path := range paths {
		// A bracket is a plain character on Windows, and a common one in folders' names.
		matches, _ := filepath.Glob(strings.ReplaceAll(path, "[", "[[]"))
		if !isHidden(path) {
			matches = slices.DeleteFunc(matches, isHidden)
		}
		_, missing := os.Stat(path)
		if missing == nil || len(matches) == 0 {
			matches = []string{path}
		}
		expanded = append(expanded, matches...)
	}
	return expanded
}

func isHidden(path string) bool { return strings.HasPrefix(filepath.Base(path), ".") }

// listFiles expands folders, without their subfolders as in kubectl, and keeps each file once.
func listFiles(paths []string) ([]file, error) {
	var files []file
	seen := map[string]bool{}
	add := func(path string, named bool) {
		if absolute, err := filepath.Abs(path); err != nil || !seen[absolute] {
			seen[absolute], files = true, append(files, file{path: path, named: named})
		}
	}
	for _, path := range expandPatterns(paths) {
		info, err := os.Stat(path)
		// Windows calls a name with a wildcard invalid, and not missing.
		if errors.Is(err, fs.ErrNotExist) || err != nil && strings.ContainsAny(path, "*?") {
			return nil, fmt.Errorf("%s: no such file or folder; name a manifest, or a folder of them", path)
		} else if err != nil {
			return nil, err
		}
		if !info.IsDir() {
			add(path, true)
			continue
		}
		entries, err := os.ReadDir(path)
		if err != nil {
			return nil, err
		}
		for _, entry := range entries {
			name := entry.Name()
			if !entry.IsDir() && !isHidden(name) &&
				slices.Contains([]string{".yaml", ".yml"}, strings.ToLower(filepath.Ext(name))) {
				add(filepath.Join(path, name), false)
			}
		}
	}
	return files, nil
}

func (f file) read() ([]byte, error) {
	opened, err := os.Open(f.path)
	if err != nil {
		return nil, err
	}
	defer opened.Close()
	tooLarge := fmt.Errorf("%s is over the limit of %d MiB for a manifest file; split it", f.path, MaxFileBytes>>20)
	if info, err := opened.Stat(); err == nil && info.Size() > MaxFileBytes {
		return nil, tooLarge
	}
	// A pipe has no size.
	data, err := io.ReadAll(io.LimitReader(opened, MaxFileBytes+1))
	if len(data) > MaxFileBytes {
		return nil, tooLarge
	}
	return data, err
}

func (f file) isKustomization() bool {
	return strings.HasPrefix(strings.ToLower(filepath.Base(f.path)), "kustomization")
}
