package controllers

import (
	"cmp"
	"context"
	"fmt"
	"maps"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/jobs"
)

// references are the objects that a study's numbers depend on.
type references struct {
	// scenario is the referenced Scenario's spec, or nil.
	scenario *v1alpha1.ScenarioSpec
	inputs   v1alpha1.Inputs
	// configMapDigests holds the hash of each input ConfigMap's data, by name.
	configMapDigests map[string]string
}

func (refs *references) digest() string { return digest(refs.scenario, refs.configMapDigests) }

// readReferences returns a study's references, or the state of waiting for one.
func (r *Reconciler) readReferences(
	ctx context.Context,
	study *v1alpha1.DegradationStudy,
) (*references, *state, error) {
	scenario, err := r.readScenario(ctx, study)
	if apierrors.IsNotFound(err) {
		return nil, blocked(v1alpha1.ReasonScenarioNotFound, fmt.Sprintf(
			"waiting for Scenario %q, which is not in namespace %q; apply it, or correct spec.scenarioRef",
			study.Spec.ScenarioRef.Name, study.Namespace)), nil
	}
	if err != nil {
		return nil, nil, err
	}
	refs := &references{scenario: scenario, inputs: inputsOf(study, scenario), configMapDigests: map[string]string{}}
	for _, ref := range refs.inputs.ConfigMaps {
		refs.configMapDigests[ref.Name], err = r.configMapDigest(
			ctx,
			client.ObjectKey{Namespace: study.Namespace, Name: ref.Name},
		)
		if apierrors.IsNotFound(err) {
			return nil, missingConfigMap(study, ref.Name, "inputs.configMaps"), nil
		}
		if err != nil {
			return nil, nil, err
		}
	}
	return refs, nil, nil
}

func (r *Reconciler) readScenario(
	ctx context.Context,
	study *v1alpha1.DegradationStudy,
) (*v1alpha1.ScenarioSpec, error) {
	if study.Spec.ScenarioRef == nil {
		return nil, nil
	}
	var scenario v1alpha1.Scenario
	key := client.ObjectKey{Namespace: study.Namespace, Name: study.Spec.ScenarioRef.Name}
	if err := r.client.Get(ctx, key, &scenario); err != nil {
		return nil, err
	}
	return &scenario.Spec, nil
}

// inputsOf gives the study's own inputs, else its Scenario's.
func inputsOf(study *v1alpha1.DegradationStudy, scenario *v1alpha1.ScenarioSpec) v1alpha1.Inputs {
	none := &v1alpha1.ScenarioSpec{}
	return *cmp.Or(cmp.Or(study.Spec.Scenario, none).Inputs, cmp.Or(scenario, none).Inputs, &v1alpha1.Inputs{})
}

// missingCA finds a CA's ConfigMap missing before a pod hangs on mounting it.
func (r *Reconciler) missingCA(
	ctx context.Context,
	study *v1alpha1.DegradationStudy,
	refs *references,
) (*state, error) {
	for _, name := range r.caConfigMaps(study, refs.inputs) {
		err := r.client.Get(ctx, client.ObjectKey{Namespace: study.Namespace, Name: name}, configMapMetadata())
		if apierrors.IsNotFound(err) {
			return missingConfigMap(study, name, "caRef"), nil
		}
		if err != nil {
			return nil, err
		}
	}
	return nil, nil
}

func (r *Reconciler) caConfigMaps(study *v1alpha1.DegradationStudy, inputs v1alpha1.Inputs) []string {
	var names []string
	for _, location := range []*v1alpha1.S3Location{r.settings.output(study), inputs.S3} {
		if location != nil && location.CARef != nil {
			names = append(names, location.CARef.Name)
		}
	}
	return names
}

func missingConfigMap(study *v1alpha1.DegradationStudy, name, field string) *state {
	return blocked(v1alpha1.ReasonConfigMapNotFound, fmt.Sprintf(
		"waiting for ConfigMap %q, which is not in namespace %q; apply it, or correct %s",
		name,
		study.Namespace,
		field,
	))
}

func configMapMetadata() *metav1.PartialObjectMetadata {
	return &metav1.PartialObjectMetadata{TypeMeta: metav1.TypeMeta{APIVersion: "v1", Kind: "ConfigMap"}}
}

type objectVersion struct {
	uid             types.UID
	resourceVersion string
}

// configMapDigest hashes a ConfigMap's data. The cache holds only the names and
// versions of ConfigMaps, so each version in use is read once from the server.
func (r *Reconciler) configMapDigest(ctx context.Context, key client.ObjectKey) (string, error) {
	metadata := configMapMetadata()
	if err := r.client.Get(ctx, key, metadata); err != nil {
		return "", err
	}
	known, _ := r.configMapDigests.Get(objectVersion{metadata.UID, metadata.ResourceVersion})
	if sum, ok := known.(string); ok {
		return sum, nil
	}
	var configMap corev1.ConfigMap
	if err := r.live.Get(ctx, key, &configMap); err != nil {
		return "", err
	}
	files := map[string][]byte{}
	maps.Copy(files, configMap.BinaryData)
	for name, text := range configMap.Data {
		files[name] = []byte(text)
	}
	sum := jobs.DigestFiles(files)
	r.configMapDigests.Add(objectVersion{configMap.UID, configMap.ResourceVersion}, sum)
	return sum, nil
}
