package chain

import (
	"errors"
	"fmt"
	"slices"

	"github.com/stacklife/stacklife/internal/model/check"
	"github.com/stacklife/stacklife/internal/model/plant"
)

// Status is the verdict on a threshold, as the result files spell it.
type Status string

// The verdicts. Only OK has a life, and so an LCOH.
const (
	OK          Status = "OK"
	NotReached  Status = "NotReached"
	Infeasible  Status = "Infeasible"
	Unbounded   Status = "Unbounded"
	CheckFailed Status = "CheckFailed"
	SolveFailed Status = "SolveFailed"
)

// YearError is a failure in a numbered year of a stack's life.
type YearError struct {
	Number int
	Err    error
}

func (e *YearError) Error() string {
	if infeasible, ok := errors.AsType[*plant.InfeasibleError](e.Err); ok {
		return infeasible.InYear(e.Number)
	}
	if StatusOf(e.Err) == Unbounded {
		return e.Err.Error()
	}
	return fmt.Sprintf("year %d: %v", e.Number, e.Err)
}

func (e *YearError) Unwrap() error { return e.Err }

// StatusOf names the kind of a year's failure.
func StatusOf(err error) Status {
	switch {
	case err == nil:
		return OK
	case errors.As(err, new(*plant.InfeasibleError)):
		return Infeasible
	case errors.As(err, new(*plant.UnboundedError)):
		return Unbounded
	case errors.As(err, new(*check.Error)):
		return CheckFailed
	default:
		return SolveFailed
	}
}

// Life is the number of years until wear reaches a threshold or the stacks their limit
// in operating hours, or the reason that there is none.
func (c Chain) Life(thresholdPercent float64) (years int, status Status, message string) {
	increasePercent := 0.0
	if c.PastHourLimit == 1 {
		return 0, Infeasible, "the first year has more operating hours than electrolyzer.maxStackHours, " +
			"and a life is whole years; raise it"
	}
	for i := range c.Years {
		increasePercent = c.Years[i].IncreasePercent
		if increasePercent >= thresholdPercent || i+2 == c.PastHourLimit {
			return i + 1, OK, ""
		}
	}
	if c.Failure != nil {
		return 0, StatusOf(c.Failure), (&YearError{Number: len(c.Years) + 1, Err: c.Failure}).Error()
	}
	if increasePercent == 0 {
		return 0, NotReached, "the stacks do not wear, so they reach no threshold; " +
			"set degradation.rateMicrovoltsPerHour above 0, or electrolyzer.maxStackHours"
	}
	return 0, NotReached, fmt.Sprintf("after %d years the energy demand has risen by %.3g %%, short of %g %%; "+
		"lower the threshold or raise electrolyzer.maxStackYears", len(c.Years), increasePercent, thresholdPercent)
}

// UpTo returns the chain that a run to this threshold, with no MinYears, would have given.
func (c Chain) UpTo(thresholdPercent float64) Chain {
	last := slices.IndexFunc(c.Years, func(year SolvedYear) bool { return year.IncreasePercent >= thresholdPercent })
	if last < 0 {
		return c
	}
	return c.endingAt(last + 1)
}

// WithinHours returns the lives that the limit in operating hours allows.
func (c Chain) WithinHours() Chain {
	if c.PastHourLimit == 0 || c.PastHourLimit > len(c.Years)+1 {
		return c
	}
	return c.endingAt(c.PastHourLimit - 1)
}

// endingAt drops the longer lives, and with them any failure.
func (c Chain) endingAt(life int) Chain {
	c.Years, c.Failure = c.Years[:life], nil
	if c.Lives != nil {
		c.Lives = c.Lives[:life]
	}
	return c
}
