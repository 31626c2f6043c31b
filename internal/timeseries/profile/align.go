package profile

import (
	"fmt"
	"slices"
	"time"

	"github.com/stacklife/stacklife/internal/words"
)

// mostHoursApart is how far two zones' midnights can lie apart.
const mostHoursApart = 26

// TypicalYear makes a series of values that start on 1 January at midnight UTC, in no year.
func TypicalYear(source string, values []float64) *Series {
	return &Series{Source: source, Values: values, StartHour: newYear(commonYear) / hour, Calendar: Typical}
}

// Aligned is series on common hours.
type Aligned struct {
	Values [][]float64
	// Months has each hour's calendar month in UTC, from 0.
	Months []uint8
	// Notes has those of all series, each once.
	Notes []string
}

// Align puts series on the hours of one of them or, if there is none, of a common
// year. Dated series are matched by instant, the others by month, day and hour.
func Align(all []*Series) (Aligned, error) {
	a := aligner{frame: TypicalYear("", make([]float64, commonYearHours))}
	if len(all) > 0 {
		a.frame = frameOf(all)
	}
	var values [][]float64
	severalSources := slices.ContainsFunc(all, func(s *Series) bool { return s.Source != all[0].Source })
	for _, s := range all {
		for _, note := range s.Notes {
			a.note("%s", note)
		}
		if s.ZoneAssumed && severalSources {
			a.note("%s: it names no time zone, and is aligned as UTC; if it keeps local time (as PVWatts does), set %s",
				s.Source, s.Options.field("timeZone"))
		}
		aligned, err := a.align(s)
		if err != nil {
			return Aligned{}, err
		}
		values = append(values, aligned)
	}
	return Aligned{Values: values, Months: a.frame.months(), Notes: a.notes}, nil
}

func (s *Series) months() []uint8 {
	months := make([]uint8, len(s.Values))
	for i := range months {
		months[i] = uint8(time.Unix((s.StartHour+int64(i))*hour, 0).UTC().Month() - 1)
	}
	return months
}

// HoursOf returns the hours on which series would be aligned, or none unless these are real ones.
func HoursOf(all []*Series) Hours {
	if len(all) == 0 || frameOf(all).Calendar != Dated {
		return Hours{}
	}
	frame := frameOf(all)
	return Hours{Start: frame.StartHour, Count: int64(len(frame.Values))}
}

// frameOf picks the series whose hours all take: the shortest of those that
// know their time best, so that real weather is never repeated or invented.
func frameOf(all []*Series) *Series {
	rank := func(s *Series) int {
		switch {
		case len(s.Values) < leastHours:
			return len(s.Values)
		case s.Calendar != Dated:
			return 3*mostHours + len(s.Values)
		case s.Options.AllowDifferentYears:
			return 2*mostHours + len(s.Values)
		}
		return mostHours + len(s.Values)
	}
	return slices.MinFunc(all, func(a, b *Series) int { return rank(a) - rank(b) })
}

type aligner struct {
	frame *Series
	notes []string
}

func (a *aligner) note(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(a.notes, note) {
		a.notes = append(a.notes, note)
	}
}

func (s *Series) endHour() int64 { return s.StartHour + int64(len(s.Values)) }

// Span words the first and last hour of the series.
func (s *Series) Span() string {
	return timeName(s.StartHour*hour, 0, s.Calendar) + " to " + timeName((s.endHour()-1)*hour, 0, s.Calendar)
}

func (a *aligner) align(s *Series) ([]float64, error) {
	frame := a.frame
	if s.StartHour == frame.StartHour && len(s.Values) == len(frame.Values) &&
		(s.Calendar == Dated) == (frame.Calendar == Dated) {
		return s.Values, nil
	}
	if s.Calendar != Dated || frame.Calendar != Dated {
		a.note("%s: it is aligned with %s by month, day and hour, as they are not of one real year",
			s.Source, frame.Source)
		return a.byCalendar(s)
	}
	shared := max(min(s.endHour(), frame.endHour())-max(s.StartHour, frame.StartHour), 0)
	lacking := int64(len(frame.Values)) - shared
	switch {
	case lacking == 0 || lacking <= mostHoursApart && len(s.Values) >= leastHours && shared > 0:
		return a.byInstant(s, int(lacking)), nil
	case s.Options.AllowDifferentYears || frame.Options.AllowDifferentYears:
		a.note("%s: it is of another year than %s, and is aligned with it by month, day and hour",
			s.Source, frame.Source)
		return a.byCalendar(s)
	}
	return nil, &Error{Place: s.Source, Field: "allowDifferentYears", Problem: fmt.Sprintf(
		"it runs from %s, but %s runs from %s; profiles must be of the same year. "+
			"Give them the same year or years, or set %s: true to align them by calendar",
		s.Span(),
		frame.Source,
		frame.Span(),
		s.Options.field("allowDifferentYears"),
	)}
}

func (a *aligner) byInstant(s *Series, lacking int) []float64 {
	values := make([]float64, len(a.frame.Values))
	shift := a.frame.StartHour - s.StartHour
	for i := range values {
		values[i] = s.Values[floorMod(shift+int64(i), int64(len(s.Values)))]
	}
	if lacking > 0 {
		a.note("%s: it is cut %s apart from %s, so that much of it wraps round the year",
			s.Source, words.Counted(lacking, "hour"), a.frame.Source)
	}
	if extra := len(s.Values) - len(values); extra > 0 {
		a.note("%s: %s left out, as %s runs only from %s",
			s.Source, words.Counted(extra, "hour"), a.frame.Source, a.frame.Span())
	}
	return values
}

func (a *aligner) byCalendar(s *Series) ([]float64, error) {
	frame, length := a.frame, int64(len(s.Values))
	values := make([]float64, len(frame.Values))
	ownYear, frameYear := yearOf((s.StartHour+length/2)*hour), yearOf((frame.StartHour+int64(len(values))/2)*hour)
	// Rows without dates go one to one, also beside 365 days of a leap year.
	shift := frame.StartHour - newYear(frameYear)/hour - (s.StartHour - newYear(ownYear)/hour)
	if (s.Calendar == Undated || frame.Calendar == Undated) && len(values) == len(s.Values) &&
		max(shift, -shift) <= mostHoursApart {
		for i := range values {
			values[i] = s.Values[floorMod(shift+int64(i), length)]
		}
		return values, nil
	}
	for i := range values {
		instant := (frame.StartHour + int64(i)) * hour
		index, found, repeated := s.hourLike(time.Unix(instant, 0).UTC(), ownYear)
		if !found && length < leastHours {
			return nil, &Error{
				Place: s.Source,
				Problem: fmt.Sprintf("it has no hour for %s, which %s has; use files of the same days",
					timeName(instant, 0, Typical), frame.Source),
			}
		}
		if !found {
			a.note("%s: it is short of a year, so its other end fills the hours that it lacks", s.Source)
		} else if repeated {
			a.note("%s: it has no 29 February, so the 28th stands in", s.Source)
		}
		values[i] = s.Values[floorMod(index, length)]
	}
	return values, nil
}

// hourLike finds the index of the hour with the same month, day and hour.
func (s *Series) hourLike(moment time.Time, ownYear int) (index int64, found, repeated bool) {
	_, month, dayOfMonth := moment.Date()
	for _, year := range [...]int{ownYear + 1, ownYear - 1, ownYear} {
		same := time.Date(year, month, dayOfMonth, moment.Hour(), 0, 0, 0, time.UTC)
		index = same.Unix()/hour - s.StartHour
		repeated = same.Month() != month
		if repeated {
			index -= 24
		}
		if index >= 0 && index < int64(len(s.Values)) {
			return index, true, repeated
		}
	}
	return index, false, repeated
}
