package controllers

import (
	"context"
	"fmt"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/log"
	"sigs.k8s.io/controller-runtime/pkg/metrics"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/spec/resolve"
)

// No metric has a study's name as a label, so their number does not grow with the studies.
var (
	runSeconds = promauto.With(metrics.Registry).NewHistogram(prometheus.HistogramOpts{
		Name:    "stacklife_run_duration_seconds",
		Help:    "Time from the start of a run to its whole results.",
		Buckets: prometheus.ExponentialBuckets(4, 2, 14),
	})
	shardsSolved = promauto.With(metrics.Registry).NewCounter(prometheus.CounterOpts{
		Name: "stacklife_shards_solved_total",
		Help: "Shards that solve Jobs have completed.",
	})
	jobFailures = promauto.With(metrics.Registry).NewCounterVec(prometheus.CounterOpts{
		Name: "stacklife_job_failures_total",
		Help: "Jobs whose outcome stalled their study, by reason.",
	}, []string{"reason"})
	studiesByState = prometheus.NewDesc("stacklife_studies",
		"Studies by the condition that is true, and its reason.", []string{"namespace", "condition", "reason"}, nil)
)

// announce sends an event and a log line when a study's condition or reason has changed.
func (r *Reconciler) announce(
	ctx context.Context,
	study *v1alpha1.DegradationStudy,
	before *v1alpha1.DegradationStudyStatus,
	now *state,
) {
	if isRepair(before, &study.Status) {
		r.recorder.Eventf(
			study,
			nil,
			corev1.EventTypeWarning,
			"Repairing",
			"Reconcile",
			"the work or the report of the %s Job was lost or damaged; going on from %s",
			before.Stage,
			study.Status.Stage,
		)
	}
	if was := meta.FindStatusCondition(before.Conditions, now.condition); was != nil && was.Status == metav1.ConditionTrue && was.Reason == now.reason {
		return
	}
	kind := corev1.EventTypeNormal
	if now.blocked || now.condition == v1alpha1.ConditionStalled {
		kind = corev1.EventTypeWarning
	}
	message := shorten(now.message)
	r.recorder.Eventf(study, nil, kind, now.reason, "Reconcile", "%s", message)
	log.FromContext(ctx).Info("Study changed state", "condition", now.condition, "reason", now.reason, "message", message, "runID", study.Status.RunID)
}

// maxUnusualValueEvents stays below the rate at which Kubernetes drops an object's events.
const maxUnusualValueEvents = 10

// announceUnusualValues warns of values that are allowed but look like a slip of unit.
func (r *Reconciler) announceUnusualValues(study *v1alpha1.DegradationStudy, refs *references) {
	resolved, err := resolve.Study(&study.Spec, refs.scenario)
	if err != nil {
		return // Such a study is refused, with that error.
	}
	notes := resolve.Notes(resolved)
	for i, note := range notes[:min(len(notes), maxUnusualValueEvents)] {
		// The recorder folds events of one reason and action into the first, whatever their text.
		r.recorder.Eventf(
			study,
			nil,
			corev1.EventTypeWarning,
			"UnusualValue",
			fmt.Sprint("CheckValue", i+1),
			"%s",
			shorten(note.Message),
		)
	}
}

// isRepair reports a setback that the conditions do not show.
func isRepair(before, after *v1alpha1.DegradationStudyStatus) bool {
	return before.Checkpoint != nil && after.Checkpoint.Setbacks > before.Checkpoint.Setbacks &&
		!hasFailed(after.Checkpoint)
}

// countChange updates the metrics for a stored change of status.
func countChange(before, after *v1alpha1.DegradationStudyStatus) {
	if before.Progress != nil && after.Progress != nil {
		shardsSolved.Add(float64(max(0, after.Progress.ShardsDone-before.Progress.ShardsDone)))
	}
	if before.CompletionTime == nil && after.CompletionTime != nil && after.StartTime != nil {
		runSeconds.Observe(after.CompletionTime.Sub(after.StartTime.Time).Seconds())
	}
	if hasFailed(after.Checkpoint) && before.Checkpoint != nil && !hasFailed(before.Checkpoint) {
		jobFailures.WithLabelValues(after.Checkpoint.Failure.Reason).Inc()
	}
}

// studyCounter counts the cached studies at each scrape.
type studyCounter struct{ cache client.Reader }

func (studyCounter) Describe(descriptions chan<- *prometheus.Desc) { descriptions <- studiesByState }

func (c studyCounter) Collect(samples chan<- prometheus.Metric) {
	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	var studies v1alpha1.DegradationStudyList
	if err := c.cache.List(ctx, &studies, client.UnsafeDisableDeepCopy); err != nil {
		return // The cache is still filling, and no count is better than a wrong one.
	}
	counts := map[[3]string]float64{}
	for i := range studies.Items {
		for _, condition := range studies.Items[i].Status.Conditions {
			if condition.Status == metav1.ConditionTrue {
				counts[[3]string{studies.Items[i].Namespace, condition.Type, condition.Reason}]++
			}
		}
	}
	for labels, count := range counts {
		samples <- prometheus.MustNewConstMetric(studiesByState, prometheus.GaugeValue, count, labels[:]...)
	}
}
