package inputs

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/timeseries"
	"github.com/stacklife/stacklife/internal/timeseries/cells"
)

const (
	wildcards = "*?["
	// MaxSeriesSets limits the combinations of files and reading options, each of which is read and saved.
	MaxSeriesSets = 1000
	// filesPerLoader bounds the series that a loader keeps for the next combination.
	filesPerLoader = 24
)

// ExpandPatterns replaces the grid's file patterns with the files that they match.
func ExpandPatterns(ctx context.Context, source Source, grid []v1alpha1.GridAxis) error {
	for i := range grid {
		var files []string
		for _, pattern := range grid[i].Files {
			matches, err := matchFiles(ctx, source, pattern)
			if err != nil {
				return fmt.Errorf("spec.grid[%d].files: %w", i, err)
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

func matchFiles(ctx context.Context, source Source, pattern string) ([]string, error) {
	if !strings.ContainsAny(pattern, wildcards) {
		return []string{pattern}, nil
	}
	if _, err := path.Match(pattern, ""); err != nil {
		return nil, inputerr.Errorf("%q is not a valid pattern; close its bracket, or write a plain [ as [[]", pattern)
	}
	matches, err := source.Glob(ctx, pattern)
	if err == nil && len(matches) == 0 || errors.Is(err, fs.ErrNotExist) {
		return nil, inputerr.Errorf("no file matches %q; locally a pattern is relative to its manifest, and on a cluster it is looked up in inputs", pattern)
	}
	slices.Sort(matches)
	return matches, err
}

// Reader reads a study's files, and keeps the hash of each.
type Reader struct {
	source Source
	files  map[string]results.File

	loader      *timeseries.Loader
	loaderFiles int
	// readError is kept apart because all else that the loader reports is due to the input.
	readError error
}

// NewReader returns a Reader of the source's files.
func NewReader(source Source) *Reader {
	return &Reader{source: source, files: map[string]results.File{}}
}

// Read returns the hourly inputs of a resolved scenario.
func (r *Reader) Read(ctx context.Context, scenario *v1alpha1.ScenarioSpec) (timeseries.Inputs, error) {
	if r.loader == nil || r.loaderFiles >= filesPerLoader {
		r.loaderFiles = 0
		r.loader = timeseries.NewLoader(func(name string) ([]byte, error) {
			r.loaderFiles++
			content, err := r.readFile(ctx, name)
			if err != nil {
				r.readError = err
			}
			return content, err
		})
	}
	read, err := r.loader.Read(scenario)
	if r.readError != nil {
		return timeseries.Inputs{}, r.readError
	}
	return read, inputerr.Wrap(err)
}

func (r *Reader) readFile(ctx context.Context, name string) ([]byte, error) {
	file, err := r.source.Open(ctx, name)
	if errors.Is(err, fs.ErrNotExist) && !inputerr.Is(err) {
		return nil, inputerr.Errorf("the file %q is missing: %w", name, err)
	} else if err != nil {
		return nil, err
	}
	defer file.Close()
	content, err := readAtMost(file, cells.MaxFileBytes)
	if errors.Is(err, errTooLarge) {
		return nil, inputerr.Errorf(
			"%s is over the limit of %d MiB; keep only the columns and years that the study needs",
			name,
			cells.MaxFileBytes>>20,
		)
	} else if err != nil {
		return nil, fmt.Errorf("reading %s: %w", name, err)
	}
	identity := results.Describe(name, asSaved(name, content))
	if earlier, seen := r.files[name]; seen && earlier != identity {
		return nil, fmt.Errorf("%s changed while it was being read; run the study again", name)
	}
	r.files[name] = identity
	return content, nil
}

// Files identifies the files that were read, in order of name.
func (r *Reader) Files() []results.File {
	files := []results.File{}
	for _, name := range slices.Sorted(maps.Keys(r.files)) {
		files = append(files, r.files[name])
	}
	return files
}

var errTooLarge = errors.New("too large")

func readAtMost(r io.Reader, limit int64) ([]byte, error) {
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Size() > limit {
			return nil, errTooLarge
		}
	}
	content, err := io.ReadAll(io.LimitReader(r, limit+1))
	if int64(len(content)) > limit {
		return nil, errTooLarge
	}
	return content, err
}

// asSaved undoes the gzip that `stacklife pack` puts under a file's own name,
// so that its hash is that of the user's file.
func asSaved(name string, content []byte) []byte {
	if strings.HasSuffix(strings.ToLower(name), ".gz") {
		return content
	}
	if unpacked, err := cells.Gunzip(content); err == nil {
		return unpacked
	}
	return content
}
