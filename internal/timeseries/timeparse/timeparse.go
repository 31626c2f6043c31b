// Package timeparse reads dates, times of day and time zones as people write them.
package timeparse

import (
	"strings"
	"unicode/utf8"
)

// Timestamp is a date, a time of day or both, as one cell spells them.
type Timestamp struct {
	// Date holds the date's numbers in the order of Order. A missing year is NoYear.
	Date [3]int16
	// Order is Unsettled where the cell alone does not tell.
	Order            Order
	HasDate, HasTime bool
	HasOffset        bool
	// Seconds count from midnight, up to and including 24:00.
	Seconds       int32
	OffsetSeconds int32
	// Zone is a name that follows the time, unless it gives an offset for certain.
	Zone string
}

// NoYear stands for the year of a date that has none.
const NoYear = -1

// Parse reads a cell. Of an interval it reads the start.
func Parse(text string) (s Timestamp, ok bool) {
	ok = s.Read(text)
	return s, ok
}

// Read is Parse in place, which spares a loop over many rows the copies.
func (s *Timestamp) Read(text string) bool {
	const longest = 96
	*s = Timestamp{}
	if len(text) < 3 || len(text) > longest {
		return false
	}
	if s.readISO(text) {
		return true
	}
	text = withPlainSigns(text)
	c := cursor{text}
	*s = Timestamp{}
	s.HasDate = c.date(s)
	if s.HasDate {
		c.skipAny(" ,T_:")
		c.rest = strings.TrimPrefix(strings.TrimPrefix(c.rest, "Kl. "), "kl. ") // "o'clock" in Scandinavia
	} else {
		c, *s = cursor{text}, Timestamp{}
	}
	if c.rest == "" {
		return s.HasDate
	}
	s.HasTime = c.timeOfDay(s)
	return s.HasTime && (c.rest == "" || c.ending(s))
}

// plainSigns has the spaces and dashes of typeset text, and the signs of Chinese, Japanese and Korean dates.
var plainSigns = strings.NewReplacer(
	"Â\u00a0", " ", // a no-break space that was decoded wrongly
	"\u00a0", " ", "\u202f", " ", "\u2009", " ", "\u2011", "-",
	"年", "-", "月", "-", "日", " ", "时", ":", "時", ":", "分", ":", "秒", "",
	"년", "-", "월", "-", "일", " ", "시", ":",
)

func withPlainSigns(text string) string {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return strings.TrimRight(plainSigns.Replace(text), ": ")
		}
	}
	return text
}

// readISO is the short way for the commonest spelling.
func (s *Timestamp) readISO(text string) bool {
	const start = len("2006-01-02 15:04")
	if len(text) < start || text[4] != '-' || text[7] != '-' || text[10] != 'T' && text[10] != ' ' || text[13] != ':' {
		return false
	}
	allDigits := true
	pair := func(at int) int16 {
		allDigits = allDigits && isDigit(text[at]) && isDigit(text[at+1])
		return int16(text[at]-'0')*10 + int16(text[at+1]-'0')
	}
	s.Date, s.Order = [3]int16{pair(0)*100 + pair(2), pair(5), pair(8)}, YearFirst
	hour, minute := pair(11), pair(14)
	s.HasDate, s.HasTime, s.Seconds = true, true, int32(hour)*3600+int32(minute)*60
	return allDigits && hour < 24 && minute < 60 && s.readISOOffset(strings.TrimPrefix(text[start:], ":00"))
}

func (s *Timestamp) readISOOffset(text string) bool {
	if text == "" {
		return true
	}
	offset, ok := certainOffset(text)
	s.HasOffset, s.OffsetSeconds = true, int32(offset)
	return ok
}

// ending reads what follows the time: a zone, the end of an interval, or both.
func (c *cursor) ending(s *Timestamp) bool {
	if offset, ok := certainOffset(c.rest); ok && (s.HasDate || c.rest[0] != '-') {
		s.HasOffset, s.OffsetSeconds = true, int32(offset)
		return true
	}
	zone, end, isInterval := cutInterval(c.rest, s.HasDate)
	zone = strings.TrimSpace(zone)
	if zone == "" && isInterval && strings.HasSuffix(end, ")") {
		zone = end[max(strings.LastIndexByte(end, '('), 0):]
		if zone != "(UTC)" {
			// "01:00 - 03:00 (CEST)" says nothing certain of 01:00, beyond its zone.
			s.Zone = strings.Trim(zone, "()")
			return true
		}
	}
	return s.SetZone(zone)
}

// SetZone reads an offset or the name of a zone, and reports whether it can be one.
func (s *Timestamp) SetZone(zone string) bool {
	// As in +01:00[Europe/Berlin], where the offset says all.
	if at := strings.IndexByte(zone, '['); at > 0 {
		zone = zone[:at]
	}
	zone = strings.Trim(zone, "()")
	if zone == "" || zone == "Uhr" || zone == "h" || zone == "DST" {
		return true
	}
	if offset, ok := certainOffset(zone); ok {
		s.HasOffset, s.OffsetSeconds = true, int32(offset)
		return true
	}
	s.Zone = zone
	return len(zone) >= 3 && zone[0] >= 'A' && zone[0] <= 'Z' && !strings.ContainsAny(zone, " ,;\t0123456789")
}

func cutInterval(text string, hasDate bool) (before, end string, found bool) {
	for _, dash := range [...]string{" - ", "–", " to ", " bis "} {
		before, end, found = strings.Cut(text, dash)
		if found {
			return before, end, true
		}
	}
	// After a date, a hyphen starts an offset; after a bare time, the interval's end.
	if !hasDate && text[0] == '-' {
		return "", text[1:], true
	}
	before, end, found = strings.Cut(text, "/")
	if found && end != "" && isDigit(end[0]) {
		return before, end, true
	}
	return text, "", false
}
