package structured

import (
	"github.com/stacklife/stacklife/internal/solver/structured/kernel"
	"github.com/stacklife/stacklife/internal/solver/structured/search"
)

// blocks follows the level that a series of flows gives, a block of hours at a
// time. Hour by hour, each level waits for the one before; the summaries let a
// search look closely at a few blocks only.
type blocks struct {
	flowKg []float64
	hours  int
	groups []kernel.Group
}

func (b *blocks) load(flowKg []float64, hours int) {
	b.flowKg, b.hours = flowKg, hours
	b.groups = search.Sized(b.groups, len(flowKg)/kernel.GroupHours)
}

// summarize brings up to date the groups that hold hours first to end.
func (b *blocks) summarize(first, end int) {
	from, to := first/kernel.GroupHours, (end+kernel.GroupHours-1)/kernel.GroupHours
	kernel.Summarize(b.groups[from:to], b.flowKg[from*kernel.GroupHours:])
}

// extreme returns the number of hours gone when the level within a block is highest (sign 1) or lowest (-1).
func (b *blocks) extreme(block int, sign float64) int {
	first := block * kernel.BlockHours
	at, level, furthest := first, 0.0, 0.0
	for t, kg := range b.flowKg[first:][:kernel.BlockHours] {
		level += kg
		if sign*level > furthest {
			at, furthest = first+t+1, sign*level
		}
	}
	return min(at, b.hours) // Rounding can single out a block of padding, which stands for the year's end.
}

// survey is the shape of the level over the year, from 0 at its start.
type survey struct {
	closingKg, withdrawnKg float64
	highKg, lowKg          float64
	highBlock, lowBlock    int
	// dropKg is the largest fall from one level to a later one.
	dropKg                     float64
	dropFromBlock, dropToBlock int
}

func (b *blocks) survey() survey {
	var s survey
	level := 0.0
	for g := range b.groups {
		group := &b.groups[g]
		for k := range kernel.GroupBlocks {
			block, low := kernel.GroupBlocks*g+k, level+group.Low[k]
			if s.highKg-low > s.dropKg {
				s.dropKg, s.dropFromBlock, s.dropToBlock = s.highKg-low, s.highBlock, block
			}
			if group.Drop[k] > s.dropKg {
				s.dropKg, s.dropFromBlock, s.dropToBlock = group.Drop[k], block, block
			}
			if high := level + group.High[k]; high > s.highKg {
				s.highKg, s.highBlock = high, block
			}
			if low < s.lowKg {
				s.lowKg, s.lowBlock = low, block
			}
			level += group.Sum[k]
			s.withdrawnKg -= group.Withdrawn[k]
		}
	}
	s.closingKg = level
	return s
}

// criticalRun returns the run of hours, round the year, over which the level
// falls furthest, and that fall: the storage that the sequent-peak rule asks for.
func (b *blocks) criticalRun(s *survey) (run span, dropKg float64) {
	// A run over the year's end goes from the highest level to the lowest of the next year.
	if wrappedKg := s.highKg - s.lowKg - s.closingKg; wrappedKg > s.dropKg && s.lowBlock <= s.highBlock {
		if from, to := b.extreme(s.highBlock, 1), b.extreme(s.lowBlock, -1); to <= from {
			return span{first: from % b.hours, length: b.hours - from + to}, wrappedKg
		}
	}
	if s.dropFromBlock != s.dropToBlock {
		from := b.extreme(s.dropFromBlock, 1)
		return span{first: from % b.hours, length: b.extreme(s.dropToBlock, -1) - from}, s.dropKg
	}
	first := s.dropFromBlock * kernel.BlockHours
	highAt, level, high := first, 0.0, 0.0
	for t, kg := range b.flowKg[first:][:kernel.BlockHours] {
		level += kg
		if level >= high {
			highAt, high = first+t+1, level
		} else if high-level > dropKg {
			run, dropKg = span{first: highAt, length: first + t + 1 - highAt}, high-level
		}
	}
	return run, dropKg
}
