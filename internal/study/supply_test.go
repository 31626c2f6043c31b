package study

import (
	"math"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/model/check"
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

func TestSalesEarnTheirFixedPrice(t *testing.T) {
	const market = "market: {prices: {file: prices.csv, allowPartialYear: true}, sale: {feePerKWh: 0.002"
	done := run(t, onDays+market+`}}, electrolyzer: {curvePoints: 4}}
thresholdsPercent: [1]
grid: [{parameter: market.sale.pricePerKWh, values: [0, 0.032]}]`)
	// Without a limit, a sale at a fixed price is a surplus price.
	surplus := run(t, onDays+`electrolyzer: {curvePoints: 4}}
thresholdsPercent: [1]
grid: [{parameter: surplus.pricePerKWh, values: [0, 0.03]}]`)
	for i, want := range rows(t, surplus, results.Years) {
		got := rows(t, done, results.Years)[i]
		if math.Abs(got.AnnualCost/want.AnnualCost-1) > 2*check.MaxGap {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
	_, err := Prepare(t.Context(), blob.Discard{}, request(t, onDays+market+", pricePerKWh: 0.2}}}"))
	if !inputerr.Is(err) || !strings.Contains(err.Error(), "at market.sale.pricePerKWh") {
		t.Errorf("got %v", err)
	}
}
