package download

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/study/results"
)

const rerunRemedy = "set the study's annotation " + v1alpha1.RerunAnnotation +
	" to a new value, and the files are written again"

// Copy copies a run's result files, and checks each against the summary's SHA-256.
func Copy(ctx context.Context, to, from blob.Store, runID string) error {
	if err := blob.Copy(ctx, to, from, results.SummaryFile); err != nil {
		return withRemedy(err)
	}
	run, err := results.Open(ctx, to)
	if err != nil {
		return err
	}
	if run.Summary.RunID != runID {
		return fmt.Errorf(
			"the bucket's %s is of run %s, not %s; %s",
			results.SummaryFile,
			run.Summary.RunID,
			runID,
			rerunRemedy,
		)
	}
	for _, file := range run.Summary.Files {
		if !slices.Contains(results.FileNames(), file.Name) {
			return fmt.Errorf(
				"the run has a file %q that this release does not know; use the operator's release of stacklife",
				file.Name,
			)
		}
		if err := copyChecked(ctx, to, from, file); err != nil {
			return withRemedy(err)
		}
	}
	return nil
}

func copyChecked(ctx context.Context, to, from blob.Store, file results.File) error {
	source, err := from.Get(ctx, file.Name)
	if err != nil {
		return err
	}
	defer source.Close()
	return to.Put(ctx, file.Name, func(target io.Writer) error {
		digest := sha256.New()
		if _, err := io.Copy(io.MultiWriter(target, digest), source); err != nil {
			return err
		}
		if hex.EncodeToString(digest.Sum(nil)) != file.SHA256 {
			return fmt.Errorf("the bucket's %s is not as the run wrote it; %s", file.Name, rerunRemedy)
		}
		return nil
	})
}

func withRemedy(err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%w; %s", err, rerunRemedy)
	}
	return err
}
