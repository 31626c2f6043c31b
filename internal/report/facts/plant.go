package facts

import (
	"github.com/stacklife/stacklife/internal/report/list"
	"github.com/stacklife/stacklife/internal/spec/param"
	"github.com/stacklife/stacklife/internal/study/results"
)

// HasStore reports whether the plant may have a hydrogen store.
func (f *Facts) HasStore() bool {
	return !f.Uses(results.WithAsProduced) && f.Spec.Scenario.Demand.KgPerYear == nil
}

// NominalPowerKW is the electrolyzer's size in the best life, whether given or chosen.
func (f *Facts) NominalPowerKW() float64 {
	if f.Uses(results.WithChosenSize) {
		return f.Life[0].NominalPowerKW
	}
	return f.Value(param.ElectrolyzerNominalPowerKW)
}

// PerLifeYear is the mean of a value over the years of the best life.
func (f *Facts) PerLifeYear(value func(results.YearRow) float64) float64 {
	return list.Sum(f.Life, value) / float64(len(f.Life))
}

// TradingProfit is that of an average year, and of a kilogram as the LCOH counts it.
func (f *Facts) TradingProfit() (perYear, perKg float64) {
	perYear = f.PerLifeYear(func(y results.YearRow) float64 { return y.TradingProfit })
	demandKg := f.PerLifeYear(func(y results.YearRow) float64 { return y.HydrogenKg + y.ShortfallKg })
	return perYear, perYear / demandKg
}
