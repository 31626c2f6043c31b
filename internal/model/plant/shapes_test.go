package plant

import (
	"reflect"
	"testing"
)

func TestShapesNameOnlyFieldsThatExist(t *testing.T) {
	var walk func(list fields, of reflect.Type)
	walk = func(list fields, of reflect.Type) {
		for of.Kind() == reflect.Pointer || of.Kind() == reflect.Slice {
			of = of.Elem()
		}
		for name, inner := range list {
			if field, exists := of.FieldByName(name); exists {
				walk(inner, field.Type)
			} else {
				t.Errorf("%v has no field %s", of, name)
			}
		}
	}
	walk(papersShape, reflect.TypeFor[Plant]())
	walk(independentHours, reflect.TypeFor[Plant]())
}

func TestAFieldThatNoShapeNamesLeavesTheFastEngines(t *testing.T) {
	type part struct{ Known, New float64 }
	type whole struct {
		Parts []part
		Extra *part
	}
	shape := named().and("Parts", named("Known"))
	for _, c := range []struct {
		value whole
		fits  bool
	}{
		{whole{Parts: []part{{Known: 1}}}, true},
		{whole{Parts: []part{{Known: 1}, {New: 1}}}, false},
		{whole{Extra: &part{}}, false},
	} {
		if shape.cover(reflect.ValueOf(&c.value)) != c.fits {
			t.Errorf("%+v: want %t", c.value, c.fits)
		}
	}
	starting := Plant{Electrolyzer: Electrolyzer{StartCostPerKW: 0.05}}
	if starting.HasPapersShape() || !(&Plant{}).HasPapersShape() {
		t.Error("only a plant without starts has the paper's shape")
	}
}
