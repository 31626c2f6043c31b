//go:build cluster

package manifest

import (
	"slices"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/internal/testkit/localcluster"
)

// onlyLocal are the refusals that a cluster does not share: faults that only a
// set of files shows, slips that kubectl reads as something else, and our own limits.
var onlyLocal = []string{
	"duplicate key",
	"octal",
	"same name",
	"missing Scenario",
	"countless",
	"alias bomb",
	"alias loop",
}

func TestTheAPIServerRefusesWhatIsRefusedHere(t *testing.T) {
	cluster, err := localcluster.Start(t.Context(), localcluster.Options{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(cluster.Stop)
	for _, args := range [][]string{
		{"apply", "-k", "config/crd"},
		{"wait", "--for=condition=Established", "crd", "--all"},
	} {
		if _, err := cluster.Kubectl(t.Context(), "", args...); err != nil {
			t.Fatal(err)
		}
	}
	create := func(text string) error {
		_, err := cluster.Kubectl(t.Context(), text, "create", "--dry-run=server", "-f", "-")
		return err
	}
	valid := sampled("uniform: {from: 0, to: 1}") +
		"  analyses: {sensitivity: true}\n  grid: [{parameter: demand.kgPerHour, values: [1, 2.5]}]"
	if err := create(valid); err != nil {
		t.Fatalf("a sound study is refused: %v", err)
	}
	onTheGrid := resource("Scenario", "grid", "ppas: []\nmarket: {purchase: {}}")
	stored, err := cluster.Kubectl(t.Context(), onTheGrid, "create", "-o", "jsonpath={.spec}", "-f", "-")
	if want := `{"market":{"purchase":{}},"ppas":[]}`; err != nil || !strings.Contains(stored, want) {
		t.Errorf("the server stores %s, want %s: %v", stored, want, err)
	}
	for name, c := range refusals {
		if slices.Contains(onlyLocal, name) {
			continue
		}
		// The rules on grids and samples must name the parameter in the same words.
		byRule := strings.Contains(c.want, "degradation.alpha") || strings.HasSuffix(c.want, " points")
		err := create(c.text)
		if err == nil || byRule && !strings.Contains(err.Error(), strings.TrimPrefix(c.want, "spec.grid[0]: ")) {
			t.Errorf("%s: the server says %v", name, err)
		}
	}
}
