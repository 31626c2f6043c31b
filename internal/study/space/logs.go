package space

import "strings"

// WithLogOf moves a place to the log on which a set of series runs. It returns the place and its point's number.
func (s *Space) WithLogOf(set int, at Place) (place Place, point int) {
	ofSet := s.SeriesPlace(set)
	for _, axis := range s.grid {
		if strings.HasPrefix(axis.Path, "degradation.measured.") {
			at.Cell += (axis.position(ofSet.Cell) - axis.position(at.Cell)) * axis.stride
		}
	}
	return at, at.Cell*s.samples() + at.Row + 1
}
