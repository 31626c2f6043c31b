// Package study runs a study in three steps: Prepare, SolveShard and Aggregate.
// The command line and the cluster's Jobs call the same three, and differ only
// in their blob stores, their Source and who schedules the shards.
//
// The steps meet in work files, each of which carries its own checksum:
//
//	work/inputs/<sha256>        hourly series, as read from the user's files
//	work/<run id>/plan          the resolved spec, the samples and the shards' bounds
//	work/<run id>/shards/<n>    solved chains
//
// A work file that is intact is never written again, so any step may be repeated.
package study

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/study/accounting"
	"github.com/stacklife/stacklife/internal/study/codec"
	"github.com/stacklife/stacklife/internal/study/inputs"
	"github.com/stacklife/stacklife/internal/study/measured"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/study/sampling"
	"github.com/stacklife/stacklife/internal/study/shards"
	"github.com/stacklife/stacklife/internal/study/space"
	"github.com/stacklife/stacklife/internal/version"
)

// workVersion must rise when work files change their meaning. A change of their fields is noticed without it.
const workVersion = 2

var seriesCodec = codec.For[inputs.Years]()

// workFormat identifies what the work files hold. It is part of the run id.
func workFormat() string {
	return hashOf(fmt.Append(nil, workVersion, accounting.Records.Layout(), seriesCodec.Layout()))[:runIDLength]
}

func hashOf(content []byte) string {
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:])
}

// ErrPlanDamaged says that a run's plan or series are missing, corrupt or of another release.
// Prepare writes them again.
var ErrPlanDamaged = errors.New("the run must be prepared again")

// ShardsError lists the shards that keep a run from being aggregated.
type ShardsError = shards.Error

// Plan is a prepared run. It is safe for concurrent use.
type Plan struct {
	prepared
	work  blob.Store
	space *space.Space
}

// prepared is what Prepare saves: all that the later steps need but the series.
type prepared struct {
	Name          string `json:"name"`
	RunID         string `json:"runID"`
	SolverVersion int    `json:"solverVersion"`
	WorkFormat    string `json:"workFormat"`
	// Spec is resolved, and holds only what decides the results. Its file patterns are spelt out.
	Spec *v1alpha1.DegradationStudySpec `json:"spec"`

	// These are as in results.Summary, where Synthetic is SyntheticWeather.
	Inputs          []results.File         `json:"inputs"`
	InputColumns    []results.InputColumn  `json:"inputColumns"`
	Notes           []string               `json:"notes"`
	UnusualValues   []results.UnusualValue `json:"unusualValues"`
	Synthetic       bool                   `json:"synthetic"`
	SyntheticPrices bool                   `json:"syntheticPrices"`
	Features        []results.Feature      `json:"features"`

	// Series has the hash of the series for each combination of the axes that change what is read.
	Series []string `json:"series"`
	// Logs is nil without degradation.measured.
	Logs *measured.Logs `json:"logs,omitempty"`
	// Design is saved, not drawn again, because processors differ in the last digit of a quantile.
	Design sampling.Design `json:"design"`
	// Work is that of all chains.
	Work shards.Work `json:"work"`
	// ShardEnds has, for each shard, the chain after its last.
	ShardEnds []int `json:"shardEnds"`
}

// Points is the number of points in the result tables.
func (p *Plan) Points() int { return p.space.Points() }

// Chains is the number of degradation chains to solve.
func (p *Plan) Chains() int { return p.space.Chains() }

// Shards is the number of parts in which the chains are solved and saved.
func (p *Plan) Shards() int { return len(p.ShardEnds) }

// MemoryBytesPerThread is the rough peak of one thread on the heaviest chain. Aggregate solves one such life too.
func (p *Plan) MemoryBytesPerThread() int64 { return p.Work.MemoryBytes }

// MaxBusyThreads is the most threads that one shard keeps busy. Further threads take no memory.
func (p *Plan) MaxBusyThreads() int {
	chains := 0
	for shard := range p.Shards() {
		first, end := p.shardSet().Chains(shard)
		chains = max(chains, end-first)
	}
	return chains * p.Work.Threads
}

// RoughSeconds estimates the wall time of solving and aggregating on so many threads.
func (p *Plan) RoughSeconds(threads int) float64 {
	const tableSecondsPerPoint = 40e-6
	return (p.Work.Seconds + tableSecondsPerPoint*float64(p.Points())) / float64(threads)
}

// Describe words the values of a point, counted from 1. It is empty if the study varies nothing.
func (p *Plan) Describe(point int) string { return p.space.Describe(p.space.Point(point)) }

func (p *Plan) shardSet() shards.Set {
	return shards.Set{Store: p.work, Folder: "work/" + p.RunID + "/shards", Ends: p.ShardEnds}
}

func planKey(runID string) string  { return "work/" + runID + "/plan" }
func seriesKey(hash string) string { return "work/inputs/" + hash }

// Load opens the plan that Prepare saved.
func Load(ctx context.Context, work blob.Store, runID string) (*Plan, error) {
	text, err := getPrepared(ctx, work, planKey(runID))
	if err != nil {
		return nil, err
	}
	plan := &Plan{work: work}
	if err := json.Unmarshal(text, &plan.prepared); err != nil {
		return nil, fmt.Errorf("%s cannot be read (%w); %w", planKey(runID), err, ErrPlanDamaged)
	}
	if plan.SolverVersion != version.Solver || plan.WorkFormat != workFormat() {
		return nil, fmt.Errorf("%s was written by another release; %w", planKey(runID), ErrPlanDamaged)
	}
	plan.space, err = space.New(plan.Spec, plan.Design)
	if err == nil && plan.Logs != nil {
		plan.space.FillMeasured = plan.Logs.Fill
	}
	return plan, err
}

// loadSeries reads one of the plan's sets of series.
func (p *Plan) loadSeries(ctx context.Context, set int) (*inputs.Years, error) {
	content, err := getPrepared(ctx, p.work, seriesKey(p.Series[set]))
	if err != nil {
		return nil, err
	}
	return seriesCodec.Decode(content)
}

// getPrepared reads a work file that Prepare wrote.
func getPrepared(ctx context.Context, work blob.Store, key string) ([]byte, error) {
	content, err := codec.Get(ctx, work, key)
	if errors.Is(err, codec.ErrNotIntact) {
		return nil, fmt.Errorf("%s is %w; %w", key, err, ErrPlanDamaged)
	}
	return content, err
}
