// Package timeseries turns what a scenario says of weather, demand and prices into
// hourly series of one length. It is the only link between the API's types and package profile.
package timeseries

import (
	"slices"
	"sync"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/timeseries/profile"
)

// Loader reads scenarios' inputs, and each series only once. It is safe for concurrent use.
type Loader struct {
	readFile func(name string) ([]byte, error)

	mutex  sync.Mutex
	series map[input]*profile.Series
	// An open file is large, so only the last is kept.
	lastName string
	lastFile *profile.File
}

// NewLoader returns a Loader that gets files from readFile.
func NewLoader(readFile func(name string) ([]byte, error)) *Loader {
	return &Loader{readFile: readFile, series: map[input]*profile.Series{}}
}

// Read reads and aligns the hourly inputs of a resolved scenario. An error of the
// Loader's readFile is returned as it is; any other is an input error.
func (l *Loader) Read(scenario *v1alpha1.ScenarioSpec) (Inputs, error) {
	declared := declare(scenario)
	varying := slices.DeleteFunc(slices.Clone(declared), func(in input) bool { return in.baseload })
	all, err := l.readAll(varying)
	if err != nil {
		return Inputs{}, err
	}
	aligned, err := profile.Align(all)
	if err != nil {
		return Inputs{}, inputerr.Wrap(err)
	}

	inputs := Inputs{Hours: len(aligned.Months), Months: aligned.Months, Series: map[string][]float64{}}
	for i, in := range varying {
		inputs.Series[in.field] = aligned.Values[i]
		inputs.Origins = append(inputs.Origins, Origin{
			Field:     in.field,
			File:      in.file,
			Sheet:     all[i].Sheet,
			Column:    all[i].Column,
			Unit:      all[i].Unit,
			Synthetic: isSynthetic(in, all[i].Values),
		})
	}
	for _, in := range declared {
		if in.baseload {
			inputs.Series[in.field] = slices.Repeat([]float64{1}, inputs.Hours)
		}
	}
	inputs.markSynthetic(varying)
	inputs.Notes = append(inputs.Notes, aligned.Notes...)
	return inputs, nil
}

// readAll goes file by file, so that each is opened once. Prices come last:
// their files often hold several years, of which the other inputs' hours are wanted.
func (l *Loader) readAll(inputs []input) ([]*profile.Series, error) {
	all := make([]*profile.Series, len(inputs))
	var done []*profile.Series
	for _, first := range inputs {
		for i, in := range inputs {
			isPrice := in.options.Kind == profile.PricePerKWh
			if in.file != first.file || all[i] != nil || isPrice && len(done) < len(inputs)-1 {
				continue
			}
			if isPrice {
				in.options.Beside = profile.HoursOf(done)
			}
			var err error
			all[i], err = l.read(in)
			if err != nil {
				return nil, err
			}
			done = append(done, all[i])
		}
	}
	return all, nil
}

func (l *Loader) read(in input) (*profile.Series, error) {
	if in.file == "" {
		return syntheticSeries(in.options)
	}
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if series := l.series[in]; series != nil {
		return series, nil
	}
	if l.lastFile == nil || l.lastName != in.file {
		l.lastFile = nil
		data, err := l.readFile(in.file)
		if err != nil {
			return nil, err
		}
		l.lastFile, err = profile.Open(in.file, data)
		if err != nil {
			return nil, inputerr.Wrap(err)
		}
		l.lastName = in.file
	}
	series, err := l.lastFile.Read(in.options)
	if err != nil {
		return nil, inputerr.Wrap(err)
	}
	l.series[in] = series
	return series, nil
}
