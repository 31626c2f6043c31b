package measured

import (
	"math"
	"time"

	"k8s.io/utils/ptr"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/study/results"
)

// Row is what a log shows, whatever the manifest gives in its place. It has no point and no dates of replacement yet.
func (l *Logs) Row(log *Log, scenario *v1alpha1.ScenarioSpec) results.MeasuredLog {
	row := results.MeasuredLog{
		Log:            l.Name(log),
		WornPercent:    log.WornPercent(scenario),
		OperatingHours: ptr.Deref(log.OperatingHours, math.NaN()),
		Rate:           log.Rate.Value,
		RateLow:        log.Rate.Low,
		RateHigh:       log.Rate.High,
		Alpha:          ptr.Deref(log.Alpha, math.NaN()),
		SteadySince:    log.SteadySince.Format(time.DateOnly),
		MeasuredTo:     log.To.Format(time.DateOnly),
		KeepYears:      math.NaN(),
	}
	if !log.ReplacedOn.IsZero() {
		row.ReplacedOn = log.ReplacedOn.Format(time.DateOnly)
	}
	return row
}
