// Package controllers runs each DegradationStudy as three Jobs, prepare, solve
// and aggregate, and reports on them in its status. It does no arithmetic, reads
// no Secret and talks to no bucket.
//
// The status is the only memory. Each step is stored there before the Job that
// it calls for is made, so the manager may die at any moment, and a Job that is
// gone is never taken for work undone.
package controllers

import (
	"cmp"
	"context"
	"errors"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	"k8s.io/apimachinery/pkg/api/equality"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/util/cache"
	"k8s.io/client-go/tools/events"
	"k8s.io/utils/lru"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"github.com/stacklife/stacklife/api/v1alpha1"
)

// Reconciler brings a study's Jobs and status in line with its spec.
type Reconciler struct {
	client client.Client
	// live reads from the API server, past the cache.
	live             client.Reader
	recorder         events.EventRecorder
	settings         Settings
	configMapDigests *lru.Cache
	// reworded holds the UIDs of studies whose message alone has just been changed.
	reworded *cache.Expiring
}

func newReconciler(
	cached client.Client,
	live client.Reader,
	recorder events.EventRecorder,
	settings Settings,
) *Reconciler {
	return &Reconciler{
		client: cached, live: live, recorder: recorder, settings: settings,
		configMapDigests: lru.New(keptConfigMapDigests), reworded: cache.NewExpiring(),
	}
}

// errStale ends a pass that read an outdated study. The newer one brings another pass.
var errStale = errors.New("the cached study is out of date")

func ignoreStale(err error) error {
	if errors.Is(err, errStale) {
		return nil
	}
	return err
}

// Reconcile advances a study, stores its status and removes the Jobs that it is done with.
func (r *Reconciler) Reconcile(ctx context.Context, request reconcile.Request) (reconcile.Result, error) {
	study := &v1alpha1.DegradationStudy{}
	if err := r.client.Get(ctx, request.NamespacedName, study); err != nil || study.DeletionTimestamp != nil {
		// The garbage collector removes the Jobs; results stay, so there is no finalizer.
		return reconcile.Result{}, client.IgnoreNotFound(err)
	}
	before := study.Status.DeepCopy()
	study.Status.Checkpoint = cmp.Or(study.Status.Checkpoint, &v1alpha1.Checkpoint{})

	var now *state
	jobs, err := r.listJobs(ctx, study)
	if err == nil {
		now, err = r.advance(ctx, study, jobs)
	}
	if errors.Is(err, errStale) {
		return reconcile.Result{}, nil
	}
	if err != nil {
		// The status is about to name this generation, so it must not keep an earlier one's numbers.
		r.followInputs(study, nil)
		now = blocked(v1alpha1.ReasonReconcileFailed, "the operator met an error, and tries again: "+err.Error())
	}
	err = errors.Join(err, r.storeStatus(ctx, study, before, now))
	if err == nil {
		err = r.removeSpentJobs(ctx, study, jobs, now)
	}
	if err != nil {
		return reconcile.Result{}, ignoreStale(err)
	}
	due, planned := nextRefresh(study)
	if planned {
		now.recheckIn(time.Until(due))
	}
	return reconcile.Result{RequeueAfter: now.recheck}, nil
}

// advance updates the status in memory and says how the study stands.
func (r *Reconciler) advance(
	ctx context.Context,
	study *v1alpha1.DegradationStudy,
	jobs []batchv1.Job,
) (*state, error) {
	status := &study.Status
	storedJobNumber := status.Checkpoint.JobNumber

	refs, waiting, err := r.readReferences(ctx, study)
	if err != nil {
		return nil, err
	}
	r.followInputs(study, refs)
	followInterval(study)
	if status.Stage == v1alpha1.StageDone {
		return cmp.Or(waiting, stateOf(study)), nil
	}
	if err := r.followJob(ctx, study, currentJob(study, jobs)); err != nil {
		return nil, err
	}
	r.followExecution(study)
	if waiting != nil || status.Stage == v1alpha1.StageDone {
		return cmp.Or(waiting, stateOf(study)), nil
	}
	if refusal := r.settings.refusal(study, refs); refusal != nil {
		if currentJob(study, jobs) != nil {
			enter(status, status.Stage)
		}
		return refusal, nil
	}
	if hasFailed(status.Checkpoint) {
		return awaitRetry(study), nil
	}
	if study.Spec.Suspend || status.Checkpoint.JobNumber != storedJobNumber {
		return stateOf(study), nil
	}
	return r.tendJob(ctx, study, refs, currentJob(study, jobs))
}

// followInputs starts a new run if anything behind the numbers has changed. refs is nil while one is missing.
func (r *Reconciler) followInputs(study *v1alpha1.DegradationStudy, refs *references) {
	status := &study.Status
	spec, inputs, operator := specDigest(study), status.Checkpoint.InputsDigest, r.settings.runDigest(study)
	if refs != nil {
		inputs = refs.digest()
	}
	if spec == status.Checkpoint.SpecDigest && inputs == status.Checkpoint.InputsDigest {
		if operator == status.Checkpoint.OperatorDigest || status.Stage == v1alpha1.StageDone {
			return
		}
		if hasAnswer(status) {
			status.Checkpoint.OperatorDigest = operator
			startRefresh(status)
			return
		}
	}
	startRun(status)
	checkpoint := status.Checkpoint
	checkpoint.SpecDigest, checkpoint.InputsDigest, checkpoint.OperatorDigest = spec, inputs, operator
	checkpoint.ExecutionDigest = r.settings.executionDigest(study)
	if output := r.settings.output(study); output != nil {
		status.Output = &v1alpha1.Output{S3: output.DeepCopy()}
	}
}

// followExecution replaces the Job when pod settings change or the study is
// suspended. Jobs are never edited, since Kueue may own their spec.
func (r *Reconciler) followExecution(study *v1alpha1.DegradationStudy) {
	status := &study.Status
	execution := r.settings.executionDigest(study)
	if execution != status.Checkpoint.ExecutionDigest && status.Stage != v1alpha1.StageDone {
		status.Checkpoint.ExecutionDigest, status.Checkpoint.Failure, status.Checkpoint.Setbacks = execution, nil, 0
		enter(status, status.Stage)
	}
}

func awaitRetry(study *v1alpha1.DegradationStudy) *state {
	retryTime := study.Status.Checkpoint.Failure.RetryTime
	if retryTime == nil {
		return stateOf(study)
	}
	if left := time.Until(retryTime.Time); left > 0 {
		return stateOf(study).recheckIn(left)
	}
	enter(&study.Status, study.Status.Stage)
	return stateOf(study)
}

// storeStatus writes the status if it has changed, and only then tells of the change.
func (r *Reconciler) storeStatus(
	ctx context.Context,
	study *v1alpha1.DegradationStudy,
	before *v1alpha1.DegradationStudyStatus,
	now *state,
) error {
	setConditions(study, now, r.settings.StallAfter)
	if equality.Semantic.DeepEqual(before, &study.Status) {
		return nil
	}
	// Each write brings another pass at once. A refusal that names a new port
	// or time at every try would otherwise keep the manager spinning.
	if (now.blocked || now.reason == v1alpha1.ReasonQuotaExceeded) && differOnlyInMessages(before, &study.Status) {
		if _, lately := r.reworded.Get(study.UID); lately {
			now.recheckIn(pollInterval)
			return nil
		}
		r.reworded.Set(study.UID, nil, pollInterval)
	}
	err := r.client.Status().Update(ctx, study)
	if apierrors.IsConflict(err) || apierrors.IsNotFound(err) {
		return errStale
	}
	if err != nil {
		return err
	}
	r.announce(ctx, study, before, now)
	countChange(before, &study.Status)
	return nil
}

func differOnlyInMessages(a, b *v1alpha1.DegradationStudyStatus) bool {
	a, b = a.DeepCopy(), b.DeepCopy()
	for _, conditions := range [][]metav1.Condition{a.Conditions, b.Conditions} {
		for i := range conditions {
			conditions[i].Message = ""
		}
	}
	return equality.Semantic.DeepEqual(a, b)
}

// confirmFresh guards making and deleting Jobs: a study from a lagging cache
// would bring back a Job that is done with, and delete its successor.
func (r *Reconciler) confirmFresh(ctx context.Context, study *v1alpha1.DegradationStudy) error {
	var latest v1alpha1.DegradationStudy
	if err := r.live.Get(ctx, client.ObjectKeyFromObject(study), &latest); client.IgnoreNotFound(err) != nil {
		return err
	}
	if latest.ResourceVersion != study.ResourceVersion {
		return errStale
	}
	return nil
}
