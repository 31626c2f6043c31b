package words

import (
	"math"
	"strconv"
	"strings"
)

// Nothing stands where a table has no value.
const Nothing = "–"

// Fixed prints a number with so many decimals, or with all that it has for -1. From five digits
// on it groups the thousands, so that a calendar year stays as it is. NaN is Nothing.
func Fixed(value float64, decimals int) string {
	if math.IsNaN(value) {
		return Nothing
	}
	digits := strconv.FormatFloat(math.Abs(value), 'f', decimals, 64)
	whole, _, _ := strings.Cut(digits, ".")
	if len(whole) > 4 {
		for at := len(whole) - 3; at > 0; at -= 3 {
			digits = digits[:at] + "," + digits[at:]
		}
	}
	if value < 0 && strings.ContainsAny(digits, "123456789") {
		return "−" + digits
	}
	return digits
}

// Whole prints a count.
func Whole(count int) string { return Fixed(float64(count), 0) }

// Significant prints a number with no more digits than it has, and at most these.
func Significant(value float64, digits int) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'e', digits-1, 64), 64)
	if rounded != 0 && math.Abs(rounded) < 1e-6 {
		return strconv.FormatFloat(rounded, 'e', -1, 64)
	}
	return Fixed(rounded, -1)
}

// Exact prints a value as it was written in the manifest.
func Exact(value float64) string { return Significant(value, 9) }

// Rounded prints an amount for a sentence, to no more digits than a reader can use.
func Rounded(amount float64) string { return Significant(amount, 4) }
