package accounting

import (
	"reflect"
	"strconv"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

// fill gives every plain field below a value a different content.
func fill(value reflect.Value, next *int) {
	*next++
	switch value.Kind() {
	case reflect.Struct:
		for _, field := range value.Fields() {
			fill(field, next)
		}
	case reflect.Slice, reflect.Array:
		if value.Kind() == reflect.Slice {
			value.Set(reflect.MakeSlice(value.Type(), 2, 2))
		}
		for i := range value.Len() {
			fill(value.Index(i), next)
		}
	case reflect.Float64:
		value.SetFloat(1 / float64(*next))
	case reflect.Int:
		value.SetInt(int64(*next))
	case reflect.Bool:
		value.SetBool(true)
	case reflect.String:
		value.SetString(strconv.Itoa(*next))
	}
}

func TestEveryFieldOfARecordSurvivesItsShard(t *testing.T) {
	want := &Record{}
	fill(reflect.ValueOf(want).Elem(), new(0))
	got, err := Records.Decode(Records.Encode(want))
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(want, got, cmpopts.IgnoreUnexported(Record{})); diff != "" || got.Policy.Years[1].Gap == 0 {
		t.Error(diff)
	}
}
