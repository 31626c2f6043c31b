package ipm

import (
	"slices"

	"github.com/stacklife/stacklife/internal/solver/vector"
)

// graph says which nodes share an entry of the normal equations.
type graph [][]bool

func (g graph) join(nodes []int) {
	for _, a := range nodes {
		for _, b := range nodes {
			g[a][b] = true
		}
	}
}

// neighbours returns those among some nodes that are joined to a node.
func (g graph) neighbours(node int, among []int) []int {
	return slices.DeleteFunc(slices.Clone(among), func(other int) bool { return other == node || !g[node][other] })
}

func (f *form) graph() graph {
	g := make(graph, f.nodes())
	for node := range g {
		g[node] = make([]bool, f.nodes())
	}
	for _, column := range f.columns {
		var nodes []int
		for _, e := range column.entries {
			nodes = append(nodes, e.node)
		}
		if column.sizeNode != none {
			nodes = append(nodes, column.sizeNode)
		}
		g.join(nodes)
	}
	for k, link := range f.links {
		for _, e := range link.entries {
			g.join([]int{e.node, len(f.rows) + k})
		}
	}
	return g
}

// reorder numbers the rows for their elimination: by minimum degree, with those of the band last.
// It then finds the pattern of the Cholesky factor.
func (f *form) reorder() {
	inBand := make([]bool, f.nodes())
	for _, column := range f.columns {
		if column.isLevel() {
			inBand[column.entries[0].node], inBand[column.entries[1].node] = true, true
		}
	}
	var order, local, remaining []int
	for node := range f.nodes() {
		remaining = append(remaining, node)
		if inBand[node] {
			f.band++
		} else if node < len(f.rows) {
			local = append(local, node)
		}
	}
	g := f.graph()
	for len(local) > 0 {
		best := slices.MinFunc(local, func(a, b int) int {
			return len(g.neighbours(a, remaining)) - len(g.neighbours(b, remaining))
		})
		g.join(g.neighbours(best, remaining))
		isBest := func(node int) bool { return node == best }
		order = append(order, best)
		local = slices.DeleteFunc(local, isBest)
		remaining = slices.DeleteFunc(remaining, isBest)
	}
	f.renumber(append(order, remaining...))
	f.findPattern()
}

func (f *form) renumber(order []int) {
	rows := slices.Clone(f.rows)
	for node := range rows {
		f.rows[node] = rows[order[node]]
	}
	renumber := func(entries []entry) {
		for i := range entries {
			entries[i].node = slices.Index(order, entries[i].node)
		}
	}
	for _, link := range f.links {
		renumber(link.entries)
	}
	f.next = make([]vector.Lanes, f.band*f.band)
	for _, column := range f.columns {
		renumber(column.entries)
		if column.isLevel() {
			lagged, own := column.entries[0], column.entries[1]
			from, to := own.node-f.firstBandRow(), lagged.node-f.firstBandRow()
			f.next[from*f.band+to] = vector.All(lagged.coefficient.Factor)
		}
	}
}

// findPattern eliminates symbolically. The band carries a link from any of its rows to all.
func (f *form) findPattern() {
	g := f.graph()
	later := make([]int, f.nodes())
	for node := range later {
		later[node] = node
	}
	for row := range f.firstBandRow() {
		g.join(g.neighbours(row, later[row:]))
	}
	band := later[f.firstBandRow():len(f.rows)]
	for _, link := range later[len(f.rows):] {
		if len(g.neighbours(link, band)) > 0 {
			g.join(append(slices.Clone(band), link))
		}
	}
	f.pattern = g[:len(f.rows)]
}
