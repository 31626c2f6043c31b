package staged

import (
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/solver/interior/vector"
)

// Solver holds one problem at a time, and keeps its memory for the next. It serves one goroutine.
//
// Call Reset, fill in Blocks, Border and Pace, then call Start and Solve.
type Solver struct {
	Blocks []*Block
	Border []Unknown
	Pace   Pace
	// Iterations counts those since Reset.
	Iterations int

	memory      arena
	length      int
	zeros, ones []float64
	// variables lists the border's and every column's, and bounds counts the bounds that exist, by their weights.
	variables []*variables
	bounds    float64
	// dualResidual is what is left of the first one, since each step removes its own share.
	dualResidual float64
	meanProduct  float64

	border variables
	// borderStep is the right side of the border's equations, and then their solution.
	borderY, borderStep []float64
	matrix              skyline
	work                workspace
}

// variables is the state of a series of variables; package vector explains the names. w, v and dv are nil without upper bounds.
type variables struct {
	x, z, w, v, s []float64
	dx, dz, dv    []float64
	// weight is how much each bound counts on the central path.
	weight float64
}

type blockState struct {
	// y and dy have a step of zeros past their end, where a level looks at the next hour.
	y, dy [][]float64
	// The factors: an inverse pivot for each hourly row, the levels' cross term, and L by row and later node.
	inverse      [][]float64
	inverseCross []float64
	below        [][][]float64
	levelWeights [2][]float64
}

// workspace is what a block needs only while it is its turn, and so stays in the cache.
type workspace struct {
	// matrix is the upper triangle of A·D·Aᵀ in the hourly rows, and corner its part among the links.
	matrix [][]sum
	corner [][]vector.Lanes
	sides  []sum
	single sum
	// By column. ends and follows have a step of zeros before their start.
	weights, masked, ends, follows [][]float64
	buffers                        [][][]float64
	spare                          []float64
}

// Reset begins a problem whose series have the given number of steps.
func (s *Solver) Reset(steps int) {
	s.memory.reset()
	s.Blocks, s.Border, s.Iterations, s.length = s.Blocks[:0], s.Border[:0], 0, steps*vector.Width
	s.zeros, s.ones = s.NewSeries(), s.NewSeries()
	for i := range s.ones {
		s.ones[i] = 1
	}
}

// NewSeries returns zeros, which hold until the next Reset.
func (s *Solver) NewSeries() []float64 { return s.memory.take(s.length) }

func (s *Solver) seriesOf(term Term) []float64 {
	if term.Series == nil {
		return s.ones
	}
	return term.Series
}

func (s *Solver) newVariables(v *variables, length int, bounded bool, weight float64) {
	*v = variables{weight: weight}
	all := [...]*[]float64{&v.x, &v.z, &v.dx, &v.dz, &v.s, &v.w, &v.v, &v.dv}
	for k, series := range all {
		if bounded || k < len(all)-3 {
			*series = s.memory.take(length)
		}
	}
	s.variables = append(s.variables, v)
}

// Start lays the problem out, and puts every variable near its typical value.
func (s *Solver) Start() {
	s.variables = s.variables[:0]
	s.startBorder()
	for _, b := range s.Blocks {
		s.startBlock(b)
	}
	s.startWorkspace()
	s.centreDuals(1)
}

func (s *Solver) startBorder() {
	length := (len(s.Border)/vector.Width + 1) * vector.Width
	s.newVariables(&s.border, length, true, 1)
	s.borderY, s.borderStep = s.memory.take(length), s.memory.take(length)
	s.matrix.reset(len(s.Border))
	for i, u := range s.Border {
		s.matrix.positive[i] = u.IsRow
		if u.Coefficient != 0 {
			s.matrix.reserve(i, u.Row)
		}
		if !u.IsRow && u.Upper > 0 {
			s.border.x[i], s.border.z[i] = min(u.Typical, u.Upper/2), 1
			if !math.IsInf(u.Upper, 1) {
				s.border.w[i], s.border.v[i] = u.Upper-s.border.x[i], 1
			}
		}
	}
	for _, b := range s.Blocks {
		for k := range b.Links {
			for _, other := range b.Links[:k] {
				for lane, i := range b.Links[k].Unknowns {
					if j := other.Unknowns[lane]; i != None && j != None {
						s.matrix.reserve(i, j)
					}
				}
			}
		}
	}
	s.matrix.allocate()
}

func (s *Solver) startBlock(b *Block) {
	b.blockState = blockState{inverseCross: s.NewSeries()}
	for range b.Sides {
		b.y = append(b.y, s.memory.take(s.length + vector.Width)[:s.length])
		b.dy = append(b.dy, s.memory.take(s.length + vector.Width)[:s.length])
		b.inverse, b.below = append(b.inverse, s.NewSeries()), append(b.below, make([][]float64, b.nodes()))
	}
	for j := range b.Columns {
		c := &b.Columns[j]
		s.newVariables(&c.variables, s.length, c.Bounded, c.Weight)
		if c.Level != None {
			b.levelWeights[c.Level-b.firstLevel()] = s.NewSeries()
		}
		for i, value := range s.seriesOf(c.Exists) {
			upper := value * c.Exists.Factor
			if !(upper > 0) {
				continue
			}
			c.x[i], c.z[i] = c.Typical, 1
			if c.SizeNode != None {
				upper = s.border.x[b.link(c.SizeNode).Unknowns[0]]
			}
			if c.Bounded {
				c.x[i] = min(c.Typical, upper/2)
				c.w[i], c.v[i] = upper-c.x[i], 1
			}
		}
	}
}

func (s *Solver) startWorkspace() {
	var rows, nodes, columns int
	for _, b := range s.Blocks {
		rows, nodes, columns = max(rows, len(b.Sides)), max(nodes, b.nodes()), max(columns, len(b.Columns))
	}
	w := workspace{
		single: sum{zeros: s.zeros},
		sides:  slices.Repeat([]sum{{zeros: s.zeros}}, rows),
		spare:  s.NewSeries(),
	}
	for range rows {
		w.matrix = append(w.matrix, slices.Repeat([]sum{{zeros: s.zeros}}, nodes))
		w.buffers = append(w.buffers, nil)
		for range nodes {
			w.buffers[len(w.buffers)-1] = append(w.buffers[len(w.buffers)-1], s.NewSeries())
		}
	}
	for range nodes {
		w.corner = append(w.corner, make([]vector.Lanes, nodes))
	}
	for range columns {
		w.weights, w.masked = append(w.weights, s.NewSeries()), append(w.masked, s.NewSeries())
		w.ends, w.follows = append(w.ends, s.memory.take(s.length+vector.Width)), append(w.follows, s.memory.take(s.length+vector.Width))
	}
	s.work = w
}

// centreDuals gives every bound that exists the same product xz, and every row a dual of 0.
func (s *Solver) centreDuals(product float64) {
	s.bounds, s.dualResidual = 0, 1
	for _, v := range s.variables {
		for _, bound := range [...]struct{ distances, duals []float64 }{{v.x, v.z}, {v.w, v.v}} {
			for i, dual := range bound.duals {
				if dual > 0 {
					bound.duals[i] = v.weight * product / bound.distances[i]
					s.bounds += v.weight
				}
			}
		}
	}
	clear(s.borderY)
	for _, b := range s.Blocks {
		for _, y := range b.y {
			clear(y)
		}
	}
}

func (b *Block) nodes() int          { return len(b.Sides) + len(b.Links) }
func (b *Block) firstLevel() int     { return len(b.Sides) - b.Levels }
func (b *Block) link(node int) *Link { return &b.Links[node-len(b.Sides)] }

// gather returns factor times each lane's entry of a border vector.
func (l *Link) gather(factor float64, values []float64) (lanes vector.Lanes) {
	for lane, i := range l.Unknowns {
		if i != None {
			lanes[lane] = factor * values[i]
		}
	}
	return lanes
}

// scatter adds factor times each lane to its entry of a border vector.
func (l *Link) scatter(factor float64, lanes vector.Lanes, values []float64) {
	for lane, i := range l.Unknowns {
		if i != None {
			values[i] += float64(factor * lanes[lane])
		}
	}
}

// next returns a row's series as the hour after sees it.
func next(series []float64) []float64 { return series[vector.Width : len(series)+vector.Width] }

// regularisation is rho for a variable of a typical value. It is scaled like an inverse variance, since a level is far larger than a flow.
func (s *Solver) regularisation(typical float64) float64 {
	return 1 / (s.Pace.mostWeight * max(typical*typical, 1))
}

// boundMove is the step of a column's upper bound.
func (s *Solver) boundMove(b *Block, c *Column) float64 {
	if c.SizeNode == None {
		return 0
	}
	return s.border.dx[b.link(c.SizeNode).Unknowns[0]]
}
