package structured

import "github.com/stacklife/stacklife/internal/solver/structured/kernel"

// summarizedHours is the length from which a span is worth summarising before it is followed.
const summarizedHours = 4 * kernel.BlockHours

// contact is a moment, so many hours into a span, at which the store is full or else empty.
type contact struct {
	after int
	full  bool
}

// clampedLevel follows flows through a store whose level is clamped between empty
// and full. The last overflow before each shortage, and the last shortage before
// each overflow, are contacts.
type clampedLevel struct {
	// excessKg is what clamping has taken away, less what it has added.
	levelKg, excessKg float64
	// last is the latest contact with a limit, if touched. In a block that was
	// passed whole it is the block's start, until its hour is needed.
	last      contact
	touched   bool
	lastBlock int
}

const hourKnown = -1

// findContacts appends a span's contacts to p.contacts.
func (p *planner) findContacts(whole span, openingKg float64) {
	slackKg := float64(levelTolerance * p.site.totalDemandKg)
	capacityKg, fullKg := p.capacityKg, p.capacityKg+slackKg
	level, done := clampedLevel{levelKg: openingKg}, 0
	for _, piece := range whole.pieces(p.site.hours) {
		for first := piece[0]; first < piece[1]; {
			block := first / kernel.BlockHours
			end := min((block+1)*kernel.BlockHours, piece[1])
			group, k := &p.blocks.groups[block/kernel.GroupBlocks], block%kernel.GroupBlocks
			// A block that swings by less than the capacity can touch one limit at most.
			if whole.length >= summarizedHours && end-first == kernel.BlockHours &&
				group.High[k]-group.Low[k] <= capacityKg {
				if overKg := level.levelKg + group.High[k] - capacityKg; overKg > slackKg {
					p.touch(&level, contact{after: done, full: true}, block, overKg)
				} else if underKg := level.levelKg + group.Low[k]; underKg < -slackKg {
					p.touch(&level, contact{after: done}, block, underKg)
				}
				level.levelKg += group.Sum[k]
			} else {
				for t, kg := range p.flowKg[first:end] {
					level.levelKg += kg
					if level.levelKg > fullKg {
						p.touch(&level, contact{after: done + t + 1, full: true}, hourKnown, level.levelKg-capacityKg)
					} else if level.levelKg < -slackKg {
						p.touch(&level, contact{after: done + t + 1}, hourKnown, level.levelKg)
					}
				}
			}
			done, first = done+end-first, end
		}
	}
	// The span's closing level is given, so its last contact counts only if it breaks the limit without clamping too.
	if level.touched && (level.last.full && level.excessKg > slackKg || !level.last.full && level.excessKg < -slackKg) {
		if last := p.locate(&level); last.after < whole.length {
			p.contacts = append(p.contacts, last)
		}
	}
}

func (p *planner) touch(level *clampedLevel, at contact, block int, excessKg float64) {
	if level.touched && level.last.full != at.full {
		p.contacts = append(p.contacts, p.locate(level))
	}
	level.last, level.lastBlock, level.touched = at, block, true
	level.levelKg -= excessKg
	level.excessKg += excessKg
}

func (p *planner) locate(level *clampedLevel) contact {
	last := level.last
	if level.lastBlock != hourKnown {
		sign := -1.0
		if last.full {
			sign = 1
		}
		last.after += p.blocks.extreme(level.lastBlock, sign) - level.lastBlock*kernel.BlockHours
	}
	return last
}
