//go:build cluster

package install

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/api/v1alpha1"
)

func TestExamples(t *testing.T) {
	t.Parallel()
	shared := startOperator(t)

	t.Run("the paper's studies", func(t *testing.T) {
		c := shared.tenant(t, "paper")
		c.kubectl("apply", "-n", "paper", "-k", "config/samples/paper")
		c.awaitAllReady("paper", 6)
		c.matchesLocalRun(
			"paper",
			"paper-capex",
			"../../config/samples/paper/scenario.yaml",
			"../../config/samples/paper/capex.yaml",
		)
	})

	t.Run("two teams", func(t *testing.T) {
		c := cluster{shared.Cluster, t}
		for _, team := range []string{"team-coast", "team-inland"} {
			c.kubectl("apply", "-k", "config/examples/"+team)
			must(t, c.AddSecret(t.Context(), team))
		}
		c.awaitAllReady("team-coast", 3)
		c.awaitAllReady("team-inland", 2)
		coast, inland := c.study("team-coast", "stack-life").Status, c.study("team-inland", "stack-life").Status
		if coast.Optimum.LCOHPerKg == inland.Optimum.LCOHPerKg {
			t.Error("the teams' overlays made no difference")
		}
		c.kubectl("diff", "-k", "config/examples/team-inland")
		for request, want := range map[string]bool{
			"create degradationstudies -n team-coast":                      true,
			"update degradationstudies --subresource status -n team-coast": false,
			"get degradationstudies -n team-inland":                        false,
		} {
			if got := c.can(request, "--as=analyst", "--as-group=team-coast"); got != want {
				t.Errorf("may team-coast %s? got %t", request, got)
			}
		}
	})

	t.Run("an overlay with a prefix and its own weather", func(t *testing.T) {
		c := shared.tenant(t, "own")
		dir := writeFiles(t, map[string]string{"weather.csv": weatherCSV(8760, 2, 0.95)})
		must(t, os.WriteFile(filepath.Join(dir, "kustomization.yaml"), fmt.Appendf(nil, `
namespace: own
namePrefix: site-
resources: [%q]
configMapGenerator: [{name: weather, files: [weather.csv]}]
patches:
  - target: {kind: Scenario}
    patch: |
      - {op: add, path: /spec/weather, value: {file: weather.csv}}
      - {op: add, path: /spec/inputs, value: {configMaps: [{name: weather}]}}
`, c.from(dir, "config/examples/library")), 0o644))
		c.kubectl("apply", "--server-side", "-k", dir)
		if c.awaitReady("own", "site-stack-life").Status.SyntheticWeather {
			t.Error("the study did not use the overlay's weather")
		}
	})

	t.Run("Argo CD's health of real statuses", func(t *testing.T) {
		c := shared.tenant(t, "argo")
		for _, step := range []struct{ fields, reason, health string }{
			{"suspend: true", v1alpha1.ReasonSuspended, "Suspended"},
			{"scenarioRef: {name: absent}", v1alpha1.ReasonScenarioNotFound, "Progressing"},
			{"scenario: {weather: {file: absent.csv}}", v1alpha1.ReasonInvalidInput, "Degraded"},
			{"thresholdsPercent: [10]", v1alpha1.ReasonSucceeded, "Healthy"},
		} {
			c.apply("argo", studyOf("watched", step.fields))
			c.awaitReason("argo", "watched", step.reason)
			health, message := argoHealth(t, c.studyYAML("argo", "watched"))
			if health != step.health || !strings.HasPrefix(message, step.reason) {
				t.Errorf("with %s: got %s (%s), want %s", step.fields, health, message, step.health)
			}
		}
	})
}

func (c cluster) awaitAllReady(namespace string, atLeast int) {
	c.t.Helper()
	names := strings.Fields(
		c.kubectl("get", "degradationstudies", "-n", namespace, "-o", "jsonpath={.items[*].metadata.name}"),
	)
	if len(names) < atLeast {
		c.t.Fatalf("%s has the studies %q, want %d", namespace, names, atLeast)
	}
	for _, name := range names {
		c.awaitReady(namespace, name)
	}
}
