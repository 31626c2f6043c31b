package controllers

import (
	"context"
	"slices"
	"sync"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/labels"
	"k8s.io/apimachinery/pkg/runtime"
	toolscache "k8s.io/client-go/tools/cache"
	"k8s.io/client-go/tools/pager"
	"sigs.k8s.io/controller-runtime/pkg/cache"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stacklife/stacklife/api/v1alpha1"
)

// listPageSize bounds the memory of a list: an object's annotations alone may take 256 KiB.
const listPageSize = 50

// CacheOptions keeps the manager's memory apart from the size of other people's
// objects: it caches only its own Jobs and Pods, and only the names of
// ConfigMaps. With no namespaces it watches all.
func CacheOptions(namespaces []string) (cache.Options, error) {
	ours, err := labels.Parse(v1alpha1.StudyUIDLabel)
	options := cache.Options{
		// A read of any other kind fails, where it would silently start a cluster-wide watch.
		ReaderFailOnMissingInformer: true,
		DefaultTransform:            func(cached any) (any, error) { trim(cached); return cached, nil },
		NewInformer:                 new(pagedLists).newInformer,
		ByObject: map[client.Object]cache.ByObject{
			&batchv1.Job{}: {Label: ours},
			&corev1.Pod{}:  {Label: ours},
		},
	}
	if len(namespaces) > 0 {
		options.DefaultNamespaces = map[string]cache.Config{}
		for _, namespace := range namespaces {
			options.DefaultNamespaces[namespace] = cache.Config{}
		}
	}
	return options, err
}

// trim drops from a cached object what the reconciler never reads.
func trim(cached any) {
	if object, ok := cached.(metav1.Object); ok {
		object.SetManagedFields(nil)
		// kubectl keeps a copy of the whole object here.
		delete(object.GetAnnotations(), corev1.LastAppliedConfigAnnotation)
	}
	switch object := cached.(type) {
	case *metav1.PartialObjectMetadata:
		object.ObjectMeta = metav1.ObjectMeta{
			Namespace:       object.Namespace,
			Name:            object.Name,
			UID:             object.UID,
			ResourceVersion: object.ResourceVersion,
		}
	case *v1alpha1.Scenario:
		object.Annotations = nil
	case *batchv1.Job:
		object.Spec.Template = corev1.PodTemplateSpec{}
	case *corev1.Pod:
		solver := solverContainer(object)
		kept := corev1.Container{
			Name:      solver.Name,
			Resources: corev1.ResourceRequirements{Limits: solver.Resources.Limits},
		}
		if i := slices.IndexFunc(solver.Env, isFromSecret); i >= 0 {
			kept.Env = []corev1.EnvVar{solver.Env[i]}
		}
		object.Spec = corev1.PodSpec{NodeName: object.Spec.NodeName, Containers: []corev1.Container{kept}}
		object.Annotations = nil
	}
}

// pagedLists makes informers that trim each page of a list as it arrives. Where
// the API server cannot stream lists, client-go's own hold every object whole before they trim the first.
type pagedLists struct {
	// onePage is shared by all informers, of which each watched namespace has its own.
	onePage sync.Mutex
}

func (p *pagedLists) newInformer(
	source toolscache.ListerWatcher,
	example runtime.Object,
	resync time.Duration,
	indexers toolscache.Indexers,
) toolscache.SharedIndexInformer {
	whole := toolscache.ToListerWatcherWithContext(source)
	listPage := func(ctx context.Context, options metav1.ListOptions) (runtime.Object, error) {
		p.onePage.Lock()
		defer p.onePage.Unlock()
		page, err := whole.ListWithContext(ctx, options)
		if err != nil {
			return nil, err
		}
		return page, meta.EachListItem(page, func(item runtime.Object) error { trim(item); return nil })
	}
	return toolscache.NewSharedIndexInformer(&toolscache.ListWatch{
		WatchFuncWithContext: whole.WatchWithContext,
		ListWithContextFunc: func(ctx context.Context, _ metav1.ListOptions) (runtime.Object, error) {
			// With the informer's resource version, the server would answer from its cache and might ignore the limit.
			list, _, err := (&pager.ListPager{PageFn: listPage}).ListWithAlloc(
				ctx,
				metav1.ListOptions{Limit: listPageSize},
			)
			return list, err
		},
	}, example, resync, indexers)
}
