package ipm

import (
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/solver/staircase"
	"github.com/stacklife/stacklife/internal/solver/vector"
)

// typicalSlackPerHour is where a total's slack starts.
const typicalSlackPerHour = 0.1

// unknown is a variable of the border, or a total's row.
type unknown struct {
	isRow bool
	side  float64

	// size is nil for a slack or an opening level.
	size           *staircase.Size
	typical, upper float64
	// weight is how many hourly variables it counts for in the barrier.
	weight float64
}

func (u *unknown) cost() float64 {
	if u.size == nil {
		return 0
	}
	return u.size.Cost
}

// coupling is the coefficient of one of the border's variables in one of its rows.
type coupling struct {
	variable, row int
	coefficient   float64
}

// layOutBorder numbers the unknowns in the order of their elimination, which is cheapest
// with neighbours next to each other and what many share at the end.
func (s *Solver) layOutBorder(program *staircase.Program) {
	b := &s.border
	b.unknowns, b.couplings = b.unknowns[:0], b.couplings[:0]
	b.ofSize, b.ofTotal = map[*staircase.Size]int{}, map[*staircase.Row][]int{}
	for _, f := range s.forms {
		b.addOpeningLevels(f)
		for _, link := range f.links {
			if link.size != nil && s.hoursOfSize[link.size] == f.period.Hours {
				b.addSize(link.size, f.period.Hours)
			}
		}
		for k := range f.links {
			if f.links[k].total != nil {
				b.addTotal(f, &f.links[k])
			}
		}
	}
	for _, size := range program.Sizes {
		if _, has := b.ofSize[size]; !has && s.hoursOfSize[size] > 0 {
			b.addSize(size, s.hoursOfSize[size])
		}
	}
	for _, f := range s.forms {
		for k := range f.links {
			if link := &f.links[k]; link.size != nil {
				link.unknownOfEach = slices.Repeat([]int{b.ofSize[link.size]}, f.calendar.count)
			} else if link.total != nil {
				s.addSizesToTotal(f, link.total)
			}
		}
	}
	b.start(&s.memory, s.forms)
}

func (b *border) add(u unknown) int {
	u.weight = max(u.weight, 1)
	b.unknowns = append(b.unknowns, u)
	return len(b.unknowns) - 1
}

func (b *border) addSize(size *staircase.Size, hours int) {
	weight := borderWeightPerHour * float64(hours)
	b.ofSize[size] = b.add(unknown{size: size, typical: size.Typical, upper: size.Most, weight: weight})
}

func (b *border) addOpeningLevels(f *form) {
	for range f.calendar.count {
		for k := range f.links {
			if link := &f.links[k]; link.level != nil && !link.isClosing {
				opening := b.add(unknown{typical: link.typicalLevel, upper: math.Inf(1)})
				link.unknownOfEach = append(link.unknownOfEach, opening)
			}
		}
	}
	for k := range f.links {
		if link := &f.links[k]; link.isClosing {
			openings := f.links[k-1].unknownOfEach
			link.unknownOfEach = append(slices.Clone(openings[1:]), openings[0])
		}
	}
}

// addTotal adds a row for each group. Each comes after its slack, so that its pivot has that slack in it.
func (b *border) addTotal(f *form, link *formLink) {
	total := link.total
	var hours, sides []float64
	for t := range f.period.Hours {
		group := total.Group(t)
		for len(hours) <= group {
			hours, sides = append(hours, 0), append(sides, 0)
		}
		hours[group]++
		sides[group] += total.Side.At(t)
	}
	rows := slices.Repeat([]int{none}, len(hours))
	for group, count := range hours {
		if count == 0 {
			continue
		}
		if total.IsLimit {
			typical := max(typicalSlackPerHour*count, 1)
			slack := b.add(unknown{typical: typical, upper: math.Inf(1), weight: borderWeightPerHour * count})
			b.couplings = append(b.couplings, coupling{variable: slack, row: slack + 1, coefficient: 1})
		}
		rows[group] = b.add(unknown{isRow: true, side: sides[group]})
	}
	b.ofTotal[total] = rows
	for _, batch := range f.calendar.batches {
		for _, segment := range batch.segments {
			link.unknownOfEach = append(link.unknownOfEach, rows[total.Group(segment.first)])
		}
	}
}

func (s *Solver) addSizesToTotal(f *form, total *staircase.Row) {
	b, rows := &s.border, s.border.ofTotal[total]
	for _, term := range total.Terms {
		if term.Size == nil {
			continue
		}
		coefficients := make([]float64, len(rows))
		for t := range f.period.Hours {
			coefficients[total.Group(t)] += term.Coefficient.At(t)
		}
		for group, coefficient := range coefficients {
			switch value, isFixed := s.fixedValue(term.Size); {
			case coefficient == 0:
			case isFixed:
				b.unknowns[rows[group]].side -= float64(coefficient * value)
			default:
				b.couplings = append(b.couplings, coupling{b.ofSize[term.Size], rows[group], coefficient})
			}
		}
	}
}

// start puts each variable at its typical value, and lays out the Schur complement.
func (b *border) start(memory *arena, forms []*form) {
	length := (len(b.unknowns)/vector.Width + 1) * vector.Width
	b.variables = newVariables(memory, length, true, 1)
	b.y, b.step = memory.take(length), memory.take(length)
	b.matrix.reset(len(b.unknowns))
	for i, u := range b.unknowns {
		b.matrix.positive[i] = u.isRow
		if u.isRow {
			continue
		}
		b.x[i], b.z[i] = startOf(u.typical, u.upper), 1
		if !math.IsInf(u.upper, 1) {
			b.w[i], b.v[i] = u.upper-b.x[i], 1
		}
	}
	for _, c := range b.couplings {
		b.matrix.reserve(c.variable, c.row)
	}
	for _, f := range forms {
		for k, link := range f.links {
			for _, other := range f.links[:k] {
				for segment, i := range link.unknownOfEach {
					b.matrix.reserve(i, other.unknownOfEach[segment])
				}
			}
		}
	}
	b.matrix.allocate()
}
