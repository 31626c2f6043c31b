package detect

import (
	"iter"
	"math"

	"github.com/stacklife/stacklife/internal/timeseries/quantity"
)

// Shape is a pattern in a column's values that no measurement has.
type Shape uint8

// The shapes.
const (
	Varying Shape = iota
	// Constant columns have one value in all rows.
	Constant
	// Flag columns have only 0 and 1.
	Flag
	// Counting columns number the rows, the hours or the days.
	Counting
)

// rowAt returns one of a column's rows, of which there are rowCount.
func (l *Layout) rowAt(c *Column, i int) int {
	if c.Rows != nil {
		return (*c.Rows)[i]
	}
	return l.FirstRow + i
}

func (l *Layout) rowCount(c *Column) int {
	if c.Rows != nil {
		return len(*c.Rows)
	}
	return l.EndRow - l.FirstRow
}

// sampleValues fills in what a sample of its rows says of a column.
func (l *Layout) sampleValues(c *Column) {
	const sampleRows = 100
	// Hourly values beside five-minute ones fill a twelfth of the rows; a few parameters beside a series, far fewer.
	const leastFilledShare = 0.03
	var seen, numbers int
	for i := range sampleOf(l.rowCount(c), sampleRows) {
		seen++
		if number, ok := quantity.Parse(l.Table.Cell(l.rowAt(c, i), c.Index)); ok {
			numbers++
			c.Largest, c.Least = max(c.Largest, math.Abs(number.Either())), min(c.Least, number.Either())
		}
	}
	c.HasNumbers = c.HasNumbers && float64(numbers) > leastFilledShare*float64(seen)
	if c.HasNumbers {
		c.Shape = l.shapeOf(c)
	}
}

// shapeOf reads values until they have ruled out every shape, which those of a series soon do.
func (l *Layout) shapeOf(c *Column) Shape {
	const shortestCycle = 6 // the days of a week, from 0
	isConstant, isFlag, counts := true, true, true
	before := math.NaN()
	for i := 0; i < l.rowCount(c) && (isConstant || isFlag || counts); i++ {
		number, ok := quantity.Parse(l.Table.Cell(l.rowAt(c, i), c.Index))
		if !ok {
			continue
		}
		value := number.Either()
		isFirst := value == 0 || value == 1
		isFlag = isFlag && isFirst
		if value != before && !math.IsNaN(before) {
			isConstant = false
			counts = counts && (value == before+1 || isFirst && before >= shortestCycle)
		}
		before = value
	}
	switch {
	case isConstant:
		return Constant
	case isFlag:
		return Flag
	case counts:
		return Counting
	}
	return Varying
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
