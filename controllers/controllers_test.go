package controllers

// These test single rules. reconciler_test.go runs Reconcile on a fake client,
// and test/cluster on a real control plane.

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/util/validation"
	"sigs.k8s.io/yaml"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/jobs"
	"github.com/stacklife/stacklife/internal/jobs/indexset"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newStudy(t *testing.T, spec string) *v1alpha1.DegradationStudy {
	t.Helper()
	study := &v1alpha1.DegradationStudy{ObjectMeta: metav1.ObjectMeta{Namespace: "team", Name: "sweep", UID: "uid"}}
	must(t, yaml.UnmarshalStrict([]byte(spec), &study.Spec))
	study.Status.Checkpoint = &v1alpha1.Checkpoint{}
	startRun(&study.Status)
	return study
}

func solving(t *testing.T, shards int) *v1alpha1.DegradationStudyStatus {
	t.Helper()
	status := &newStudy(t, "{}").Status
	must(t, finishPrepare(status, jobs.Outcome{RunID: "run", Shards: shards}))
	return status
}

// If this fails, an upgrade would run every finished study again. Give the new
// field omitempty or omitzero; do not change the digests.
func TestDigestsNeverChange(t *testing.T) {
	study := newStudy(t, `
scenarioRef: {name: site}
scenario:
  ppas: [{name: solar, pricePerKWh: 0.05, profile: {file: pv.csv}}]
  degradation: {alpha: 0}
  weather: {file: site.csv}
grid: [{parameter: electrolyzer.capexPerKW, range: {from: 500, to: 2000, count: 4}}]
sampling: {parameters: [{parameter: degradation.rateMicrovoltsPerHour, uniform: {from: 2.5, to: 12.5}}]}
output: {s3: {endpoint: "https://s3.example.com", bucket: studies, secretRef: {name: s3}}}`)
	refs := references{
		scenario:         study.Spec.Scenario,
		configMapDigests: map[string]string{"weather": jobs.DigestFiles(map[string][]byte{"site.csv": {1}})},
	}
	got := fmt.Sprint(
		specDigest(newStudy(t, "{}")),
		" ",
		specDigest(study),
		" ",
		refs.digest(),
		" ",
		(&references{configMapDigests: map[string]string{}}).digest(),
	)
	if want := "6ab8b5a6588f029e 8ad1bba0f8a8cb37 3cc8d0187144c2fe 34e28a9413014927"; got != want {
		t.Errorf("the digests are %s, want %s", got, want)
	}
}

func TestAnyStudyNameGivesValidChildren(t *testing.T) {
	for length := 1; length <= 250; length++ {
		study := newStudy(t, "{}")
		study.Name, study.Status.Stage = strings.Repeat("a.b-", 63)[:length]+"z", v1alpha1.StageAggregate
		problems := validation.IsDNS1123Label(jobName(study) + "-999999")
		problems = append(problems, validation.IsValidLabelValue(studyLabelValue(study.Name))...)
		if len(problems) > 0 {
			t.Fatalf("%s: %v", study.Name, problems)
		}
	}
}

func TestProgressFollowsAJobOfSomeShards(t *testing.T) {
	status := solving(t, 10)
	must(t, noteSolved(status, "0-9", "0-3,5,8"))
	must(t, noteSolved(status, "4,6-7,9", "1,3"))
	if pending := status.Checkpoint.PendingShards; pending != "4,7" || status.Progress.Summary != "8/10" {
		t.Errorf("%s are done, and %s pending", status.Progress.Summary, pending)
	}
}

func TestFailuresAreRetriedEverLessOften(t *testing.T) {
	status := solving(t, 1)
	for i := range 100 {
		must(t, noteFailure(status, jobs.Outcome{Reason: v1alpha1.ReasonAccessDenied}, 10*time.Second))
		want := maxRetryDelay
		if i < 7 {
			want = 10 * time.Second << i
		}
		if left := time.Until(status.Checkpoint.Failure.RetryTime.Time); left > want || left < want/2 {
			t.Fatalf("failure %d is retried in %v, want %v", i+1, left, want)
		}
	}
}

func TestTheLargestStatusIsUnder4KB(t *testing.T) {
	study := newStudy(t, "{}")
	study.Status = *solving(t, 10_000)
	status := &study.Status
	status.Output = &v1alpha1.Output{
		S3: &v1alpha1.S3Location{
			Endpoint:  "https://s3.eu-central-1.example.com",
			Bucket:    "studies",
			SecretRef: &v1alpha1.SecretReference{Name: "s3"},
		},
	}
	var scattered []string
	for shard := 1000; shard < 10_000; shard += 3 {
		scattered = append(scattered, fmt.Sprint(shard))
	}
	must(t, noteSolved(status, indexset.All(10_000), strings.Join(scattered, ",")))
	must(
		t,
		noteFailure(
			status,
			jobs.Outcome{Reason: v1alpha1.ReasonStorageUnavailable, Message: strings.Repeat("long ", 1000)},
			time.Second,
		),
	)
	setConditions(study, stateOf(study), 0)
	if text, _ := json.Marshal(status); len(text) >= 4000 {
		t.Errorf("the status takes %d bytes:\n%s", len(text), text)
	}
}

func TestAWaitTurnsIntoAStall(t *testing.T) {
	study := newStudy(t, "{}")
	for _, c := range []struct {
		stallAfter time.Duration
		want       string
	}{{time.Hour, v1alpha1.ConditionReconciling}, {0, v1alpha1.ConditionStalled}} {
		waiting := blocked(v1alpha1.ReasonScenarioNotFound, "waiting")
		setConditions(study, waiting, c.stallAfter)
		if waiting.condition != c.want || (waiting.recheck > 0) != (c.stallAfter > 0) {
			t.Errorf("with %v to wait: %+v", c.stallAfter, waiting)
		}
	}
}

func TestOnlyAPodsOwnFailureIsReported(t *testing.T) {
	const (
		exit = "phase: Failed\n" +
			"containerStatuses: [{name: solverjob, state: {terminated: {exitCode: %d, message: '%s'}}}]\n%s"
		disrupted = "reason: Evicted\nconditions: [{type: DisruptionTarget, status: 'True'}]"
		overLimit = "reason: Evicted\nmessage: ephemeral storage usage exceeds the limit"
	)
	for status, want := range map[string]string{
		fmt.Sprintf(exit, 143, "", ""):                                           "",
		fmt.Sprintf(exit, 137, "", disrupted):                                    "",
		fmt.Sprintf(exit, 143, "", overLimit):                                    "ephemeral storage",
		fmt.Sprintf(exit, 2, `{"reason":"AccessDenied","message":"denied"}`, ""): "AccessDenied denied",
		fmt.Sprintf(exit, 2, `{"reason":"made up"}`, ""):                         "exit code 2",
	} {
		var pod corev1.Pod
		must(t, yaml.UnmarshalStrict([]byte(status), &pod.Status))
		got, found := lastFailure([]corev1.Pod{pod})
		if found != (want != "") || !strings.Contains(got.Reason+" "+got.Message, want) {
			t.Errorf("%s\ngives %+v, want %q", status, got, want)
		}
	}
}

func TestDefaultResourcesGiveWay(t *testing.T) {
	for resources, want := range map[string]string{
		"{limits: {cpu: 100m, memory: 32Mi}}": "100m-100m 32Mi-32Mi",
		"{requests: {cpu: 4, memory: 8Gi}}":   "4-4 8Gi-8Gi",
		// The study's own mistake is for the API server to name.
		"{requests: {cpu: 2, memory: 1Mi}, limits: {cpu: 1, memory: 2Mi}}": "2-1 1Mi-2Mi",
	} {
		study := newStudy(t, "execution: {resources: "+resources+"}")
		r := podResources(study, study.Spec.Execution.Resources)
		got := fmt.Sprintf("%v-%v %v-%v", r.Requests.Cpu(), r.Limits.Cpu(), r.Requests.Memory(), r.Limits.Memory())
		if got != want {
			t.Errorf("%s gives %s, want %s", resources, got, want)
		}
	}
}

func TestEveryPodThatMayRunHiGHSHasRoomForIt(t *testing.T) {
	for engine, want := range map[v1alpha1.Engine]string{
		"":                        "2Gi",
		v1alpha1.EngineHiGHS:      "2Gi",
		v1alpha1.EngineStructured: "512Mi",
	} {
		for _, step := range []v1alpha1.Stage{v1alpha1.StageSolve, v1alpha1.StageAggregate} {
			study := newStudy(t, "{}")
			study.Spec.Solver.Engine, study.Status.Stage = engine, step
			if limits := podResources(study, nil).Limits; limits.Memory().String() != want {
				t.Errorf("%s with the engine %q may use %v, want %s", step, engine, limits.Memory(), want)
			}
		}
	}
}

func TestAllowedEndpointsMatchWholeOrigins(t *testing.T) {
	settings := Settings{AllowedEndpoints: []string{"https://s3.example.com"}}
	for endpoint, allowed := range map[string]bool{
		"https://S3.example.com:443/": true,
		"http://s3.example.com":       false,
		"https://s3.example.com:8443": false,
		"https://s3.example.com.test": false,
	} {
		if err := settings.checkLocation("output", &v1alpha1.S3Location{Endpoint: endpoint}); (err == nil) != allowed {
			t.Errorf("%s: %v", endpoint, err)
		}
	}
}

func TestAStudyNeedsAnOutput(t *testing.T) {
	refusal := (&Settings{}).refusal(newStudy(t, "{}"), &references{})
	if refusal == nil || refusal.reason != v1alpha1.ReasonNoOutput {
		t.Errorf("got %+v", refusal)
	}
}
