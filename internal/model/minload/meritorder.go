package minload

import (
	"math"
	"math/bits"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// operate meets the demand at least cost, for the sizes that were tried last, and returns the hours' cost.
// If outputKg is not nil, it gets each hour's output.
//
// An offer stays in stock without being made. Demand takes the cheapest, which are thereby made in
// their own hour and stored since. The dearest go once the stock is more than the store could hold.
func (m *model) operate(capacityKg float64, outputKg []float64) (cost float64) {
	hours, first, worthPerKg := m.Hours(), m.firstHour(m.store.emptyHour), plant.Unlimited
	switch {
	case m.Offtake.Kind == plant.AsProduced:
		worthPerKg = m.HydrogenValuePerKg
	case m.Offtake.MayFallShort:
		worthPerKg = m.Offtake.ShortfallPricePerKg
	}
	m.stock.reset(m.typicalPerKg(), outputKg)
	for i := range hours {
		t := first + i
		if t >= hours {
			t -= hours
		}
		idleCost, offers := m.offersOf(t)
		cost += idleCost
		missingKg := m.demandKg[t]
		for _, o := range offers {
			if o.perKg >= worthPerKg {
				break
			}
			if m.Offtake.Kind == plant.AsProduced {
				cost -= float64(o.kg * worthPerKg)
				cost += m.stock.accept(&o, o.kg)
				continue
			}
			if missingKg > m.store.mostOutKg { // The store cannot give so much, so the hour must make it.
				kg := lesser(o.kg, missingKg-m.store.mostOutKg)
				cost += m.stock.accept(&o, kg)
				missingKg -= kg
			}
			m.stock.add(o)
		}
		takenKg, takenCost := m.stock.takeCheapest(lesser(missingKg, m.store.mostOutKg))
		cost += takenCost
		if m.Offtake.MayFallShort {
			cost += float64((missingKg - takenKg) * worthPerKg)
		}
		m.stock.dropDearest(m.stock.totalKg - capacityKg)
	}
	return cost
}

// typicalPerKg is of the size of what hydrogen is worth in the LP.
func (m *model) typicalPerKg() float64 {
	total := 0.0
	for _, perKg := range m.lp.Prices.HydrogenPerKg {
		total += math.Abs(perKg)
	}
	if total == 0 {
		return 1
	}
	return total / float64(len(m.lp.Prices.HydrogenPerKg))
}

// priceClasses sort offers to within 0.4 % near the typical price, at no cost that grows with their number.
const priceClasses = 2048

// stock is the offers that are still open, by price.
type stock struct {
	classes [priceClasses][]offer
	// filled has a bit for each class with offers, and filledWords one for each of its words that is not 0.
	filled       [priceClasses / 64]uint64
	filledWords  uint32
	totalKg      float64
	typicalPerKg float64
	outputKg     []float64
}

func (s *stock) reset(typicalPerKg float64, outputKg []float64) {
	for class := range s.classes {
		s.classes[class] = s.classes[class][:0]
	}
	clear(s.filled[:])
	s.filledWords, s.totalKg, s.typicalPerKg, s.outputKg = 0, 0, typicalPerKg, outputKg
}

func (s *stock) add(o offer) {
	if o.kg <= 0 {
		return
	}
	class := int((o.perKg/(math.Abs(o.perKg)+s.typicalPerKg) + 1) * (priceClasses/2 - 1))
	s.classes[class] = append(s.classes[class], o)
	s.filled[class/64] |= 1 << (class % 64)
	s.filledWords |= 1 << (class / 64)
	s.totalKg += o.kg
}

// accept has a part of an offer made, and returns its cost.
func (s *stock) accept(o *offer, kg float64) float64 {
	o.kg -= kg
	if s.outputKg != nil {
		s.outputKg[o.hour] += kg
	}
	return float64(kg * o.perKg)
}

func (s *stock) takeCheapest(wantedKg float64) (takenKg, cost float64) {
	missingKg := wantedKg
	for missingKg > 0 && s.filledWords != 0 {
		word := bits.TrailingZeros32(s.filledWords)
		class := 64*word + bits.TrailingZeros64(s.filled[word])
		latest := &s.classes[class][len(s.classes[class])-1]
		kg := lesser(latest.kg, missingKg)
		cost += s.accept(latest, kg)
		missingKg -= kg
		s.release(class, kg)
	}
	return wantedKg - missingKg, cost
}

func (s *stock) dropDearest(excessKg float64) {
	for excessKg > 0 && s.filledWords != 0 {
		word := bits.Len32(s.filledWords) - 1
		class := 64*word + bits.Len64(s.filled[word]) - 1
		latest := &s.classes[class][len(s.classes[class])-1]
		kg := lesser(latest.kg, excessKg)
		latest.kg -= kg
		excessKg -= kg
		s.release(class, kg)
	}
}

// release notes that the latest offer of a class has shrunk by kg, and removes it if nothing is left.
func (s *stock) release(class int, kg float64) {
	s.totalKg -= kg
	last := len(s.classes[class]) - 1
	if s.classes[class][last].kg > 0 {
		return
	}
	s.classes[class] = s.classes[class][:last]
	if last == 0 {
		s.filled[class/64] &^= 1 << (class % 64)
		if s.filled[class/64] == 0 {
			s.filledWords &^= 1 << (class / 64)
		}
	}
}
