package main

import (
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
)

type schema = apiextensionsv1.JSONSchemaProps

// field is a field of a CRD, with what its comment says.
type field struct {
	schema
	// path has the key of keyedLists for an entry of those, and [] for an entry of any other list.
	path                                            string
	meaning, unit, defaultText, usual, stage, label string
	required                                        bool
	// besideFile is true of a file's name and of the options for reading it.
	besideFile bool
}

var commentPattern = regexp.MustCompile(
	`^(.*?)(?: Unit: (.+?)\.)?(?: Default: (.+?)\.)?(?: Usual: (.+?)\.)?(?: Stage: (.+?)\.)?(?: Label: (.+?)\.)?$`,
)

// keyedLists are the lists whose entries a path can name, with what stands for the key.
var keyedLists = map[string]string{"ppas": "<name>", "otherCosts": "<name>", "curve": "<loadPercent>"}

// fieldsOf lists the fields below an object, in order of name, each before its own.
func fieldsOf(object schema, prefix string) []field {
	var fields []field
	for _, name := range slices.Sorted(maps.Keys(object.Properties)) {
		child := object.Properties[name]
		comment := commentPattern.FindStringSubmatch(strings.Join(strings.Fields(child.Description), " "))
		fields = append(fields, field{
			schema: child, path: prefix + name, required: slices.Contains(object.Required, name),
			meaning: comment[1], unit: comment[2], defaultText: comment[3], usual: comment[4], stage: comment[5],
			label:      comment[6],
			besideFile: object.Properties["file"].Type == "string" || strings.HasSuffix(prefix, ".years."),
		})
		switch {
		case keyedLists[name] != "":
			fields = append(fields, fieldsOf(*child.Items.Schema, prefix+name+"."+keyedLists[name]+".")...)
		case child.Items != nil:
			fields = append(fields, fieldsOf(*child.Items.Schema, prefix+name+"[].")...)
		default:
			fields = append(fields, fieldsOf(child, prefix+name+".")...)
		}
	}
	return fields
}

// isNumber reports whether the field is a numeric parameter. A list's key is none.
func (f field) isNumber() bool {
	parent, name := path.Split(strings.ReplaceAll(f.path, ".", "/"))
	return (f.Type == "number" || f.Type == "integer") && path.Base(parent) != "<"+name+">"
}

func (f field) isFile() bool { return strings.HasSuffix(f.path, ".file") }

func find(fields []field, path string) field {
	return fields[slices.IndexFunc(fields, func(f field) bool { return f.path == path })]
}
