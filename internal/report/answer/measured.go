package answer

import (
	"fmt"
	"slices"
	"time"

	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/study/results"
)

// withMeasuredWear adds what a log shows to the other lines. Of several logs, the one that is due first leads.
func withMeasuredWear(f *facts.Facts, lines []string) []string {
	if f.MeasuredWear == nil {
		return lines
	}
	place := min(1, len(lines))
	if len(f.Logs) > 1 && f.StacksDue != nil {
		place = 0
	}
	// The line after the date is about that date.
	lines = slices.Insert(lines, place, stacksDue(f))
	return slices.Insert(lines, min(place+2, len(lines)), measuredWear(f))
}

func stacksDue(f *facts.Facts) string {
	due := f.StacksDue
	if due == nil {
		return ""
	}
	var text string
	switch several := len(f.Logs) > 1; {
	case several && due.On == "":
		text = fmt.Sprintf("None of the %d stacks is due before the project ends, and %s is the most worn.",
			len(f.Logs), due.Log)
	case several:
		text = fmt.Sprintf("Of the %d stacks, that of %s is due first, on %s.", len(f.Logs), due.Log, due.On)
	default:
		text = "Counted from the end of the log, the stacks are " + dueWhen(due.On) + "."
	}
	switch {
	case !f.MeasuredWear.RateIsUsed:
	case due.AtHighRate == due.On && due.AtLowRate == due.On:
		text += " That holds at both ends of the rate's interval."
	default:
		text += " At the high end of the rate's interval they are " + dueWhen(due.AtHighRate) +
			", and at the low end " + dueWhen(due.AtLowRate) + "."
	}
	if len(f.Varied) > 0 && f.Counts.Points > len(f.Logs) {
		text += fmt.Sprintf(" This is with the other values of point %d.", f.DetailPoint())
	}
	return text
}

func dueWhen(date string) string {
	switch date {
	case "":
		return "not due before the project ends"
	case results.UnknownDate:
		return "without any schedule"
	}
	return "due on " + date
}

func measuredWear(f *facts.Facts) string {
	log := f.MeasuredWear
	const format = "The log %s shows %.1f %% of wear on %s, and a rate of %.2f µV/h (90 %% interval: %.2f to %.2f)."
	text := fmt.Sprintf(format,
		log.Log, log.WornPercent, log.To.Format(time.DateOnly), log.Rate.Value, log.Rate.Low, log.Rate.High)
	if !log.RateIsUsed {
		text += " The study uses the manifest's rate instead."
	}
	return text
}
