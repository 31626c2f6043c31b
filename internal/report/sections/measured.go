package sections

import (
	"cmp"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/report/wearlog"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

func measuredSection(f *facts.Facts) Section {
	log := f.MeasuredWear
	if log == nil {
		return Section{}
	}
	s := Section{Anchor: "measured", Title: "The wear in " + log.Log}
	s.Figures = []*chart.Figure{wearlog.Figure(&log.Estimate)}
	s.Paragraphs = []string{strings.Join(wearlog.Findings(&log.Estimate, log.WornPercent), " ")}
	if events := wearlog.Events(&log.Estimate); len(events) > 0 {
		s.Paragraphs = append(s.Paragraphs, strings.Join(events, " "))
	}
	if len(f.Logs) > 1 {
		s.Tables = []Table{logTable(f)}
	}
	return s
}

func logTable(f *facts.Facts) Table {
	const mostRows = 50
	t := Table{Anchor: "logs", Caption: "The logs. The stored table measured_wear has all of them."}
	t.addWordColumns("Log")
	t.addNumberColumns("Point", "Wear (%)", "Rate (µV/h)", "90 % interval")
	if f.StacksDue != nil {
		t.addWordColumns("Due", "At the high rate", "At the low rate")
	}
	logs := slices.SortedStableFunc(slices.Values(f.Logs), results.CompareDue)
	for _, log := range logs[:min(len(logs), mostRows)] {
		row := Row{Marked: log.Log == f.MeasuredWear.Log, Cells: []string{
			log.Log,
			words.Whole(log.Number),
			words.Fixed(log.WornPercent, 1),
			words.Fixed(log.Rate, 2),
			words.Fixed(log.RateLow, 2) + " to " + words.Fixed(log.RateHigh, 2),
		}}
		if f.StacksDue != nil {
			for _, date := range []string{log.DueOn, log.DueAtHighRate, log.DueAtLowRate} {
				row.Cells = append(row.Cells, cmp.Or(date, "never"))
			}
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}
