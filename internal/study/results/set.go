package results

import (
	"fmt"
	"reflect"
)

// SetColumn puts a number into each row's field with the given column tag.
// A field with a column for each PPA gains an entry at every call.
func SetColumn[R any](rows []R, tag string, values []float64) {
	for field := range reflect.TypeFor[R]().Fields() {
		if field.Tag.Get("column") != tag {
			continue
		}
		for i := range rows {
			switch cell := reflect.ValueOf(&rows[i]).Elem().FieldByIndex(field.Index).Addr().Interface().(type) {
			case *float64:
				*cell = values[i]
			case *[]float64:
				*cell = append(*cell, values[i])
			}
		}
		return
	}
	panic(fmt.Sprintf("%v has no column %s", reflect.TypeFor[R](), tag))
}
