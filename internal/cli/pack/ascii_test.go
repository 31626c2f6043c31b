package pack

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/yaml"

	"github.com/stacklife/stacklife/api/v1alpha1"
)

func TestTheOutputIsASCIIAndSaysTheSame(t *testing.T) {
	const configMap = `
# Größe
apiVersion: v1
kind: ConfigMap
metadata: {name: notes, annotations: {plain: Køge, quoted: 'a \ and a " in €', symbol: "⚡ 🔋\u00a0\u2028"}}
data:
  block: |
    Zeile eins: 5 µV/h
      风电 # not a comment
`
	const study = `
apiVersion: stacklife.io/v1alpha1
kind: DegradationStudy
metadata:
  name: sweep
  annotations:
    note: |
      Preis in €/MWh, für ein ganzes Jahr, und mit so vielen Wörtern, dass die Zeile umbrochen werden könnte.
      Zweite Zeile
`
	_, text := mustPack(t, write(t, configMap+"---"+study), nil)
	if !isASCII(text) {
		t.Fatalf("the output is\n%s", text)
	}
	documents := strings.Split(text, "---\n")
	wantSame[corev1.ConfigMap](t, configMap, documents[0])
	wantSame[v1alpha1.DegradationStudy](t, study, documents[1])
}

// wantSame reads both texts as kubectl does.
func wantSame[Object any](t *testing.T, written, packed string) {
	t.Helper()
	var objects [2]Object
	for i, text := range []string{written, packed} {
		if err := yaml.UnmarshalStrict([]byte(text), &objects[i]); err != nil {
			t.Fatal(err)
		}
	}
	if diff := cmp.Diff(objects[0], objects[1]); diff != "" {
		t.Errorf("packing changed the object:\n%s", diff)
	}
}
