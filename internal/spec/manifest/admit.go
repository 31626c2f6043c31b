package manifest

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"k8s.io/apiextensions-apiserver/pkg/apiserver/schema/listtype"
	"k8s.io/apiextensions-apiserver/pkg/apiserver/schema/objectmeta"
	"k8s.io/apiextensions-apiserver/pkg/apiserver/validation"
	apivalidation "k8s.io/apimachinery/pkg/api/validation"
	"k8s.io/apimachinery/pkg/util/validation/field"
	celconfig "k8s.io/apiserver/pkg/apis/cel"

	"github.com/stacklife/stacklife/internal/inputerr/suggest"
)

const maxErrorsShown = 10

// admit judges a resource with the API server's own code, in its order, and
// decodes it into typed. Its status is dropped, as on creation.
func admit(kind string, object map[string]any, at positions, typed any) error {
	schema, err := schemas[kind]()
	if err != nil {
		return err
	}
	delete(object, "status")
	faults := append(checkMetadata(object), checkKeys(schema.root, object)...)
	faults = append(faults, validation.ValidateCustomResource(nil, object, schema.openAPI)...)
	if len(faults) == 0 {
		faults = append(
			listtype.ValidateListSetsAndMaps(nil, schema.root.structural, object),
			checkRules(schema.root, object)...)
	}
	if len(faults) > 0 {
		return describe(faults, at)
	}
	text, err := json.Marshal(object)
	if err == nil {
		err = json.Unmarshal(text, typed)
	}
	if err != nil {
		return at.errorf("", "%v", err)
	}
	return nil
}

func checkMetadata(object map[string]any) field.ErrorList {
	path := field.NewPath("metadata")
	metadata, _, unknown, err := objectmeta.GetObjectMetaWithOptions(
		object,
		objectmeta.ObjectMetaOptions{ReturnUnknownFieldPaths: true},
	)
	if err != nil {
		return field.ErrorList{
			field.Invalid(
				path,
				nil,
				fmt.Sprintf("%v; names, labels and annotations are text, so put numbers and yes or no in quotes", err),
			),
		}
	}
	if metadata == nil || metadata.Name == "" {
		return field.ErrorList{field.Required(path.Child("name"), "")}
	}
	faults := apivalidation.ValidateObjectMeta(
		metadata,
		metadata.Namespace != "",
		apivalidation.NameIsDNSSubdomain,
		path,
	)
	for _, key := range unknown {
		faults = append(
			faults,
			field.Forbidden(
				field.NewPath(key),
				"unknown field; metadata takes name, namespace, labels and annotations",
			),
		)
	}
	return faults
}

// walk visits every value that the schema knows, parents first.
func walk(node *schemaNode, path *field.Path, value any, visit func(*schemaNode, *field.Path, any)) {
	if node == nil || value == nil {
		return
	}
	visit(node, path, value)
	switch value := value.(type) {
	case []any:
		for i, item := range value {
			walk(node.items, path.Index(i), item, visit)
		}
	case map[string]any:
		for _, key := range slices.Sorted(maps.Keys(value)) {
			walk(cmp.Or(node.properties[key], node.items), path.Child(key), value[key], visit)
		}
	}
}

// checkKeys refuses unknown keys, as kubectl's strict mode does, and drops the known ones that are null.
func checkKeys(root *schemaNode, object map[string]any) (faults field.ErrorList) {
	walk(root, nil, object, func(node *schemaNode, path *field.Path, value any) {
		fields, _ := value.(map[string]any)
		for key, child := range fields {
			if len(node.properties) > 0 && node.properties[key] == nil {
				faults = append(faults, field.Forbidden(path.Child(key), "unknown field; "+node.adviceOn(key, child)))
			} else if child == nil {
				delete(fields, key)
			}
		}
	})
	return faults
}

func (n *schemaNode) adviceOn(key string, value any) string {
	known := slices.Sorted(maps.Keys(n.properties))
	if value == nil && key != "" && strings.Trim(key, "0123456789") == "" {
		return "write numbers with a decimal point and no thousands separator"
	}
	if home := n.homeOf(key); home != "" {
		return "it belongs under " + home
	}
	if nearest, likely := suggest.Nearest(key, known); likely {
		return fmt.Sprintf("did you mean %q?", nearest)
	}
	return "the fields here are " + strings.Join(known, ", ")
}

// homeOf finds the one object, a level or two down, that has a field of this name.
func (n *schemaNode) homeOf(key string) string {
	var homes []string
	for name, child := range n.properties {
		if child.properties[key] != nil {
			homes = append(homes, name)
		}
		for below, grandchild := range child.properties {
			if grandchild.properties[key] != nil && name != "status" {
				homes = append(homes, name+"."+below)
			}
		}
	}
	if len(homes) != 1 {
		return ""
	}
	return homes[0]
}

func checkRules(root *schemaNode, object map[string]any) (faults field.ErrorList) {
	budget := int64(celconfig.RuntimeCELCostBudget)
	walk(root, nil, object, func(node *schemaNode, path *field.Path, value any) {
		if node.rules != nil && budget >= 0 {
			broken, left := node.rules().Validate(context.Background(), path, nil, value, nil, budget)
			if len(broken) > 0 {
				broken, left = node.rulesWithMessages().Validate(context.Background(), path, nil, value, nil, budget)
			}
			faults, budget = append(faults, broken...), left
		}
	})
	return faults
}

// describe words the faults, one to a line, in the order of the file.
func describe(faults field.ErrorList, at positions) error {
	// The validator reports a number that is not whole twice, once with no field.
	wantsInteger := func(fault *field.Error) bool { return strings.Contains(fault.Detail, "must be of type int") }
	repeatsThat := func(fault *field.Error) bool { return strings.HasPrefix(fault.Detail, "Checked value") }
	if slices.ContainsFunc(faults, wantsInteger) {
		faults = slices.DeleteFunc(faults, repeatsThat)
	}
	slices.SortStableFunc(faults, func(a, b *field.Error) int {
		first, second := at.of(a.Field), at.of(b.Field)
		return cmp.Or(first.line-second.line, first.column-second.column, strings.Compare(a.Field, b.Field))
	})
	var lines []error
	for _, fault := range faults[:min(len(faults), maxErrorsShown)] {
		lines = append(lines, at.errorf(strings.TrimPrefix(fault.Field, "<nil>"), "%s", reword(fault)))
	}
	if more := len(faults) - len(lines); more > 0 {
		lines = append(lines, fmt.Errorf("and %d more", more))
	}
	return errors.Join(lines...)
}

const wholeNumber = "a whole number, with no quotes or unit"

var typeAdvice = map[string]string{
	"number":  "a plain number, with a decimal point and no quotes or unit",
	"integer": wholeNumber,
	"int32":   wholeNumber,
	"int64":   wholeNumber,
	"string":  "text; put it in quotes",
	"boolean": "true or false",
	"array":   "a list, as in [a, b]",
	"object":  "a mapping, as in {key: value}",
}

func reword(fault *field.Error) string {
	_, requirement, fromOpenAPI := strings.Cut(fault.Detail, " in body ")
	if rest, found := strings.CutPrefix(requirement, "must be of type "); found {
		wanted, _, _ := strings.Cut(rest, ":")
		if advice, known := typeAdvice[wanted]; known {
			return "must be " + advice
		}
	}
	switch {
	case strings.HasPrefix(requirement, "should have"), strings.HasSuffix(requirement, "chars long"):
		return requirement
	case fromOpenAPI && fault.Type == field.ErrorTypeInvalid:
		return fmt.Sprintf("is %.80v, but %s", fmt.Sprint(fault.BadValue), requirement)
	case fault.Type == field.ErrorTypeRequired && fault.Detail == "":
		return "is missing; add it"
	case fault.Type == field.ErrorTypeInvalid || fault.Type == field.ErrorTypeForbidden:
		return fault.Detail
	}
	return fault.ErrorBody()
}
