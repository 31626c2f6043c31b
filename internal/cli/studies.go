package cli

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/spec/manifest"
	"github.com/stacklife/stacklife/internal/spec/resolve"
	"github.com/stacklife/stacklife/internal/study"
)

// localShardSeconds is about the most work that an interruption loses.
const localShardSeconds = 10

func completeManifests(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return []string{"yaml", "yml"}, cobra.ShellCompDirectiveFilterFileExt
}

func needManifests(_ *cobra.Command, paths []string) error {
	if len(paths) == 0 {
		return errors.New("name at least one manifest, or a folder of them")
	}
	return nil
}

func addWeatherFlag(cmd *cobra.Command, file *string) {
	cmd.Flags().StringVar(file, "weather", "", "use this `FILE` as every study's weather.file")
}

// loadStudies reads manifests that must hold a study.
func loadStudies(paths []string) ([]manifest.Study, error) {
	set, err := manifest.Load(paths...)
	if err != nil {
		return nil, err
	}
	if len(set.Studies) == 0 {
		return nil, inputerr.Errorf(
			"there is no DegradationStudy in %s; add one (a Scenario alone asks no question). "+
				"Subfolders are not searched",
			strings.Join(paths, ", "),
		)
	}
	return set.Studies, nil
}

func prepareStudy(
	ctx context.Context,
	work blob.Store,
	written manifest.Study,
	weatherFile string,
) (*study.Plan, error) {
	request := study.Request{
		Name:       written.Object.Name,
		Spec:       written.Object.Spec.DeepCopy(),
		Referenced: written.Referenced,
		Source: study.FolderSource(
			filepath.Dir(written.File),
		),
		ShardSeconds: localShardSeconds,
		MemoryBytes:  usableMemoryBytes(),
	}
	if weatherFile != "" {
		if err := useWeather(&request, weatherFile); err != nil {
			return nil, written.Locate(err)
		}
	}
	plan, err := study.Prepare(ctx, work, request)
	if err != nil {
		return nil, written.Locate(err)
	}
	return plan, nil
}

// useWeather lays --weather over a study. Its path is relative to the working folder, not to the manifest.
func useWeather(request *study.Request, file string) error {
	if _, err := os.Stat(file); err != nil {
		return inputerr.Errorf("--weather: %w", err)
	}
	spec, err := resolve.Study(request.Spec, request.Referenced)
	if err != nil {
		return err
	}
	i := slices.IndexFunc(spec.Grid, func(axis v1alpha1.GridAxis) bool { return axis.Parameter == "weather.file" })
	if i >= 0 {
		return inputerr.Errorf("spec.grid[%d] varies weather.file, which --weather would override; drop one of them", i)
	}
	scenario := spec.Scenario
	if scenario.Weather == nil || scenario.Weather.File != "" {
		scenario.Weather = &v1alpha1.Weather{} // Another file's reading options would misread this one.
	}
	name := filepath.ToSlash(file)
	if slices.ContainsFunc(resolve.FileNames(scenario), func(other *string) bool { return *other == name }) {
		name, err = filepath.Abs(file)
		if err != nil {
			return err
		}
	}
	scenario.Weather.File = name
	request.Spec, request.Referenced, request.Source = spec, nil, flagSource{Source: request.Source, name: name}
	return nil
}

// flagSource finds one name in the working folder, and all others where its Source does.
type flagSource struct {
	study.Source
	name string
}

func (s flagSource) Open(ctx context.Context, name string) (io.ReadCloser, error) {
	if name == s.name {
		return study.FolderSource(".").Open(ctx, name)
	}
	return s.Source.Open(ctx, name)
}
