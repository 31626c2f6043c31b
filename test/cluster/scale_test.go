//go:build cluster

package cluster

import (
	"encoding/json"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/minio/minio-go/v7"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/testkit/localcluster/node"
)

// `make bench-cluster` runs each of these once.

const megabyte = 1e6

// awaitAllReady has no deadline of its own, and fails on the first study that stalls.
func (n *tenant) awaitAllReady(count int, period time.Duration) []v1alpha1.DegradationStudy {
	for ; ; time.Sleep(period) {
		var studies v1alpha1.DegradationStudyList
		must(n.t, admin.List(n.t.Context(), &studies, client.InNamespace(n.namespace)))
		done := 0
		for _, study := range studies.Items {
			if checkpoint := study.Status.Checkpoint; checkpoint != nil && checkpoint.Failure != nil {
				n.t.Fatalf("%s stalled: %s", study.Name, checkpoint.Failure.Message)
			}
			if study.Status.Stage == v1alpha1.StageDone {
				done++
			}
		}
		if done == count {
			return studies.Items
		}
	}
}

func reportPeaks(b *testing.B, n *tenant) {
	for _, step := range []string{"prepare", "solve", "aggregate"} {
		runs := cluster.Node.Runs(n.podsOf(step))
		peak := slices.MaxFunc(runs, func(a, b node.Run) int { return int(a.PeakMemoryBytes - b.PeakMemoryBytes) })
		var cpu time.Duration
		var diskBytes int64
		for _, run := range runs {
			cpu, diskBytes = cpu+run.CPUTime, max(diskBytes, run.PeakDiskBytes)
			if run.ExitCode != 0 {
				b.Errorf("pod %s ended with %d, so its peak is not the step's", run.Pod.Name, run.ExitCode)
			}
		}
		b.ReportMetric(float64(peak.PeakMemoryBytes)/megabyte, step+"-peak-MB")
		b.ReportMetric(float64(diskBytes)/megabyte, step+"-disk-MB")
		b.ReportMetric(cpu.Seconds(), step+"-cpu-s")
	}
}

// Target: from apply to Ready within 10 s.
func BenchmarkBaseStudy(b *testing.B) {
	var n *tenant
	for b.Loop() {
		n = addTenant(b)
		n.kubectl("", "apply", "-f", "config/samples/base-case.yaml")
		n.awaitAllReady(1, 50*time.Millisecond)
	}
	reportPeaks(b, n)
}

// Target: the manager under 150 MB.
func BenchmarkTwoHundredStudies(b *testing.B) {
	const count = 200
	var n *tenant
	for b.Loop() {
		n = addTenant(b)
		for i := range count {
			scenario := fmt.Sprintf("scenario: {demand: {kgPerHour: %d}}", 3000+i)
			n.on(fmt.Sprint("small-", i)).createStudy(oneChain, scenario)
		}
		n.awaitAllReady(count, 2*time.Second)
	}
	peak, err := cluster.Node.PeakMemoryBytes(n.leader())
	must(b, err)
	b.ReportMetric(float64(peak)/megabyte, "manager-peak-MB")
}

// Targets: aggregate under 256 MB, and the status under 4 KB.
func BenchmarkHundredThousandPoints(b *testing.B) {
	var n *tenant
	var study v1alpha1.DegradationStudy
	for b.Loop() {
		n = addTenant(b)
		n.createStudy(`execution: {parallelism: 2}
grid:
  - {parameter: degradation.rateMicrovoltsPerHour, range: {from: 5, to: 12.5, count: 100}}
  - {parameter: degradation.alpha, range: {from: 0.075, to: 0.75, count: 100}}
  - {parameter: electrolyzer.capexPerKW, range: {from: 500, to: 2000, count: 10}}`)
		study = n.awaitAllReady(1, time.Second)[0]
	}
	if progress := study.Status.Progress; progress.Points != 100_000 || progress.Chains != 10_000 {
		b.Fatalf("the study has %+v", progress)
	}
	status, err := json.Marshal(study.Status)
	must(b, err)
	b.ReportMetric(float64(len(status)), "status-bytes")
	b.ReportMetric(float64(study.Status.Progress.Shards), "shards")
	reportPeaks(b, n)
}

// Target: aggregate within 256 MB of memory and 256 MB of disk. The bucket takes about 6 GB.
func BenchmarkMillionPoints(b *testing.B) {
	var n *tenant
	var study v1alpha1.DegradationStudy
	for b.Loop() {
		n = addTenant(b)
		n.createStudy(`execution: {parallelism: 2}
grid:
  - {parameter: degradation.rateMicrovoltsPerHour, range: {from: 7, to: 8, count: 1000}}
  - {parameter: electrolyzer.capexPerKW, range: {from: 500, to: 2000, count: 1000}}`)
		study = n.awaitAllReady(1, time.Second)[0]
	}
	var summary results.Summary
	must(b, json.Unmarshal(n.object(resultKey(&study, results.SummaryFile)), &summary))
	var storedBytes int64
	for _, file := range summary.Files {
		bucket, key := resultKey(&study, file.Name)
		object, err := cluster.S3.Client().StatObject(b.Context(), bucket, key, minio.StatObjectOptions{})
		must(b, err)
		if object.Size != file.Bytes {
			b.Errorf("%s has %d bytes in the bucket, want %d", file.Name, object.Size, file.Bytes)
		}
		storedBytes += object.Size
	}
	if summary.Counts.Rows != 11_000_000 {
		b.Errorf("the study has %+v", summary.Counts)
	}
	b.ReportMetric(float64(storedBytes)/megabyte, "results-MB")
	reportPeaks(b, n)
	for _, run := range cluster.Node.Runs(n.podsOf("aggregate")) {
		if max(run.PeakMemoryBytes, run.PeakDiskBytes) > 256*megabyte {
			b.Errorf("aggregate took %d bytes of memory and %d of disk", run.PeakMemoryBytes, run.PeakDiskBytes)
		}
	}
}

// These size the pods' default requests and limits.
func BenchmarkHeaviestPods(b *testing.B) {
	for _, c := range []struct{ name, spec string }{
		{"highs", "solver: {engine: highs}\nthresholdsPercent: [1]"},
		{"million", `thresholdsPercent: [10, 20]
tables: {parquet: true}
analyses: {decisionYears: 4}
sampling:
  count: 1000
  parameters: [{parameter: degradation.rateMicrovoltsPerHour, uniform: {from: 12, to: 20}}]
grid: [{parameter: electrolyzer.capexPerKW, range: {from: 500, to: 2000, count: 1000}}]`},
	} {
		b.Run(c.name, func(b *testing.B) {
			var n *tenant
			for b.Loop() {
				n = addTenant(b)
				n.createStudy(c.spec)
				n.awaitAllReady(1, time.Second)
			}
			reportPeaks(b, n)
		})
	}
}
