package pack

import (
	"bytes"

	goyaml "go.yaml.in/yaml/v3"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/yaml"

	"github.com/stacklife/stacklife/api/v1alpha1"
)

// YAML returns the documents, each after those that it refers to. The same
// files always give the same text, which is ASCII.
func (p *Packed) YAML() ([]byte, error) {
	var documents [][]byte
	for _, other := range p.set.Others {
		document, err := encodeAsWritten(other)
		if err != nil {
			return nil, err
		}
		documents = append(documents, document)
	}
	var objects []any
	for _, configMap := range p.ConfigMaps {
		objects = append(objects, configMap)
	}
	for _, s := range p.Scenarios {
		objects = append(
			objects,
			v1alpha1.Scenario{TypeMeta: s.TypeMeta, ObjectMeta: portable(s.ObjectMeta), Spec: s.Spec},
		)
	}
	for _, s := range p.Studies {
		objects = append(
			objects,
			v1alpha1.DegradationStudy{TypeMeta: s.TypeMeta, ObjectMeta: portable(s.ObjectMeta), Spec: s.Spec},
		)
	}
	for _, object := range objects {
		document, err := yaml.Marshal(object)
		if err != nil {
			return nil, err
		}
		documents = append(documents, document)
	}
	for i, document := range documents {
		escaped, err := inASCII(document)
		if err != nil {
			return nil, err
		}
		documents[i] = escaped
	}
	return bytes.Join(documents, []byte("---\n")), nil
}

// portable drops what a server adds, in case the manifest came from `kubectl get`.
func portable(meta metav1.ObjectMeta) metav1.ObjectMeta {
	return metav1.ObjectMeta{
		Namespace:   meta.Namespace,
		Name:        meta.Name,
		Labels:      meta.Labels,
		Annotations: meta.Annotations,
		Finalizers:  meta.Finalizers,
	}
}

func encodeAsWritten(node *goyaml.Node) ([]byte, error) {
	var text bytes.Buffer
	encoder := goyaml.NewEncoder(&text)
	encoder.SetIndent(2)
	if err := encoder.Encode(node); err != nil {
		return nil, err
	}
	err := encoder.Close()
	return text.Bytes(), err
}
