package detect

import (
	"iter"
	"math"

	"github.com/stacklife/stacklife/internal/timeseries/quantity"
)

// sampleValues fills in what a sample of its rows says of a column.
func (l *Layout) sampleValues(c *Column) {
	const sampleRows = 100
	// Hourly values beside five-minute ones fill a twelfth of the rows; a few parameters beside a series, far fewer.
	const leastFilledShare = 0.03
	rows := l.EndRow - l.FirstRow
	if c.Rows != nil {
		rows = len(*c.Rows)
	}
	var seen, numbers, zeros, ones int
	for i := range sampleOf(rows, sampleRows) {
		row := l.FirstRow + i
		if c.Rows != nil {
			row = (*c.Rows)[i]
		}
		seen++
		number, ok := quantity.Parse(l.Table.Cell(row, c.Index))
		if !ok {
			continue
		}
		value := number.Either()
		numbers, c.Largest = numbers+1, max(c.Largest, math.Abs(value))
		switch value {
		case 0:
			zeros++
		case 1:
			ones++
		}
	}
	c.HasNumbers = c.HasNumbers && float64(numbers) > leastFilledShare*float64(seen)
	c.IsFlag = zeros > 0 && ones > 0 && zeros+ones == numbers
}

// sampleOf yields about size of the indexes below count. Its uneven step keeps
// it from falling on one hour of the day, or on every second row.
func sampleOf(count, size int) iter.Seq[int] {
	const scatter = 2654435761 // Knuth's multiplicative hash
	return func(yield func(int) bool) {
		stride := max(count/size, 1)
		for i := 0; i*stride < count; i++ {
			if !yield(min(i*stride+int(uint32(i+1)*scatter>>8)%stride, count-1)) {
				return
			}
		}
	}
}
