package answer

import (
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/spec/param"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

// A size within this share of its cap, or of nothing, differs from it only by the solver's tolerance.
const sizeNoiseShare = 1e-6

// lifesElectrolyzer gives the size that is chosen for the best life.
func lifesElectrolyzer(f *facts.Facts) string {
	if !f.Uses(results.WithChosenSize) {
		return ""
	}
	return chosenElectrolyzer(f, "For that life", f.NominalPowerKW())
}

// projectsElectrolyzer gives the size that is chosen for the best schedule.
func projectsElectrolyzer(f *facts.Facts) string {
	if !f.Uses(results.WithChosenSize) || len(f.ProjectYears) == 0 {
		return ""
	}
	return chosenElectrolyzer(f, "For that project", f.ProjectYears[0].NominalPowerKW)
}

// chosenElectrolyzer also says if the cap decided.
func chosenElectrolyzer(f *facts.Facts, subject string, sizeKW float64) string {
	if len(f.Varied) > 0 {
		subject = "At point " + words.Whole(f.Best.Number)
	}
	capKW := f.Value(param.ElectrolyzerMaxNominalPowerKW)
	if sizeKW <= sizeNoiseShare*capKW {
		return subject + " it is best to build no electrolyzer at all."
	}
	text := subject + " the best electrolyzer has " + words.Rounded(sizeKW/facts.KWPerMW) + " MW"
	if sizeKW >= (1-sizeNoiseShare)*capKW {
		return text + ", which is all that electrolyzer.maxNominalPowerKW allows; a larger one may be better."
	}
	return text + "."
}
