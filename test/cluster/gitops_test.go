//go:build cluster

package cluster

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/cli-utils/pkg/kstatus/status"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stacklife/stacklife/api/v1alpha1"
)

// letManagerCatchUp returns once the manager has answered a study that was made
// after all that the test has done so far. It stands in for a sleep where a test
// shows that nothing happens.
func (n *tenant) letManagerCatchUp() {
	n.t.Helper()
	marker := n.on(fmt.Sprint("marker-", tenants.Add(1)))
	marker.createStudy("scenarioRef: {name: none}")
	marker.awaitState(stalled, v1alpha1.ReasonScenarioNotFound)
}

// checkUntouched fails if the study has been written to, or a pod has run, since before.
func (n *tenant) checkUntouched(before *v1alpha1.DegradationStudy, podsRun int) {
	n.t.Helper()
	n.letManagerCatchUp()
	if diff := cmp.Diff(before, n.study()); diff != "" {
		n.t.Errorf("the study changed:\n%s", diff)
	}
	if runs := len(cluster.Node.Runs(n.anyPod)); runs != podsRun {
		n.t.Errorf("%d pods have run, want %d", runs, podsRun)
	}
}

func (n *tenant) site(weather []byte) (*v1alpha1.Scenario, *corev1.ConfigMap) {
	scenario := &v1alpha1.Scenario{ObjectMeta: n.meta("site"), Spec: v1alpha1.ScenarioSpec{
		Weather: &v1alpha1.Weather{File: "site.csv"},
		Inputs:  &v1alpha1.Inputs{ConfigMaps: []v1alpha1.ConfigMapReference{{Name: "weather"}}},
	}}
	return scenario, &corev1.ConfigMap{ObjectMeta: n.meta("weather"), BinaryData: files{"site.csv": weather}}
}

func TestReapplyingChangesNothing(t *testing.T) {
	n := newTenant(t)
	scenario, configMap := n.site(weatherCSV(1))
	n.create(scenario)
	n.create(configMap)
	manifest := manifestOf(
		t,
		v1alpha1.DegradationStudyKind,
		n.studyName,
		parseYAML(t, "scenarioRef: {name: site}\n"+threeChains),
	)
	n.kubectl(manifest, "apply", "--server-side", "-f", "-")
	applied, done := n.study(), n.awaitReady()
	if diff := cmp.Diff(applied.Spec, done.Spec); diff != "" || done.Generation != 1 || len(done.Finalizers) > 0 {
		t.Errorf(
			"the operator wrote to the study: generation %d, finalizers %v\n%s",
			done.Generation,
			done.Finalizers,
			diff,
		)
	}
	for _, fields := range done.ManagedFields {
		if fields.Manager != "kubectl" && fields.Subresource != "status" {
			t.Errorf("%s owns fields outside the status", fields.Manager)
		}
	}

	n.kubectl("", "delete", "jobs", "--all")
	n.kubectl(manifest, "apply", "--server-side", "-f", "-")
	n.patch(scenario, "metadata: {labels: {release: '2'}}")
	n.patch(configMap, "metadata: {labels: {release: '2'}}")
	n.checkUntouched(done, 3)

	// A prune and a new apply of the same inputs is no change either.
	must(t, admin.Delete(t.Context(), configMap))
	n.awaitState(stalled, v1alpha1.ReasonConfigMapNotFound)
	_, configMap = n.site(weatherCSV(1))
	n.create(configMap)
	n.awaitReady()
	n.patchStudy("spec: {suspend: true, execution: {parallelism: 3}}")
	if after := n.awaitReady(); after.Status.RunID != done.Status.RunID || len(n.jobs()) > 0 {
		t.Errorf("the run is %s, was %s; there are %d Jobs", after.Status.RunID, done.Status.RunID, len(n.jobs()))
	}
}

func TestTheOrderOfApplyDoesNotMatter(t *testing.T) {
	n := newTenant(t)
	scenario, configMap := n.site(weatherCSV(1))
	must(t, admin.Delete(t.Context(), &corev1.Secret{ObjectMeta: n.meta("s3")}))
	n.createStudy(oneChain, "scenarioRef: {name: site}")
	n.awaitEvent(v1alpha1.ReasonScenarioNotFound)
	n.awaitState(stalled, v1alpha1.ReasonScenarioNotFound, `waiting for Scenario "site"`)
	n.create(scenario)
	n.awaitState(stalled, v1alpha1.ReasonConfigMapNotFound, `waiting for ConfigMap "weather"`)
	n.create(configMap)
	n.awaitState(stalled, v1alpha1.ReasonSecretNotFound, `"s3" not found`)
	must(t, cluster.AddTenant(t.Context(), n.namespace))
	n.checkSameAsLocal(n.awaitReady(), configMap.BinaryData)
}

func TestAChangedScenarioOrConfigMapStartsANewRun(t *testing.T) {
	n := newTenant(t)
	scenario, configMap := n.site(weatherCSV(1))
	n.create(scenario)
	n.create(configMap)
	n.createStudy(oneChain, "scenarioRef: {name: site}")
	first := n.awaitReady()
	firstTable := n.object(resultKey(first, "results.csv"))

	release := cluster.Node.Hold(n.anyPod)
	n.patch(scenario, "spec: {demand: {kgPerHour: 2500}}")
	n.awaitState(reconciling, v1alpha1.ReasonPreparing)
	release()
	second := n.awaitRunAfter(first)
	n.checkSameAsLocal(second, configMap.BinaryData)

	configMap.BinaryData["site.csv"] = weatherCSV(0.8)
	must(t, admin.Update(t.Context(), configMap))
	third := n.awaitRunAfter(second)
	n.checkSameAsLocal(third, configMap.BinaryData)

	ids := map[string]bool{first.Status.RunID: true, second.Status.RunID: true, third.Status.RunID: true}
	if len(ids) != 3 {
		t.Errorf("three runs have the ids %v", ids)
	}
	if !bytes.Equal(firstTable, n.object(resultKey(first, "results.csv"))) {
		t.Error("the first run's results changed")
	}
	n.eventually("the earlier runs' Jobs to go", func() bool { return len(n.jobs()) == 3 })
}

func TestRerunningAfterAChangeInTheBucket(t *testing.T) {
	n := newTenant(t)
	key := n.namespace + "/inputs/site.csv"
	n.createStudy(oneChain, "scenario: {weather: {file: site.csv}, inputs: {"+n.inputsInBucket()+"}}")
	study := n.awaitState(stalled, v1alpha1.ReasonInvalidInput, "site.csv is not in s3://", v1alpha1.RerunAnnotation)

	for i, windScale := range []float64{1, 0.8, 0.8} {
		n.putObject(key, weatherCSV(windScale))
		if i == 2 {
			// The same inputs again restore what was lost.
			_, table := resultKey(study, "results.csv")
			n.removeObject(table)
		}
		n.kubectl(
			"",
			"annotate",
			"--overwrite",
			"degradationstudy",
			n.studyName,
			fmt.Sprint(v1alpha1.RerunAnnotation, "=", i),
		)
		study = n.awaitRunAfter(study)
		n.checkSameAsLocal(study, files{"site.csv": weatherCSV(windScale)})
	}
	if solved := n.timesSolved(); solved != 2 {
		t.Errorf("two different inputs were solved %d times", solved)
	}
}

// Each state that any test waits for is put to kstatus as well; these are the ones between states.
func TestKstatusNeverTakesAnUnseenSpecForHealthy(t *testing.T) {
	n := newTenant(t)
	// What a write returns is the object before the operator has seen it.
	study := &v1alpha1.DegradationStudy{
		ObjectMeta: n.meta(n.studyName),
		Spec:       v1alpha1.DegradationStudySpec{ThresholdsPercent: []float64{5}},
	}
	n.create(study)
	if got := health(t, study); got != status.InProgressStatus {
		t.Errorf("a new study is %s", got)
	}
	n.awaitReady()

	watcher, err := admin.Watch(t.Context(), &v1alpha1.DegradationStudyList{}, client.InNamespace(n.namespace))
	must(t, err)
	defer watcher.Stop()
	n.patchStudy("spec: {thresholdsPercent: [10]}")
	n.awaitReady()
	var seen []string
	for event := range watcher.ResultChan() {
		study, ok := event.Object.(*v1alpha1.DegradationStudy)
		if !ok || study.Generation == 1 {
			continue
		}
		seen = append(seen, string(health(t, study)))
		if best := study.Status.Optimum; best != nil && best.ThresholdPercent == 10 {
			break
		}
	}
	want := strings.Repeat("InProgress ", len(seen)-1) + "Current"
	if strings.Join(seen, " ") != want || len(seen) < 4 {
		t.Errorf("after an edit the study was %v", seen)
	}
}
