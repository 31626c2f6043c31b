// Package timeparse reads dates, times of day and time zones as people write them.
package timeparse

import (
	"strings"
	"time"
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
	*s = (Timestamp{})
	if len(text) < 4 || len(text) > longest {
		return false
	}
	if rest, ok := s.readISO(text); ok {
		if c := (cursor{rest}); rest == "" || c.ending(s) {
			return true
		}
		*s = Timestamp{}
	}
	c := cursor{text}
	s.HasDate = c.date(s)
	if s.HasDate {
		c.skipAny(" ,T_:")
	} else {
		c, *s = cursor{text}, Timestamp{}
	}
	if c.rest == "" {
		return s.HasDate
	}
	s.HasTime = c.timeOfDay(s)
	return s.HasTime && (c.rest == "" || c.ending(s))
}

// readISO is the short way for the commonest spelling, up to its zone.
func (s *Timestamp) readISO(text string) (rest string, ok bool) {
	if len(text) < 16 || text[4] != '-' || text[7] != '-' || text[10] != 'T' && text[10] != ' ' || text[13] != ':' {
		return "", false
	}
	ok = true
	pair := func(at int) int16 {
		tens, ones := text[at]-'0', text[at+1]-'0'
		ok = ok && tens <= 9 && ones <= 9
		return int16(tens)*10 + int16(ones)
	}
	year, month, day, hour, minute := pair(0)*100+pair(2), pair(5), pair(8), pair(11), pair(14)
	rest = strings.TrimPrefix(text[16:], ":00")
	if !ok || hour > 23 || minute > 59 || rest != "" && rest[0] != 'Z' && rest[0] != '+' && rest[0] != '-' {
		return "", false
	}
	s.Date[0], s.Date[1], s.Date[2], s.Order = year, month, day, YearFirst
	s.HasDate, s.HasTime, s.Seconds = true, true, int32(hour)*3600+int32(minute)*60
	return rest, true
}

type cursor struct{ rest string }

func (c *cursor) skipAny(set string) {
	for c.rest != "" && c.rest[0]-'0' > 9 && strings.IndexByte(set, c.rest[0]) >= 0 {
		c.rest = c.rest[1:]
	}
}

func (c *cursor) skip(b byte) bool {
	if c.rest == "" || c.rest[0] != b {
		return false
	}
	c.rest = c.rest[1:]
	return true
}

func (c *cursor) number() (value, digits int) {
	const mostDigits = 9
	for digits < min(len(c.rest), mostDigits) && c.rest[digits]-'0' <= 9 {
		value = value*10 + int(c.rest[digits]-'0')
		digits++
	}
	c.rest = c.rest[digits:]
	return value, digits
}

func (c *cursor) word() string {
	length := 0
	for length < len(c.rest) && (c.rest[length]|0x20-'a' < 26 || c.rest[length] >= 0x80) {
		length++
	}
	word := c.rest[:length]
	c.rest = c.rest[length:]
	return word
}

func (c *cursor) date(s *Timestamp) bool {
	if word := c.word(); word != "" {
		c.skipAny(" ,.-")
		if month := monthOf(word); month > 0 {
			day, digits := c.number()
			return digits > 0 && digits <= 2 && c.yearAfter(s, month, day)
		}
		return isWeekday(word) && c.date(s)
	}
	first, firstDigits := c.number()
	if firstDigits == 8 { // 20230101:0011
		s.Date, s.Order = [3]int16{int16(first / 10000), int16(first / 100 % 100), int16(first % 100)}, YearFirst
		return c.rest != "" && strings.IndexByte(":T _", c.rest[0]) >= 0
	}
	if firstDigits == 0 || firstDigits == 3 || firstDigits > 4 || c.rest == "" ||
		strings.IndexByte("-/. ", c.rest[0]) < 0 {
		return false
	}
	mark := c.rest[0]
	c.rest = c.rest[1:]
	c.skip(' ')
	second, digits := c.number()
	if digits == 0 {
		month := monthOf(c.word())
		if firstDigits <= 2 {
			return month > 0 && c.yearAfter(s, month, first)
		}
		c.skipAny("-/. ")
		day, digits := c.number()
		s.Date, s.Order = [3]int16{int16(first), int16(month), int16(day)}, YearFirst
		return month > 0 && (digits == 1 || digits == 2)
	}
	if digits > 2 {
		return false
	}
	s.Date = [3]int16{int16(first), int16(second), NoYear}
	if marked := c.skip(mark); !marked || c.atTime() || c.rest == "" {
		// Without a year, only a closing dot or a time tells "01.02" from a number.
		return firstDigits <= 2 && mark != ' ' && (marked || c.atTime())
	}
	c.skip(' ')
	third, digits := c.number()
	s.Date[2] = int16(third)
	if firstDigits == 4 {
		s.Order = YearFirst
		return digits == 1 || digits == 2
	}
	return digits == 2 || digits == 4
}

// atTime says whether a space and a time of day follow.
func (c *cursor) atTime() bool {
	if c.rest == "" || c.rest[0] != ' ' {
		return false
	}
	ahead := cursor{strings.TrimLeft(c.rest, " ")}
	_, digits := ahead.number()
	return digits > 0 && digits <= 2 && ahead.skip(':')
}

// yearAfter completes a date that names its month.
func (c *cursor) yearAfter(s *Timestamp, month, day int) bool {
	s.Date, s.Order = [3]int16{NoYear, int16(month), int16(day)}, YearFirst
	c.skipAny(".,-/")
	if c.rest == "" || c.atTime() {
		return true
	}
	c.skipAny(" ")
	year, digits := c.number()
	s.Date[0] = int16(year)
	return digits == 2 || digits == 4
}

func (c *cursor) timeOfDay(s *Timestamp) bool {
	hour, digits := c.number()
	minute, second, complete := 0, 0, s.HasDate
	switch {
	case digits == 4 && s.HasDate:
		hour, minute = hour/100, hour%100
	case digits == 6 && s.HasDate:
		hour, minute, second = hour/10000, hour/100%100, hour%100
	case digits == 0 || digits > 2:
		return false
	case digits == 2 && len(c.rest) == len(" - 01") && strings.HasPrefix(c.rest, " - "):
		complete = true
	case c.skip(':') || s.HasDate && (c.skip('.') || len(c.rest) == len(" 00") && c.rest[1]-'0' <= 9 && c.skip(' ')):
		minute, digits = c.number()
		if digits != 2 {
			return false
		}
		complete = true
		if c.skip(':') {
			second, _ = c.number()
			if c.skip('.') || c.skip(',') {
				c.number()
			}
		}
	}
	if morning, found := c.halfOfDay(); found {
		if hour > 12 {
			return false
		}
		hour, complete = hour%12, true
		if !morning {
			hour += 12
		}
	}
	s.Seconds = int32(hour*3600 + minute*60 + min(second, 60))
	return complete && minute < 60 && second <= 60 && s.Seconds <= 24*3600
}

func (c *cursor) halfOfDay() (morning, found bool) {
	if len(c.rest) < 2 || c.rest[0] == '+' {
		return false, false
	}
	rest := strings.TrimLeft(c.rest, " \u00a0\u202f")
	for _, name := range [...]string{"am", "pm", "a.m.", "p.m."} {
		if len(rest) >= len(name) && strings.EqualFold(rest[:len(name)], name) && !strings.HasPrefix(rest, "America") {
			c.rest = rest[len(name):]
			return name[0] == 'a', true
		}
	}
	return false, false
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
	if zone == "" || zone == "Uhr" || zone == "h" {
		return true
	}
	if offset, ok := certainOffset(zone); ok {
		s.HasOffset, s.OffsetSeconds = true, int32(offset)
		return true
	}
	s.Zone = zone
	return len(zone) >= 3 && zone[0]-'A' < 26 && !strings.ContainsAny(zone, " ,;\t0123456789")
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
	if found && end != "" && end[0]-'0' <= 9 {
		return before, end, true
	}
	return text, "", false
}

var monthNames = [...]string{
	"january januar jänner", "february februar", "march märz mrz", "april", "may mai", "june juni",
	"july juli", "august", "september", "october oktober", "november", "december dezember",
}

var monthByName = func() map[string]int {
	byName := map[string]int{}
	for i, names := range monthNames {
		for name := range strings.FieldsSeq(names) {
			for length := 3; length <= len(name); length++ {
				byName[name[:length]] = i + 1
			}
		}
	}
	return byName
}()

// monthOf reads an English or German month, whole or cut short; 0 is none.
func monthOf(word string) int { return monthByName[strings.ToLower(word)] }

// Month reads a cell that holds only the name of a month.
func Month(text string) (time.Month, bool) {
	month := monthOf(strings.TrimSuffix(text, "."))
	return time.Month(month), month > 0
}

func isWeekday(word string) bool {
	const names = " monday tuesday wednesday thursday friday saturday sunday" +
		" montag dienstag mittwoch donnerstag freitag samstag sonntag"
	return len(word) >= 2 && strings.Contains(names, " "+strings.ToLower(word))
}
