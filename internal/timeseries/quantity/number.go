// Package quantity reads numbers and units as people write them.
package quantity

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// Mark is a decimal mark.
type Mark uint8

// The decimal marks.
const (
	Unsettled Mark = iota
	Point
	Comma
)

// String returns the mark as a manifest spells it.
func (m Mark) String() string { return [...]string{"", "point", "comma"}[m] }

// Number is a cell under both decimal marks. A reading that does not fit is NaN.
type Number struct{ WithPoint, WithComma float64 }

// Read returns the number under a mark. With none, it is NaN if the mark matters.
func (n Number) Read(mark Mark) float64 {
	if mark == Unsettled {
		mark = n.Proves()
		if n.Ambiguous() {
			return math.NaN()
		}
	}
	if mark == Comma {
		return n.WithComma
	}
	return n.WithPoint
}

// Either returns the number under a mark that fits, and under the point if both do.
func (n Number) Either() float64 {
	if math.IsNaN(n.WithPoint) {
		return n.WithComma
	}
	return n.WithPoint
}

// Proves returns the only mark that fits, as for 0.5 and 1.234,5.
func (n Number) Proves() Mark {
	switch {
	case math.IsNaN(n.WithComma):
		return Point
	case math.IsNaN(n.WithPoint):
		return Comma
	}
	return Unsettled
}

// Ambiguous says whether both marks fit and differ, as for 1.234.
func (n Number) Ambiguous() bool { return n.Proves() == Unsettled && n.WithPoint != n.WithComma }

// Parse reads a finite decimal number, with thousands separators and a unit if it has them.
func Parse(cell string) (Number, bool) {
	number, _, ok := ParseWithUnit(cell)
	return number, ok
}

// ParseWithUnit also returns the name of the unit that follows the digits, or of the currency before them.
func ParseWithUnit(cell string) (number Number, unitName string, ok bool) {
	const longest = 64
	if cell == "" || len(cell) > longest {
		return Number{}, "", false
	}
	number, ok = parsePlain(cell)
	if ok {
		return number, "", true
	}
	if strings.Contains(cell, "\xef\xbc") { // the first bytes of all full-width digits and signs
		cell = width.Fold.String(cell)
	}
	if at := strings.IndexAny(cell, "$€£"); at == 0 || at == 1 && cell[0] == '-' {
		_, size := utf8.DecodeRuneInString(cell[at:])
		number, unitName, ok = ParseWithUnit(cell[:at] + strings.TrimSpace(cell[at+size:]))
		return number, cell[at : at+size], ok && unitName == ""
	}
	return parseWithSuffix(cell)
}

func parseWithSuffix(cell string) (number Number, unitName string, ok bool) {
	end := strings.LastIndexAny(cell, "0123456789") + 1
	if end == 0 {
		return Number{}, "", false
	}
	number = Number{WithPoint: read(cell[:end], '.', ','), WithComma: read(cell[:end], ',', '.')}
	if math.IsNaN(number.WithPoint) && math.IsNaN(number.WithComma) {
		return Number{}, "", false
	}
	if suffix := strings.TrimSpace(cell[end:]); suffix != "" && suffix != "." {
		unit, _ := ParseUnit(suffix)
		return number, unit.Name, unit.Dimension != Unstated
	}
	return number, "", true
}

// parsePlain is the short way for nearly every cell: few digits, one mark at most.
func parsePlain(cell string) (Number, bool) {
	const exactDigits = 15
	if len(cell) > exactDigits {
		return Number{}, false
	}
	digits, scale, at := 0.0, 1.0, -1
	for i := range len(cell) {
		switch c := cell[i]; {
		case c-'0' <= 9:
			digits = digits*10 + float64(c-'0')
			if at >= 0 {
				scale *= 10
			}
		case (c == '.' || c == ',') && at < 0 && len(cell) > 1:
			at = i
		default:
			return Number{}, false
		}
	}
	if at < 0 {
		return Number{WithPoint: digits, WithComma: digits}, true
	}
	grouped := math.NaN()
	if scale == 1000 && at >= 1 && at <= 3 && cell[0] != '0' {
		grouped = digits
	}
	if cell[at] == '.' {
		return Number{WithPoint: digits / scale, WithComma: grouped}, true
	}
	return Number{WithPoint: grouped, WithComma: digits / scale}, true
}

// read returns a number under one decimal mark, or NaN unless its thousands come in threes before that mark.
func read(text string, decimal, thousands rune) float64 {
	text = strings.Replace(text, "−", "-", 1)
	end := strings.IndexFunc(text, func(r rune) bool { return r == decimal || r == 'e' || r == 'E' })
	if end < 0 {
		end = len(text)
	}
	var buffer [32]byte
	plain, grouped, ok := appendWhole(buffer[:0], text[:end], thousands)
	rest, hasFraction := strings.CutPrefix(text[end:], string(decimal))
	if hasFraction {
		plain = append(plain, '.')
	}
	if !ok || strings.Trim(rest, "0123456789eE+-") != "" || grouped && !hasFraction && rest != "" {
		return math.NaN()
	}
	value, err := strconv.ParseFloat(string(append(plain, rest...)), 64)
	if err != nil {
		return math.NaN()
	}
	return value
}

// appendWhole adds the sign and the digits of a number's whole part, without the separators of its thousands.
func appendWhole(plain []byte, whole string, thousands rune) (_ []byte, grouped, ok bool) {
	if whole != "" && (whole[0] == '-' || whole[0] == '+') {
		plain, whole = append(plain, whole[0]), whole[1:]
	}
	digits := 0 // of the group in hand
	for _, r := range whole {
		switch {
		case r >= '0' && r <= '9':
			plain, digits = append(plain, byte(r)), digits+1
		case r != thousands && !strings.ContainsRune(" \u00a0\u202f\u2009'’", r):
			return nil, false, false
		case digits == 3, !grouped && digits > 0 && digits < 3:
			digits, grouped = 0, true
		default:
			return nil, false, false
		}
	}
	return plain, grouped, !grouped || digits == 3 && whole[0] != '0'
}

// IsMissing says whether a cell is blank, or one of the signs for "no value".
func IsMissing(cell string) bool {
	if len(cell) > len("#n/a!") {
		return false
	}
	switch strings.ToLower(cell) {
	case "", "-", "--", "–", "—", "n/a", "n/e", "n/d", "nd", "na", "nan", "n.a.", "null", "none", "#n/a", "#nv":
		return true
	}
	return false
}
