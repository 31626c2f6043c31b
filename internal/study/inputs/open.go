package inputs

import (
	"context"

	"github.com/stacklife/stacklife/internal/timeseries"
	"github.com/stacklife/stacklife/internal/timeseries/profile"
)

// Open opens a file, or all that a pattern matches, as a study would.
func Open(ctx context.Context, source Source, name string) (*profile.File, error) {
	reader := NewReader(source)
	loader := timeseries.NewLoader(func(name string) ([]byte, error) { return reader.readFile(ctx, name) })
	loader.Match = func(name string) ([]string, error) { return Match(ctx, source, name) }
	return loader.Open(name)
}
