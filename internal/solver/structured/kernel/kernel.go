// Package kernel holds the passes over the hours of a year, in which the cutting planes spend
// their time. It gives the loops of package vector their terms, and takes the hours that fill no vector.
package kernel

import "github.com/stacklife/stacklife/internal/solver/vector"

const (
	// BlockHours is the stretch that one lane of a Group describes.
	BlockHours = vector.RunLength
	// GroupBlocks is the number of blocks that Summarize takes at a time.
	GroupBlocks = vector.Width
	// GroupHours is their length.
	GroupHours = GroupBlocks * BlockHours
)

// Curve is a production curve over positions from 0 to Segments. At a whole
// position j it makes j / (Base + Tilt·j) kg/h, and it is linear in between.
// That form lets a kernel compute a segment instead of looking it up.
type Curve struct {
	Base, Tilt, Segments float64
}

// Source is a PPA's share of the power at hand: Weight · Factors[t] positions.
type Source struct {
	Weight  float64
	Factors []float64
}

// Levels is a dispatch rule: follow demand, but make at least Floor and at most
// Ceiling, and take at most MaxWithdrawal from the store.
type Levels struct {
	Floor, Ceiling, MaxWithdrawal float64
	// Moving is the level whose hours Settle counts.
	Moving float64
}

// Group summarises some blocks of flows. Levels are relative to a block's start, which counts as one of them.
type Group struct {
	// Sum is the closing level; High and Low are the extremes.
	Sum, High, Low vector.Lanes
	// Drop is the largest fall from one level to a later one.
	Drop vector.Lanes
	// Withdrawn is the sum of the negative flows.
	Withdrawn vector.Lanes
}

// Line is Slope·x + Offset.
type Line struct{ Slope, Offset float64 }

// MarginalCosts are those of hydrogen over the price of power, in an hour that makes
// its demand, or the least or the most that the store's flows allow.
type MarginalCosts struct {
	AtDemand, AtLeast, AtMost Line
	UsageFee                  float64
}

// At returns the hydrogen at a position within the curve, and the slope over Base.
func (c *Curve) At(position float64) (hydrogen, slope float64) {
	return vector.CurveAt(position, c.Base, c.Tilt)
}

// Position is the inverse of At.
func (c *Curve) Position(hydrogen float64) float64 {
	return vector.CurvePosition(hydrogen, c.Base, c.Tilt, 1/c.Base)
}

func (l Line) at(x float64) float64 { return float64(l.Slope*x) + l.Offset }

// inVectors is the number of a series' hours that fill whole vectors.
func inVectors(series []float64) int { return len(series) &^ (vector.Width - 1) }

// Produce finds, for hours first to first+len(spare), the most that each can make beyond its
// demand, and the curve's slope there over Base, or 0 where more power would not help.
// The length is a multiple of vector.Width; demand and slope start at hour first, as spare does.
func Produce(spare, slope, demand []float64, sources []Source, first int, curve *Curve, maxInjection float64) {
	addUp(spare, sources, first)
	vector.Produce(spare, slope, demand, curve.Base, curve.Tilt, curve.Segments, maxInjection)
}

// addUp writes the positions that the sources give from hour first on. Each pass after the first carries the sum on.
func addUp(positions []float64, sources []Source, first int) {
	if len(sources) == 0 {
		clear(positions)
	}
	var terms [vector.MostTerms][]float64
	var weights [vector.MostTerms]vector.Lanes
	count := 0
	for i, source := range sources {
		terms[count], weights[count] = source.Factors[first:], vector.All(source.Weight)
		count++
		if count == vector.MostTerms || i == len(sources)-1 {
			vector.Combine(count, positions, terms[:], weights[:])
			terms[0], weights[0], count = positions, vector.All(1), 1
		}
	}
}

// Dot sums weight·factor over all hours, and over those whose spare is negative.
func Dot(weight, factor, spare []float64) (all, short float64) {
	whole := inVectors(weight)
	allLanes, shortLanes := vector.DotWhereShort(weight[:whole], factor, spare)
	all, short = allLanes.Sum(), shortLanes.Sum()
	for t := whole; t < len(weight); t++ {
		product := float64(weight[t] * factor[t])
		all += product
		if spare[t] < 0 {
			short += product
		}
	}
	return all, short
}

// Settle writes each hour's flow into the store under a dispatch rule. It
// returns their sum, and the number of hours that make exactly levels.Moving.
func Settle(flow, spare, demand []float64, levels *Levels) (sum float64, moving int) {
	whole := inVectors(flow)
	least, most, leastFlow := levels.Floor, levels.Ceiling, -levels.MaxWithdrawal
	sums, counts := vector.Dispatch(flow[:whole], spare, demand, least, most, leastFlow, levels.Moving)
	sum, moving = sums.Sum(), int(counts.Sum())
	for t := whole; t < len(flow); t++ {
		flow[t] = vector.StoreFlow(spare[t], demand[t], least, most, leastFlow)
		sum += flow[t]
		if flow[t] == levels.Moving-demand[t] {
			moving++
		}
	}
	return sum, moving
}

// Summarize describes flow, which holds GroupHours for each of the groups.
func Summarize(groups []Group, flow []float64) {
	for i := range groups {
		g := &groups[i]
		g.Sum, g.High, g.Low, g.Drop, g.Withdrawn = vector.FollowLevels(flow[i*GroupHours:][:GroupHours])
	}
}

// Invert writes the hydrogen, demand plus flow, and the power that makes it, at
// kWPerPosition. The length is a multiple of vector.Width.
func Invert(power, hydrogen, flow, demand []float64, c *Curve, kWPerPosition float64) {
	vector.InvertCurve(power, hydrogen, flow, demand, c.Base, c.Tilt, 1/c.Base, c.Segments, kWPerPosition)
}

// AddScaled adds weight·source to sum.
func AddScaled(sum, source []float64, weight float64) {
	whole := inVectors(sum)
	vector.AddScaled(sum[:whole], source, weight)
	for t := whole; t < len(sum); t++ {
		sum[t] += float64(weight * source[t])
	}
}

// AddShort adds weight·source to sum in the hours whose spare is negative.
func AddShort(sum, source, spare []float64, weight float64) {
	whole := inVectors(sum)
	vector.AddWhereShort(sum[:whole], source, spare, weight)
	for t := whole; t < len(sum); t++ {
		if spare[t] < 0 {
			sum[t] += float64(weight * source[t])
		}
	}
}

// Value writes each hour's value of hydrogen; see vector.HydrogenValue.
func Value(hydrogen, power, stored []float64, costs *MarginalCosts) {
	whole := inVectors(hydrogen)
	demand, least, most := costs.AtDemand, costs.AtLeast, costs.AtMost
	vector.ValueHydrogen(hydrogen[:whole], power, stored,
		demand.Slope, demand.Offset, least.Slope, least.Offset, most.Slope, most.Offset, costs.UsageFee)
	for t := whole; t < len(hydrogen); t++ {
		price := power[t]
		hydrogen[t] = vector.HydrogenValue(demand.at(price), least.at(price), most.at(price), stored[t], costs.UsageFee)
	}
}
