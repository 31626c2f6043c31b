package inputs

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/timeseries"
	"github.com/stacklife/stacklife/internal/timeseries/cells"
)

// MaxSeriesSets limits the combinations of files and reading options, each of which is read and saved.
const MaxSeriesSets = 1000

// Reader reads a study's files, and keeps the hash of each.
type Reader struct {
	source Source
	files  map[string]results.File
	loader *timeseries.Loader
}

// NewReader returns a Reader of the source's files.
func NewReader(source Source) *Reader {
	return &Reader{source: source, files: map[string]results.File{}, loader: timeseries.NewLoader(nil)}
}

// Read returns the hourly inputs of a resolved scenario.
func (r *Reader) Read(ctx context.Context, scenario *v1alpha1.ScenarioSpec) (timeseries.Inputs, error) {
	r.loader.Match = func(name string) ([]string, error) { return Match(ctx, r.source, name) }
	r.loader.ReadFile = func(name string) ([]byte, error) { return r.readFile(ctx, name) }
	return r.loader.Read(scenario)
}

func (r *Reader) readFile(ctx context.Context, name string) ([]byte, error) {
	file, err := r.open(ctx, name)
	if err != nil {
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
	return content, r.remember(results.Describe(name, asSaved(name, content)))
}

func (r *Reader) open(ctx context.Context, name string) (io.ReadCloser, error) {
	file, err := r.source.Open(ctx, name)
	if errors.Is(err, fs.ErrNotExist) && !inputerr.Is(err) {
		return nil, inputerr.Errorf("the file %q is missing: %w", name, err)
	}
	return file, err
}

func (r *Reader) remember(file results.File) error {
	if earlier, seen := r.files[file.Name]; seen && earlier != file {
		return fmt.Errorf("%s changed while it was being read; run the study again", file.Name)
	}
	r.files[file.Name] = file
	return nil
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
