package check_test

import (
	"testing"

	"github.com/stacklife/stacklife/internal/model/check"
	"github.com/stacklife/stacklife/internal/model/plant"
)

// withStandby is 100 kW that run at full load or not at all, and earn 0.1 a kWh. Power costs 0.05, but 0.2 in hour 2
// and 0.5 in hours 4 and 5. Standby then costs 0.02 a kW in the one pause and 0.1 in the other, and a start 0.04.
func withStandby() (plant.Year, plant.Solution) {
	year, _ := byHand()
	prices := []float64{0.05, 0.2, 0.05, 0.5, 0.5}
	year.PPAs, year.SurplusPricePerKWh, year.DemandKgPerHour = nil, 0, make([]float64, 5)
	year.Offtake.Kind, year.HydrogenValuePerKg = plant.AsProduced, 5
	year.Market = &plant.Market{PricesPerKWh: prices, Purchase: plant.Trade{MaxKW: plant.Unlimited}}
	machine := &year.Electrolyzer
	machine.CurvePoints, machine.StandbyPercent, machine.StartCostPerKW = 2, 10, 0.04
	year.Degradation.StopMicrovolts = 50
	return year, plant.Solution{
		PowerKW:           []float64{100, 0, 100, 0, 0},
		HydrogenKgPerHour: []float64{2, 0, 2, 0, 0},
		StandbyKW:         []float64{0, 100, 0, 0, 0},
		OffKW:             []float64{0, 0, 0, 100, 100},
		BoughtKW:          []float64{100, 10, 100, 0, 0},
		Prices: plant.Prices{
			PowerPerKWh:  prices,
			SupplyPerKWh: prices,
			StartPerKW:   []float64{0.04, 0, 0.03, 0, 0.02},
		},
	}
}

func TestStandbyIsNoStopAndNoLoad(t *testing.T) {
	const scale = plant.HoursPerYear / 5
	proof, err := check.Verify(withStandby())
	if err != nil {
		t.Fatal(err)
	}
	if !near(proof.Costs[plant.CostStarts], 4*scale) || !near(proof.Costs[plant.CostPurchase], 12*scale) {
		t.Errorf("it costs %v", proof.Costs)
	}
	if proof.Stops != 1 || proof.MeanRateMicrovoltsPerHour != 8+50/5 || proof.OperatingHours != 2*scale {
		t.Errorf("it wears %+v", proof)
	}
}

func TestStopsAreThoseOfTheMeanStack(t *testing.T) {
	year, s := withStandby()
	s.OffKW[1], s.StandbyKW[1], s.BoughtKW[1] = 25, 75, 7.5
	year.WearPricePerMicrovolt = 2
	outcome, err := check.Evaluate(year, s)
	const wornMicrovolts = 1.25 * 50
	if err != nil || outcome.MeanRateMicrovoltsPerHour != 8+wornMicrovolts/5 ||
		!near(outcome.WearCost, 2*wornMicrovolts*year.YearScale()) {
		t.Errorf("got %+v (%v)", outcome, err)
	}
}

func TestEveryKindOfWrongStartFails(t *testing.T) {
	expectFailures(t, withStandby, []spoiling{
		{"does not cover", func(_ y, s s) { s.OffKW = nil }},
		{"does not have", func(y y, _ s) { y.Electrolyzer.StandbyPercent = 0 }},
		{"of 100 in service", func(_ y, s s) { s.OffKW[1] = 1 }},
		{"of 100 in service", func(_ y, s s) { s.OffKW[1], s.StandbyKW[1] = -1, 101 }},
		{"the PPAs deliver", func(_ y, s s) { s.BoughtKW[1] = 9.9 }},
		// Stacks that are neither cold nor in standby must run, and those that are cannot.
		{"outside 100 to 100", func(_ y, s s) { s.OffKW[3] = 0 }},
		{"outside 99 to 99", func(_ y, s s) { s.OffKW[0] = 1 }},
		{"the curve gives", func(_ y, s s) { s.HydrogenKgPerHour[0] = 1.9 }},
		{"prices do not cover", func(_ y, s s) { s.Prices.StartPerKW = nil }},
		{"a gap of", func(_ y, s s) { s.OffKW[1], s.StandbyKW[1], s.BoughtKW[1] = 100, 0, 0 }},
		{"a gap of", func(y y, _ s) { y.Electrolyzer.StartCostPerKW = 0.01 }},
		{"a gap of", func(y y, _ s) { y.WearPricePerMicrovolt = 1 }},
	})
}

// withChosenSize is atFullLoad with an electrolyzer of up to 400 kW, whose cost adds 1 to a kilogram.
func withChosenSize() (plant.Year, plant.Solution) {
	year, s := atFullLoad(100)
	year.Electrolyzer.NominalPowerKW, year.Electrolyzer.SizeIsChosen = 400, true
	year.NominalCostPerKWYear, s.NominalPowerKW = plant.HoursPerYear/50.0, 100
	s.Prices.HydrogenPerKg = []float64{6, 6, 6, 6}
	s.Prices.StoredPerKg = s.Prices.HydrogenPerKg
	return year, s
}

func TestAChosenSizeIsPaidForAndSetsTheLoad(t *testing.T) {
	proof, err := check.Verify(withChosenSize())
	if err != nil || proof.NominalPowerKW != 100 || proof.FullLoadHours != plant.HoursPerYear ||
		!near(proof.AnnualCost(), 5*proof.HydrogenKg) || !near(proof.Objective(), 6*proof.HydrogenKg) {
		t.Errorf("got %+v (%v)", proof, err)
	}
	expectFailures(t, withChosenSize, []spoiling{
		{"401 kW of electrolyzer", func(_ y, s s) { s.NominalPowerKW = 401 }},
		{"100 kW of electrolyzer", func(y y, _ s) { y.Electrolyzer.SizeIsChosen = false }},
		{"outside 0 to 99", func(_ y, s s) { s.NominalPowerKW = 99 }},
		{"outside 0 to 90", func(y y, _ s) { y.Electrolyzer.OutOfServicePercent = 10 }},
		{"a gap of", func(_ y, s s) { s.NominalPowerKW = 100.01 }},
		// At part load a larger electrolyzer would make more of the same power.
		{"the curve gives", func(y y, s s) { y.Electrolyzer.PartLoadSavingPercent, s.NominalPowerKW = 10, 200 }},
		{"no linear program", func(y y, _ s) { y.WearPricePerMicrovolt = 1 }},
	})
}
