package check_test

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/internal/model/check"
	"github.com/stacklife/stacklife/internal/model/plant"
)

// byHand is four hours that can be worked on paper: 100 kW at a flat 50 kWh/kg, 1 kg/h of demand.
// The plant runs at full load, half load, not at all, and half load. Its 120 kW leave a surplus in
// every windy hour, so power is worth the surplus price, and a kilogram 50 times that. In the calm
// hour it costs the store's two fees more.
func byHand() (plant.Year, plant.Solution) {
	p := &plant.Plant{
		PPAs: []plant.PPA{
			{Name: "wind", PricePerKWh: 0.1, MaxKW: 120, Fixed: true, CapacityFactors: []float64{1, 0.5, 0, 0.5}},
		},
		SurplusPricePerKWh: 0.02,
		Electrolyzer:       plant.Electrolyzer{NominalPowerKW: 100, EnergyKWhPerKg: 50, CurvePoints: 3},
		Degradation: plant.Degradation{
			RateMicrovoltsPerHour: 8,
			InflectionLoadPercent: 100,
			NominalRateFactor:     2,
			StopBelowLoadPercent:  5,
			IdleRatePercent:       100,
		},
		Storage: plant.Storage{
			CapacityFeePerKgYear:   10,
			UsageFeePerKg:          0.5,
			MaxInjectionKgPerHour:  1,
			MaxWithdrawalKgPerHour: 1,
		},
		DemandKgPerHour: []float64{1, 1, 1, 1},
	}
	const calm = 1.5 + 10.0/2190
	return plant.Year{Plant: p}, plant.Solution{
		BookedKW: []float64{120}, StorageCapacityKg: 1,
		PowerKW: []float64{100, 50, 0, 50}, HydrogenKgPerHour: []float64{2, 1, 0, 1}, LevelKg: []float64{1, 1, 0, 0},
		Prices: plant.Prices{
			PowerPerKWh:   []float64{0.02, 0.02, 1, 0.02},
			HydrogenPerKg: []float64{1, 1, calm, 1},
			StoredPerKg:   []float64{1.5, 1.5, calm, 1.5},
		},
	}
}

func near(got, want float64) bool { return math.Abs(got-want) <= 1e-12*math.Abs(want) }

func TestProofPricesTheDispatchOverAWholeYear(t *testing.T) {
	proof, err := check.Verify(byHand())
	if err != nil {
		t.Fatal(err)
	}
	want := plant.Costs{plant.CostPPA: 52_560, plant.CostStorage: 1105, plant.CostSurplus: -1752}
	if !slices.EqualFunc(proof.Costs[:], want[:], near) || proof.HydrogenKg != 8760 {
		t.Errorf("got %+v", proof)
	}
	if !near(proof.FullLoadHours, 4380) || proof.OperatingHours != 6570 || proof.MeanRateMicrovoltsPerHour != 8 {
		t.Errorf("got %+v", proof)
	}
}

type (
	y = *plant.Year
	s = *plant.Solution
)

type spoiling struct {
	want  string
	spoil func(y, s)
}

func expectFailures(t *testing.T, right func() (plant.Year, plant.Solution), cases []spoiling) {
	t.Helper()
	for _, c := range cases {
		year, solution := right()
		c.spoil(&year, &solution)
		_, err := check.Verify(year, solution)
		if !errors.As(err, new(*check.Error)) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want a failure with %q", err, c.want)
		}
	}
}

func TestEveryKindOfWrongSolutionFails(t *testing.T) {
	expectFailures(t, byHand, []spoiling{
		{"does not cover", func(_ y, s s) { s.PowerKW = s.PowerKW[:3] }},
		{"does not have", func(_ y, s s) { s.BoughtKW = []float64{0, 0, 1, 0} }},
		{"outside 120 to 120", func(_ y, s s) { s.BookedKW[0] = 121 }},
		{"outside 120 to 120", func(_ y, s s) { s.BookedKW[0] = 119 }},
		{"books NaN kW", func(_ y, s s) { s.BookedKW[0] = math.NaN() }},
		{"kg of storage", func(_ y, s s) { s.StorageCapacityKg = math.Inf(1) }},
		{"kg of storage", func(y y, _ s) { y.Storage.CapacityKg = &plant.Limit{Max: 0.5} }},
		{"the PPAs deliver", func(y y, s s) { y.PPAs[0].Fixed, s.BookedKW[0] = false, 99.9999 }},
		{"the PPAs deliver", func(y y, _ s) { y.Electrolyzer.AuxiliaryKWhPerKg = 10.001 }},
		{"takes NaN kW", func(_ y, s s) { s.PowerKW[1] = math.NaN() }},
		{"outside 0 to 100", func(_ y, s s) { s.PowerKW[0] = 100.0001 }},
		{"outside 0 to 100", func(_ y, s s) { s.PowerKW[2] = -0.0001 }},
		{"outside 0 to 99", func(y y, _ s) { y.Electrolyzer.OutOfServicePercent = 1 }},
		{"the curve gives", func(_ y, s s) { s.PowerKW[1] = 49.9999 }},
		{"the curve gives", func(_ y, s s) { s.PowerKW[1] = 55 }},
		{"the curve gives", func(y y, _ s) { y.SurchargeKWhPerKg = 1e-4 }},
		{"makes NaN kg", func(_ y, s s) { s.HydrogenKgPerHour[1] = math.NaN() }},
		{"minimum load", func(y y, _ s) {
			y.Electrolyzer.MinLoadPercent = 51
			y.Commitment = &plant.Commitment{Runs: []bool{true, true, false, true}}
		}},
		{"minimum load", func(y y, _ s) { y.Commitment = &plant.Commitment{Runs: []bool{true, false, false, true}} }},
		{"past its limit", func(y y, _ s) { y.Storage.MaxInjectionKgPerHour = 0.9999 }},
		{"past its limit", func(y y, _ s) { y.Storage.MaxWithdrawalKgPerHour = 0.9999 }},
		{"in a store of", func(_ y, s s) { s.StorageCapacityKg = 0.9999 }},
		{"in a store of", func(_ y, s s) { s.LevelKg = []float64{0.5, 0.5, -0.5, -0.5} }},
		{"the flows give", func(_ y, s s) { s.LevelKg[1] = 0.5 }},
		{"the flows give", func(y y, _ s) { y.DemandKgPerHour[3] = 0.5 }},
		{"prices do not cover", func(_ y, s s) { s.Prices = plant.Prices{} }},
		{"not all finite", func(_ y, s s) { s.Prices.StoredPerKg[0] = math.NaN() }},
		{"a gap of", func(_ y, s s) { s.Prices.HydrogenPerKg[2] -= 1e-5 }},
		{"a gap of", func(_ y, s s) { s.StorageCapacityKg += 1e-3 }},
		{"a gap of", func(y y, _ s) { y.PPAs[0].Fixed = false }},
		{"a gap of", func(y y, _ s) { y.WearPricePerMicrovolt, y.Degradation.InflectionLoadPercent = 1, 50 }},
	})
}

// onTheMarket is two hours in two months. The first has 100 kW of wind at a price of 0.1, the second none at 0.05.
// The plant uses 50 kW in each. Selling and buying back earns 0.05, so its fixed battery stays idle.
func onTheMarket() (plant.Year, plant.Solution) {
	year, _ := byHand()
	year.PPAs[0].MaxKW, year.PPAs[0].CapacityFactors, year.SurplusPricePerKWh = 100, []float64{1, 0}, 0
	year.DemandKgPerHour, year.Storage.UsageFeePerKg = []float64{1, 1}, 9
	year.Market = &plant.Market{
		PricesPerKWh: []float64{0.1, 0.05}, Purchase: plant.Trade{MaxKW: 80}, Sale: plant.Trade{MaxKW: 80},
		Matching: plant.YearlyMatching, Months: []uint8{0, 1},
	}
	year.Battery = &plant.Battery{
		CostPerKWhYear:   3,
		Hours:            2,
		RoundTripPercent: 25,
		CapacityKWh:      &plant.Limit{Max: 10, Fixed: true},
	}
	zeros := func() []float64 { return []float64{0, 0} }
	return year, plant.Solution{
		BookedKW:           []float64{100},
		BatteryCapacityKWh: 10,
		PowerKW:            []float64{50, 50},
		HydrogenKgPerHour:  []float64{1, 1},
		LevelKg:            zeros(),
		BoughtKW:           []float64{0, 50},
		SoldKW:             []float64{50, 0},
		ChargedKW:          zeros(),
		DischargedKW:       zeros(),
		ChargeKWh:          zeros(),
		Prices: plant.Prices{
			PowerPerKWh:   []float64{0.1, 0.05},
			HydrogenPerKg: []float64{5, 2.5},
			StoredPerKg:   []float64{6, 6},
			ChargePerKWh:  []float64{0.075, 0.075},
		},
	}
}

func TestProofPricesTradeAndTheBattery(t *testing.T) {
	proof, err := check.Verify(onTheMarket())
	want := plant.Costs{
		plant.CostPPA:      43_800,
		plant.CostSurplus:  -21_900,
		plant.CostPurchase: 10_950,
		plant.CostBattery:  30,
	}
	if err != nil || !slices.EqualFunc(proof.Costs[:], want[:], near) || proof.BoughtKWh != 219_000 ||
		math.Abs(proof.TradingProfit) > 1e-9 {
		t.Errorf("got %+v (%v)", proof, err)
	}
}

func TestEveryKindOfWrongTradeFails(t *testing.T) {
	expectFailures(t, onTheMarket, []spoiling{
		{"buys 50 kW, outside 0 to 49", func(y y, _ s) { y.Market.Purchase.MaxKW = 49 }},
		{"sells 50 kW, outside 0 to 49", func(y y, _ s) { y.Market.Sale.MaxKW = 49 }},
		{"more than it uses", func(_ y, s s) { s.BoughtKW[1], s.SoldKW[1] = 60, 10 }},
		{"the PPAs deliver", func(_ y, s s) { s.SoldKW[0] = 51 }},
		{"sells only", func(_ y, s s) { s.SoldKW[0] = 49 }},
		{"month 2 buys", func(y y, _ s) { y.Market.Matching = plant.MonthlyMatching }},
		{"outside 0 to 0", func(y y, _ s) { y.Market.Matching = plant.HourlyMatching }},
		{"11 kWh of battery", func(_ y, s s) { s.BatteryCapacityKWh = 11 }},
		{"the battery takes 5", func(_ y, s s) { s.ChargedKW[1], s.DischargedKW[1] = 3, 3 }},
		{"in a battery of", func(_ y, s s) { s.DischargedKW[0] = 1 }},
		{"the flows give", func(_ y, s s) { s.DischargedKW[0], s.ChargeKWh = 1, []float64{3, 5} }},
		{"a gap of", func(y y, _ s) { y.Market.PeakFeePerKWYear = 1 }},
		{"a gap of", func(y y, _ s) { y.Battery.RoundTripPercent = 90 }},
	})
	year, solution := onTheMarket()
	year.Market.Matching, year.Market.ExemptUpToPerKWh = plant.HourlyMatching, new(0.05)
	if _, err := check.Verify(year, solution); err != nil {
		t.Errorf("an hour at the exempt price may buy: %v", err)
	}
}

func TestASaleEarnsItsFixedPrice(t *testing.T) {
	year, solution := onTheMarket()
	year.Market.SalePricePerKWh, year.Market.Sale.FeePerKWh = new(0.03), 0.01
	outcome, err := check.Evaluate(year, solution)
	if err != nil || !near(outcome.Costs[plant.CostSurplus], -0.02*outcome.SoldKWh) {
		t.Errorf("got %+v (%v)", outcome, err)
	}
}

func TestOnlyARelaxationMayRunBelowTheMinimumLoad(t *testing.T) {
	year, solution := byHand()
	year.Electrolyzer.MinLoadPercent = 50
	if _, err := check.Verify(year, solution); err != nil {
		t.Errorf("hours at the minimum load and hours off keep the rule: %v", err)
	}
	year.Electrolyzer.MinLoadPercent = 51
	if _, err := check.VerifyRelaxation([]plant.Year{year}, []plant.Solution{solution}); err != nil {
		t.Error(err)
	}
	if _, err := check.Evaluate(year, solution); err == nil {
		t.Error("an hour at 50 kW has an outcome")
	}
	if _, err := check.Verify(year, solution); err == nil {
		t.Error("an hour at 50 kW is proven")
	}
}
