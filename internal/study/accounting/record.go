// Package accounting turns a solved chain into the result rows of each point that it serves.
package accounting

import (
	"reflect"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/study/codec"
)

// Record is all that was solved for one chain of a study, as a shard holds it.
type Record struct {
	// Policy is the chain under the paper's policy. Analyses may have run it beyond the highest threshold.
	Policy Chain
	// WearAware has the years of each life that is the best under that policy at one of the chain's points.
	WearAware [][]chain.SolvedYear
	// Projects has the chains of the schedule: one entry for each life whose sizes some point keeps.
	Projects []ProjectChains
}

// ProjectChains are the years that a project's stacks can run.
type ProjectChains struct {
	// KeptLifeYears is the life whose sizes are kept, or 0 where all lives have the same years.
	KeptLifeYears int
	// New is empty where Policy serves in its place. Worn is for the stacks now in service.
	New, Worn Chain
}

// Records encodes all of a Record but the years' plants and hourly data, and errors, which Chain has as text.
var Records = codec.For[Record](
	reflect.TypeFor[*plant.Plant](),
	reflect.TypeFor[*plant.Commitment](),
	reflect.TypeFor[error](),
)

// Chain is a solved chain whose failure can be saved.
type Chain struct {
	chain.Chain
	// Failed says why the year after the last has no result. Its status is empty if there was no failure.
	Failed Verdict
}

// Verdict is a row's status, with the cause and remedy of one that is not OK.
type Verdict struct {
	Status  chain.Status
	Message string
}

// ChainOf words a chain's failure.
func ChainOf(solved chain.Chain) Chain {
	c := Chain{Chain: solved}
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

// IsUnproven reports whether the chain ended at a year that may well have a solution.
func (c *Chain) IsUnproven() bool {
	return c.Failed.Status == chain.CheckFailed || c.Failed.Status == chain.SolveFailed
}

// WornFailure says why the stacks now in service cannot run even one more year, or is empty.
func (r *Record) WornFailure() string {
	for i := range r.Projects {
		if worn := &r.Projects[i].Worn; len(worn.Years) == 0 && worn.Failed.Status == chain.Infeasible {
			return worn.Failed.Message
		}
	}
	return ""
}

// Chains lists the record's chains, empty ones too.
func (r *Record) Chains() []*Chain {
	chains := []*Chain{&r.Policy}
	for i := range r.Projects {
		chains = append(chains, &r.Projects[i].New, &r.Projects[i].Worn)
	}
	return chains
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
	for _, c := range r.Chains() {
		visitAll(c.Years)
		visitAll(c.Lives...)
	}
}
