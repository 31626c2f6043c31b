package timeparse

import (
	"strings"
	"unicode/utf8"
)

// cursor reads a text from its start.
type cursor struct{ rest string }

func isDigit(b byte) bool { return b >= '0' && b <= '9' }

func isLetter(b byte) bool { return b >= 'a' && b <= 'z' || b >= 'A' && b <= 'Z' || b >= utf8.RuneSelf }

// at says whether one of a set of signs comes next.
func (c *cursor) at(set string) bool {
	return c.rest != "" && !isDigit(c.rest[0]) && strings.IndexByte(set, c.rest[0]) >= 0
}

func (c *cursor) skipAny(set string) {
	for c.at(set) {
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
	for digits < min(len(c.rest), mostDigits) && isDigit(c.rest[digits]) {
		value = value*10 + int(c.rest[digits]-'0')
		digits++
	}
	c.rest = c.rest[digits:]
	return value, digits
}

func (c *cursor) word() string {
	length := 0
	for length < len(c.rest) && isLetter(c.rest[length]) {
		length++
	}
	word := c.rest[:length]
	c.rest = c.rest[length:]
	return word
}
