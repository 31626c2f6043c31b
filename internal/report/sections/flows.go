package sections

import (
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/study/results"
)

// With more sources than maxDrawnSources the colours run out, so they are drawn as one.
const maxDrawnSources = 4

// flow is power that enters or leaves the plant.
type flow struct {
	name  string
	style chart.Style
	kW    func(results.Hour) float64
}

func supplyOf(hour results.Hour) float64 { return plant.Sum(hour.SupplyKW) }

func productionKWOf(hour results.Hour) float64 { return hour.ElectrolyzerKW - hour.StandbyPowerKW }

var (
	batteryStyle = filled(chart.Wine)

	bought     = flow{"Bought", filled(chart.Orange), func(h results.Hour) float64 { return h.BoughtKW }}
	discharged = flow{"From the battery", batteryStyle, func(h results.Hour) float64 { return h.DischargedKW }}

	consumed = flow{"Electrolyzer", filled(chart.Grey), productionKWOf}
	keptWarm = flow{"Standby", filled(chart.Black), func(h results.Hour) float64 { return h.StandbyPowerKW }}
	charged  = flow{"To the battery", batteryStyle, func(h results.Hour) float64 { return h.ChargedKW }}
	sold     = flow{"Sold", filled(chart.Sky), func(h results.Hour) float64 { return h.SoldKW }}
	surplus  = flow{"Surplus", filled(chart.PaleGrey), func(h results.Hour) float64 { return h.SurplusKW }}
)

// balance is the sources and the uses of power that are not zero all year. The two are equal in every hour.
type balance struct{ sources, uses []flow }

func balanceOf(f *facts.Facts) balance {
	var sources []flow
	ppas := f.Spec.Scenario.PPAs
	for i, ppa := range ppas {
		supply := func(h results.Hour) float64 { return h.SupplyKW[i] }
		sources = append(sources, flow{ppa.Name, filled(chart.Nth(i).Color), supply})
	}
	if len(ppas) > maxDrawnSources {
		sources = []flow{{facts.SourcesName(ppas), filled(chart.Blue), supplyOf}}
	}
	noise := noiseKW(f)
	isIdle := func(candidate flow) bool {
		return !slices.ContainsFunc(f.Hours, func(h results.Hour) bool { return candidate.kW(h) > noise })
	}
	return balance{
		sources: slices.DeleteFunc(append(sources, bought, discharged), isIdle),
		uses:    slices.DeleteFunc([]flow{consumed, keptWarm, charged, sold, surplus}, isIdle),
	}
}

func (b balance) all() []flow { return slices.Concat(b.sources, b.uses) }

// noiseKW is the power below which a flow is only the solver's tolerance.
func noiseKW(f *facts.Facts) float64 { return 1e-6 * f.NominalPowerKW() }

func flowLegend(flows []flow) chart.Legend {
	var legend chart.Legend
	for _, drawn := range flows {
		key := chart.Key{Label: drawn.name, Style: drawn.style}
		if key.Style == batteryStyle {
			key.Label = "Battery"
		}
		if !slices.Contains(legend.Keys, key) {
			legend.Keys = append(legend.Keys, key)
		}
	}
	return legend
}
