package timeseries

import (
	"math"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/timeseries/profile"
	"github.com/stacklife/stacklife/internal/timeseries/synthetic"
)

// syntheticSeries serves an input that names no file.
func syntheticSeries(options profile.Options) (*profile.Series, error) {
	values := synthetic.Series(options.Name)
	if options.Kind == profile.PricePerKWh {
		values = synthetic.PricesPerKWh()
	}
	switch {
	case options.Kind == profile.DemandKgPerHour || options.Column != "" || options.CapacityKW != 0:
		return nil, inputerr.Errorf("%s names no file; set %[1]s.file or weather.file", options.ColumnPath)
	case options.Year != 0:
		return nil, inputerr.Errorf("%s is given the year %d but no file, and the built-in synthetic year "+
			"is of no year; set weather.file or %s.file", options.Subject(), options.Year, options.ColumnPath)
	case values == nil:
		return nil, inputerr.Errorf(
			"the PPA %q has no weather: the built-in synthetic year has only %s; set %s.file or weather.file",
			options.Name,
			strings.Join(synthetic.Names, ", "),
			options.ColumnPath,
		)
	}
	return profile.TypicalYear("the synthetic year", values), nil
}

// isSynthetic also knows the built-in year in a file, as `stacklife init` writes it.
func isSynthetic(in input, values []float64) bool {
	const rounding = 1e-4
	equals := func(builtIn []float64) bool {
		return slices.EqualFunc(values, builtIn, func(a, b float64) bool { return math.Abs(a-b) <= rounding })
	}
	switch {
	case in.file == "":
		return true
	case in.options.Kind == profile.PricePerKWh:
		return equals(synthetic.PricesPerKWh())
	}
	return slices.ContainsFunc(synthetic.Names, func(name string) bool { return equals(synthetic.Series(name)) })
}

// markSynthetic records which inputs are invented, and warns of them.
func (s *Inputs) markSynthetic(inputs []input) {
	var invented []string
	realWeather, realPrices := false, false
	for i, in := range inputs {
		switch kind, isInvented := in.options.Kind, s.Origins[i].Synthetic; {
		case kind == profile.PricePerKWh:
			s.SyntheticPrices, realPrices = isInvented, !isInvented
		case kind == profile.CapacityFactor && isInvented:
			s.SyntheticWeather, invented = true, append(invented, in.options.Name)
		case kind == profile.CapacityFactor:
			realWeather = true
		}
	}
	for _, warning := range []struct {
		applies bool
		note    string
	}{
		{
			s.SyntheticWeather && !realWeather,
			"the weather is the built-in synthetic year, not that of a real site; give the site's own in weather.file",
		},
		{
			s.SyntheticWeather && realWeather,
			"the synthetic year stands in for " + strings.Join(invented, " and ") + ", beside real profiles " +
				"whose lulls it does not share; give each PPA a real profile, or list only those that have one",
		},
		{
			s.SyntheticPrices,
			"the prices are the built-in synthetic year (in EUR), not those of a real market; " +
				"give the market's own in market.prices.file",
		},
		{
			s.SyntheticPrices && realWeather,
			"the synthetic prices do not fall when the real weather is windy or sunny, " +
				"so sales earn too much and purchases cost too little; use prices of the weather's year",
		},
		{
			realPrices && s.SyntheticWeather,
			"the real prices do not fall when the synthetic weather is windy or sunny, " +
				"so sales earn too much and purchases cost too little; use weather of the prices' year",
		},
	} {
		if warning.applies {
			s.note(warning.note)
		}
	}
}
