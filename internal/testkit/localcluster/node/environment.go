package node

import (
	"context"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/client-go/kubernetes"
	"k8s.io/utils/ptr"
)

// podSource looks up what a Pod's environment and volumes refer to.
type podSource struct {
	client kubernetes.Interface
	pod    *corev1.Pod
	ip     string
}

// content maps the keys of a Secret or ConfigMap, or the paths in a volume, to their bytes.
type content = map[string][]byte

func (s podSource) secret(ctx context.Context, name string, optional *bool) (content, error) {
	secret, err := s.client.CoreV1().Secrets(s.pod.Namespace).Get(ctx, name, metav1.GetOptions{})
	if err != nil {
		return nil, lookupError(err, "secret", name, optional)
	}
	return secret.Data, nil
}

func (s podSource) configMap(ctx context.Context, name string, optional *bool) (content, error) {
	configMap, err := s.client.CoreV1().ConfigMaps(s.pod.Namespace).Get(ctx, name, metav1.GetOptions{})
	if err != nil {
		return nil, lookupError(err, "configmap", name, optional)
	}
	data := content{}
	maps.Copy(data, configMap.BinaryData)
	for key, value := range configMap.Data {
		data[key] = []byte(value)
	}
	return data, nil
}

func lookupError(err error, kind, name string, optional *bool) error {
	switch {
	case !apierrors.IsNotFound(err):
		return err
	case ptr.Deref(optional, false):
		return nil
	}
	return fmt.Errorf("%s %q not found", kind, name)
}

// environment adds the container's variables to env.
func (s podSource) environment(
	ctx context.Context,
	spec corev1.Container,
	env map[string]string,
) (map[string]string, error) {
	for _, from := range spec.EnvFrom {
		var data content
		var err error
		if ref := from.SecretRef; ref != nil {
			data, err = s.secret(ctx, ref.Name, ref.Optional)
		} else {
			data, err = s.configMap(ctx, from.ConfigMapRef.Name, from.ConfigMapRef.Optional)
		}
		if err != nil {
			return nil, err
		}
		for key, value := range data {
			env[from.Prefix+key] = string(value)
		}
	}
	for _, variable := range spec.Env {
		if variable.ValueFrom == nil {
			env[variable.Name] = expand(variable.Value, env)
			continue
		}
		value, found, err := s.valueFrom(ctx, spec, variable.ValueFrom)
		if err != nil {
			return nil, err
		}
		if found {
			env[variable.Name] = value
		}
	}
	return env, nil
}

func (s podSource) valueFrom(
	ctx context.Context,
	spec corev1.Container,
	from *corev1.EnvVarSource,
) (value string, found bool, err error) {
	switch {
	case from.SecretKeyRef != nil:
		ref := from.SecretKeyRef
		data, err := s.secret(ctx, ref.Name, ref.Optional)
		if err != nil {
			return "", false, err
		}
		return valueOfKey(data, ref.Key, "Secret "+s.pod.Namespace+"/"+ref.Name, ref.Optional)
	case from.ConfigMapKeyRef != nil:
		ref := from.ConfigMapKeyRef
		data, err := s.configMap(ctx, ref.Name, ref.Optional)
		if err != nil {
			return "", false, err
		}
		return valueOfKey(data, ref.Key, "ConfigMap "+s.pod.Namespace+"/"+ref.Name, ref.Optional)
	}
	value, err = s.downward(spec, from.FieldRef, from.ResourceFieldRef)
	return value, true, err
}

func valueOfKey(data content, key, owner string, optional *bool) (value string, found bool, err error) {
	bytes, found := data[key]
	if !found && !ptr.Deref(optional, false) {
		return "", false, fmt.Errorf("couldn't find key %s in %s", key, owner)
	}
	return string(bytes), found, nil
}

func (s podSource) downward(
	spec corev1.Container,
	field *corev1.ObjectFieldSelector,
	resource *corev1.ResourceFieldSelector,
) (string, error) {
	if resource != nil {
		return resourceValue(spec, resource), nil
	}
	path, key, _ := strings.Cut(strings.TrimSuffix(field.FieldPath, "']"), "['")
	switch {
	case path == "metadata.annotations" && key != "":
		return s.pod.Annotations[key], nil
	case path == "metadata.labels" && key != "":
		return s.pod.Labels[key], nil
	}
	value, known := map[string]string{
		"metadata.name":           s.pod.Name,
		"metadata.namespace":      s.pod.Namespace,
		"metadata.uid":            string(s.pod.UID),
		"spec.nodeName":           Name,
		"spec.serviceAccountName": s.pod.Spec.ServiceAccountName,
		"status.podIP":            s.ip,
	}[path]
	if !known {
		return "", fmt.Errorf("the test node agent does not know the field %s", field.FieldPath)
	}
	return value, nil
}

func resourceValue(spec corev1.Container, selector *corev1.ResourceFieldSelector) string {
	kind, name, _ := strings.Cut(selector.Resource, ".")
	quantity := spec.Resources.Requests[corev1.ResourceName(name)]
	if kind == "limits" {
		var set bool
		quantity, set = spec.Resources.Limits[corev1.ResourceName(name)]
		if !set {
			quantity = allocatable[corev1.ResourceName(name)]
		}
	}
	divisor := 1.0
	if !selector.Divisor.IsZero() {
		divisor = selector.Divisor.AsApproximateFloat64()
	}
	return strconv.FormatFloat(math.Ceil(quantity.AsApproximateFloat64()/divisor), 'f', 0, 64)
}

var reference = regexp.MustCompile(`\$\$|\$\([^)]*\)`)

// expand replaces $(NAME) as Kubernetes does: unknown names stay, and $$ is one $.
func expand(text string, env map[string]string) string {
	return reference.ReplaceAllStringFunc(text, func(match string) string {
		if match == "$$" {
			return "$"
		}
		if value, known := env[match[2:len(match)-1]]; known {
			return value
		}
		return match
	})
}

func commandOf(spec corev1.Container, image Image, env map[string]string) []string {
	command := slices.Concat(spec.Command, spec.Args)
	for i, word := range command {
		command[i] = expand(word, env)
	}
	if len(spec.Command) == 0 {
		return slices.Concat(image.Entrypoint, command)
	}
	return command
}
