package plant

import (
	"math"
	"strings"
	"testing"
)

// twoHours can make 2 kg/h in its windy first hour, and nothing in its second.
func twoHours() Year {
	return Year{Plant: &Plant{
		PPAs: []PPA{
			{Name: "wind", PricePerKWh: 0.05, MaxKW: Unlimited, CapacityFactors: []float64{1e-6, 0}},
		},
		Electrolyzer:    Electrolyzer{NominalPowerKW: 100, EnergyKWhPerKg: 50, CurvePoints: 5},
		Storage:         Storage{MaxInjectionKgPerHour: Unlimited, MaxWithdrawalKgPerHour: Unlimited},
		DemandKgPerHour: []float64{1, 1},
	}}
}

func TestInfeasibilityNamesWhatLimitsThePlant(t *testing.T) {
	if err := twoHours().CheckFeasible(); err != nil {
		t.Fatalf("demand at the very limit, on a nearly windless site: %v", err)
	}
	for _, c := range []struct {
		change func(*Year)
		want   string
	}{
		{
			func(y *Year) { y.DemandKgPerHour = []float64{0, 2469} },
			"the electrolyzer makes at most 2 kg/h; demand is 1,234.5 kg/h",
		},
		{func(y *Year) { y.PPAs[0].MaxKW = 50e6 }, "averages at most 0.5 kg/h; demand is 1 kg/h"},
		{func(y *Year) { y.SurchargeKWhPerKg = 5 }, "averages at most 0.9091 kg/h"},
		{
			func(y *Year) { y.Storage.MaxInjectionKgPerHour = 0.5 },
			"injection limit, the plant averages at most 0.75 kg/h",
		},
		{
			func(y *Year) { y.Storage.MaxWithdrawalKgPerHour = 0.5 },
			"in hour 2 the plant makes at most 0 kg/h and the store gives",
		},
	} {
		year := twoHours()
		c.change(&year)
		err := year.CheckFeasible()
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

func TestOnlyProfitableResaleWithoutACapIsUnbounded(t *testing.T) {
	for _, c := range []struct {
		price, maxKW, factor float64
		unbounded            bool
	}{{0.06, Unlimited, 1, true}, {0.05, Unlimited, 1, false}, {0.06, 10, 1, false}, {0.06, Unlimited, 0, false}} {
		year := twoHours()
		year.SurplusPricePerKWh, year.PPAs[0].MaxKW, year.PPAs[0].CapacityFactors[0] = c.price, c.maxKW, c.factor
		if err := year.CheckBounded(); (err != nil) != c.unbounded {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}

func TestWearShiftsAndTiltsTheCurve(t *testing.T) {
	year := twoHours()
	year.Electrolyzer.PartLoadSavingPercent, year.Degradation.Alpha, year.SurchargeKWhPerKg = 10, 0.25, 8
	made := year.Curve().HydrogenKgPerHour
	if made[0] != 0 || math.Abs(made[2]-50/(47.5+5)) > 1e-15 || made[4] != 100.0/58 {
		t.Errorf("got %v", made)
	}
	if perVolt := KWhPerKgPerMicrovolt * 1e6; math.Abs(perVolt-26.5904) > 5e-5 {
		t.Errorf("a volt is %v kWh/kg", perVolt)
	}
}

// The PPA costs 0.05. Sales earn 0.09 in the first year and 0.03 in the second.
func TestABookingForLifeIsUnboundedOnlyIfTheWeightedYearsProfit(t *testing.T) {
	for _, c := range []struct {
		forLife      bool
		secondWeight float64
		unbounded    bool
	}{{false, 3, true}, {true, 1, true}, {true, 3, false}} {
		var years []Year
		for _, salePrice := range []float64{0.09, 0.03} {
			year := twoHours()
			year.PPAs[0].ForLife = c.forLife
			year.Market = &Market{PricesPerKWh: []float64{0, 0}, Sale: Trade{MaxKW: Unlimited}}
			year.Market.SalePricePerKWh = &salePrice
			years = append(years, year)
		}
		years[1].Weight = c.secondWeight
		err := CheckBounded(years)
		if (err != nil) != c.unbounded {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}
