//go:build highs

// Package differential holds every engine against HiGHS on random plants.
// STACKLIFE_SEEDS and STACKLIFE_FIRST_SEED choose which.
package differential

import (
	"context"
	"maps"
	"runtime"
	"slices"
	"sync"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver"
	"github.com/stacklife/stacklife/internal/solver/highs"
	"github.com/stacklife/stacklife/internal/testkit/testplant"
)

// patience turns a stalled solve into a failure that names its seed. A plant takes less than 0.1 s.
const patience = 2 * time.Minute

func TestThePapersYears(t *testing.T) {
	forSeeds(t, 500, []uint64{635, 1315, 1956, 2477, 7486}, func(ctx context.Context, r *round, seed uint64) {
		drawn := testplant.Random(seed)
		r.compareEngines(ctx, drawn.String(), []plant.Year{drawn.Year})
	})
}

func TestRealYears(t *testing.T) {
	forSeeds(
		t,
		300,
		[]uint64{53, 1210, 1740, 2216, 2419, 3111, 6612, 7056, 8078, 8431},
		func(ctx context.Context, r *round, seed uint64) {
			drawn := testplant.RandomReal(seed)
			r.compareEngines(ctx, drawn.String(), []plant.Year{drawn.Year})
		},
	)
}

func TestLives(t *testing.T) {
	forSeeds(t, 150, []uint64{74, 92, 1100, 2084}, func(ctx context.Context, r *round, seed uint64) {
		drawn := testplant.RandomLife(seed)
		r.compareEngines(ctx, drawn.String(), drawn.Years)
	})
}

func TestProjects(t *testing.T) {
	forSeeds(t, 250, nil, func(ctx context.Context, r *round, seed uint64) {
		drawn := testplant.RandomProject(seed)
		r.compareEngines(ctx, drawn.String(), drawn.Years)
	})
}

// compareEngines tries each engine that fits the plant.
// Auto is one of them with HiGHS behind it, which would hide a failure.
func (r *round) compareEngines(ctx context.Context, title string, years []plant.Year) {
	theirs := solve(ctx, r.judge, years)
	for _, name := range []string{"structured", "interior"} {
		takesYears := name == "interior" || plant.ShareOnePlant(years)
		if takesYears && solver.CheckFits(name, years[0].Plant) == nil {
			got, err := compare(ctx, r.judge, years, solve(ctx, r.engine(name), years), theirs)
			r.record(title, name, got, err)
		}
	}
}

// round is one test's run over its seeds.
type round struct {
	t     *testing.T
	judge *highs.Engine

	mutex    sync.Mutex
	verdicts map[chain.Status]int
	worst    map[string]outcome
}

// forSeeds tries count seeds, and always those on which the engines once disagreed.
func forSeeds(t *testing.T, count uint64, always []uint64, try func(context.Context, *round, uint64)) {
	judge, err := highs.New()
	if err != nil {
		t.Fatal(err)
	}
	r := &round{t: t, judge: judge, verdicts: map[chain.Status]int{}, worst: map[string]outcome{}}
	first, end := testplant.Seeds(t, count)
	seeds := slices.Clone(always)
	for seed := first; seed < end; seed++ {
		seeds = append(seeds, seed)
	}
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for _, seed := range seeds {
		group.Go(func() error {
			ctx, cancel := context.WithTimeout(t.Context(), patience)
			defer cancel()
			try(ctx, r, seed)
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		t.Fatal(err)
	}
	t.Logf("seeds %d to %d: answers that agree with HiGHS: %v", first, end-1, r.verdicts)
	for _, name := range slices.Sorted(maps.Keys(r.worst)) {
		worst := r.worst[name]
		t.Logf(
			"largest differences of %s: cost %.2g, wear %.2g, energy %.2g",
			name,
			worst.cost,
			worst.wear,
			worst.energy,
		)
	}
}

func (r *round) engine(name string) plant.Engine {
	engine, err := solver.New(name)
	if err != nil {
		panic(err)
	}
	return engine
}

func (r *round) record(title, engine string, got outcome, err error) {
	if err != nil {
		r.t.Errorf("%s: engine %s: %v", title, engine, err)
		return
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.verdicts[got.verdict]++
	if got.verdict == chain.OK {
		worst := r.worst[engine]
		r.worst[engine] = outcome{
			cost:   max(worst.cost, got.cost),
			wear:   max(worst.wear, got.wear),
			energy: max(worst.energy, got.energy),
		}
	}
}
