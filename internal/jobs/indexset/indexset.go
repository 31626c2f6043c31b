// Package indexset reads and writes sets of indexes as the range text of a
// Job's status, such as 1,3-5,7.
package indexset

import (
	"fmt"
	"strconv"
	"strings"
)

// maxIndex is far above any count of shards, and keeps a wrong text from filling memory.
const maxIndex = 1 << 21

// Parse returns the indexes of a range text, which must rise.
func Parse(text string) ([]int, error) {
	var indexes []int
	for part := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' }) {
		from, to, isRange := strings.Cut(part, "-")
		if !isRange {
			to = from
		}
		first, firstErr := strconv.Atoi(from)
		last, lastErr := strconv.Atoi(to)
		if firstErr != nil || lastErr != nil || last < first || last > maxIndex ||
			(len(indexes) > 0 && first <= indexes[len(indexes)-1]) {
			return nil, fmt.Errorf("%q is not a rising list of indexes and ranges", text)
		}
		for index := first; index <= last; index++ {
			indexes = append(indexes, index)
		}
	}
	return indexes, nil
}

// All is the text of the indexes from 0 to count-1.
func All(count int) string {
	if count == 0 {
		return ""
	}
	return span(0, count-1)
}

// maxRanges bounds a text of Cover to 256 bytes.
const maxRanges = 16

// Cover writes rising indexes as a text of bounded length. Where they are too
// scattered for that, its last range takes in the gaps as well.
func Cover(indexes []int) string {
	var ranges []string
	for len(indexes) > 0 {
		n := 1
		for n < len(indexes) && (indexes[n] == indexes[n-1]+1 || len(ranges) == maxRanges-1) {
			n++
		}
		ranges = append(ranges, span(indexes[0], indexes[n-1]))
		indexes = indexes[n:]
	}
	return strings.Join(ranges, ",")
}

func span(first, last int) string {
	if first == last {
		return strconv.Itoa(first)
	}
	return strconv.Itoa(first) + "-" + strconv.Itoa(last)
}
