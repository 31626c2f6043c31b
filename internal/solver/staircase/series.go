package staircase

import "slices"

// Series is a number in every hour: a factor times some values, which are shared and never written.
// The zero Series is 0 in every hour.
type Series struct {
	Factor float64
	// Values is nil where all are 1.
	Values []float64
}

// Constant is the same in every hour.
func Constant(value float64) Series { return Series{Factor: value} }

// Hourly has a value for each hour.
func Hourly(values []float64) Series { return Series{Factor: 1, Values: values} }

// Times scales a series.
func (s Series) Times(factor float64) Series {
	if s.Factor == 0 {
		return Series{}
	}
	return Series{Factor: s.Factor * factor, Values: s.Values}
}

// At is the value in an hour. A value of 0 stays 0, also under an infinite factor.
func (s Series) At(hour int) float64 {
	switch {
	case s.Values == nil:
		return s.Factor
	case s.Values[hour] == 0:
		return 0
	}
	return float64(s.Factor * s.Values[hour])
}

// IsZero reports whether the series is 0 in every hour.
func (s Series) IsZero() bool {
	isSet := func(value float64) bool { return value != 0 }
	return s.Factor == 0 || s.Values != nil && !slices.ContainsFunc(s.Values, isSet)
}

// Plus adds two series.
func (s Series) Plus(other Series) Series {
	switch {
	case s.Factor == 0:
		return other
	case other.Factor == 0:
		return s
	case s.Values == nil && other.Values == nil:
		return Constant(s.Factor + other.Factor)
	}
	values := make([]float64, max(len(s.Values), len(other.Values)))
	for hour := range values {
		values[hour] = s.At(hour) + other.At(hour)
	}
	return Hourly(values)
}
