package structured

import (
	"math"

	"github.com/stacklife/stacklife/internal/solver/structured/kernel"
	"github.com/stacklife/stacklife/internal/solver/structured/search"
)

const (
	// A span's flows may miss their sum by this share of its demand, and the level may
	// pass its limits by this share of the series' demand. The checker allows 1e-9.
	balanceTolerance = 1e-13
	levelTolerance   = 1e-12
	// A bracket this narrow, beside its upper end, holds no other number.
	bracketTolerance = 1e-15
	// After newtonRounds, every second round of a balance bisects.
	newtonRounds = 6
)

// planner finds the best dispatch through a store of given capacity. It tries
// one quantity on the merit order for all hours; where the level then overflows or falls
// below zero, the optimum has the store full or empty, and each stretch between such
// contacts is the same problem again (the decomposition algorithm of Fujishige 1980).
type planner struct {
	site       *site
	meritOrder *meritOrder
	spareKg    []float64

	// flowKg is each hour's flow into the store, and phases are its stretches of one quantity, in order round the year.
	flowKg []float64
	phases []phase

	capacityKg float64
	// firstQuantity is the last plan's, and starts the next one's search.
	firstQuantity float64
	blocks        blocks
	contacts      []contact
}

type phase struct {
	span
	quantity float64
}

// bracket is the quantities open to a span. Keeping within the parent's makes
// hydrogen gain value only while the store is full, and lose it only while empty.
type bracket struct{ low, high float64 }

func (p *planner) load(site *site, spareKg []float64) {
	p.site, p.spareKg, p.firstQuantity = site, spareKg, 0
	p.flowKg = search.Sized(p.flowKg, len(spareKg))
	clear(p.flowKg[site.hours:])
	p.blocks.load(p.flowKg, site.hours)
}

func (p *planner) plan(order *meritOrder, capacityKg float64) {
	p.meritOrder = order
	hours, all := p.site.hours, bracket{high: p.meritOrder.total}
	p.capacityKg, p.phases = capacityKg, p.phases[:0]
	p.firstQuantity = p.balance(span{length: hours}, 0, all, min(p.firstQuantity, all.high))
	// The optimum too is empty where this level is lowest, which opens the cycle.
	p.blocks.summarize(0, hours)
	emptyAt := p.blocks.extreme(p.blocks.survey().lowBlock, -1)
	p.divide(span{first: emptyAt % hours, length: hours}, 0, 0, all, p.firstQuantity)
}

// planAtMost lets every hour make all that it can, for bookings that cannot meet demand.
func (p *planner) planAtMost(order *meritOrder) {
	p.meritOrder = order
	copy(p.flowKg, p.spareKg)
	p.phases = append(p.phases[:0], phase{span: span{length: p.site.hours}, quantity: p.meritOrder.total})
}

// divide takes a span that is balanced at the given quantity, and splits it where the level breaks a limit.
func (p *planner) divide(whole span, openingKg, closingKg float64, open bracket, quantity float64) {
	mine := len(p.contacts)
	p.findContacts(whole, openingKg)
	count := len(p.contacts) - mine
	if count == 0 {
		p.phases = append(p.phases, phase{span: whole, quantity: quantity})
		return
	}
	p.contacts = append(p.contacts, contact{after: whole.length, full: !p.contacts[mine+count-1].full})
	done, fromKg := 0, openingKg
	for k := range count + 1 {
		next := p.contacts[mine+k]
		toKg, narrower := 0.0, bracket{low: quantity, high: open.high}
		if next.full {
			toKg, narrower = p.capacityKg, bracket{low: open.low, high: quantity}
		}
		if k == count {
			toKg = closingKg
		}
		part := span{first: (whole.first + done) % p.site.hours, length: next.after - done}
		partQuantity := p.balance(part, toKg-fromKg, narrower, quantity)
		if part.length >= summarizedHours {
			for _, piece := range part.pieces(p.site.hours) {
				p.blocks.summarize(piece[0], piece[1])
			}
		}
		p.divide(part, fromKg, toKg, narrower, partQuantity)
		done, fromKg = next.after, toKg
	}
	p.contacts = p.contacts[:mine]
}

// balance finds the quantity at which a span's flows add up to targetKg, and
// leaves them in flowKg. The sum is piecewise linear in the quantity, so Newton's
// method ends exactly; bisection takes over where it strays.
func (p *planner) balance(part span, targetKg float64, open bracket, quantity float64) float64 {
	site := p.site
	toleranceKg := balanceTolerance * site.totalDemandKg * float64(part.length) / float64(site.hours)
	var triedLow, triedHigh bool
	for round := 0; ; round++ {
		levels, _ := p.meritOrder.at(quantity, site.plant.Storage.MaxWithdrawalKgPerHour)
		missingKg, moving := targetKg, 0
		for _, piece := range part.pieces(site.hours) {
			if first, end := piece[0], piece[1]; first < end {
				sum, count := kernel.Settle(p.flowKg[first:end], p.spareKg[first:], site.demandKg[first:], &levels)
				missingKg, moving = missingKg-sum, moving+count
			}
		}
		if missingKg > 0 {
			open.low, triedLow = quantity, true
		} else {
			open.high, triedHigh = quantity, true
		}
		next := quantity + missingKg/float64(moving)
		if !(math.Abs(missingKg) > toleranceKg) || open.high-open.low <= bracketTolerance*open.high ||
			next == quantity {
			return quantity
		}
		switch stray := !(next > open.low && next < open.high) || round >= newtonRounds && round%2 == 0; {
		case stray && !triedHigh:
			next = open.high
		case stray && !triedLow:
			next = open.low
		case stray:
			next = (open.low + open.high) / 2
		}
		quantity = next
	}
}

// levels writes the level at each hour's end, and returns the highest. The first phase starts empty.
func (p *planner) levels(levelKg []float64) (highestKg float64) {
	level := 0.0
	for _, piece := range (span{first: p.phases[0].first, length: p.site.hours}).pieces(p.site.hours) {
		levels := levelKg[piece[0]:piece[1]]
		for t, kg := range p.flowKg[piece[0]:piece[1]] {
			level += kg
			levels[t] = level
			if level > highestKg {
				highestKg = level
			}
		}
	}
	return highestKg
}
