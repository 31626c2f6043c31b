//go:build unix

package main

import (
	"context"
	"fmt"
	"syscall"
	"time"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver"
	"github.com/stacklife/stacklife/internal/solver/highs"
)

// measurement is one solve. The peers' scripts print the same fields.
type measurement struct {
	// Failure is the status of a peer that ended without an optimum.
	Failure     string  `json:"failure"`
	Cost        float64 `json:"cost"`
	WallSeconds float64 `json:"wall_seconds"`
	CPUSeconds  float64 `json:"cpu_seconds"`
}

func (m *measurement) addTimes(other measurement) {
	m.WallSeconds += other.WallSeconds
	m.CPUSeconds += other.CPUSeconds
}

// measure times a function that returns a cost.
func measure(solve func() (float64, error)) (measurement, error) {
	cpu, wall := cpuTime(), time.Now()
	cost, err := solve()
	return measurement{
		Cost:        cost,
		WallSeconds: time.Since(wall).Seconds(),
		CPUSeconds:  (cpuTime() - cpu).Seconds(),
	}, err
}

// cpuTime is that of all the process's threads, so it includes the garbage collector.
func cpuTime() time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		panic(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// timeOurs gives a chain and the mean time of each year with its check. A chain
// is quick, so it is repeated; the engine starts each one cold.
func timeOurs(
	ctx context.Context,
	p *plant.Plant,
	thresholdPercent float64,
	atLeast time.Duration,
) ([]chain.SolvedYear, []measurement, error) {
	const maxYears = 60
	engine, err := solver.New("auto")
	if err != nil {
		return nil, nil, err
	}
	life, err := chain.Run(ctx, engine, p, chain.Reach{IncreasePercent: thresholdPercent, MaxYears: maxYears})
	if err != nil {
		return nil, nil, err
	}
	if life.Failure != nil {
		return nil, nil, &chain.YearError{Number: len(life.Years) + 1, Err: life.Failure}
	}
	means, rounds := make([]measurement, len(life.Years)), 0.0
	for start := time.Now(); rounds == 0 || time.Since(start) < atLeast; rounds++ {
		for i, year := range life.Years {
			measured, err := measure(func() (float64, error) {
				solved, _, err := chain.Solve(ctx, engine, year.Problem)
				if solved.Engine == highs.Name {
					return 0, fmt.Errorf("our engine left year %d to HiGHS", i+1)
				}
				return solved.AnnualCost(), err
			})
			if err != nil {
				return nil, nil, err
			}
			means[i].Cost = measured.Cost
			means[i].addTimes(measured)
		}
	}
	for i := range means {
		means[i].WallSeconds /= rounds
		means[i].CPUSeconds /= rounds
	}
	return life.Years, means, nil
}
