// Package v1alpha1 holds the Scenario and DegradationStudy resources of stacklife.io.
//
// A numeric field is described once, here. Its markers give the range, and its
// comment ends in "Unit: …." and, if it has one, "Default: …." The last line,
// "Label: ….", is what the report calls the field. `make generate`
// turns that into the CRDs, the table of internal/spec/param and docs/reference/fields.md.
// Defaults are applied in memory and never written into a spec, so optional
// numbers are pointers: an explicit 0 is 0.
//
// +kubebuilder:object:generate=true
// +groupName=stacklife.io
package v1alpha1

import (
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/runtime/schema"
)

// The kinds of this API group.
const (
	ScenarioKind         = "Scenario"
	DegradationStudyKind = "DegradationStudy"
)

var (
	// GroupVersion is the group and version of these resources.
	GroupVersion = schema.GroupVersion{Group: "stacklife.io", Version: "v1alpha1"}

	// SchemeBuilder registers these resources.
	SchemeBuilder = runtime.NewSchemeBuilder(addKnownTypes)

	// AddToScheme adds these resources to a scheme.
	AddToScheme = SchemeBuilder.AddToScheme
)

func addKnownTypes(scheme *runtime.Scheme) error {
	scheme.AddKnownTypes(GroupVersion, &Scenario{}, &ScenarioList{}, &DegradationStudy{}, &DegradationStudyList{})
	metav1.AddToGroupVersion(scheme, GroupVersion)
	return nil
}
