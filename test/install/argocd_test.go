// Package install tests the ways onto a cluster and back: the chart, kustomize,
// the examples, pack, results, and the neighbours Argo CD and Kueue.
package install

import (
	"fmt"
	"testing"

	lua "github.com/yuin/gopher-lua"
	"sigs.k8s.io/yaml"

	"github.com/stacklife/stacklife/api/v1alpha1"
)

const healthScript = "../../config/argocd/health.lua"

// argoHealth runs the health check as Argo CD does: in gopher-lua, without the string library.
func argoHealth(t *testing.T, manifest string) (status, message string) {
	t.Helper()
	var object any
	if err := yaml.Unmarshal([]byte(manifest), &object); err != nil {
		t.Fatal(err)
	}
	state := lua.NewState(lua.Options{SkipOpenLibs: true})
	defer state.Close()
	lua.OpenBase(state)
	state.SetGlobal("obj", toLua(state, object))
	if err := state.DoFile(healthScript); err != nil {
		t.Fatal(err)
	}
	health := state.CheckTable(-1)
	return health.RawGetString("status").String(), health.RawGetString("message").String()
}

func toLua(state *lua.LState, value any) lua.LValue {
	table := state.NewTable()
	switch value := value.(type) {
	case string:
		return lua.LString(value)
	case float64:
		return lua.LNumber(value)
	case bool:
		return lua.LBool(value)
	case []any:
		for _, item := range value {
			table.Append(toLua(state, item))
		}
	case map[string]any:
		for key, item := range value {
			table.RawSetString(key, toLua(state, item))
		}
	default:
		return lua.LNil
	}
	return table
}

func TestArgoCDHealth(t *testing.T) {
	const unseen = "Waiting for the operator to see this spec"
	only := func(generation int, trueType, reason string) string {
		var conditions string
		kinds := []string{v1alpha1.ConditionReady, v1alpha1.ConditionReconciling, v1alpha1.ConditionStalled}
		for _, kind := range kinds {
			status := map[bool]string{true: "True", false: "False"}[kind == trueType]
			conditions += fmt.Sprintf("{type: %s, status: %q, reason: %s, message: of %[1]s},", kind, status, reason)
		}
		return fmt.Sprintf("status: {observedGeneration: %d, conditions: [%s]}", generation, conditions)
	}
	for _, test := range []struct{ name, status, health, message string }{
		{"no status", "", "Progressing", unseen},
		{"the default status", "status: {observedGeneration: -1}", "Progressing", unseen},
		{"no conditions", "status: {observedGeneration: 2}", "Progressing", "Waiting for the operator to report"},
		{"ready for an earlier spec", only(1, v1alpha1.ConditionReady, v1alpha1.ReasonSucceeded),
			"Progressing", unseen},
		{"stalled on an earlier spec", only(1, v1alpha1.ConditionStalled, v1alpha1.ReasonInvalidInput),
			"Progressing", unseen},
		{"solving", only(2, v1alpha1.ConditionReconciling, v1alpha1.ReasonSolving),
			"Progressing", "Solving: of Reconciling"},
		{"suspended", only(2, v1alpha1.ConditionReconciling, v1alpha1.ReasonSuspended),
			"Suspended", "Suspended: of Reconciling"},
		{"stalled", only(2, v1alpha1.ConditionStalled, v1alpha1.ReasonAccessDenied),
			"Degraded", "AccessDenied: of Stalled"},
		{"ready", only(2, v1alpha1.ConditionReady, v1alpha1.ReasonSucceeded), "Healthy", "Succeeded: of Ready"},
	} {
		t.Run(test.name, func(t *testing.T) {
			health, message := argoHealth(t, "metadata: {generation: 2}\n"+test.status)
			if health != test.health || message != test.message {
				t.Errorf("got %s (%s), want %s (%s)", health, message, test.health, test.message)
			}
		})
	}
}
