package timeparse

import "strings"

// RepeatMarks are the signs that follow the hour which clocks repeat: 02*, 02X, 2B:00.
const RepeatMarks = "*ABXabx"

// clockReading is a time of day as it is written.
type clockReading struct {
	hour, minute, second int
	// plain says that it cannot be just a number.
	plain bool
}

// timeOfDay reads a time. Only after a date may it be a bare number: 14, 1400 or 140000.
func (c *cursor) timeOfDay(s *Timestamp) bool {
	reading, ok := c.clockReading(s.HasDate)
	if morning, found := c.halfOfDay(); found {
		ok = ok && reading.hour <= 12
		reading.hour, reading.plain = reading.hour%12, true
		if !morning {
			reading.hour += 12
		}
	}
	c.skipRepeatMark()
	s.Seconds = int32(reading.hour*3600 + reading.minute*60 + reading.second)
	inRange := reading.minute < 60 && reading.second <= 60 && s.Seconds <= 24*3600
	return ok && inRange && (s.HasDate || reading.plain)
}

func (c *cursor) clockReading(afterDate bool) (reading clockReading, ok bool) {
	number, digits := c.number()
	switch digits {
	case len("1400"):
		return clockReading{hour: number / 100, minute: number % 100}, afterDate
	case len("140000"):
		return clockReading{hour: number / 10000, minute: number / 100 % 100, second: number % 100}, afterDate
	}
	reading.hour = number
	c.skipRepeatMark()
	if c.skipEndOfHour(reading.hour) {
		reading.plain = true
	} else if c.skipMarkOfMinutes(afterDate) {
		reading.plain = c.minutesAndSeconds(&reading)
		return reading, reading.plain && isShort(digits)
	}
	return reading, isShort(digits)
}

// skipRepeatMark leaves the order of the rows to tell the two turns of an hour apart.
func (c *cursor) skipRepeatMark() {
	ahead := cursor{strings.TrimPrefix(c.rest, " ")}
	if ahead.at(RepeatMarks) && (len(ahead.rest) == 1 || strings.IndexByte(": -", ahead.rest[1]) >= 0) {
		c.rest = ahead.rest[1:]
	}
}

// skipEndOfHour reads the rest of "13 - 14" and "13-14".
func (c *cursor) skipEndOfHour(hour int) bool {
	if c.at(":") {
		return false
	}
	ahead := cursor{strings.TrimLeft(c.rest, " -–")}
	hasDash := strings.ContainsAny(c.rest[:len(c.rest)-len(ahead.rest)], "-–")
	end, digits := ahead.number()
	ahead.skipRepeatMark()
	// When clocks change, the hour may end as it began, or two hours later.
	length := (end - hour + 24) % 24
	if !hasDash || !isShort(digits) || ahead.rest != "" || length > 2 {
		return false
	}
	c.rest = ""
	return true
}

// skipMarkOfMinutes takes 14:30 and, after a date, 14.30 and 14 30.
func (c *cursor) skipMarkOfMinutes(afterDate bool) bool {
	spaced := len(c.rest) == len(" 30") && isDigit(c.rest[1])
	return c.skip(':') || afterDate && (c.skip('.') || spaced && c.skip(' '))
}

func (c *cursor) minutesAndSeconds(reading *clockReading) bool {
	var digits int
	reading.minute, digits = c.number()
	if c.skip(':') {
		reading.second, _ = c.number()
		if c.skip('.') || c.skip(',') {
			c.number()
		}
	}
	return digits == 2
}

func (c *cursor) halfOfDay() (morning, found bool) {
	if len(c.rest) < 2 || c.rest[0] == '+' {
		return false, false
	}
	rest := strings.TrimLeft(c.rest, " ")
	for _, name := range [...]string{"am", "pm", "a.m.", "p.m."} {
		if len(rest) >= len(name) && strings.EqualFold(rest[:len(name)], name) && !strings.HasPrefix(rest, "America") {
			c.rest = rest[len(name):]
			return name[0] == 'a', true
		}
	}
	return false, false
}
