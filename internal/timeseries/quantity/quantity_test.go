package quantity

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"
)

func TestNumbers(t *testing.T) {
	for cell, want := range map[string]string{
		"0.5": "0.5 NaN", "0,5": "NaN 0.5", "12": "12 12", "1.234": "1.234 1234", "-1,234": "-1234 -1.234",
		"0.234":    "0.234 NaN",
		"1234.567": "1234.567 NaN", "1.234.567": "NaN 1.234567e+06", "1.234,5": "NaN 1234.5", "1 234,5": "NaN 1234.5",
		"1.234E3": "1234 NaN", ".5": "0.5 NaN", "−3": "-3 -3",
		"－１．５": "-1.5 NaN", "35,5 %": "NaN 35.5",
		"1,23,4": "", "1.2.3": "", "12 34": "", "5-": "", "(5)": "", "1_000": "", "Inf": "", "1e999": "",
		"5 apples": "", "2023-01-01": "",
	} {
		got := ""
		if number, ok := Parse(cell); ok {
			got = fmt.Sprint(number.WithPoint, number.WithComma)
		}
		if got != want {
			t.Errorf("%q: got %q, want %q", cell, got, want)
		}
	}
}

func TestUnitsInHeadings(t *testing.T) {
	for heading, want := range map[string]string{
		"Solar [MWh] Berechnete Auflösungen": "MWh",
		"Leistung (MW)":                      "MW",
		"P in W":                             "W",
		"pv_kw":                              "kW",
		"SolarMWh":                           "MWh",
		"OffshoreWindLt100MW_MWh":            "MWh",
		"power (kW, AC)":                     "kW",
		"CF %":                               "percent",
		"kgPerHour":                          "kg/h",
		"demand_kg_h":                        "kg/h",
		"Solar (5 MWp) [kW]":                 "kW",
		"ghi_w_m2":                           "w/m2",
		"Price €/MWh":                        "EUR/MWh",
		"Vestas 2MW":                         "",
		"Farm 50 MW":                         "",
		"site A":                             "",
		"W":                                  "",
		"onshore (Rotterdam)":                "",
		"PV 14 % loss":                       "",
	} {
		if unit, _ := FindUnit(heading); unit.Name != want {
			t.Errorf("%q: got %q, want %q", heading, unit.Name, want)
		}
	}
}

func TestUnitsOfPrices(t *testing.T) {
	for heading, want := range map[string]string{
		"Nord [€/MWh] Original":     "0.001 EUR",
		"LBMP ($/MWHr)":             "0.001 $",
		"price_per_kwh":             "1 ",
		"PricePerMWh":               "0.001 ",
		"eur_per_mwh":               "0.001 EUR",
		"Preis (EUR/MWh, EUR/tCO2)": "0.001 EUR",
		"ct/kWh":                    "0.01 ",
		"Prix c€/kWh":               "0.01 EUR",
		"p/kWh":                     "0.01 GBP",
		"Pris öre/kWh":              "0.01 kr",
		"¢/kWh":                     "0.01 ",
		"Precio (ARS/MWh)":          "0.001 ARS",
		"Price [Currency/MWh]":      "0.001 ",
		"USD per MWh":               "0.001 USD",
		"Price (EUR/MWhe)":          "0.001 EUR",
		"€/MWh_el":                  "0.001 EUR",
		"EUR / MW·h":                "0.001 EUR",
		"$/megawatt-hour":           "0.001 $",
		"Cent €/kWh":                "0.01 EUR",
		"EUR cents/kWh":             "0.01 EUR",
		"cEUR/kWh":                  "0.01 EUR",
		"Hinta (snt/kWh)":           "0.01 EUR",
		"Rp./kWh":                   "0.01 CHF",
		"pris_ore_kwh":              "0.01 kr",
		"GBp/kWh":                   "0.01 GBP",
		"US cents per kWh":          "0.01 ",
		"priceCentPerKWh":           "0.01 ",
		"東の価格(円/kWh)":               "1 JPY",
		"site C €/MWh":              "0.001 EUR",
		"CT $/MWh":                  "0.001 $",
		"NO1 NOK/kWh":               "1 NOK",
		"Ct. EUR/kWh":               "0.01 EUR",
		"k€/MWh":                    "",
		"EUR/MWhth":                 "",
		"upper_kwh":                 "",
		"P_kWh":                     "",
		"site C MWh":                "",
		"intensity_g_per_kwh":       "",
		"kWh/kWp":                   "",
		"EUR/MW":                    "",
		"SpotPriceEUR":              "",
	} {
		got := ""
		if unit, _ := FindUnit(heading); unit.Dimension == Price {
			got = fmt.Sprint(unit.Factor, " ", unit.Currency)
		}
		if got != want {
			t.Errorf("%q: got %q, want %q", heading, got, want)
		}
	}
	if !SameCurrency("$", "AUD") || !SameCurrency("EUR", "€") || SameCurrency("USD", "AUD") ||
		SameCurrency("kr", "EUR") {
		t.Error("a sign must match each currency that it stands for, and no other")
	}
}

// FuzzParse holds the short way to the long one, and both to strconv.
func FuzzParse(f *testing.F) {
	f.Add("1.234")
	f.Add("-1 234,5e3 kW")
	f.Fuzz(func(t *testing.T, cell string) {
		same := func(a, b float64) bool { return a == b || math.IsNaN(a) && math.IsNaN(b) }
		n, ok := parsePlain(cell)
		if ok && cell != "" && !(same(n.WithPoint, read(cell, '.', ',')) && same(n.WithComma, read(cell, ',', '.'))) {
			t.Errorf("%q: the short way gives %v", cell, n)
		}
		n, ok = Parse(cell)
		if ok && (math.IsInf(n.WithPoint, 0) || math.IsInf(n.WithComma, 0)) {
			t.Errorf("%q is infinite", cell)
		}
		want, err := strconv.ParseFloat(cell, 64)
		if err == nil && len(cell) <= 64 && strings.Trim(cell, "0123456789.eE+-") == "" &&
			(!ok || n.WithPoint != want) {
			t.Errorf("%q: got %v, want %v", cell, n, want)
		}
		FindUnit(cell)
	})
}
