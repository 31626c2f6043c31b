package pack

import (
	"os"
	"path/filepath"
	"slices"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/spec/manifest"
)

// UseWeather writes a file, relative to the working folder, into every study as its weather.file.
func UseWeather(set *manifest.Set, file string) error {
	if _, err := os.Stat(file); err != nil {
		return inputerr.Errorf("--weather: %w", err)
	}
	if len(set.Studies) == 0 {
		return inputerr.Errorf("--weather applies to studies, and there is none; set weather.file in the Scenario")
	}
	for _, written := range set.Studies {
		spec := &written.Object.Spec
		i := slices.IndexFunc(spec.Grid, func(axis v1alpha1.GridAxis) bool { return axis.Parameter == "weather.file" })
		if i >= 0 {
			return written.Locate(inputerr.Errorf(
				"spec.grid[%d] varies weather.file, which --weather would override; drop one of them", i))
		}
		name := localPath(".", file)
		if relative, err := filepath.Rel(localPath(".", filepath.Dir(written.File)), name); err == nil {
			name = relative
		}
		if spec.Scenario == nil {
			spec.Scenario = &v1alpha1.ScenarioSpec{}
		}
		// Another file's reading options would misread this one.
		if weather := spec.Scenario.Weather; weather == nil || weather.File != "" {
			spec.Scenario.Weather = &v1alpha1.Weather{}
		}
		spec.Scenario.Weather.File = filepath.ToSlash(name)
	}
	return nil
}
