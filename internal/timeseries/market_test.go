package timeseries

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/timeseries/synthetic"
)

func TestAPlantWithNoFileHasACommonYear(t *testing.T) {
	inputs := mustRead(t, scenario{
		PPAs:   ppas{{Name: "hydro", Baseload: new(true)}},
		Market: &v1alpha1.Market{PricePerKWh: new(0.05)},
	})
	if !slices.Equal(inputs.Series[PPAField("hydro")], slices.Repeat([]float64{1}, 8760)) || len(inputs.Series) != 1 ||
		len(inputs.Notes) > 0 {
		t.Errorf("%d series of %d hours, notes %q", len(inputs.Series), inputs.Hours, inputs.Notes)
	}
	got, want := []uint8{inputs.Months[743], inputs.Months[744], inputs.Months[8759]}, []uint8{0, 1, 11}
	if !slices.Equal(got, want) {
		t.Errorf("months %v, want %v", got, want)
	}
}

func TestPricesAloneMakeAYear(t *testing.T) {
	inputs := mustRead(
		t,
		scenario{Market: &v1alpha1.Market{Prices: &v1alpha1.Profile{File: "all.csv", Column: "spot"}}},
	)
	if got := inputs.Series[PricesField][5]; got != -0.0125 || inputs.SyntheticWeather || inputs.SyntheticPrices {
		t.Errorf("got %v, notes %q", got, inputs.Notes)
	}
}

func TestPricesTakeTheWeathersHoursFromALongerFile(t *testing.T) {
	inputs := mustRead(
		t,
		scenario{
			PPAs:   ppas{own("pv", "leap.csv")},
			Market: &v1alpha1.Market{Prices: &v1alpha1.Profile{File: "years.csv"}},
		},
	)
	if !slices.Equal(inputs.Series[PricesField], slices.Repeat([]float64{0.024}, 8784)) {
		t.Errorf("want the prices of 2024; notes %q", inputs.Notes)
	}
}

func TestPricesInTheWeatherFileAreFoundByTheirUnit(t *testing.T) {
	inputs := mustRead(t, scenario{
		Weather: &v1alpha1.Weather{File: "all.csv", FileOptions: v1alpha1.FileOptions{Unit: "percent"}},
		PPAs: ppas{
			{Name: "solar"},
		},
		Market:    &v1alpha1.Market{Prices: &v1alpha1.Profile{}},
		Economics: v1alpha1.Economics{Currency: "USD"},
	})
	got := inputs.Series[PricesField][0]
	if got != -0.0125 || !strings.Contains(strings.Join(inputs.Notes, " "), "in EUR but the study is in USD") {
		t.Errorf("got %v, notes %q", got, inputs.Notes)
	}
}

func TestTheSyntheticYearIsKnownInAFile(t *testing.T) {
	for shift, want := range map[int]bool{0: true, 1: false} {
		text := []byte("wind,price_EUR_per_MWh\n")
		for hour := range synthetic.Hours {
			at := (hour + shift) % synthetic.Hours
			text = fmt.Appendf(text, "%.4f,%.2f\n", synthetic.Series("offshore")[at], 1000*synthetic.PricesPerKWh()[at])
		}
		inputs, err := NewLoader(func(string) ([]byte, error) { return text, nil }).Read(&scenario{
			PPAs: ppas{own("wind", "mine.csv")}, Market: &v1alpha1.Market{Prices: &v1alpha1.Profile{File: "mine.csv"}},
		})
		if err != nil {
			t.Fatal(err)
		}
		if inputs.SyntheticWeather != want || inputs.SyntheticPrices != want ||
			!strings.HasPrefix(inputs.Origins[0].String(), "mine.csv") {
			t.Errorf("shifted by %d: origins %#v", shift, inputs.Origins)
		}
	}
}

func TestSyntheticPricesAreCalledSo(t *testing.T) {
	inputs := mustRead(
		t,
		scenario{Weather: &v1alpha1.Weather{File: "one.csv"}, PPAs: ppas{{Name: "pv"}}, Market: &v1alpha1.Market{}},
	)
	if !inputs.SyntheticPrices || inputs.SyntheticWeather ||
		!slices.Equal(inputs.Series[PricesField], synthetic.PricesPerKWh()) {
		t.Errorf("origins %v, want real weather and synthetic prices", inputs.Origins)
	}
	if !strings.Contains(inputs.Notes[0], "prices are the built-in synthetic year") ||
		!strings.Contains(inputs.Notes[1], "real weather") {
		t.Errorf("notes: %q", inputs.Notes)
	}
}
