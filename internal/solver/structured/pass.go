package structured

import (
	"github.com/stacklife/stacklife/internal/solver/structured/kernel"
	"github.com/stacklife/stacklife/internal/solver/structured/search"
)

// stretchHours is how much of the year a pass takes through all its kernels at
// once, so that each series is fetched into the nearest cache only once.
const stretchHours = kernel.GroupHours

// pass is one look at the year under given bookings, with every hour making all that it can.
type pass struct {
	site *site
	// spareKg is the most that each hour can make beyond its demand; it is negative in a short hour.
	spareKg []float64
	// slope is what more power adds to spareKg, in the unit of kernel.Produce.
	slope  []float64
	blocks blocks

	// The sums of slope·factor by open PPA: for each stretch, for the year, and for its short hours.
	stretchGain, yearGain, shortGain []float64
	sources                          []kernel.Source
}

func (p *pass) load(site *site) {
	padded, open := len(site.demandKg), len(site.open)
	p.site = site
	p.spareKg, p.slope = search.Sized(p.spareKg, padded), search.Sized(p.slope, padded)
	p.blocks.load(p.spareKg, site.hours)
	p.stretchGain = search.Sized(p.stretchGain, (padded/stretchHours+1)*open)
	p.yearGain, p.shortGain = search.Sized(p.yearGain, open), search.Sized(p.shortGain, open)
}

func (p *pass) book(shares []float64) {
	p.sources = p.sources[:0]
	for _, fixed := range p.site.fixed {
		p.sources = append(p.sources, kernel.Source{Weight: fixed.positionsPerShare, Factors: fixed.factors})
	}
	for i, open := range p.site.open {
		if shares[i] > 0 {
			p.sources = append(
				p.sources,
				kernel.Source{Weight: shares[i] * open.positionsPerShare, Factors: open.factors},
			)
		}
	}
}

// produce fills spareKg and slope alone.
func (p *pass) produce(curve *kernel.Curve, shares []float64) {
	p.book(shares)
	for first := 0; first < len(p.spareKg); first += stretchHours {
		p.produceStretch(curve, first)
	}
}

func (p *pass) produceStretch(curve *kernel.Curve, first int) (end int) {
	end = min(first+stretchHours, len(p.spareKg))
	demandKg := p.site.demandKg[first:]
	if p.site.leastDemandKg == p.site.mostDemandKg && end <= p.site.hours {
		demandKg = p.site.demandKg // The same numbers, and already in the cache.
	}
	kernel.Produce(p.spareKg[first:end], p.slope[first:], demandKg, p.sources, first, curve,
		p.site.plant.Storage.MaxInjectionKgPerHour)
	return end
}

// run fills in the whole pass.
func (p *pass) run(curve *kernel.Curve, shares []float64) {
	p.book(shares)
	clear(p.yearGain)
	clear(p.shortGain)
	gains := p.stretchGain
	for first := 0; first < len(p.spareKg); first += stretchHours {
		end := p.produceStretch(curve, first)
		for i := range p.site.open {
			all, short := kernel.Dot(p.slope[first:end], p.site.open[i].factors[first:], p.spareKg[first:])
			gains[i] = all
			p.yearGain[i] += all
			p.shortGain[i] += short
		}
		gains = gains[len(p.site.open):]
		p.blocks.summarize(first, end)
	}
}

// gainOver sums slope·factor over a span, by open PPA.
func (p *pass) gainOver(run span, gain []float64) {
	clear(gain)
	for _, piece := range run.pieces(p.site.hours) {
		for first := piece[0]; first < piece[1]; {
			stretch := first / stretchHours
			end := min((stretch+1)*stretchHours, piece[1])
			for i := range gain {
				sum := p.stretchGain[stretch*len(gain)+i]
				if end-first < stretchHours {
					sum, _ = kernel.Dot(p.slope[first:end], p.site.open[i].factors[first:], p.spareKg[first:])
				}
				gain[i] += sum
			}
			first = end
		}
	}
}
