package ipm

// slabLength is a whole number of huge pages.
const slabLength = 1 << 20

// arena hands out series from memory that it keeps from one problem to the next.
type arena struct {
	slabs      [][]float64
	slab, used int
}

func (a *arena) reset() { a.slab, a.used = 0, 0 }

// take returns zeros. The length is a multiple of vector.Width.
func (a *arena) take(length int) []float64 {
	for a.slab < len(a.slabs) && a.used+length > len(a.slabs[a.slab]) {
		a.slab, a.used = a.slab+1, 0
	}
	if a.slab == len(a.slabs) {
		a.slabs = append(a.slabs, newSlab(max(length, slabLength)))
	}
	series := a.slabs[a.slab][a.used:][:length:length]
	a.used += length
	clear(series)
	return series
}
