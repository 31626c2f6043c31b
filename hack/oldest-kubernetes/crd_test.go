// Package oldest tests the CRDs with the validation code of Kubernetes 1.29.0, the oldest
// version that the chart allows. It is a module of its own because the product links a newer one.
package oldest

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"k8s.io/apiextensions-apiserver/pkg/apis/apiextensions"
	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	crdvalidation "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/validation"
	structuralschema "k8s.io/apiextensions-apiserver/pkg/apiserver/schema"
	"k8s.io/apiextensions-apiserver/pkg/apiserver/schema/cel"
	"k8s.io/apimachinery/pkg/util/yaml"
	celconfig "k8s.io/apiserver/pkg/apis/cel"
)

const (
	crdFolder = "../../config/crd/bases"
	studyCRD  = crdFolder + "/stacklife.io_degradationstudies.yaml"
)

func load(t *testing.T, file string) *apiextensions.CustomResourceDefinition {
	t.Helper()
	text, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	var written apiextensionsv1.CustomResourceDefinition
	if err := yaml.UnmarshalStrict(text, &written); err != nil {
		t.Fatal(err)
	}
	apiextensionsv1.SetObjectDefaults_CustomResourceDefinition(&written)
	var crd apiextensions.CustomResourceDefinition
	convert := apiextensionsv1.Convert_v1_CustomResourceDefinition_To_apiextensions_CustomResourceDefinition
	if err := convert(&written, &crd, nil); err != nil {
		t.Fatal(err)
	}
	return &crd
}

// The server refuses a CRD whose rules do not compile or may cost too much.
func TestTheServerAcceptsTheCRDs(t *testing.T) {
	files, _ := filepath.Glob(crdFolder + "/*.yaml")
	if len(files) == 0 {
		t.Fatal("no CRD was found")
	}
	for _, file := range files {
		for _, fault := range crdvalidation.ValidateCustomResourceDefinition(t.Context(), load(t, file)) {
			t.Errorf("%s: %.300s", fault.Field, fault.Detail)
		}
	}
}

// This shows that the test above runs the old code: newer versions accept format().
func TestTheServerRefusesFormat(t *testing.T) {
	crd := load(t, studyCRD)
	crd.Spec.Validation.OpenAPIV3Schema.XValidations = apiextensions.ValidationRules{
		{Rule: "true", MessageExpression: "'%s'.format([self.kind])"},
	}
	if len(crdvalidation.ValidateCustomResourceDefinition(t.Context(), crd)) == 0 {
		t.Error("format() was accepted")
	}
}

func TestTheRulesJudgeStudies(t *testing.T) {
	structural, err := structuralschema.NewStructural(load(t, studyCRD).Spec.Validation.OpenAPIV3Schema)
	if err != nil {
		t.Fatal(err)
	}
	validator := cel.NewValidator(structural, true, celconfig.PerCallLimit)
	const sampled = "sampling: {parameters: [{parameter: degradation.alpha, uniform: {from: 0, to: 1}}]}"
	for _, c := range []struct{ spec, want string }{
		{"grid: [{parameter: demand.kgPerHour, values: [1, 2.5]}], analyses: {sensitivity: true}, " + sampled, ""},
		{"scenario: {ppas: [], market: {purchase: {}}, demand: {asProduced: true}}", ""},
		{"grid: [{parameter: degradation.alpha, values: [0.5, 2.5, 1]}]",
			"degradation.alpha cannot be 2.5; it must be from 0 to 1"},
		{"grid: [{parameter: a, values: [1]}, {parameter: a, values: [2]}]", "a is on the grid twice"},
		{"interval: 1h30m", ""},
		{"interval: 1d", "must be a time from a second to a year"},
		{"grid: [{parameter: degradation.alpha, values: [1]}], " + sampled,
			"degradation.alpha is both sampled and on the grid"},
		{"grid: [{parameter: a, range: {from: 0, to: 1, count: 1000}}], " + sampled, "limit of 1000000 points"},
		{"sampling: {parameters: [{parameter: a, uniform: {from: 1, to: 0}}]}", "the distribution of a is reversed"},
		{"scenario: {storage: {capacityKg: 1, maxCapacityKg: 2}}",
			"maxCapacityKg and capacityKg stand in place of each other"},
	} {
		var study map[string]any
		if err := yaml.Unmarshal([]byte("spec: {"+c.spec+"}"), &study); err != nil {
			t.Fatal(err)
		}
		faults, _ := validator.Validate(t.Context(), nil, structural, study, nil, celconfig.RuntimeCELCostBudget)
		got := faults.ToAggregate()
		if (got == nil) != (c.want == "") || got != nil && !strings.Contains(got.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.spec, got, c.want)
		}
	}
}
