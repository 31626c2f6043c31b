package measured

import (
	"context"
	"reflect"
	"slices"
	"sync"

	"k8s.io/utils/ptr"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/spec/param"
	"github.com/stacklife/stacklife/internal/study/inputs"
	"github.com/stacklife/stacklife/internal/study/space"
)

// Logs are those of a study.
type Logs struct {
	All []*Log
	// OfSet has an index into All for each of the study's sets of series.
	OfSet []int
	Open  OpenFields
}

// OpenFields are the fields of degradation that the manifest leaves to its logs.
type OpenFields struct{ WornPercent, OperatedHours, Rate, Alpha, IdleRatePercent bool }

// OpenIn returns the open fields of a resolved scenario.
func OpenIn(scenario *v1alpha1.ScenarioSpec) OpenFields {
	d := &scenario.Degradation
	return OpenFields{
		WornPercent:     d.WornPercent == nil,
		OperatedHours:   d.OperatedHours == nil,
		Rate:            d.RateMicrovoltsPerHour == nil && d.PercentPer1000Hours == nil,
		Alpha:           d.Alpha == nil,
		IdleRatePercent: d.IdleRatePercent == nil,
	}
}

// ReadAll reads each log of a resolved study once.
func ReadAll(ctx context.Context, files *inputs.Reader, places *space.Space) (*Logs, error) {
	logs, cursor := &Logs{}, places.NewCursor()
	for set := range places.SeriesSets() {
		scenario := cursor.MoveTo(places.SeriesPlace(set))
		options := scenario.Degradation.Measured
		index := slices.IndexFunc(logs.All, func(log *Log) bool { return reflect.DeepEqual(&log.Options, options) })
		if index < 0 {
			log, err := Read(ctx, files, []string{options.File}, scenario)
			if err != nil {
				return nil, err
			}
			index, logs.All = len(logs.All), append(logs.All, log)
		}
		logs.OfSet, logs.Open = append(logs.OfSet, index), OpenIn(scenario)
	}
	return logs, nil
}

// Fill gives the scenario of a set of series the values of its log.
func (l *Logs) Fill(set int, scenario *v1alpha1.ScenarioSpec) {
	l.All[l.OfSet[set]].Fill(scenario, l.Open)
}

// Fill sets a scenario's open fields.
func (l *Log) Fill(scenario *v1alpha1.ScenarioSpec, open OpenFields) {
	d := &scenario.Degradation
	if open.WornPercent {
		d.WornPercent = new(l.WornPercent(scenario))
	}
	if open.OperatedHours {
		d.OperatedHours = nil
		// The hours before the log are not known, so the study infers them all from the wear.
		if l.OperatingHours != nil && l.wornBeforePercent() == 0 {
			d.OperatedHours = new(*l.OperatingHours)
		}
	}
	if open.Rate {
		d.RateMicrovoltsPerHour = new(l.Rate.Value)
	}
	if open.Alpha {
		d.Alpha = new(ptr.Deref(l.Alpha, defaultAlpha()))
	}
	if open.IdleRatePercent {
		d.IdleRatePercent = new(0.0)
		if l.FromTests {
			d.IdleRatePercent = new(100.0)
		}
	}
}

var defaultAlpha = sync.OnceValue(func() float64 {
	alpha, _ := param.Lookup(&v1alpha1.ScenarioSpec{}, param.DegradationAlpha.Path())
	return *alpha.Default
})

// Figures lists what the logs put into the study, for its run id. There may be no Logs.
func (l *Logs) Figures() (figures []any) {
	if l == nil {
		return nil
	}
	for _, log := range l.All {
		figures = append(figures, log.WornVolts, log.OperatingHours, log.Rate, log.Alpha, log.To)
	}
	return figures
}
