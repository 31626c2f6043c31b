package ipm

import (
	"math"
	"slices"
)

// leastPivotShare keeps a pivot that rounding has cancelled at this share of its diagonal, and of the right sign.
const leastPivotShare = 1e-15

// skyline is the border's symmetric quasi-definite matrix. Each row is stored from its first
// entry to the diagonal, which is all that its LDLᵀ factors can fill.
type skyline struct {
	first    []int
	rows     [][]float64
	values   []float64
	positive []bool
}

// reset starts a diagonal matrix, which reserve then widens.
func (m *skyline) reset(size int) {
	m.first, m.rows, m.positive = m.first[:0], m.rows[:0], m.positive[:0]
	for i := range size {
		m.first, m.positive = append(m.first, i), append(m.positive, false)
	}
}

func (m *skyline) reserve(i, j int) { m.first[max(i, j)] = min(m.first[max(i, j)], i, j) }

func (m *skyline) allocate() {
	size := 0
	for i, first := range m.first {
		size += i - first + 1
	}
	m.values = slices.Grow(m.values[:0], size)[:size]
	rest := m.values
	for i, first := range m.first {
		m.rows, rest = append(m.rows, rest[:i-first+1]), rest[i-first+1:]
	}
}

func (m *skyline) add(i, j int, value float64) {
	i, j = max(i, j), min(i, j)
	m.rows[i][j-m.first[i]] += value
}

// factor leaves L in the rows, and the inverse of D on the diagonal.
func (m *skyline) factor() {
	for i, row := range m.rows {
		first, last := m.first[i], len(row)-1
		for j := first + 1; j < i; j++ {
			from := max(first, m.first[j])
			row[j-first] -= dot(row[from-first:j-first], m.rows[j][from-m.first[j]:])
		}
		pivot, size := row[last], math.Abs(row[last])
		for k, unscaled := range row[:last] {
			earlier := m.rows[first+k]
			row[k] = unscaled * earlier[len(earlier)-1]
			pivot -= float64(row[k] * unscaled)
			size += math.Abs(row[k] * unscaled)
		}
		if least := float64(leastPivotShare*size) + math.SmallestNonzeroFloat32; m.positive[i] {
			row[last] = 1 / max(pivot, least)
		} else {
			row[last] = 1 / min(pivot, -least)
		}
	}
}

func (m *skyline) solve(b []float64) {
	for i, row := range m.rows {
		b[i] -= dot(row[:len(row)-1], b[m.first[i]:])
	}
	for i, row := range m.rows {
		b[i] *= row[len(row)-1]
	}
	for i, row := range slices.Backward(m.rows) {
		earlier := b[m.first[i]:]
		for k, entry := range row[:len(row)-1] {
			earlier[k] -= float64(entry * b[i])
		}
	}
}

func dot(a, b []float64) float64 {
	var even, odd float64
	b = b[:len(a)]
	for k := 1; k < len(a); k += 2 {
		even, odd = even+float64(a[k-1]*b[k-1]), odd+float64(a[k]*b[k])
	}
	if last := len(a) - 1; last%2 == 0 {
		even += float64(a[last] * b[last])
	}
	return even + odd
}
