package plant

import (
	"reflect"
	"slices"
)

// Clone returns a copy that shares no series with the solution, and so outlasts the engine's next call.
func (s Solution) Clone() Solution {
	for _, part := range []any{&s, &s.Prices} {
		fields := reflect.ValueOf(part).Elem()
		for i := range fields.NumField() {
			if series, ok := fields.Field(i).Addr().Interface().(*[]float64); ok {
				*series = slices.Clone(*series)
			}
		}
	}
	return s
}
