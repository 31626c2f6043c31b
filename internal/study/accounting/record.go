// Package accounting turns a solved chain into the result rows of each point that it serves.
package accounting

import (
	"cmp"
	"reflect"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/finance"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/model/schedule"
	"github.com/stacklife/stacklife/internal/study/codec"
)

// Record is all that was solved for one chain of a study, as a shard holds it. It serves one goroutine.
type Record struct {
	// Policy is the chain under the paper's policy. Analyses may have run it beyond the highest threshold.
	Policy Chain
	// WearAware has the years of each life that is the best under that policy at one of the chain's points.
	WearAware [][]chain.SolvedYear
	// Project has the chains of the schedule, if the study asks for one.
	Project schedule.Chains
	// stacks restates Project once it is needed. It is the same at all points of the chain, and is not saved.
	stacks *finance.Stacks
}

// Records encodes all of a Record but the years' plants and hourly data, and errors, which Chain has as text.
var Records = codec.For[Record](
	reflect.TypeFor[*plant.Plant](),
	reflect.TypeFor[*plant.Commitment](),
	reflect.TypeFor[error](),
	reflect.TypeFor[*finance.Stacks](),
)

// Chain is a solved chain whose failure can be saved.
type Chain struct {
	chain.Chain
	// Failed says why the year after the last has no result. Its status is empty if there was no failure.
	Failed Verdict
	// FirstRuns has, for each of Lives, the hours that run in its first year. It is empty without a minimum load.
	FirstRuns [][]bool
}

// Verdict is a row's status, with the cause and remedy of one that is not OK.
type Verdict struct {
	Status  chain.Status
	Message string
}

// ChainOf words a chain's failure, and keeps what the report's dispatch needs.
func ChainOf(solved chain.Chain) Chain {
	c := Chain{Chain: solved}
	for i, life := range solved.Lives {
		if life[0].Problem.Commitment == nil {
			continue
		}
		if c.FirstRuns == nil {
			c.FirstRuns = make([][]bool, len(solved.Lives))
		}
		c.FirstRuns[i] = life[0].Problem.Commitment.Runs
	}
	if solved.Failure != nil {
		failure := &chain.YearError{Number: len(solved.Years) + 1, Err: solved.Failure}
		c.Failed = Verdict{Status: chain.StatusOf(solved.Failure), Message: failure.Error()}
	}
	return c
}

// lifeAt is the number of years that the stacks run under a threshold, or 0 and the reason.
func (c *Chain) lifeAt(thresholdPercent float64) (int, Verdict) {
	years, status, message := c.Life(thresholdPercent)
	if status == chain.NotReached && c.Failed.Status != "" {
		return 0, c.Failed
	}
	return years, Verdict{Status: status, Message: message}
}

// Unproven describes the first year that ends a chain although it may well have a solution, or is empty.
func (r *Record) Unproven() string {
	if status := r.Policy.Failed.Status; status == chain.CheckFailed || status == chain.SolveFailed {
		return r.Policy.Failed.Message
	}
	return r.Project.Unproven
}

// WornFailure says why the stacks now in service cannot run even one more year, or is empty.
func (r *Record) WornFailure() string {
	if worn := &r.Project.InService; len(worn.Years) == 0 {
		return worn.Infeasible
	}
	return ""
}

// WhyNoSchedule is the cause for a project that has none.
func (r *Record) WhyNoSchedule() string {
	return cmp.Or(r.Project.Unproven, r.Project.Obstacle, r.Policy.Failed.Message)
}

// EachYear visits every year of the record.
func (r *Record) EachYear(visit func(*chain.SolvedYear)) {
	visitAll := func(lives ...[]chain.SolvedYear) {
		for _, years := range lives {
			for i := range years {
				visit(&years[i])
			}
		}
	}
	visitAll(r.WearAware...)
	visitAll(r.Policy.Years)
	visitAll(r.Policy.Lives...)
	for year := range r.Project.Years() {
		visit(&year.SolvedYear)
	}
}
