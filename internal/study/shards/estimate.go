package shards

import (
	"math"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver"
)

const (
	// wearAwareFactor stands for the sweeps over each life that may be the best.
	wearAwareFactor = 20
	// lifeFactor stands for the further iterations of years that are solved together.
	lifeFactor = 2
	// roundsFactor stands for solving a life again until its wear, or the price that gives its least LCOH, has settled.
	roundsFactor = 3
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
	// MemoryBytes is the peak of one thread.
	MemoryBytes int64 `json:"memoryBytes"`
	// Threads is the most threads that one chain keeps busy.
	Threads int `json:"threads"`
}

// Add counts the work of another chain.
func (w *Work) Add(other Work) {
	w.Seconds, w.Years = w.Seconds+other.Seconds, w.Years+other.Years
	w.LifeYears, w.MemoryBytes = max(w.LifeYears, other.LifeYears), max(w.MemoryBytes, other.MemoryBytes)
	w.Threads = max(w.Threads, other.Threads)
}

// Estimate returns the work of one chain, and its Size.
func Estimate(spec *v1alpha1.DegradationStudySpec, p *plant.Plant, reach chain.Reach) (Work, Size) {
	wear := p.Degradation
	percentPerYear := 100 * wear.RateMicrovoltsPerHour * plant.HoursPerYear * plant.KWhPerKgPerMicrovolt / p.Electrolyzer.EnergyKWhPerKg
	years := int(
		min(max(math.Ceil(reach.IncreasePercent/percentPerYear), float64(reach.MinYears), 1), float64(reach.MaxYears)),
	)
	secondsPerYear, bytesPerYear := solver.Estimate(string(spec.Solver.Engine), p)

	work := Work{Years: years, MemoryBytes: bytesPerYear}
	if p.EachLifeIsItsOwnProblem() {
		work = Work{Years: years * (years + 1) / 2, LifeYears: years, MemoryBytes: int64(years) * bytesPerYear}
		secondsPerYear *= lifeFactor
		if p.MinimisesLCOH() || !wear.IsConstant() {
			secondsPerYear *= roundsFactor
		}
	}
	if spec.Analyses.WearAware && wear.DependsOnLoad() {
		secondsPerYear *= wearAwareFactor
	}
	work.Threads = 1
	if (chain.Plants{p}).SolveSideBySide() {
		work.Threads = years
	}
	work.Seconds = float64(work.Years) * secondsPerYear
	return work, Size{
		Seconds: float32(work.Seconds),
		Bytes:   float32(work.Years * (recordBytesPerYear + recordBytesPerPPA*len(p.PPAs))),
	}
}
