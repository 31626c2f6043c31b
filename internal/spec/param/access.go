package param

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/api/v1alpha1"
)

// address is the way from a scenario to a field: the index of each field or list entry on it.
type address []int

// place is a field of one scenario.
type place struct {
	path string
	at   address
}

// placesOf follows a path of JSON names, and branches at each "<key>" into the
// entries of a list. Paths come from the project's own tables, so each leads somewhere.
func placesOf(scenario *v1alpha1.ScenarioSpec, pattern string) []place {
	places, current := []place{{}}, reflect.TypeFor[v1alpha1.ScenarioSpec]()
	for name := range strings.SplitSeq(pattern, ".") {
		if current.Kind() == reflect.Pointer {
			current = current.Elem()
		}
		if current.Kind() != reflect.Slice {
			field := fieldNamed(current, name)
			for i := range places {
				places[i] = places[i].below(name, field.Index...)
			}
			current = field.Type
			continue
		}
		current = current.Elem()
		key, parent := fieldNamed(current, strings.Trim(name, "<>")), places[0]
		places = nil
		if list := reflect.Indirect(parent.at.in(scenario, false)); list.IsValid() {
			for i := range list.Len() {
				places = append(places, parent.below(fmt.Sprint(list.Index(i).FieldByIndex(key.Index)), i))
			}
		}
	}
	return places
}

func (p place) below(name string, index ...int) place {
	if p.path != "" {
		name = p.path + "." + name
	}
	return place{path: name, at: slices.Concat(p.at, index)}
}

func fieldNamed(object reflect.Type, name string) reflect.StructField {
	for field := range object.Fields() {
		if tagged, _, _ := strings.Cut(field.Tag.Get("json"), ","); tagged == name {
			return field
		}
	}
	// The options of a file are embedded, last.
	embedded := object.Field(object.NumField() - 1)
	field := fieldNamed(embedded.Type, name)
	field.Index = slices.Concat(embedded.Index, field.Index)
	return field
}

// in returns the field. Where an object on the way is omitted, it makes one if
// create is set, and otherwise returns the zero Value.
func (a address) in(scenario *v1alpha1.ScenarioSpec, create bool) reflect.Value {
	value := reflect.ValueOf(scenario)
	for _, index := range a {
		if value.Kind() == reflect.Pointer && value.IsNil() {
			if !create {
				return reflect.Value{}
			}
			value.Set(reflect.New(value.Type().Elem()))
		}
		value = reflect.Indirect(value)
		if value.Kind() == reflect.Slice {
			value = value.Index(index)
		} else {
			value = value.Field(index)
		}
	}
	return value
}

// isSet reports whether a field is given. One that is false or none is not.
func (a address) isSet(scenario *v1alpha1.ScenarioSpec) bool {
	field := a.in(scenario, false)
	if !field.IsValid() || field.IsZero() {
		return false
	}
	field = reflect.Indirect(field)
	if field.Type() == reflect.TypeFor[v1alpha1.MatchingPeriod]() {
		return field.String() != string(v1alpha1.MatchingNone)
	}
	return field.Kind() != reflect.Bool || field.Bool()
}

// Get returns a numeric parameter's value, and whether it is set. Like Set, it takes a
// scenario with the same PPAs and curve as that in which the parameter was found.
func (p Parameter) Get(scenario *v1alpha1.ScenarioSpec) (value float64, set bool) {
	field := reflect.Indirect(p.at.in(scenario, false))
	switch {
	case p.Kind == File || !field.IsValid():
		return 0, false
	case p.Kind == Integer:
		return float64(field.Int()), true
	}
	return field.Float(), true
}

// Set gives a numeric parameter a value that has passed Check.
func (p Parameter) Set(scenario *v1alpha1.ScenarioSpec, value float64) {
	switch field := p.at.in(scenario, true); {
	case field.Kind() != reflect.Pointer:
		field.SetFloat(value)
	case p.Kind == Integer:
		field.Set(reflect.ValueOf(new(int32(value))))
	default:
		field.Set(reflect.ValueOf(new(value)))
	}
}

// SetFile gives a file parameter its name.
func (p Parameter) SetFile(scenario *v1alpha1.ScenarioSpec, name string) {
	p.at.in(scenario, true).SetString(name)
}

// FileField is a field that names a file.
type FileField struct {
	// Path is as "ppas.solar.profile.file".
	Path string
	// Name points into the scenario.
	Name *string
}

// Files lists the fields of a scenario that name a file. The scenario may be nil.
func Files(scenario *v1alpha1.ScenarioSpec) []FileField {
	var files []FileField
	for _, p := range table {
		if p.Kind != File {
			continue
		}
		for _, field := range placesOf(scenario, p.Path) {
			if field.at.isSet(scenario) {
				name, _ := reflect.TypeAssert[*string](field.at.in(scenario, false).Addr())
				files = append(files, FileField{Path: field.path, Name: name})
			}
		}
	}
	return files
}
