package resolve

import (
	"reflect"
	"slices"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/spec/param"
)

// merge lays one scenario over another. Either may be nil, and neither is changed.
func merge(base, over *v1alpha1.ScenarioSpec) *v1alpha1.ScenarioSpec {
	merged := &v1alpha1.ScenarioSpec{}
	if base != nil {
		base.DeepCopyInto(merged)
	}
	if over == nil {
		return merged
	}
	over = over.DeepCopy()

	if over.Inputs != nil {
		merged.Inputs = nil
	}
	param.DropReplaced(merged, over)
	if over.PPAs != nil && len(over.PPAs) == 0 {
		merged.PPAs = over.PPAs
	}
	for _, ppa := range over.PPAs {
		if i := slices.IndexFunc(merged.PPAs, func(p v1alpha1.PPA) bool { return p.Name == ppa.Name }); i >= 0 {
			// A contract's price does not carry over to the own plant that takes its place.
			if ppa.IsOwnPlant() && !merged.PPAs[i].IsOwnPlant() {
				merged.PPAs[i].PricePerKWh = nil
			}
			overlay(reflect.ValueOf(&merged.PPAs[i]).Elem(), reflect.ValueOf(ppa))
		} else {
			merged.PPAs = append(merged.PPAs, ppa)
		}
	}
	over.PPAs = nil
	over.Economics.OtherCosts = mergeOtherCosts(merged.Economics.Others(), over.Economics.OtherCosts)
	overlay(reflect.ValueOf(merged).Elem(), reflect.ValueOf(*over))
	// A price goes with the kind of demand that it belongs to, as an upper layer could not unset it.
	if base != nil && base.Demand.IsAsProduced() != merged.Demand.IsAsProduced() {
		if merged.Demand.IsAsProduced() {
			merged.Demand.ShortfallPricePerKg = over.Demand.ShortfallPricePerKg
		} else {
			merged.Demand.PricePerKg = over.Demand.PricePerKg
		}
	}
	return merged
}

// mergeOtherCosts lays entries over those of the same name. An empty list removes all, and nil changes nothing.
func mergeOtherCosts(merged []v1alpha1.OtherCost, over *[]v1alpha1.OtherCost) *[]v1alpha1.OtherCost {
	if over == nil || len(*over) == 0 {
		return over
	}
	for _, other := range *over {
		i := slices.IndexFunc(merged, func(c v1alpha1.OtherCost) bool { return c.Name == other.Name })
		if i < 0 {
			merged = append(merged, other)
		} else {
			overlay(reflect.ValueOf(&merged[i]).Elem(), reflect.ValueOf(other))
		}
	}
	return &merged
}

// overlay copies every field that is set in over to base, object by object.
func overlay(base, over reflect.Value) {
	switch {
	case over.IsZero():
	case over.Kind() == reflect.Struct:
		for i := range over.NumField() {
			overlay(base.Field(i), over.Field(i))
		}
	case over.Kind() == reflect.Pointer && over.Elem().Kind() == reflect.Struct && !base.IsNil() &&
		!namesOtherFile(base.Elem(), over.Elem()):
		overlay(base.Elem(), over.Elem())
	default:
		base.Set(over)
	}
}

// namesOtherFile reports whether over replaces base's file. A column, capacity
// or time zone belongs to its file, and would silently misread another.
func namesOtherFile(base, over reflect.Value) bool {
	was, is := base.FieldByName("File"), over.FieldByName("File")
	return is.IsValid() && !is.IsZero() && !was.IsZero() && !is.Equal(was)
}
