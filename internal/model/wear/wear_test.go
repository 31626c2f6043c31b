package wear_test

import (
	"flag"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stacklife/stacklife/internal/model/wear"
	"github.com/stacklife/stacklife/internal/testkit/testlog"
)

var seeds = flag.Int("seeds", 4, "logs of each kind in the test of the interval")

var knownStack = wear.Stack{Cells: testlog.Cells, NominalCurrentA: testlog.NominalCurrentA, AssumedAlpha: 0.3}

func changesOn(day, before, after float64) func(float64) float64 {
	return func(now float64) float64 {
		if now < day {
			return before
		}
		return after
	}
}

func dayOf(moment time.Time) float64 { return moment.Sub(testlog.Start).Hours() / 24 }

func hasNote(e *wear.Estimate, part string) bool {
	return slices.ContainsFunc(e.Notes, func(note string) bool { return strings.Contains(note, part) })
}

func mustMeasure(t *testing.T, log wear.Log, stack wear.Stack) *wear.Estimate {
	t.Helper()
	estimate, err := wear.Measure(log, stack)
	if err != nil {
		t.Fatal(err)
	}
	return estimate
}

func checkAgainst(t *testing.T, e *wear.Estimate, truth testlog.Truth) {
	t.Helper()
	const halfAPointVolts = 0.0098
	if math.Abs(e.WornVolts-truth.WornVolts) > halfAPointVolts || math.Abs(e.Rate.Value/truth.Rate-1) > 0.1 ||
		math.Abs(*e.OperatingHours/truth.OperatingHours-1) > 0.05 {
		t.Errorf("worn %v V at %+v after %v h, want %+v", e.WornVolts, e.Rate, *e.OperatingHours, truth)
	}
}

func TestTheEstimateFindsTheTruthOfFaultyLogs(t *testing.T) {
	type event struct {
		kind wear.EventKind
		day  float64
	}
	for name, c := range map[string]struct {
		stack   testlog.Stack
		event   event
		noAlpha bool
	}{
		"solar":       {stack: testlog.Stack{Supply: testlog.Solar}},
		"ever warmer": {stack: testlog.Stack{WarmerKelvinPerYear: 3}},
		"part load":   {stack: testlog.Stack{MostLoad: 0.7}},
		"meters":      {stack: testlog.Stack{Meters: true}},
		"baseload":    {stack: testlog.Stack{Supply: testlog.Baseload}, noAlpha: true},
		"on and off":  {stack: testlog.Stack{Supply: testlog.Prices}, noAlpha: true},
		"replaced":    {stack: testlog.Stack{ReplacedOnDay: 400}, event: event{wear.Replacement, 400}},
		"jump":        {stack: testlog.Stack{JumpOnDay: 600, JumpVolts: 0.04}, event: event{wear.Jump, 600}},
		"faster":      {stack: testlog.Stack{RateAt: changesOn(650, 5, 14)}, event: event{wear.ChangeOfPace, 650}},
		"faster at baseload": {
			stack:   testlog.Stack{Supply: testlog.Baseload, RateAt: changesOn(600, 4, 12)},
			event:   event{wear.ChangeOfPace, 600},
			noAlpha: true,
		},
		"break-in": {
			stack: testlog.Stack{RateAt: func(day float64) float64 { return 4 + 30*math.Exp(-day/40) }},
			event: event{wear.BreakIn, 40},
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			stack := c.stack
			stack.Days, stack.Alpha, stack.Faults = 900, 0.6, true
			if stack.RateAt == nil {
				stack.RateAt = testlog.Steady(7)
			}
			log, truth := stack.Simulate()
			e := mustMeasure(t, log, knownStack)
			checkAgainst(t, e, truth)
			if c.noAlpha != (e.Alpha == nil) || c.noAlpha != hasNote(e, "keeps its own") {
				t.Errorf("alpha is %v, with the notes %q", e.Alpha, e.Notes)
			} else if !c.noAlpha && math.Abs(*e.Alpha-stack.Alpha) > 0.1 {
				t.Errorf("alpha is %v, want %v", *e.Alpha, stack.Alpha)
			}
			isWanted := func(found wear.Event) bool {
				return found.Kind == c.event.kind && math.Abs(dayOf(found.On)-c.event.day) < 20
			}
			if c.event.kind != "" && !slices.ContainsFunc(e.Events, isWanted) {
				t.Errorf("the events are %+v, want %+v", e.Events, c.event)
			}
			if e.ReplacedOn.IsZero() != (stack.ReplacedOnDay == 0) {
				t.Errorf("replaced on %v", e.ReplacedOn)
			}
		})
	}
}

// With -seeds 40 this gives the figure in docs/method/wear.md.
func TestTheIntervalHoldsTheTruthNineTimesInTen(t *testing.T) {
	kinds := []testlog.Stack{
		{Days: 400},
		{Days: 500, DriftVolts: 0.001, DriftDays: 5},
		{Days: 700, DriftVolts: 0.002, DriftDays: 20},
		{Days: 900, DriftVolts: 0.002, DriftDays: 80},
		{Days: 700, DriftVolts: 0.001, DriftDays: 20, Supply: testlog.Solar},
		{Days: 600, DriftVolts: 0.001, DriftDays: 20, Supply: testlog.Baseload},
		{Days: 900, DriftVolts: 0.001, DriftDays: 10, RateAt: changesOn(500, 4, 12)},
		{Days: 800, Meters: true},
	}
	measured, held := 0, 0
	for i, stack := range kinds {
		for seed := range *seeds {
			stack.Seed, stack.Alpha, stack.Faults = uint64(1000*i+seed), 0.3, true
			if stack.RateAt == nil {
				stack.RateAt = testlog.Steady(8)
			}
			log, truth := stack.Simulate()
			e, err := wear.Measure(log, knownStack)
			if err != nil {
				continue
			}
			measured++
			if e.Rate.Low <= truth.Rate && truth.Rate <= e.Rate.High {
				held++
			}
		}
	}
	all := len(kinds) * *seeds
	t.Logf("%d of %d logs gave a rate, and %d of their intervals hold the truth", measured, all, held)
	deviation := math.Sqrt(0.9 * 0.1 / float64(measured))
	if 10*measured < 8*all || math.Abs(float64(held)/float64(measured)-0.9) > 2.5*deviation {
		t.Error("want a rate from eight logs in ten, and the truth in about nine intervals in ten")
	}
}

func TestOperatingHoursAreCountedThroughGaps(t *testing.T) {
	stack := testlog.Stack{Days: 600, RateAt: testlog.Steady(8), Alpha: 0.3}
	t.Run("the logger was off", func(t *testing.T) {
		log, truth := stack.Simulate()
		testlog.RemoveRows(&log, 200*24, 290*24)
		checkAgainst(t, mustMeasure(t, log, knownStack), truth)
	})
	t.Run("the plant was off too", func(t *testing.T) {
		standing := stack
		standing.StandsFromDay, standing.StandsDays = 200, 90
		log, truth := standing.Simulate()
		testlog.RemoveRows(&log, 200*24, 290*24)
		checkAgainst(t, mustMeasure(t, log, knownStack), truth)
	})
	t.Run("only running hours are logged", func(t *testing.T) {
		solar := stack
		solar.Supply = testlog.Solar
		log, truth := solar.Simulate()
		for i, amperes := range slices.Backward(slices.Clone(log.Amperes)) {
			if amperes == 0 {
				testlog.RemoveRows(&log, i, i+1)
			}
		}
		checkAgainst(t, mustMeasure(t, log, knownStack), truth)
	})
}

func TestASensorsFaultIsNoReplacement(t *testing.T) {
	for _, volts := range []float64{0.1, -0.1} {
		log, truth := testlog.Stack{Days: 500, RateAt: testlog.Steady(6), Alpha: 0.3}.Simulate()
		for i := 300 * 24; i < 314*24; i++ {
			log.Volts[i] += volts * testlog.Cells
		}
		e := mustMeasure(t, log, knownStack)
		checkAgainst(t, e, truth)
		if !e.ReplacedOn.IsZero() {
			t.Errorf("two weeks that are off by %v V pass for a replacement", volts)
		}
	}
}

func TestATemperatureThatIsStuckForMonthsIsLeftOut(t *testing.T) {
	log, truth := testlog.Stack{Days: 600, RateAt: testlog.Steady(6), Alpha: 0.3}.Simulate()
	for i := 250 * 24; i < 400*24; i++ {
		log.Celsius[i] = 61.3
	}
	e := mustMeasure(t, log, knownStack)
	checkAgainst(t, e, truth)
	if len(e.Events) > 0 || !hasNote(e, "stuck") {
		t.Errorf("the events are %+v, and the notes %q", e.Events, e.Notes)
	}
}

func TestAFewTestsGiveARatePerCalendarHour(t *testing.T) {
	var log wear.Log
	for i, offVolts := range []float64{0.002, -0.003, 0.001, 0.003, -0.002, 0, -0.001} {
		hours := float64(i * 2500)
		log.UnixSeconds = append(log.UnixSeconds, testlog.Start.Unix()+int64(hours*3600))
		log.Volts = append(log.Volts, 1.8+hours*5e-6+offVolts)
	}
	e := mustMeasure(t, log, wear.Stack{})
	if !e.FromTests || e.OperatingHours != nil || e.Alpha != nil || math.Abs(e.Rate.Value-5) > 0.2 {
		t.Errorf("the estimate is %+v", e)
	}
}

func TestRefusalsNameTheCauseAndTheRemedy(t *testing.T) {
	simulate := func(stack testlog.Stack) wear.Log {
		stack.RateAt = testlog.Steady(6)
		log, _ := stack.Simulate()
		return log
	}
	year := simulate(testlog.Stack{Days: 365})
	noisy := simulate(testlog.Stack{Days: 150, DriftVolts: 0.01, DriftDays: 9})
	replaced := simulate(testlog.Stack{Days: 530, ReplacedOnDay: 500})
	noCurrent, idle := year, year
	noCurrent.Amperes, idle.Amperes = nil, make([]float64, len(year.Amperes))
	for name, c := range map[string]struct {
		log      wear.Log
		stack    wear.Stack
		want     string
		tooShort bool
	}{
		"short":       {simulate(testlog.Stack{Days: 60}), knownStack, "add at least 30 more", true},
		"noisy":       {noisy, knownStack, "more days", true},
		"new stack":   {replaced, knownStack, "replaced on 2023-07-14", true},
		"no cells":    {year, wear.Stack{}, "set degradation.measured.cells", false},
		"wrong cells": {year, wear.Stack{Cells: 900}, "for each of 900 cells", false},
		"kA":          {year, wear.Stack{Cells: testlog.Cells, NominalCurrentA: 1.5}, "nominalCurrentA", false},
		"no current":  {noCurrent, knownStack, "add the current", false},
		"idle":        {idle, knownStack, "no row shows a running stack", false},
	} {
		_, err := wear.Measure(c.log, c.stack)
		if err == nil || !strings.Contains(err.Error(), c.want) ||
			strings.Contains(err.Error(), "too short") != c.tooShort {
			t.Errorf("%s: the error is %v, want %q", name, err, c.want)
		}
	}
}
