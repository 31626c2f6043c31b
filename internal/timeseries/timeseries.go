// Package timeseries turns what a scenario says of weather, demand and prices into
// hourly series of one length. It is the only link between the API's types and package profile.
package timeseries

import (
	"cmp"
	"slices"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/timeseries/profile"
)

// Read reads and aligns the hourly inputs of a resolved scenario. An error of the
// Loader's own functions is returned as it is; any other is an input error.
func (l *Loader) Read(scenario *v1alpha1.ScenarioSpec) (Inputs, error) {
	declared := declare(scenario)
	varying := slices.DeleteFunc(slices.Clone(declared), func(in input) bool { return in.baseload })
	byYear, err := l.readAll(varying)
	if err != nil {
		return Inputs{}, err
	}

	var inputs Inputs
	for i, in := range varying {
		first := byYear[0][i]
		inputs.Origins = append(inputs.Origins, Origin{
			Field:     in.field,
			File:      in.file,
			Sheet:     first.Sheet,
			Column:    first.Column,
			Unit:      first.Unit,
			Synthetic: isSynthetic(in, first.Values),
		})
	}
	inputs.markSynthetic(varying)

	for k, all := range byYear {
		same := slices.IndexFunc(byYear[:k], func(earlier []*profile.Series) bool { return slices.Equal(earlier, all) })
		if same >= 0 {
			inputs.Years = append(inputs.Years, inputs.Years[same])
		} else if err := inputs.addYear(declared, all); err != nil {
			return Inputs{}, err
		}
	}
	inputs.Year = inputs.Years[0]
	inputs.compareYears(byYear)
	return inputs, nil
}

// addYear aligns the series of one year, which are those of the declared inputs but for the baseloads.
func (s *Inputs) addYear(declared []input, all []*profile.Series) error {
	aligned, err := profile.Align(all)
	if err != nil {
		return inputerr.Wrap(err)
	}
	year := &Year{Hours: len(aligned.Months), Months: aligned.Months, Series: map[string][]float64{}}
	values := aligned.Values
	for _, in := range declared {
		if in.baseload {
			year.Series[in.field] = slices.Repeat([]float64{1}, year.Hours)
		} else {
			year.Series[in.field], values = values[0], values[1:]
		}
	}
	s.Years = append(s.Years, year)
	for _, note := range aligned.Notes {
		s.note(note)
	}
	return nil
}

func (s *Inputs) note(note string) {
	if !slices.Contains(s.Notes, note) {
		s.Notes = append(s.Notes, note)
	}
}

// compareYears notes a series that changes its unit from one calendar year to the next.
func (s *Inputs) compareYears(byYear [][]*profile.Series) {
	seen := map[*profile.Series]bool{}
	for k := 1; k < len(byYear); k++ {
		for i, series := range byYear[k] {
			if seen[series] {
				continue
			}
			seen[series] = true
			if note, found := series.NoteAfter(byYear[k-1][i]); found {
				s.note(note)
			}
		}
	}
}

// readAll returns the series of each input, for each year of the project.
func (l *Loader) readAll(inputs []input) ([][]*profile.Series, error) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.forgetIfFull()
	byYear := make([][]*profile.Series, MaxYears)
	for k := range byYear {
		byYear[k] = make([]*profile.Series, len(inputs))
	}
	for _, i := range readingOrder(inputs) {
		in := inputs[i]
		if err := in.check(); err != nil {
			return nil, inputerr.Wrap(err)
		}
		for k, all := range byYear {
			if in.options.Years.Given {
				in.options.Year = in.options.Years.Of(k + 1)
			}
			if in.field == PricesField {
				in.options.Beside = profile.HoursOf(slices.Concat(all[:i], all[i+1:])).In(in.options.Year)
			}
			series, err := l.read(in)
			if err != nil {
				return nil, err
			}
			all[i] = series
		}
	}
	return byYear, nil
}

// readingOrder goes file by file, so that each is opened once. Prices come last:
// their files often hold several years, of which the other inputs' hours are wanted.
func readingOrder(inputs []input) []int {
	prices := slices.IndexFunc(inputs, func(in input) bool { return in.field == PricesField })
	rank := func(i int) int {
		switch {
		case i == prices:
			return len(inputs) + 1
		case prices >= 0 && inputs[i].file == inputs[prices].file:
			return len(inputs)
		}
		return slices.IndexFunc(inputs, func(in input) bool { return in.file == inputs[i].file })
	}
	order := make([]int, len(inputs))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(rank(a), rank(b)) })
	return order
}
