// Package measured reads the logs that a study names, and puts their wear into its scenario.
package measured

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats/scalar"
	"k8s.io/utils/ptr"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/model/wear"
	"github.com/stacklife/stacklife/internal/study/inputs"
	"github.com/stacklife/stacklife/internal/timeseries/stacklog"
)

const microvoltsPerVolt = 1e6

// Log is what one log shows.
type Log struct {
	wear.Estimate
	// Options are those with which it was read.
	Options v1alpha1.MeasuredWear
	Rows    int
	Columns []stacklog.Column
}

// Read reads the log of a scenario whose other defaults are filled in. The log is in the named files or patterns.
// With an error of the estimate, it still returns what was read.
func Read(ctx context.Context, files *inputs.Reader, names []string, scenario *v1alpha1.ScenarioSpec) (*Log, error) {
	options := scenario.Degradation.Measured
	reader, err := stacklog.NewReader(options)
	if err != nil {
		return nil, inputerr.Wrap(err)
	}
	for _, name := range names {
		if err := files.Stream(ctx, name, reader.Add); err != nil {
			return nil, err
		}
	}
	read, err := reader.Log()
	if err != nil {
		return nil, inputerr.Errorf("%s: %w", options.File, err)
	}
	log := &Log{Options: *options.DeepCopy(), Rows: read.Rows, Columns: read.Columns}
	estimate, err := wear.Measure(wear.Log{
		UnixSeconds:       read.UnixSeconds,
		Volts:             read.Volts,
		Amperes:           read.Amperes,
		Celsius:           read.Celsius,
		PowerKW:           read.PowerKW,
		HydrogenKgPerHour: read.HydrogenKgPerHour,
	}, stackOf(scenario))
	if err != nil {
		return log, inputerr.Errorf("%s: %w", options.File, err)
	}
	log.Estimate = *estimate
	log.Notes = slices.Concat(read.Notes, estimate.Notes)
	log.noteStart()
	return log, nil
}

func stackOf(scenario *v1alpha1.ScenarioSpec) wear.Stack {
	options := scenario.Degradation.Measured
	return wear.Stack{
		Cells:            int(ptr.Deref(options.Cells, 0)),
		NominalCurrentA:  ptr.Deref(options.NominalCurrentA, 0),
		WornAtStartVolts: ptr.Deref(options.WornAtStartPercent, 0) / percentPerVolt(scenario),
		AssumedAlpha:     ptr.Deref(scenario.Degradation.Alpha, defaultAlpha()),
	}
}

// percentPerVolt is the rise in new stacks' energy at full load that a rise in cell voltage makes.
func percentPerVolt(scenario *v1alpha1.ScenarioSpec) float64 {
	newKWhPerKg := ptr.Deref(scenario.Electrolyzer.EnergyKWhPerKg, 0)
	for _, point := range scenario.Electrolyzer.DataSheet() {
		if point.LoadPercent == 100 {
			newKWhPerKg = point.EnergyKWhPerKg
		}
	}
	return 100 * plant.KWhPerKgPerMicrovolt * microvoltsPerVolt / newKWhPerKg
}

func (l *Log) noteStart() {
	const field = stacklog.Field + ".wornAtStartPercent"
	switch given := l.Options.WornAtStartPercent != nil; {
	case l.ReplacedOn.IsZero() && !given:
		l.Notes = append(l.Notes, "the stack is taken to be new when the log starts; if it was not, set "+field)
	case !l.ReplacedOn.IsZero() && given:
		l.Notes = append(l.Notes, "the log shows a replacement, so "+field+" is not used")
	}
}

// wornBeforePercent is the wear of the present stack before the log.
func (l *Log) wornBeforePercent() float64 {
	if !l.ReplacedOn.IsZero() {
		return 0
	}
	return ptr.Deref(l.Options.WornAtStartPercent, 0)
}

// WornPercent is the wear at the end of the log, as a rise in the energy of a scenario's new stacks at full load.
func (l *Log) WornPercent(scenario *v1alpha1.ScenarioSpec) float64 {
	return max(scalar.Round(l.wornBeforePercent()+float64(l.WornVolts*percentPerVolt(scenario)), 2), 0)
}
