package inputs

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/inputerr"
)

const wildcards = "*?["

// IsPattern says whether a name has a wildcard.
func IsPattern(name string) bool { return strings.ContainsAny(name, wildcards) }

// Match lists the files that a name or a pattern stands for, in order of name.
// A file of just that name is meant, even if the name looks like a pattern: "prices [EUR].csv".
func Match(ctx context.Context, source Source, name string) ([]string, error) {
	if !IsPattern(name) {
		return []string{name}, nil
	}
	if file, err := source.Open(ctx, name); err == nil {
		return []string{name}, file.Close()
	}
	return glob(ctx, source, name)
}

func glob(ctx context.Context, source Source, pattern string) ([]string, error) {
	if !IsPattern(pattern) {
		return []string{pattern}, nil
	}
	if _, err := path.Match(pattern, ""); err != nil {
		return nil, inputerr.Errorf("%q is not a valid pattern; close its bracket, or write a plain [ as [[]", pattern)
	}
	matches, err := source.Glob(ctx, pattern)
	if err == nil && len(matches) == 0 || errors.Is(err, fs.ErrNotExist) {
		return nil, inputerr.Errorf("no file matches %q; locally a pattern is relative to its manifest, "+
			"and on a cluster it is looked up in inputs", pattern)
	}
	slices.Sort(matches)
	return matches, err
}

// ExpandPatterns replaces the grid's file patterns with the files that they match.
func ExpandPatterns(ctx context.Context, source Source, grid []v1alpha1.GridAxis) error {
	for i := range grid {
		var files []string
		for _, pattern := range grid[i].Files {
			matches, err := glob(ctx, source, pattern)
			if err != nil {
				return fmt.Errorf("spec.grid[%d].files: %w", i, err)
			}
			if listsLogs(grid[i]) {
				matches = []string{pattern}
			}
			for _, match := range matches {
				if !slices.Contains(files, match) {
					files = append(files, match)
				}
				if len(files) > MaxSeriesSets {
					return inputerr.Errorf(
						"spec.grid[%d].files: more than the limit of %d files match; narrow the pattern",
						i,
						MaxSeriesSets,
					)
				}
			}
		}
		grid[i].Files = files
	}
	return nil
}

// listsLogs reports whether each entry of an axis is one stack's log, whose pattern joins its files.
// A pattern that stands alone is a list of logs instead.
func listsLogs(axis v1alpha1.GridAxis) bool {
	return axis.Parameter == "degradation.measured.file" && len(axis.Files) > 1
}
