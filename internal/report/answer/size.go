package answer

import (
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/spec/param"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

// A size within this share of its cap, or of nothing, differs from it only by the solver's tolerance.
const sizeNoiseShare = 1e-6

// chosenSize gives the electrolyzer of the best life, and says if its cap decided.
func chosenSize(f *facts.Facts) string {
	if !f.Uses(results.WithChosenSize) {
		return ""
	}
	sizeKW, capKW := f.NominalPowerKW(), f.Value(param.ElectrolyzerMaxNominalPowerKW)
	subject := "For that life"
	if len(f.Varied) > 0 {
		subject = "At the best point"
	}
	if sizeKW <= sizeNoiseShare*capKW {
		return subject + " it is best to build no electrolyzer at all."
	}
	text := subject + " the best electrolyzer has " + words.Rounded(sizeKW/facts.KWPerMW) + " MW"
	if sizeKW >= (1-sizeNoiseShare)*capKW {
		return text + ", which is all that electrolyzer.maxNominalPowerKW allows; a larger one may be better."
	}
	return text + "."
}
