package search

import (
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// Contract is a PPA, booked in shares, which are near 1 at the optimum.
type Contract struct {
	// PPA is its index in the plant.
	PPA               int
	MaxKW, KWPerShare float64
	// NetCost and GrossCost are a share's yearly cost, with and without the resale of all its power.
	NetCost, GrossCost float64
	ForLife            bool
}

// Portfolio sorts a plant's PPAs by whether their booking is to be searched for.
type Portfolio struct {
	// Fixed contracts are booked to their cap, as one share: the plant says so, or
	// reselling their power pays. Those that can deliver nothing are in neither list.
	Open, Fixed []Contract
	// NetFixedCost and GrossFixedCost are those of all Fixed contracts.
	NetFixedCost, GrossFixedCost float64
	ppas                         int
}

// Load takes the PPAs of a plant that has passed CheckBounded. A share of an
// open one delivers shareKWh over the series.
// resalePerKWh is the mean price at which any amount of power with such capacity factors can be sold.
func (f *Portfolio) Load(p *plant.Plant, shareKWh float64, resalePerKWh func(factors []float64) float64) {
	*f = Portfolio{Open: f.Open[:0], Fixed: f.Fixed[:0], ppas: len(p.PPAs)}
	for i, ppa := range p.PPAs {
		fullLoadHours := plant.Sum(ppa.CapacityFactors)
		if fullLoadHours == 0 && !ppa.Fixed || ppa.MaxKW == 0 {
			continue
		}
		var resale, perKWh float64
		if fullLoadHours > 0 {
			resale = resalePerKWh(ppa.CapacityFactors)
			perKWh = ppa.PricePerKWh + ppa.CostPerKWYear/(p.YearScale()*fullLoadHours)
		}
		fixed := ppa.Fixed || perKWh < resale && ppa.MaxKW != plant.Unlimited
		c := Contract{PPA: i, MaxKW: ppa.MaxKW, KWPerShare: ppa.MaxKW, ForLife: ppa.ForLife}
		if !fixed {
			c.KWPerShare = shareKWh / fullLoadHours
		}
		annualKWh, ownCost := p.YearScale()*fullLoadHours*c.KWPerShare, float64(ppa.CostPerKWYear*c.KWPerShare)
		c.GrossCost = float64(annualKWh*ppa.PricePerKWh) + ownCost
		c.NetCost = float64(annualKWh*(ppa.PricePerKWh-resale)) + ownCost
		if fixed {
			f.Fixed = append(f.Fixed, c)
			f.NetFixedCost += c.NetCost
			f.GrossFixedCost += c.GrossCost
		} else {
			c.NetCost = max(c.NetCost, 0) // It can break even but for rounding.
			f.Open = append(f.Open, c)
		}
	}
}

// BookedKW returns every PPA's booking for the open ones' shares. It reuses the buffer.
func (f *Portfolio) BookedKW(buffer, shares []float64) []float64 {
	bookedKW := Sized(buffer, f.ppas)
	clear(bookedKW)
	for _, fixed := range f.Fixed {
		bookedKW[fixed.PPA] = fixed.MaxKW
	}
	for i, open := range f.Open {
		bookedKW[open.PPA] = min(shares[i]*open.KWPerShare, open.MaxKW)
	}
	return bookedKW
}

// Sized returns a buffer of the given length, with whatever it held.
func Sized[T any](buffer []T, length int) []T {
	return slices.Grow(buffer[:0], length)[:length]
}
