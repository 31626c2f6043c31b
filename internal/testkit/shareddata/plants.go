package shareddata

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"encoding/json"
	"math"
	"os"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/testkit/testplant"
)

// The paper's accounting, which no reference case changes.
const (
	interest             = 0.07
	capexPerKW           = 1252.35
	stackShare           = 0.25
	maintenancePerKWYear = 23.45
	peripheralsLifeYears = 20
	waterCostPerKg       = 14 * 3.725 / 1000
)

// Case is a plant of reference/plants.json with its right answers. It is read
// without the product's own readers, so that solver tests depend on none of them.
type Case struct {
	Name  string
	Plant *plant.Plant
	Rows  []Row
}

// Row is part of a row of years.csv. A value that the reference does not give is 0.
type Row struct {
	Year          int
	AnnualCost    float64 `json:"annual_cost"`
	LCOHPerKg     float64 `json:"lcoh_per_kg"`
	HydrogenKg    float64 `json:"hydrogen_kg"`
	MarginPerYear float64 `json:"margin_per_year"`
}

// Year returns the LP of year k, counted from 1, if the stacks wear at the base rate in every hour.
func (c Case) Year(k int) plant.Year {
	microvolts := float64(k-1) * plant.HoursPerYear * c.Plant.Degradation.RateMicrovoltsPerHour
	return plant.Year{
		Plant:              c.Plant,
		SurchargeKWhPerKg:  microvolts * plant.KWhPerKgPerMicrovolt,
		HydrogenValuePerKg: c.Plant.Offtake.ValuePerKg,
	}
}

// Life returns the first n years.
func (c Case) Life(n int) []plant.Year {
	years := make([]plant.Year, n)
	for k := range years {
		years[k] = c.Year(k + 1)
	}
	return years
}

// FixedCostPerYear is the electrolyzer's yearly cost, without water, if its stacks last so many years.
func (c Case) FixedCostPerYear(lifeYears int) float64 {
	perInvested := stackShare*annuity(float64(lifeYears)) + (1-stackShare)*annuity(peripheralsLifeYears)
	return c.Plant.Electrolyzer.NominalPowerKW * (capexPerKW*perInvested + maintenancePerKWYear)
}

// LCOHPerKg is that of a life with the given mean operating cost and mean hydrogen per year.
func (c Case) LCOHPerKg(lifeYears int, meanCost, meanKg float64) float64 {
	return (c.FixedCostPerYear(lifeYears)+meanCost)/meanKg + waterCostPerKg
}

func annuity(years float64) float64 { return interest / (1 - math.Pow(1+interest, -years)) }

// Cases returns every case.
func Cases(t testing.TB) []Case {
	t.Helper()
	var cases []Case
	for _, entry := range readEntries(t) {
		cases = append(cases, entry.toCase(t))
	}
	return cases
}

// CaseNamed returns one case, such as "monthly-matching".
func CaseNamed(t testing.TB, name string) Case {
	t.Helper()
	entries := readEntries(t)
	at := slices.IndexFunc(entries, func(e caseEntry) bool { return e.Name == name })
	if at < 0 {
		t.Fatalf("reference/plants.json has no case %q", name)
	}
	return entries[at].toCase(t)
}

type caseEntry struct {
	Name, Weather, Prices string
	Years                 []Row
	Scenario              struct {
		PPAs         []ppaEntry
		Electrolyzer struct {
			Curve                                                  []struct{ LoadPercent, EnergyKWhPerKg float64 }
			CurvePoints                                            int
			AuxiliaryKWhPerKg, AvailabilityPercent, MinLoadPercent float64
		}
		Degradation struct{ PercentPer1000Hours float64 }
		Market      *marketEntry
		Storage     struct{ CapacityFeePerKgYear, CapacityKg float64 }
		Battery     *struct {
			CapexPerKWh, LifeYears, Hours, RoundTripPercent float64
			Term                                            string
		}
		Demand struct {
			KgPerHour, ShortfallPricePerKg, PricePerKg float64
			AsProduced                                 bool
		}
	}
}

type ppaEntry struct {
	Name, Term                                                         string
	PricePerKWh, BookedKW, CapexPerKW, MaintenancePerKWYear, LifeYears float64
}

type marketEntry struct {
	Purchase, Sale *tradeEntry
	Matching       struct {
		Period           string
		ExemptUpToPerKWh *float64
	}
}

type tradeEntry struct{ FeePerKWh, MaxKW, PeakFeePerKWYear float64 }

func readEntries(t testing.TB) []caseEntry {
	t.Helper()
	decoder := json.NewDecoder(bytes.NewReader(readShared(t, "reference/plants.json")))
	decoder.DisallowUnknownFields()
	var entries []caseEntry
	if err := decoder.Decode(&entries); err != nil {
		t.Fatal(err)
	}
	return entries
}

func (e caseEntry) toCase(t testing.TB) Case {
	t.Helper()
	p, scenario := testplant.Paper(), e.Scenario
	c := Case{Name: e.Name, Plant: p, Rows: e.Years}
	if scenario.PPAs != nil {
		p.PPAs = nil
		for _, ppa := range scenario.PPAs {
			p.PPAs = append(p.PPAs, ppa.toPPA())
		}
	}
	hours := 0
	if e.Weather != "" {
		weather, months := readColumns(t, "data/weather/"+e.Weather)
		for i := range p.PPAs {
			p.PPAs[i].CapacityFactors = weather[p.PPAs[i].Name]
		}
		hours = len(months)
	}
	if scenario.Market != nil {
		prices, months := readColumns(t, "data/prices/"+e.Prices)
		p.Market, hours = scenario.Market.toMarket(prices["price_per_kwh"], months), len(months)
	}
	e.setElectrolyzer(p)

	p.Storage.CapacityFeePerKgYear = cmp.Or(scenario.Storage.CapacityFeePerKgYear, p.Storage.CapacityFeePerKgYear)
	if kg := scenario.Storage.CapacityKg; kg > 0 {
		p.Storage.CapacityKg = &plant.Limit{Max: kg, Fixed: true}
	}
	if battery := scenario.Battery; battery != nil {
		p.Battery = &plant.Battery{
			CostPerKWhYear: battery.CapexPerKWh * annuity(battery.LifeYears),
			Hours:          battery.Hours, RoundTripPercent: battery.RoundTripPercent, ForLife: battery.Term != "year",
		}
	}

	demand := scenario.Demand
	kgPerHour := cmp.Or(demand.KgPerHour, p.DemandKgPerHour[0])
	switch {
	case demand.AsProduced && demand.PricePerKg > 0:
		kgPerHour, p.Offtake = 0, plant.Offtake{Kind: plant.AsProduced, ValuePerKg: demand.PricePerKg - waterCostPerKg}
	case demand.AsProduced:
		kgPerHour, p.Offtake = 0, plant.Offtake{Kind: plant.AsProduced, FixedCostPerYear: c.FixedCostPerYear}
	case demand.ShortfallPricePerKg > 0:
		p.Offtake = plant.Offtake{MayFallShort: true, ShortfallPricePerKg: demand.ShortfallPricePerKg}
	}
	p.DemandKgPerHour = slices.Repeat([]float64{kgPerHour}, hours)
	return c
}

func (e caseEntry) setElectrolyzer(p *plant.Plant) {
	given, machine := e.Scenario.Electrolyzer, &p.Electrolyzer
	machine.CurvePoints = cmp.Or(given.CurvePoints, machine.CurvePoints)
	for _, point := range given.Curve {
		machine.DataSheet = append(
			machine.DataSheet,
			plant.OperatingPoint{Load: point.LoadPercent / 100, KWhPerKg: point.EnergyKWhPerKg},
		)
		if point.LoadPercent == 100 {
			machine.EnergyKWhPerKg = point.EnergyKWhPerKg
		}
	}
	machine.AuxiliaryKWhPerKg, machine.MinLoadPercent = given.AuxiliaryKWhPerKg, given.MinLoadPercent
	machine.OutOfServicePercent = 100 - cmp.Or(given.AvailabilityPercent, 100)
	if percent := e.Scenario.Degradation.PercentPer1000Hours; percent > 0 {
		p.Degradation.RateMicrovoltsPerHour = percent / 100 / 1000 * machine.EnergyKWhPerKg / plant.KWhPerKgPerMicrovolt
		p.Degradation.IdleRatePercent = 0
	}
}

func (e ppaEntry) toPPA() plant.PPA {
	ppa := plant.PPA{
		Name: e.Name, PricePerKWh: e.PricePerKWh, ForLife: e.Term == "life",
		MaxKW: cmp.Or(e.BookedKW, plant.Unlimited), Fixed: e.BookedKW > 0,
	}
	if e.CapexPerKW > 0 {
		ppa.CostPerKWYear, ppa.ForLife = e.CapexPerKW*annuity(e.LifeYears)+e.MaintenancePerKWYear, e.Term != "year"
	}
	return ppa
}

func (e *marketEntry) toMarket(pricesPerKWh []float64, months []uint8) *plant.Market {
	periods := map[string]plant.Matching{
		"year":  plant.YearlyMatching,
		"month": plant.MonthlyMatching,
		"hour":  plant.HourlyMatching,
	}
	market := &plant.Market{
		PricesPerKWh: pricesPerKWh, Months: months, Purchase: e.Purchase.toTrade(), Sale: e.Sale.toTrade(),
		Matching: periods[e.Matching.Period], ExemptUpToPerKWh: e.Matching.ExemptUpToPerKWh,
	}
	if e.Purchase != nil {
		market.PeakFeePerKWYear = e.Purchase.PeakFeePerKWYear
	}
	return market
}

func (e *tradeEntry) toTrade() plant.Trade {
	if e == nil {
		return plant.Trade{}
	}
	return plant.Trade{FeePerKWh: e.FeePerKWh, MaxKW: cmp.Or(e.MaxKW, plant.Unlimited)}
}

// readColumns reads a clean hourly file: its columns by name, and each hour's month from 0.
func readColumns(t testing.TB, name string) (columns map[string][]float64, months []uint8) {
	t.Helper()
	records, err := csv.NewReader(bytes.NewReader(readShared(t, name))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	columns = map[string][]float64{}
	for _, record := range records[1:] {
		instant, err := time.Parse(time.RFC3339, record[0])
		if err != nil {
			t.Fatal(err)
		}
		months = append(months, uint8(instant.UTC().Month()-time.January))
		for i, heading := range records[0][1:] {
			value, err := strconv.ParseFloat(record[i+1], 64)
			if err != nil {
				t.Fatal(err)
			}
			columns[heading] = append(columns[heading], value)
		}
	}
	return columns, months
}

func readShared(t testing.TB, name string) []byte {
	t.Helper()
	content, err := os.ReadFile(Path(t, name))
	if err != nil {
		t.Fatal(err)
	}
	return content
}
