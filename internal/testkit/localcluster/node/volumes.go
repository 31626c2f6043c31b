package node

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"

	authenticationv1 "k8s.io/api/authentication/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/utils/ptr"
)

// tokenLifeSeconds outlasts any local cluster, because tokens are not renewed.
const tokenLifeSeconds = 30 * 24 * 3600

// mount is a volume as one container sees it. It is filled once, when the
// container starts, and shared with no other.
type mount struct {
	path     string
	files    content // nil for an emptyDir
	mode     fs.FileMode
	writable bool
}

func writablePaths(mounts []mount) (paths []string) {
	for _, m := range mounts {
		if m.writable {
			paths = append(paths, m.path)
		}
	}
	return paths
}

func (s podSource) mounts(ctx context.Context, spec corev1.Container) ([]mount, error) {
	var mounts []mount
	for _, wanted := range spec.VolumeMounts {
		index := slices.IndexFunc(s.pod.Spec.Volumes, func(v corev1.Volume) bool { return v.Name == wanted.Name })
		m, err := s.volume(ctx, spec, s.pod.Spec.Volumes[index].VolumeSource)
		if wanted.SubPath != "" {
			err = errors.New("the test node agent does not know subPath")
		}
		if err != nil {
			return nil, fmt.Errorf("MountVolume.SetUp failed for volume %q : %w", wanted.Name, err)
		}
		m.path, m.writable = wanted.MountPath, m.writable && !wanted.ReadOnly
		mounts = append(mounts, m)
	}
	return mounts, nil
}

func (s podSource) volume(ctx context.Context, spec corev1.Container, volume corev1.VolumeSource) (mount, error) {
	if volume.EmptyDir != nil {
		return mount{writable: true}, nil
	}
	projected, err := asProjected(volume)
	if err != nil {
		return mount{}, err
	}
	m := mount{
		files: content{},
		mode:  fs.FileMode(ptr.Deref(projected.DefaultMode, corev1.ProjectedVolumeSourceDefaultMode)),
	}
	for _, source := range projected.Sources {
		files, err := s.project(ctx, spec, source)
		if err != nil {
			return mount{}, err
		}
		maps.Copy(m.files, files)
	}
	return m, nil
}

func asProjected(volume corev1.VolumeSource) (*corev1.ProjectedVolumeSource, error) {
	var source corev1.VolumeProjection
	var mode *int32
	switch {
	case volume.Projected != nil:
		return volume.Projected, nil
	case volume.Secret != nil:
		v := volume.Secret
		source.Secret = &corev1.SecretProjection{
			LocalObjectReference: corev1.LocalObjectReference{Name: v.SecretName},
			Items:                v.Items,
			Optional:             v.Optional,
		}
		mode = v.DefaultMode
	case volume.ConfigMap != nil:
		v := volume.ConfigMap
		source.ConfigMap = &corev1.ConfigMapProjection{
			LocalObjectReference: v.LocalObjectReference,
			Items:                v.Items,
			Optional:             v.Optional,
		}
		mode = v.DefaultMode
	case volume.DownwardAPI != nil:
		source.DownwardAPI = &corev1.DownwardAPIProjection{Items: volume.DownwardAPI.Items}
		mode = volume.DownwardAPI.DefaultMode
	default:
		return nil, errUnknownVolume
	}
	return &corev1.ProjectedVolumeSource{Sources: []corev1.VolumeProjection{source}, DefaultMode: mode}, nil
}

var errUnknownVolume = errors.New("the test node agent does not know this kind of volume")

func (s podSource) project(
	ctx context.Context,
	spec corev1.Container,
	source corev1.VolumeProjection,
) (content, error) {
	switch {
	case source.Secret != nil:
		data, err := s.secret(ctx, source.Secret.Name, source.Secret.Optional)
		if err != nil {
			return nil, err
		}
		return pick(data, source.Secret.Items, "secret", source.Secret.Optional)
	case source.ConfigMap != nil:
		data, err := s.configMap(ctx, source.ConfigMap.Name, source.ConfigMap.Optional)
		if err != nil {
			return nil, err
		}
		return pick(data, source.ConfigMap.Items, "config", source.ConfigMap.Optional)
	case source.DownwardAPI != nil:
		files := content{}
		for _, item := range source.DownwardAPI.Items {
			value, err := s.downward(spec, item.FieldRef, item.ResourceFieldRef)
			if err != nil {
				return nil, err
			}
			files[item.Path] = []byte(value)
		}
		return files, nil
	case source.ServiceAccountToken != nil:
		return s.token(ctx, source.ServiceAccountToken)
	}
	return nil, errUnknownVolume
}

func pick(data content, items []corev1.KeyToPath, kind string, optional *bool) (content, error) {
	if len(items) == 0 {
		return data, nil
	}
	files := content{}
	for _, item := range items {
		if value, found := data[item.Key]; found {
			files[item.Path] = value
		} else if !ptr.Deref(optional, false) {
			return nil, fmt.Errorf("references non-existent %s key: %s", kind, item.Key)
		}
	}
	return files, nil
}

func (s podSource) token(ctx context.Context, projection *corev1.ServiceAccountTokenProjection) (content, error) {
	request := &authenticationv1.TokenRequest{Spec: authenticationv1.TokenRequestSpec{
		ExpirationSeconds: ptr.To[int64](tokenLifeSeconds),
		BoundObjectRef: &authenticationv1.BoundObjectReference{
			APIVersion: "v1",
			Kind:       "Pod",
			Name:       s.pod.Name,
			UID:        s.pod.UID,
		},
	}}
	if projection.Audience != "" {
		request.Spec.Audiences = []string{projection.Audience}
	}
	accounts := s.client.CoreV1().ServiceAccounts(s.pod.Namespace)
	request, err := accounts.CreateToken(ctx, s.pod.Spec.ServiceAccountName, request, metav1.CreateOptions{})
	if err != nil {
		return nil, err
	}
	return content{projection.Path: []byte(request.Status.Token)}, nil
}
