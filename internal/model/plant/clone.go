package plant

import (
	"reflect"
	"slices"
)

// Clone returns a copy that shares no series with the solution, and so outlasts the engine's next call.
func (s Solution) Clone() Solution {
	for _, part := range []any{&s, &s.Prices} {
		for _, field := range reflect.ValueOf(part).Elem().Fields() {
			series, isSeries := reflect.TypeAssert[*[]float64](field.Addr())
			if isSeries {
				*series = slices.Clone(*series)
			}
		}
	}
	return s
}
