// Package list has the few operations on slices that the standard library lacks.
package list

import "slices"

// Map gives a value for each row.
func Map[R, V any](rows []R, value func(R) V) []V {
	values := make([]V, len(rows))
	for i, row := range rows {
		values[i] = value(row)
	}
	return values
}

// Sum adds up a value over the rows.
func Sum[R any](rows []R, value func(R) float64) (sum float64) {
	for _, row := range rows {
		sum += value(row)
	}
	return sum
}

// NonEmpty drops the sentences that have nothing to say.
func NonEmpty(sentences ...string) []string {
	return slices.DeleteFunc(sentences, func(text string) bool { return text == "" })
}
