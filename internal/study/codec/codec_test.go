package codec

import (
	"errors"
	"math"
	"reflect"
	"testing"
)

type sample struct {
	Numbers [2]float64
	Nested  []struct {
		Count int
		Text  string
	}
	Raw     []byte
	Flag    bool
	Omitted *int
}

var samples = For[sample](reflect.TypeFor[*int]())

func TestBytesThatAreCutOrTooLongAreRefused(t *testing.T) {
	value := sample{Numbers: [2]float64{math.Copysign(0, -1), math.Pi}, Raw: []byte{1, 2}, Flag: true}
	value.Nested = append(value.Nested, struct {
		Count int
		Text  string
	}{-300, "µ"})
	data := samples.Encode(&value)
	got, err := samples.Decode(data)
	if err != nil || !reflect.DeepEqual(*got, value) || !math.Signbit(got.Numbers[0]) {
		t.Errorf("got %+v, %v", got, err)
	}
	for size := range data {
		if _, err := samples.Decode(data[:size]); !errors.Is(err, ErrLayout) {
			t.Errorf("cut to %d bytes: %v", size, err)
		}
	}
	if _, err := samples.Decode(append(data, 0)); !errors.Is(err, ErrLayout) {
		t.Errorf("with a byte more: %v", err)
	}
}

func TestAFieldThatCannotBeCarriedIsNeverDropped(t *testing.T) {
	for name, build := range map[string]func(){
		"a pointer":       func() { For[sample]() },
		"a private field": func() { For[reader]() },
		"a map":           func() { For[struct{ M map[int]int }]() },
	} {
		func() {
			defer func() {
				if recover() == nil {
					t.Errorf("%s was accepted", name)
				}
			}()
			build()
		}()
	}
}

func TestTheLayoutFollowsTheFields(t *testing.T) {
	if For[struct{ A, B float64 }]().Layout() == For[struct{ B, A float64 }]().Layout() {
		t.Error("swapped fields have one layout")
	}
}
