package mapping

import "slices"

// constantSeries is the last series of one value that was asked for.
type constantSeries []float64

func (c *constantSeries) of(value float64, hours int) []float64 {
	if len(*c) != hours || (*c)[0] != value {
		*c = slices.Repeat([]float64{value}, hours)
	}
	return *c
}

// scaledSeries has for each name the last scaled series that was asked for.
type scaledSeries map[string]scaling

type scaling struct {
	source, scaled []float64
	percent        float64
}

func (s *scaledSeries) of(name string, source []float64, percent float64) []float64 {
	if percent == 100 {
		return source
	}
	last := (*s)[name]
	if len(last.source) == len(source) && &last.source[0] == &source[0] && last.percent == percent {
		return last.scaled
	}
	scaled := make([]float64, len(source))
	for t, value := range source {
		scaled[t] = value * (percent / 100)
	}
	if *s == nil {
		*s = scaledSeries{}
	}
	(*s)[name] = scaling{source: source, scaled: scaled, percent: percent}
	return scaled
}
