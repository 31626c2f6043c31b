package study

import (
	"testing"

	"github.com/stacklife/stacklife/internal/study/results"
)

// A contract that is paid per kWh costs the same at half the output, since the plant books twice as much.
// An own plant then costs twice as much.
func TestOutputPercentScalesAProfile(t *testing.T) {
	const halved = `}
thresholdsPercent: [1]
grid: [{parameter: ppas.onshore.outputPercent, values: [100, 50]}]`
	years := rows(t, run(t, onDays+"ppas: [{name: onshore}]"+halved), results.Years)
	if !near(years[1].AnnualCost, years[0].AnnualCost) || !near(years[1].BookedKW[0], 2*years[0].BookedKW[0]) {
		t.Errorf("%+v", years)
	}
	years = rows(t, run(t, onDays+"ppas: [{name: onshore, capexPerKW: 1000}]"+halved), results.Years)
	dearer := run(t, onDays+"ppas: [{name: onshore, capexPerKW: 2000}]}\nthresholdsPercent: [1]")
	want := rows(t, dearer, results.Years)[0]
	if !near(years[1].AnnualCost, want.AnnualCost) {
		t.Errorf("got %+v, want %+v", years[1], want)
	}
}
