// Package vector holds the loops over the hours, in which the engines spend their time.
//
// Element i of a series belongs to lane i % Width. A loop treats each lane on its own, so a recursion
// or a sum runs in all lanes at once. The files loops_*.go define the results in plain Go, and
// hack/vectorize compiles them to AVX-512 and AVX2, which give the same bits. Run `make generate`
// after a change.
//
// A loop is a function whose first parameter is the lane. It may use this much of Go:
//
//   - Parameters: series ([]float64), lists of them ([][]float64), numbers (float64) and a number for
//     each lane ([]Lanes). The first series gives the length of all.
//   - A count, n int, as the second parameter. Loops over n are unrolled for each count up to the one
//     in the comment "//vectorize:counts". Larger counts run as Go.
//   - Variables that start at 0, and one loop over i, forward or backward.
//   - Assignments with + - * /, the functions at the end of this file, and calls of other functions
//     in the same files.
//
// A product that feeds a sum is converted to float64, which forbids a fused multiply-add.
package vector

import (
	"math"

	"golang.org/x/sys/cpu"
)

// Width is the number of lanes. The length of a series is a multiple of it.
const Width = 8

// RunLength is the number of consecutive hours that a lane takes in a loop that uses transposed.
const RunLength = 64

// Lanes has a number for each lane.
type Lanes [Width]float64

// GODEBUG=cpu.avx512f=off, or cpu.avx2=off for both, selects a narrower form.
var (
	useAVX2   = hasAssembly && cpu.X86.HasAVX2
	useAVX512 = useAVX2 && cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ
)

// InUse names the form of the loops that this process runs.
func InUse() string {
	switch {
	case useAVX512:
		return "AVX-512"
	case useAVX2:
		return "AVX2"
	}
	return "portable"
}

// All returns the same value in every lane.
func All(value float64) Lanes { return Lanes{value, value, value, value, value, value, value, value} }

// Sum adds the lanes, in a fixed order.
func (l *Lanes) Sum() float64 {
	return ((l[0] + l[4]) + (l[2] + l[6])) + ((l[1] + l[5]) + (l[3] + l[7]))
}

// Max is the largest of the lanes.
func (l *Lanes) Max() float64 { return max(l[0], l[1], l[2], l[3], l[4], l[5], l[6], l[7]) }

// Min is the least of the lanes.
func (l *Lanes) Min() float64 { return min(l[0], l[1], l[2], l[3], l[4], l[5], l[6], l[7]) }

// wholeLength and firstOf keep the assembly within its series.
func wholeLength(series []float64) int {
	if len(series)%Width != 0 {
		panic("vector: a series does not fill its lanes")
	}
	return len(series)
}

func firstOf(list [][]float64, count, length int) *[]float64 {
	for _, series := range list[:count] {
		_ = series[:length]
	}
	return &list[0]
}

// larger and smaller treat NaN and -0 as the vector instructions do, which max and min do not.
func larger(a, b float64) float64 {
	if a > b {
		return a
	}
	return b
}

func smaller(a, b float64) float64 {
	if a < b {
		return a
	}
	return b
}

// ifLess and ifEqual give the value if a compares so to b, and else 0.
func ifLess(a, b, value float64) float64 {
	if a < b {
		return value
	}
	return 0
}

func ifEqual(a, b, value float64) float64 {
	if a == b {
		return value
	}
	return 0
}

func floor(value float64) float64 { return math.Floor(value) }

func sqrt(value float64) float64 { return math.Sqrt(value) }

// transposed reads a series of exactly Width runs, one after the other, so that each lane gets one run.
func transposed(series []float64, i int) float64 { return series[i%Width*RunLength+i/Width] }
