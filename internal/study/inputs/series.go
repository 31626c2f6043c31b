package inputs

import "slices"

// Series is the hourly data of a plant. Shards read it in this form and never
// the user's files, so that all of them see the same numbers.
type Series struct {
	// Months has each hour's UTC calendar month, from 0.
	Months []uint8
	// Values has an entry for each of Fields, which are those of package timeseries.
	Fields []string
	Values [][]float64
}

// Hours is the length of every series.
func (s *Series) Hours() int { return len(s.Months) }

// Of returns the values of a field, or nil if the scenario gives it no series.
func (s *Series) Of(field string) []float64 {
	if i := slices.Index(s.Fields, field); i >= 0 {
		return s.Values[i]
	}
	return nil
}
