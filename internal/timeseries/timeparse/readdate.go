package timeparse

import (
	"strings"
	"time"
)

// date tells the spellings of a date by how they begin.
func (c *cursor) date(s *Timestamp) bool {
	if word := c.word(); word != "" {
		return c.dateAfterWord(s, word)
	}
	first, digits := c.number()
	switch {
	case digits == len("20230131"):
		s.setDate(first/10000, first/100%100, first%100)
		return c.at(":T _")
	case !c.at("-/. "):
		return false
	}
	mark := c.rest[0]
	c.skip(mark)
	c.skip(' ')
	if digits == len("2023") {
		return c.dateAfterYear(s, first, mark)
	}
	return isShort(digits) && c.dateAfterNumber(s, first, mark)
}

// isShort says whether a number has the digits of a day, a month or an hour.
func isShort(digits int) bool { return digits == 1 || digits == 2 }

func (s *Timestamp) setDate(year, month, day int) {
	s.Date, s.Order = [3]int16{int16(year), int16(month), int16(day)}, YearFirst
}

// dateAfterWord reads "Jan 31, 2023", and any date after a weekday.
func (c *cursor) dateAfterWord(s *Timestamp, word string) bool {
	c.skipAny(" ,.-")
	if month := monthOf(word); month > 0 {
		day, digits := c.number()
		return isShort(digits) && c.yearAfter(s, month, day)
	}
	return isWeekday(word) && c.date(s)
}

// dateAfterYear reads 2023-01-31 and 2023-Jan-31.
func (c *cursor) dateAfterYear(s *Timestamp, year int, mark byte) bool {
	month, digits := c.number()
	if digits == 0 {
		month = monthOf(c.word())
		c.skipAny("-/.")
	} else if !isShort(digits) || !c.skip(mark) {
		return false
	}
	c.skip(' ')
	day, dayDigits := c.number()
	s.setDate(year, month, day)
	return (digits > 0 || month > 0) && isShort(dayDigits)
}

// dateAfterNumber reads 31-Jan-23, and 31.01.2023 and 01/31 in whichever order.
func (c *cursor) dateAfterNumber(s *Timestamp, first int, mark byte) bool {
	second, digits := c.number()
	if digits == 0 {
		month := monthOf(c.word())
		return month > 0 && c.yearAfter(s, month, first)
	}
	if !isShort(digits) {
		return false
	}
	s.Date = [3]int16{int16(first), int16(second), NoYear}
	marked := c.skip(mark)
	if !marked || c.atTime() || c.rest == "" {
		// Without a year, only a closing dot or a time tells "01.02" from a number.
		return mark != ' ' && (marked || c.atTime())
	}
	c.skip(' ')
	third, digits := c.number()
	s.Date[2] = int16(third)
	return digits == 2 || digits == 4
}

// atTime says whether a space and a time of day follow.
func (c *cursor) atTime() bool {
	ahead := cursor{strings.TrimLeft(c.rest, " ")}
	_, digits := ahead.number()
	return c.at(" ") && isShort(digits) && ahead.skip(':')
}

// yearAfter completes a date that names its month.
func (c *cursor) yearAfter(s *Timestamp, month, day int) bool {
	s.setDate(NoYear, month, day)
	c.skipAny(".,-/")
	if c.rest == "" || c.atTime() {
		return true
	}
	c.skipAny(" ")
	year, digits := c.number()
	s.Date[0] = int16(year)
	return digits == 2 || digits == 4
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
