// Package words writes numbers, counts and lists for people to read, alike in messages and in the report.
package words

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Counted words a number of things: "1 point", "10,240 chains".
func Counted(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return Whole(count) + " " + noun + "s"
}

// Years words a number of years.
func Years(count int) string { return Counted(count, "year") }

// Listed joins items as a sentence does: "a, b and c".
func Listed(items []string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	last := len(items) - 1
	return strings.Join(items[:last], ", ") + " and " + items[last]
}

// Runs words ascending numbers: "3, 4 and 7 to 9".
func Runs(numbers []int) string {
	var runs []string
	for start := 0; start < len(numbers); {
		end := start
		for end+1 < len(numbers) && numbers[end+1] == numbers[end]+1 {
			end++
		}
		if end-start < 2 {
			end = start
			runs = append(runs, Whole(numbers[start]))
		} else {
			runs = append(runs, Whole(numbers[start])+" to "+Whole(numbers[end]))
		}
		start = end + 1
	}
	return Listed(runs)
}

// Capital starts a phrase that stands alone.
func Capital(phrase string) string {
	if phrase == "" {
		return ""
	}
	first, size := utf8.DecodeRuneInString(phrase)
	return string(unicode.ToUpper(first)) + phrase[size:]
}

// MidSentence lowers the first letter, unless the text starts with an acronym.
func MidSentence(text string) string {
	if len(text) < 2 || unicode.IsUpper(rune(text[1])) {
		return text
	}
	return strings.ToLower(text[:1]) + text[1:]
}

// Sentence ends a text with one full stop.
func Sentence(text string) string { return strings.TrimSuffix(text, ".") + "." }
