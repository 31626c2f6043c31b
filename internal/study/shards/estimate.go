package shards

import (
	"math"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/model/schedule"
	"github.com/stacklife/stacklife/internal/solver"
)

const (
	// wearAwareFactor stands for the sweeps over each life that may be the best.
	wearAwareFactor = 20
	// lifeFactor stands for the further iterations of years that are solved together.
	lifeFactor = 2
	// roundsFactor stands for solving a life again until its wear, or the price that gives its least LCOH, has settled.
	roundsFactor = 3
	// sizingMemoryFactor is the measured peak of a search for sizes over that of one of its LPs, which follow each
	// other faster than their memory is collected.
	sizingMemoryFactor = 1.7
	// spareSeconds is the estimated time that a search for sizes may spend on schedules next to the best.
	spareSeconds = 40
	// A record takes about so many bytes for a year, and so many more for each PPA.
	recordBytesPerYear, recordBytesPerPPA = 150, 9
)

// Work is a rough estimate of what solving takes. An error of a few times does no harm.
type Work struct {
	Seconds float64 `json:"seconds"`
	// Years counts the years that are solved, over all lives.
	Years int `json:"years"`
	// LifeYears is the longest life that is solved as one problem, or 0.
	LifeYears int `json:"lifeYears"`
	// ProjectYears is the most years of a project that are solved as one problem, or 0.
	ProjectYears int `json:"projectYears"`
	// MemoryBytes is the peak of one thread.
	MemoryBytes int64 `json:"memoryBytes"`
	// Threads is the most threads that one chain keeps busy.
	Threads int `json:"threads"`
}

// Add counts the work of another chain.
func (w *Work) Add(other Work) {
	w.Seconds, w.Years = w.Seconds+other.Seconds, w.Years+other.Years
	w.LifeYears, w.MemoryBytes = max(w.LifeYears, other.LifeYears), max(w.MemoryBytes, other.MemoryBytes)
	w.ProjectYears, w.Threads = max(w.ProjectYears, other.ProjectYears), max(w.Threads, other.Threads)
}

// Estimate returns the work of one chain, and its Size. project is nil without a schedule.
func Estimate(
	spec *v1alpha1.DegradationStudySpec,
	plants chain.Plants,
	reach chain.Reach,
	project *schedule.Project,
) (Work, Size) {
	p, years := plants[0], yearsToReach(plants[0], reach)
	secondsPerYear, bytesPerYear := solver.Estimate(string(spec.Solver.Engine), p)

	work := Work{Years: years, Seconds: float64(years) * secondsPerYear, MemoryBytes: bytesPerYear, Threads: 1}
	if plants.EachLifeIsItsOwnProblem() {
		seconds, bytes := jointYear(spec, p, plants.AreOne(years))
		work.Years, work.LifeYears, work.MemoryBytes = years*(years+1)/2, years, int64(years)*bytes
		work.Seconds = float64(work.Years) * seconds
	}
	if spec.Analyses.WearAware && p.Degradation.DependsOnLoad() {
		work.Seconds *= wearAwareFactor
	}
	if plants.SolveSideBySide() {
		work.Threads = years
	}
	recordYears := work.Years
	if project != nil {
		effort := project.Effort(years)
		work.Add(projectWork(spec, project, effort))
		recordYears += effort.KeptYears
	}
	return work, Size{
		Seconds: float32(work.Seconds),
		Bytes:   float32(recordYears * (recordBytesPerYear + recordBytesPerPPA*len(p.PPAs))),
	}
}

func projectWork(spec *v1alpha1.DegradationStudySpec, project *schedule.Project, effort schedule.Effort) Work {
	p := project.Years[0]
	// Single years are solved with the kept sizes fixed, which may take another engine.
	built := chain.WithSizesOf(p, &chain.SolvedYear{BookedKW: make([]float64, len(p.PPAs))})
	built.Offtake.FixedCostPerYear = nil
	singleSeconds, singleBytes := solver.Estimate(string(spec.Solver.Engine), built)
	jointSeconds, jointBytes := jointYear(spec, p, project.HasOnePlant())
	return Work{
		Years:        effort.SingleYears + effort.SizingYears,
		Seconds:      float64(effort.SingleYears)*singleSeconds + float64(effort.SizingYears)*jointSeconds,
		ProjectYears: effort.LongestLP,
		MemoryBytes:  max(int64(sizingMemoryFactor*float64(effort.LongestLP)*float64(jointBytes)), singleBytes),
		Threads:      effort.Threads,
	}
}

func yearsToReach(p *plant.Plant, reach chain.Reach) int {
	kWhPerKgPerYear := p.Degradation.RateMicrovoltsPerHour * plant.HoursPerYear * plant.KWhPerKgPerMicrovolt
	years := math.Ceil(reach.IncreasePercent / (100 * kWhPerKgPerYear / p.Electrolyzer.EnergyKWhPerKg))
	return int(min(max(years, float64(reach.MinYears), 1), float64(reach.MaxYears)))
}

// jointYear is the time and the memory of a year that is solved together with others.
func jointYear(spec *v1alpha1.DegradationStudySpec, p *plant.Plant, onePlant bool) (seconds float64, bytes int64) {
	engine := spec.Solver.Engine
	// The cutting planes choose sizes only for years of one plant.
	if !onePlant && engine != v1alpha1.EngineHiGHS {
		engine = v1alpha1.EngineInterior
	}
	seconds, bytes = solver.Estimate(string(engine), p)
	if p.MinimisesLCOH() || !p.Degradation.IsConstant() {
		seconds *= roundsFactor
	}
	return seconds * lifeFactor, bytes
}

// SpareYears is the value for a project's field of that name. It rests on an
// estimate and not on a clock, so that the result is the same on every machine.
func SpareYears(spec *v1alpha1.DegradationStudySpec, project *schedule.Project) int {
	seconds, _ := jointYear(spec, project.Years[0], project.HasOnePlant())
	return int(spareSeconds / seconds)
}
