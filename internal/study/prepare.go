package study

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/model/schedule"
	"github.com/stacklife/stacklife/internal/spec/resolve"
	"github.com/stacklife/stacklife/internal/study/codec"
	"github.com/stacklife/stacklife/internal/study/inputs"
	"github.com/stacklife/stacklife/internal/study/mapping"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/study/shards"
	"github.com/stacklife/stacklife/internal/study/space"
	"github.com/stacklife/stacklife/internal/version"
)

const (
	defaultShardSeconds = 60
	defaultMemoryBytes  = 16 << 30
	runIDLength         = 16
)

// Source finds the files that a scenario names.
type Source = inputs.Source

// FolderSource is a Source of the files in and around a folder.
type FolderSource = inputs.FolderSource

// Request is a study as written, and where its files are.
type Request struct {
	Name string
	Spec *v1alpha1.DegradationStudySpec
	// Referenced is the spec of the Scenario that the study names, if any.
	Referenced *v1alpha1.ScenarioSpec
	Source     Source
	// MaxPoints lowers the limit on points, unless it is 0.
	MaxPoints int
	// ShardSeconds is the processor time to aim at for a shard; 0 means a minute.
	ShardSeconds float64
	// MemoryBytes is the most memory that solving one life may take; 0 means 16 GiB.
	MemoryBytes int64
}

// Prepare checks a study and its files, and saves them as work files under
// the run's id. If that run was prepared before, it keeps its shards.
func Prepare(ctx context.Context, work blob.Store, request Request) (*Plan, error) {
	spec, err := resolveRequest(ctx, request)
	if err != nil {
		return nil, err
	}
	plan := &Plan{
		work: work,
		prepared: prepared{
			Name:          request.Name,
			Spec:          spec,
			SolverVersion: version.Solver,
			WorkFormat:    workFormat(),
			Notes:         []string{},
		},
	}
	plan.Design, err = space.Draw(spec)
	if err != nil {
		return nil, err
	}
	plan.space, err = space.New(spec, plan.Design)
	if err != nil {
		return nil, err
	}
	plan.noteUnusualValues()
	sizes, err := plan.readInputs(ctx, request.Source)
	if err != nil {
		return nil, err
	}
	if err := checkMemory(plan.Work, cmp.Or(request.MemoryBytes, defaultMemoryBytes)); err != nil {
		return nil, err
	}
	plan.RunID, err = plan.identify()
	if err != nil {
		return nil, err
	}
	if earlier, err := Load(ctx, work, plan.RunID); !errors.Is(err, ErrPlanDamaged) {
		return earlier, err
	}

	chainsPerShard := 0
	if execution := request.Spec.Execution; execution != nil && execution.ChainsPerShard != nil {
		chainsPerShard = int(*execution.ChainsPerShard)
	}
	plan.ShardEnds = shards.Split(sizes, cmp.Or(request.ShardSeconds, defaultShardSeconds), chainsPerShard)
	text, err := json.Marshal(plan.prepared)
	if err != nil {
		return nil, err
	}
	return plan, codec.Put(ctx, work, planKey(plan.RunID), text)
}

// resolveRequest returns the resolved spec, less all that says where and how it is run.
func resolveRequest(ctx context.Context, request Request) (*v1alpha1.DegradationStudySpec, error) {
	spec, err := resolve.Study(request.Spec, request.Referenced)
	if err != nil {
		return nil, err
	}
	spec.Scenario.Inputs, spec.Output, spec.Execution = nil, nil, nil
	spec.Interval, spec.Suspend = nil, false
	if err := inputs.ExpandPatterns(ctx, request.Source, spec.Grid); err != nil {
		return nil, err
	}
	return spec, resolve.CheckPoints(spec, min(cmp.Or(request.MaxPoints, v1alpha1.MaxPoints), v1alpha1.MaxPoints))
}

// readInputs reads and saves each set of series, and surveys the chains that run on it.
func (p *Plan) readInputs(ctx context.Context, source Source) ([]shards.Size, error) {
	if sets := p.space.SeriesSets(); sets > inputs.MaxSeriesSets {
		return nil, inputerr.Errorf(
			"spec.grid: its files and reading options make %d combinations, and the limit is %d; split the study",
			sets,
			inputs.MaxSeriesSets,
		)
	}
	reader, cursor := inputs.NewReader(source), p.space.NewCursor()
	if err := p.measureWear(ctx, reader); err != nil {
		return nil, err
	}
	sizes := make([]shards.Size, p.Chains())
	for set := range p.space.SeriesSets() {
		read, err := reader.Read(ctx, cursor.MoveTo(p.space.SeriesPlace(set)).DeepCopy())
		if err != nil {
			return nil, err
		}
		p.noteReading(read)
		series := inputs.YearsOf(read)
		if err := p.surveyChains(ctx, set, series, sizes); err != nil {
			return nil, err
		}
		if err := p.saveSeries(ctx, series); err != nil {
			return nil, err
		}
	}
	p.Inputs = reader.Files()
	p.shortenNotes()
	return sizes, nil
}

// surveyChains checks the plant of every chain on a set of series, and notes what it uses and what it will take.
func (p *Plan) surveyChains(ctx context.Context, set int, series *inputs.Years, sizes []shards.Size) error {
	var builder mapping.Builder
	cursor, reach := p.space.NewCursor(), p.reach()
	for index := range p.space.ChainsOn(set) {
		if err := ctx.Err(); err != nil {
			return err
		}
		at := p.space.FirstPlace(index)
		scenario := cursor.MoveTo(at)
		longest := p.longestProject(scenario)
		timeline := builder.Timeline(longest, series)
		if err := checkPlants(p.Spec, longest, &timeline); err != nil {
			if p.Chains() > 1 {
				err = fmt.Errorf("at %s: %w", p.space.Describe(at), err)
			}
			return inputerr.Wrap(err)
		}
		for _, built := range timeline.Years {
			p.noteFeatures(mapping.Features(p.Spec.Analyses, scenario, built))
		}
		var project *schedule.Project
		if points := p.space.PointsOnChain(index); p.Spec.Analyses.Schedule && points > 0 {
			project = p.projectOf(longest, timeline, points)
		}
		whole := reach.ofPolicy(scenario)
		work, size := shards.Estimate(p.Spec, timeline.Years, whole, project)
		if likely := firstAttempt(whole, timeline.Years); likely != whole {
			// The time is that of the likely reach, but the memory must do for the whole.
			shorter, shorterSize := shards.Estimate(p.Spec, timeline.Years, likely, project)
			work.Seconds, work.Years, size = shorter.Seconds, shorter.Years, shorterSize
		}
		sizes[index] = size
		p.Work.Add(work)
	}
	return nil
}

// saveSeries writes only what is missing or damaged: some buckets need a further right to overwrite.
func (p *Plan) saveSeries(ctx context.Context, series *inputs.Years) error {
	content := seriesCodec.Encode(series)
	hash := hashOf(content)
	p.Series = append(p.Series, hash)
	_, err := codec.Get(ctx, p.work, seriesKey(hash))
	if errors.Is(err, codec.ErrNotIntact) {
		return codec.Put(ctx, p.work, seriesKey(hash), content)
	}
	return err
}

// identify hashes all that decides the results. The series count beside the
// files' bytes, so that a release that reads a file better starts a new run.
func (p *Plan) identify() (string, error) {
	decisive := []any{p.WorkFormat, results.FormatVersion, p.SolverVersion, p.Spec, p.Inputs, p.Series}
	text, err := json.Marshal(append(decisive, p.Logs.Figures()...))
	return hashOf(text)[:runIDLength], err
}
