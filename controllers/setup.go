package controllers

import (
	"context"
	"errors"
	"slices"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime"
	"sigs.k8s.io/controller-runtime/pkg/builder"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/controller"
	"sigs.k8s.io/controller-runtime/pkg/handler"
	"sigs.k8s.io/controller-runtime/pkg/log"
	"sigs.k8s.io/controller-runtime/pkg/manager"
	"sigs.k8s.io/controller-runtime/pkg/metrics"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"github.com/stacklife/stacklife/api/v1alpha1"
)

// These markers are the one source of the manager's rights, for kustomize and Helm alike.
// +kubebuilder:rbac:groups=stacklife.io,resources=degradationstudies;scenarios,verbs=get;list;watch
// +kubebuilder:rbac:groups=stacklife.io,resources=degradationstudies/status,verbs=update
// +kubebuilder:rbac:groups=batch,resources=jobs,verbs=list;watch;create;delete
// +kubebuilder:rbac:groups="",resources=pods,verbs=list;watch
// +kubebuilder:rbac:groups="",resources=configmaps,verbs=get;list;watch
// +kubebuilder:rbac:groups="",resources=events;resourcequotas,verbs=list
// +kubebuilder:rbac:groups=events.k8s.io,resources=events,verbs=create;patch

const (
	// ownerIndex finds Jobs and Pods by the UID of their controller.
	ownerIndex = "owner"
	// studyUIDIndex finds a study by the UID that its pods carry as a label.
	studyUIDIndex = "uid"

	workers              = 4
	keptConfigMapDigests = 4096
)

// NewScheme holds the kinds that the manager reads and writes.
func NewScheme() (*runtime.Scheme, error) {
	scheme := runtime.NewScheme()
	return scheme, errors.Join(v1alpha1.AddToScheme(scheme), batchv1.AddToScheme(scheme), corev1.AddToScheme(scheme))
}

// Setup adds the controller to a manager that was made with NewScheme and CacheOptions.
func Setup(ctx context.Context, mgr manager.Manager, settings Settings) error {
	r := newReconciler(mgr.GetClient(), mgr.GetAPIReader(), mgr.GetEventRecorder("stacklife"), settings)
	indexer := mgr.GetFieldIndexer()
	// Asked for now, these have filled before the first watch event looks into them.
	_, scenariosErr := mgr.GetCache().GetInformer(ctx, &v1alpha1.Scenario{})
	_, configMapsErr := mgr.GetCache().GetInformer(ctx, configMapMetadata())
	if err := errors.Join(scenariosErr, configMapsErr,
		indexer.IndexField(ctx, &batchv1.Job{}, ownerIndex, controllerUID),
		indexer.IndexField(ctx, &corev1.Pod{}, ownerIndex, controllerUID),
		indexer.IndexField(ctx, &v1alpha1.DegradationStudy{}, studyUIDIndex, ownUID),
		metrics.Registry.Register(studyCollector{mgr.GetCache()}),
	); err != nil {
		return err
	}
	return builder.ControllerManagedBy(mgr).
		For(&v1alpha1.DegradationStudy{}).
		Owns(&batchv1.Job{}).
		Watches(&corev1.Pod{}, handler.EnqueueRequestsFromMapFunc(r.studyOfPod)).
		Watches(&v1alpha1.Scenario{}, handler.EnqueueRequestsFromMapFunc(r.studiesOfScenario)).
		WatchesMetadata(configMapMetadata(), handler.EnqueueRequestsFromMapFunc(r.studiesOfConfigMap)).
		WithOptions(controller.Options{MaxConcurrentReconciles: workers}).
		Complete(r)
}

func ownUID(object client.Object) []string { return []string{string(object.GetUID())} }

func controllerUID(object client.Object) []string {
	if owner := metav1.GetControllerOfNoCopy(object); owner != nil {
		return []string{string(owner.UID)}
	}
	return nil
}

func (r *Reconciler) studyOfPod(ctx context.Context, pod client.Object) []reconcile.Request {
	return r.findStudies(
		ctx,
		func(*v1alpha1.DegradationStudy) bool { return true },
		client.InNamespace(
			pod.GetNamespace(),
		),
		client.MatchingFields{studyUIDIndex: pod.GetLabels()[v1alpha1.StudyUIDLabel]},
	)
}

func (r *Reconciler) studiesOfScenario(ctx context.Context, scenario client.Object) []reconcile.Request {
	return r.findStudies(ctx, func(study *v1alpha1.DegradationStudy) bool {
		return study.Spec.ScenarioRef != nil && study.Spec.ScenarioRef.Name == scenario.GetName()
	}, client.InNamespace(scenario.GetNamespace()))
}

func (r *Reconciler) studiesOfConfigMap(ctx context.Context, configMap client.Object) []reconcile.Request {
	return r.findStudies(ctx, func(study *v1alpha1.DegradationStudy) bool {
		scenario, err := r.readScenario(ctx, study)
		if err != nil {
			return false // The Scenario's arrival will bring the study up.
		}
		inputs := inputsOf(study, scenario)
		return slices.Contains(inputs.ConfigMaps, v1alpha1.ConfigMapReference{Name: configMap.GetName()}) ||
			slices.Contains(r.caConfigMaps(study, inputs), configMap.GetName())
	}, client.InNamespace(configMap.GetNamespace()))
}

func (r *Reconciler) findStudies(
	ctx context.Context,
	concerned func(*v1alpha1.DegradationStudy) bool,
	options ...client.ListOption,
) []reconcile.Request {
	var studies v1alpha1.DegradationStudyList
	if err := r.client.List(ctx, &studies, append(options, client.UnsafeDisableDeepCopy)...); err != nil {
		log.FromContext(ctx).Error(err, "Cannot list the cached studies")
		return nil
	}
	var requests []reconcile.Request
	for i := range studies.Items {
		if study := &studies.Items[i]; concerned(study) {
			requests = append(requests, reconcile.Request{NamespacedName: client.ObjectKeyFromObject(study)})
		}
	}
	return requests
}
