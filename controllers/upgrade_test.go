package controllers

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/jobs"
)

// Each file has every field of a release, once with a value and once with an
// explicit zero, and the digests that this release gives them. A field that
// becomes a pointer, or loses omitempty, would run finished studies again.
func TestEveryReleasedFieldKeepsItsDigest(t *testing.T) {
	first, err := os.ReadFile("testdata/format-1-digests.jsonl")
	must(t, err)
	second, err := os.ReadFile("testdata/eac6803-digests.jsonl")
	must(t, err)
	for line := range strings.Lines(string(first) + string(second)) {
		var stored struct {
			Digest string
			Spec   v1alpha1.DegradationStudySpec
		}
		must(t, json.Unmarshal([]byte(line), &stored))
		if got := specDigest(&v1alpha1.DegradationStudy{Spec: stored.Spec}); got != stored.Digest {
			now, _ := json.Marshal(stored.Spec)
			t.Errorf("the digest is %s, want %s; the spec now reads %s", got, stored.Digest, now)
		}
	}
}

// asFormat1 gives the study the digest of the operator that commit 4484ce6 stored, under the same image name.
func (w *world) asFormat1() {
	study, settings := w.study(), w.reconciler.settings
	study.Status.Checkpoint.OperatorDigest = digest(settings.Image, settings.output(study), settings.MaxPoints)
	must(w.t, w.Status().Update(w.t.Context(), study))
}

func TestAnUpgradeLeavesAFinishedStudyAsItIs(t *testing.T) {
	w := newWorld(t, "")
	w.finish("")
	w.asFormat1()
	before := w.study()
	w.expect(v1alpha1.ConditionReady, v1alpha1.ReasonSucceeded, "replace the stacks at 0 %, after 7 years")
	if diff := cmp.Diff(before, w.study()); diff != "" || len(w.jobs()) != 3 {
		t.Errorf("there are %d Jobs, and the study changed:\n%s", len(w.jobs()), diff)
	}
}

func TestAnUpgradePreparesARunningStudyAgain(t *testing.T) {
	w := newWorld(t, "")
	w.complete(jobs.Outcome{Shards: 3})
	old := w.job()
	w.asFormat1()
	w.expect(isReconciling, v1alpha1.ReasonPreparing)
	for _, job := range w.jobs() {
		if job.Name == old.Name {
			t.Error("the old solver's Job runs on")
		}
	}
	w.finish("")
}
