package study

import (
	"fmt"
	"path"
	"path/filepath"
	"slices"

	"github.com/stacklife/stacklife/internal/spec/resolve"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/timeseries"
)

// maxNotes keeps the summary of a study with many files small.
const maxNotes = 200

func (p *Plan) noteUnusualValues() {
	for _, note := range resolve.Notes(p.Spec) {
		p.UnusualValues = append(p.UnusualValues, results.UnusualValue{Parameter: note.Field, Message: note.Message})
		p.Notes = append(p.Notes, note.Message)
	}
}

// noteReading keeps what the user should know of how a set of series was read.
func (p *Plan) noteReading(read timeseries.Inputs) {
	p.Synthetic, p.SyntheticPrices = p.Synthetic || read.SyntheticWeather, p.SyntheticPrices || read.SyntheticPrices
	for _, note := range read.Notes {
		if !slices.Contains(p.Notes, note) {
			p.Notes = append(p.Notes, note)
		}
	}
	for _, origin := range read.Origins {
		column := results.InputColumn{
			Input:  origin.Field,
			File:   path.Base(filepath.ToSlash(origin.File)),
			Sheet:  origin.Sheet,
			Column: origin.Column,
			Unit:   origin.Unit,
		}
		if origin.File != "" && !slices.Contains(p.InputColumns, column) {
			p.InputColumns = append(p.InputColumns, column)
		}
	}
}

func (p *Plan) noteFeatures(features []results.Feature) {
	for _, feature := range features {
		if !slices.Contains(p.Features, feature) {
			p.Features = append(p.Features, feature)
		}
	}
}

func (p *Plan) shortenNotes() {
	if more := len(p.Notes) - maxNotes; more > 0 {
		p.Notes = append(
			p.Notes[:maxNotes],
			fmt.Sprintf("%d more notes are left out; `stacklife inspect FILE` shows those of a file", more),
		)
	}
}
