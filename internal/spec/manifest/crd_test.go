package manifest

import (
	"testing"

	"k8s.io/apiextensions-apiserver/pkg/apis/apiextensions"
	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	crdvalidation "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/validation"
	"sigs.k8s.io/yaml"

	"github.com/stacklife/stacklife/config/crd"
)

// The server refuses a CRD whose rules do not compile or may cost too much.
func TestTheAPIServerWouldAcceptTheCRDs(t *testing.T) {
	for _, text := range [][]byte{crd.Scenario, crd.DegradationStudy} {
		var written apiextensionsv1.CustomResourceDefinition
		if err := yaml.UnmarshalStrict(text, &written); err != nil {
			t.Fatal(err)
		}
		apiextensionsv1.SetObjectDefaults_CustomResourceDefinition(&written)
		var internal apiextensions.CustomResourceDefinition
		convert := apiextensionsv1.Convert_v1_CustomResourceDefinition_To_apiextensions_CustomResourceDefinition
		if err := convert(&written, &internal, nil); err != nil {
			t.Fatal(err)
		}
		for _, fault := range crdvalidation.ValidateCustomResourceDefinition(t.Context(), &internal) {
			t.Errorf("%s: %s: %.600s", written.Name, fault.Field, fault.Detail)
		}
	}
}
