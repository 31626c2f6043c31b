package param

import (
	"maps"
	"slices"
	"strings"
)

// Field names a number of the scenario, as EconomicsProjectYears does. Only the generated
// table makes one, so code that names a field which does not exist does not compile.
type Field struct{ pattern string }

// Path is the field as a grid names it.
func (f Field) Path() string { return f.pattern }

// Of is the field of one entry of its list: a PPA or another cost by its name, or a point of the curve by its load.
func (f Field) Of(key string) Field {
	before, rest, _ := strings.Cut(f.pattern, "<")
	_, after, _ := strings.Cut(rest, ">")
	return Field{before + key + after}
}

// Label is what a reader calls the field at a path, or else the path itself.
func Label(path string) string {
	label, known := labels[path]
	if known {
		return label
	}
	if year, parameter, onTimeline := cutTimelinePath(path); onTimeline {
		return Label(parameter) + " from " + year
	}
	for _, pattern := range slices.Sorted(maps.Keys(labels)) {
		before, rest, isListed := strings.Cut(pattern, "<")
		keyName, after, _ := strings.Cut(rest, ">")
		key, begins := strings.CutPrefix(path, before)
		key, ends := strings.CutSuffix(key, after)
		if isListed && begins && ends {
			return strings.Replace(labels[pattern], "<"+keyName+">", key, 1)
		}
	}
	return path
}
