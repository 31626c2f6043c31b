//go:build cluster

package cluster

import (
	"regexp"
	"slices"
	"testing"

	"github.com/stacklife/stacklife/api/v1alpha1"
)

func TestTheStatusLeadsWithTheScheduleOfTheBestProject(t *testing.T) {
	n := newTenant(t).on("project")
	// Later stacks move no life of the first ones, so only the schedule tells the two points apart.
	n.createStudy(
		`scenario: {
    ppas: [], market: {pricePerKWh: 0.06, purchase: {}}, demand: {kgPerYear: 20000000},
    electrolyzer: {curvePoints: 2, maxStackHours: 12000}, economics: {startYear: 2028, projectYears: 4},
    timeline: [{year: 2030, parameter: electrolyzer.energyKWhPerKg, value: 50}]}`,
		"grid: [{parameter: timeline.2030.electrolyzer.energyKWhPerKg, values: [52, 45]}]",
		"analyses: {schedule: true}",
	)
	study := n.awaitState(ready, v1alpha1.ReasonSucceeded, "replace the stacks at the end of 2029: break-even price")
	schedule := study.Status.Schedule
	if schedule == nil || schedule.Point != 2 || !schedule.Exact ||
		!slices.Equal(schedule.ReplaceAfterYears, []float64{2}) {
		t.Fatalf("the schedule is %+v", schedule)
	}
	table := n.kubectl("", "get", "studies")
	if !regexp.MustCompile(`(?s)SHARDS +SCHEDULE .*Succeeded +1/1 +2 `).MatchString(table) {
		t.Errorf("kubectl get lacks the schedule:\n%s", table)
	}
}
