package controllers

import (
	"context"
	"slices"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/metrics"

	"github.com/stacklife/stacklife/api/v1alpha1"
)

// These have no study's name as a label, so their number does not grow with the studies.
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

// These have a sample for each study that watches over a plant.
var (
	stacksDueSeconds = prometheus.NewDesc("stacklife_stacks_due_timestamp_seconds",
		"The start of the day, in UTC, on which a study's measured stacks are to be replaced.", studyLabels, nil)
	lastRefreshSeconds = prometheus.NewDesc("stacklife_last_refresh_timestamp_seconds",
		"When the answer of a study with an interval was last known to be up to date.", studyLabels, nil)

	studyLabels = []string{"namespace", "study"}
)

// countChange updates the metrics for a stored change of status.
func countChange(before, after *v1alpha1.DegradationStudyStatus) {
	if before.Stage == v1alpha1.StageSolve && before.Progress != nil && after.Progress != nil {
		shardsSolved.Add(float64(max(0, after.Progress.ShardsDone-before.Progress.ShardsDone)))
	}
	if after.CompletionTime != nil && !after.CompletionTime.Equal(before.CompletionTime) && after.StartTime != nil {
		runSeconds.Observe(after.CompletionTime.Sub(after.StartTime.Time).Seconds())
	}
	if hasFailed(after.Checkpoint) && before.Checkpoint != nil && !hasFailed(before.Checkpoint) {
		jobFailures.WithLabelValues(after.Checkpoint.Failure.Reason).Inc()
	}
}

// studyCollector reads the cached studies at each scrape, so a deleted study leaves no sample behind.
type studyCollector struct{ cache client.Reader }

func (studyCollector) Describe(descriptions chan<- *prometheus.Desc) {
	descriptions <- studiesByState
	descriptions <- stacksDueSeconds
	descriptions <- lastRefreshSeconds
}

func (c studyCollector) Collect(samples chan<- prometheus.Metric) {
	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	var studies v1alpha1.DegradationStudyList
	if err := c.cache.List(ctx, &studies, client.UnsafeDisableDeepCopy); err != nil {
		return // The cache is still filling, and no count is better than a wrong one.
	}
	counts := map[[3]string]float64{}
	for i := range studies.Items {
		study := &studies.Items[i]
		collectTimes(study, samples)
		for _, condition := range study.Status.Conditions {
			if condition.Status == metav1.ConditionTrue && slices.Contains(mainConditions, condition.Type) {
				counts[[3]string{study.Namespace, condition.Type, condition.Reason}]++
			}
		}
	}
	for labels, count := range counts {
		samples <- prometheus.MustNewConstMetric(studiesByState, prometheus.GaugeValue, count, labels[:]...)
	}
}

func collectTimes(study *v1alpha1.DegradationStudy, samples chan<- prometheus.Metric) {
	send := func(metric *prometheus.Desc, at time.Time) {
		seconds := float64(at.Unix())
		samples <- prometheus.MustNewConstMetric(metric, prometheus.GaugeValue, seconds, study.Namespace, study.Name)
	}
	status := &study.Status
	if study.Spec.Interval != nil && hasAnswer(status) && lastRefresh(status) != nil {
		send(lastRefreshSeconds, lastRefresh(status).Time)
	}
	if status.StacksDue != nil {
		// Stacks that last until the project's end have no date.
		date, err := time.Parse(time.DateOnly, status.StacksDue.Date)
		if err == nil {
			send(stacksDueSeconds, date)
		}
	}
}
