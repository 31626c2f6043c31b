package manifest

import (
	"fmt"
	"slices"
	"sync"

	"k8s.io/apiextensions-apiserver/pkg/apis/apiextensions"
	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	structuralschema "k8s.io/apiextensions-apiserver/pkg/apiserver/schema"
	"k8s.io/apiextensions-apiserver/pkg/apiserver/schema/cel"
	"k8s.io/apiextensions-apiserver/pkg/apiserver/validation"
	celconfig "k8s.io/apiserver/pkg/apis/cel"
	"sigs.k8s.io/yaml"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/config/crd"
)

// schema is a CRD as the API server holds it.
type schema struct {
	openAPI validation.SchemaValidator
	root    *schemaNode
}

// schemaNode is a field of a schema. Compiling every CEL rule would take longer
// than the base study does, so a field's rules are compiled when a manifest first has it.
type schemaNode struct {
	structural *structuralschema.Structural
	// rules is nil if the field has none. It lacks the messages' expressions, which
	// take as long to compile and are needed only after a rule is broken.
	rules, rulesWithMessages func() *cel.Validator
	properties               map[string]*schemaNode
	// items describes the entries of a list or of a map.
	items *schemaNode
}

var schemas = map[string]func() (*schema, error){
	v1alpha1.ScenarioKind:         sync.OnceValues(func() (*schema, error) { return loadSchema(crd.Scenario) }),
	v1alpha1.DegradationStudyKind: sync.OnceValues(func() (*schema, error) { return loadSchema(crd.DegradationStudy) }),
}

func loadSchema(text []byte) (*schema, error) {
	var definition apiextensionsv1.CustomResourceDefinition
	if err := yaml.Unmarshal(text, &definition); err != nil {
		return nil, fmt.Errorf("reading the built-in CRD: %w", err)
	}
	var properties apiextensions.JSONSchemaProps
	if err := apiextensionsv1.Convert_v1_JSONSchemaProps_To_apiextensions_JSONSchemaProps(
		definition.Spec.Versions[0].Schema.OpenAPIV3Schema, &properties, nil); err != nil {
		return nil, err
	}
	structural, err := structuralschema.NewStructural(&properties)
	if err != nil {
		return nil, err
	}
	openAPI, _, err := validation.NewSchemaValidator(&properties)
	return &schema{openAPI: openAPI, root: newSchemaNode(structural, true)}, err
}

// newSchemaNode moves the rules out of a structural schema and into nodes.
func newSchemaNode(structural *structuralschema.Structural, isRoot bool) *schemaNode {
	node := &schemaNode{structural: structural, properties: map[string]*schemaNode{}}
	for name, child := range structural.Properties {
		node.properties[name] = newSchemaNode(&child, false)
		structural.Properties[name] = child
	}
	if structural.Items != nil {
		node.items = newSchemaNode(structural.Items, false)
	} else if extra := structural.AdditionalProperties; extra != nil && extra.Structural != nil {
		node.items = newSchemaNode(extra.Structural, false)
	}
	if len(structural.XValidations) > 0 {
		bare := slices.Clone(structural.XValidations)
		for i := range bare {
			bare[i].MessageExpression = ""
		}
		node.rules = compileOnce(*structural, bare, isRoot)
		node.rulesWithMessages = compileOnce(*structural, structural.XValidations, isRoot)
		structural.XValidations = nil
	}
	return node
}

func compileOnce(
	structural structuralschema.Structural,
	rules apiextensionsv1.ValidationRules,
	isRoot bool,
) func() *cel.Validator {
	structural.XValidations = rules
	return sync.OnceValue(
		func() *cel.Validator { return cel.NewValidator(&structural, isRoot, celconfig.PerCallLimit) },
	)
}
