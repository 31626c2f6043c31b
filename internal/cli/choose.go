package cli

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/spec/manifest"
	"github.com/stacklife/stacklife/internal/study"
)

// pointFlags choose one point of one study, for the commands that look at single LPs.
type pointFlags struct {
	study, weatherFile string
	point              int
}

func (f *pointFlags) addTo(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.study, "study", "", "the study's `NAME`, if the manifests hold several")
	cmd.Flags().IntVar(&f.point, "point", 1, "the point `N` of the study, as in the result tables")
	addWeatherFlag(cmd, &f.weatherFile)
}

type chosenPoint struct {
	plan   *study.Plan
	number int
	plants chain.Plants
	reach  chain.Reach
}

func (f *pointFlags) choose(ctx context.Context, paths []string) (*chosenPoint, error) {
	studies, err := loadStudies(paths)
	if err != nil {
		return nil, err
	}
	var names []string
	for _, written := range studies {
		names = append(names, written.Object.Name)
	}
	studies = slices.DeleteFunc(
		studies,
		func(written manifest.Study) bool { return f.study != "" && written.Object.Name != f.study },
	)
	switch {
	case len(studies) == 0:
		return nil, inputerr.Errorf(
			"there is no study %q; --study takes one of: %s",
			f.study,
			strings.Join(names, ", "),
		)
	case len(studies) > 1 && f.study == "":
		return nil, inputerr.Errorf("there are several studies; name one with --study: %s", strings.Join(names, ", "))
	case len(studies) > 1:
		return nil, inputerr.Errorf(
			"%s and %s both hold a study %q; give only one of them",
			studies[0].File,
			studies[1].File,
			f.study,
		)
	}
	chosen := &chosenPoint{number: f.point}
	chosen.plan, err = prepareStudy(ctx, &blob.Memory{}, studies[0], f.weatherFile)
	if err != nil {
		return nil, err
	}
	chosen.plants, chosen.reach, err = chosen.plan.Plants(ctx, f.point)
	return chosen, err
}

// title names the point, with its values.
func (c *chosenPoint) title() string {
	if c.plan.Points() == 1 {
		return c.plan.Name
	}
	return fmt.Sprintf("%s, point %d (%s)", c.plan.Name, c.number, c.plan.Describe(c.number))
}

func (c *chosenPoint) currency() string { return c.plan.Spec.Scenario.Economics.Currency }
