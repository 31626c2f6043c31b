package structured_test

import (
	"flag"
	"testing"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/structured"
	"github.com/stacklife/stacklife/internal/testkit/shareddata"
	"github.com/stacklife/stacklife/internal/testkit/testplant"
)

var allVariants = flag.Bool(
	"all-variants",
	false,
	"prove every variant of the plant on every weather file, not only two",
)

// proveChains runs whole chains. One may end early only where the data show the year to be infeasible.
func proveChains(t *testing.T, base *plant.Plant, variants []variant) (years int, worstGap float64) {
	t.Helper()
	solver := structured.NewSolver()
	for _, v := range variants {
		c, err := chain.Run(t.Context(), solver, v.of(base), paperReach)
		if status := chain.StatusOf(c.Failure); err != nil || status != chain.OK && status != chain.Infeasible {
			t.Errorf("%s, year %d: %v %v", v.name, len(c.Years)+1, err, c.Failure)
		}
		for _, year := range c.Years {
			years, worstGap = years+1, max(worstGap, year.Gap)
		}
	}
	if years == 0 {
		t.Error("no year was solved")
	}
	return years, worstGap
}

func TestEveryVariantIsProvenOnTheBuiltInYear(t *testing.T) {
	for _, v := range variants {
		t.Run(v.name, func(t *testing.T) { proveChains(t, testplant.Paper(), []variant{v}) })
	}
}

func TestEveryYearIsProvenOnRealWeather(t *testing.T) {
	chosen := variants[:2]
	if *allVariants {
		chosen = variants
	}
	files, total, worst := shareddata.WeatherFiles(t), 0, 0.0
	for _, file := range files {
		t.Run(file, func(t *testing.T) {
			years, gap := proveChains(t, shareddata.Plant(t, file), chosen)
			total, worst = total+years, max(worst, gap)
		})
	}
	t.Logf("%d years on %d files, worst gap %.2g", total, len(files), worst)
}

func TestLivesAreProvenOnRealWeather(t *testing.T) {
	files, chosen := shareddata.WeatherFiles(t), variants[:2]
	if *allVariants {
		chosen = variants[:len(variants)-1]
	} else {
		files = files[:2]
	}
	for _, file := range files {
		base := shareddata.Plant(t, file)
		for _, term := range terms {
			for _, v := range chosen {
				_, _, err := chain.SolveLife(t.Context(), structured.NewSolver(), term.of(v.of(base)), 4)
				status := chain.StatusOf(err)
				if status != chain.OK && (status != chain.Infeasible || v.name == "free") {
					t.Errorf("%s, %s, %s: %v", file, term.name, v.name, err)
				}
			}
		}
	}
}
