package jobs

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/stacklife/stacklife/api/v1alpha1"
)

func TestTheLargestGridFitsTheEnvironment(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	task := &Task{
		Study: "$(OUTPUT_AWS_SECRET_ACCESS_KEY)",
		Spec:  &v1alpha1.DegradationStudySpec{Grid: make([]v1alpha1.GridAxis, 16)},
	}
	for i := range 16 * 1000 {
		task.Spec.Grid[i%16].Values = append(task.Spec.Grid[i%16].Values, random.Float64())
	}
	variables, err := task.Env()
	if err != nil || len(variables) < 2 {
		t.Fatalf("%d variables, %v", len(variables), err)
	}
	env := map[string]string{}
	for _, variable := range variables {
		if len(variable.Value) >= 128<<10 || strings.Contains(variable.Value, "$") {
			t.Errorf("%s would not reach the process as it is", variable.Name)
		}
		env[variable.Name] = variable.Value
	}
	got, err := TaskFromEnv(func(name string) string { return env[name] })
	if diff := cmp.Diff(task, got); err != nil || diff != "" {
		t.Errorf("%v\n%s", err, diff)
	}
}

func TestALongMessageKeepsItsCauseAndRemedy(t *testing.T) {
	for _, filler := range []string{"x", "é", "<", "\x01", "🌬"} {
		text, err := Outcome{
			Reason:  v1alpha1.ReasonInvalidInput,
			Message: "site.csv: " + strings.Repeat(filler, 5000) + "; mend it",
		}.Encode()
		got, ok := DecodeOutcome(string(text))
		if err != nil || !ok || !strings.HasPrefix(got.Message, "site.csv: ") ||
			!strings.HasSuffix(got.Message, "; mend it") {
			t.Errorf("with %q: %v, %s", filler, err, text)
		}
	}
}

func TestAnOptimumOutlivesGridValuesThatDoNotFit(t *testing.T) {
	best := &v1alpha1.Optimum{
		LCOHPerKg:  6.433300000000001,
		Parameters: map[string]string{"weather.file": strings.Repeat("a", 1024)},
	}
	text, err := Outcome{RunID: "run", Optimum: best}.Encode()
	got, ok := DecodeOutcome(string(text))
	if err != nil || !ok || got.Optimum.LCOHPerKg != best.LCOHPerKg || got.Optimum.Parameters != nil {
		t.Errorf("%v, %s", err, text)
	}
}

func TestForeignTerminationMessagesAreNoOutcome(t *testing.T) {
	for _, message := range []string{"", "{}", "panic: oh", `D":"run"}`} {
		if _, ok := DecodeOutcome(message); ok {
			t.Errorf("%q passed for an outcome", message)
		}
	}
}

func TestDigestFilesSeesWhereAFileEnds(t *testing.T) {
	inFirst := DigestFiles(map[string][]byte{"a": []byte("1"), "b": nil})
	inSecond := DigestFiles(map[string][]byte{"a": nil, "b": []byte("1")})
	if inFirst == inSecond {
		t.Error("different files have one digest")
	}
}
