//go:build cluster

package cluster

import (
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/watch"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/timeseries/synthetic"
)

var stackLog = synthetic.StackLog{NewOn: time.Date(2025, 1, 1, 0, 0, 0, 0, time.UTC), RateMicrovoltsPerHour: 12}

// putMonth uploads a month of the log, counted from 0, and adds it to the files.
func (n *tenant) putMonth(uploaded files, month int) {
	n.t.Helper()
	start := stackLog.NewOn.AddDate(0, month, 0)
	name := start.Format("log_2006-01.csv")
	uploaded[name] = stackLog.CSV(start, start.AddDate(0, 1, 0))
	n.putObject(n.namespace+"/inputs/"+name, uploaded[name])
}

func (n *tenant) awaitUpToDate(status metav1.ConditionStatus, reason string) *v1alpha1.DegradationStudy {
	n.t.Helper()
	return n.await(fmt.Sprint("UpToDate ", status, " for ", reason), func(study *v1alpha1.DegradationStudy) bool {
		condition := meta.FindStatusCondition(study.Status.Conditions, v1alpha1.ConditionUpToDate)
		return condition != nil && condition.Status == status && condition.Reason == reason
	})
}

// storedTimes gives the time at which each of the study's objects was last written.
func (n *tenant) storedTimes() map[string]time.Time {
	n.t.Helper()
	times := map[string]time.Time{}
	folder := filepath.Join(cluster.S3.Dir, cluster.S3.Bucket, n.namespace, n.studyName)
	must(n.t, filepath.Walk(folder, func(path string, info fs.FileInfo, err error) error {
		if err == nil && !info.IsDir() {
			times[path] = info.ModTime()
		}
		return err
	}))
	return times
}

// wantAlwaysReady checks, at the test's end, every status that the study has had from now on.
func (n *tenant) wantAlwaysReady() (check func()) {
	n.t.Helper()
	changes, err := admin.Watch(n.t.Context(), &v1alpha1.DegradationStudyList{}, client.InNamespace(n.namespace))
	must(n.t, err)
	done := make(chan struct{})
	go func() {
		defer close(done)
		for change := range changes.ResultChan() {
			study, isStudy := change.Object.(*v1alpha1.DegradationStudy)
			if !isStudy || change.Type != watch.Modified {
				continue
			}
			status := study.Status
			hasAnswer := status.StacksDue != nil && strings.Contains(status.ResultsURL, status.RunID)
			if !hasAnswer || !meta.IsStatusConditionTrue(status.Conditions, ready) {
				n.t.Errorf("the study lost its answer: %+v", status)
			}
		}
	}()
	return func() {
		changes.Stop()
		<-done
	}
}

func TestANewMonthInTheBucketMovesTheStatus(t *testing.T) {
	n := newTenant(t)
	const firstMonths = 12
	uploaded := files{}
	for month := range firstMonths {
		n.putMonth(uploaded, month)
	}
	n.createStudy("interval: 2s", "analyses: {schedule: true}", "scenario:",
		"  inputs: {"+n.inputsInBucket()+"}",
		`  degradation: {measured: {file: "log_*.csv", cells: 120, nominalCurrentA: 2800}}`)
	first := n.awaitReady()
	n.checkDueIsShown(first)
	defer n.wantAlwaysReady()()

	t.Log("unchanged data")
	stored := n.storedTimes()
	n.await("two refreshes", func(study *v1alpha1.DegradationStudy) bool {
		return study.Status.Checkpoint.JobNumber > first.Status.Checkpoint.JobNumber+2
	})
	n.checkTimesSolved(1)
	if !maps.Equal(stored, n.storedTimes()) || len(cluster.Node.Runs(n.podsOf("aggregate"))) != 1 {
		t.Error("a refresh wrote to the bucket")
	}
	n.eventually("one finished Job of each kind", func() bool { return len(n.jobs()) == 3 })

	t.Log("a file that cannot be read")
	const brokenFile = "/inputs/log_2026-01.csv"
	n.putObject(n.namespace+brokenFile, []byte("<html>Please log in</html>"))
	failed := n.awaitUpToDate(metav1.ConditionFalse, v1alpha1.ReasonInvalidInput)
	n.awaitEvent(v1alpha1.ReasonInvalidInput)
	if failed.Status.RunID != first.Status.RunID {
		t.Errorf("the run is %s, and was %s", failed.Status.RunID, first.Status.RunID)
	}

	t.Log("the new month in its place")
	n.putMonth(uploaded, firstMonths)
	second := n.await("the new month's run", func(study *v1alpha1.DegradationStudy) bool {
		return study.Status.RunID != first.Status.RunID
	})
	n.checkSameAsLocal(second, uploaded)
	n.checkDueIsShown(second)
	if *second.Status.StacksDue == *first.Status.StacksDue || second.Generation != first.Generation {
		t.Errorf("in generation %d the stacks are still due at %+v", second.Generation, second.Status.StacksDue)
	}
}

// checkDueIsShown finds the study's date in `kubectl get` and among the metrics.
func (n *tenant) checkDueIsShown(study *v1alpha1.DegradationStudy) {
	n.t.Helper()
	if study.Status.StacksDue == nil {
		n.t.Fatal("the status has no date")
	}
	due, err := time.Parse(time.DateOnly, study.Status.StacksDue.Date)
	must(n.t, err)
	table := n.kubectl("", "get", "studies")
	n.t.Log("\n" + table)
	if !strings.Contains(table, study.Status.StacksDue.Date) {
		n.t.Error("kubectl get does not show the date")
	}
	labels := fmt.Sprintf("{namespace=%q,study=%q} ", n.namespace, n.studyName)
	seconds := strconv.FormatFloat(float64(due.Unix()), 'g', -1, 64)
	dueSample := "stacklife_stacks_due_timestamp_seconds" + labels + seconds
	for _, want := range []string{dueSample, "stacklife_last_refresh_timestamp_seconds" + labels} {
		n.eventually("the metric "+want, func() bool { return strings.Contains(scrape(n.t, n.leader()), want) })
	}
}
