package check

import (
	"cmp"
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// BreaksMinLoad reports whether an hour's power lies between zero and the minimum load.
func BreaksMinLoad(machine *plant.Electrolyzer, kW float64) bool {
	slackKW := float64(Tolerance * machine.NominalPowerKW)
	return kW > slackKW && kW < machine.MinLoadKW()-slackKW
}

// checkMinLoad holds each hour to the Commitment or, where there is none, to the rule itself.
func (d *dispatch) checkMinLoad() error {
	commitment, powerKW := d.year.Commitment, d.solution.PowerKW
	minKW := float64(d.outcome.NominalPowerKW * d.year.Electrolyzer.MinLoadPercent / 100)
	if commitment == nil && minKW == 0 {
		return nil
	}
	if commitment != nil && len(commitment.Runs) != len(powerKW) {
		return failf("the hours that run are settled for %d of %d hours", len(commitment.Runs), len(powerKW))
	}
	for t, kW := range powerKW {
		mayRun := commitment == nil || commitment.Runs[t]
		mayBeOff := commitment == nil || !commitment.Runs[t]
		if !(mayRun && kW >= minKW-d.slackKW || mayBeOff && kW <= d.slackKW) {
			return failf("hour %d takes %g kW, against the minimum load of %g", t+1, kW, minKW)
		}
	}
	return nil
}

// BestCommitment decides exactly which hours run, for a plant whose hours are independent
// and whose sizes are fixed: those in which some load at or above the minimum beats being off.
func BestCommitment(year plant.Year) *plant.Commitment {
	stacks, runs := newStacks(year), make([]bool, year.Hours())
	edge := runningEdge(year, stacks)
	for t := range runs {
		runs[t] = paysToRun(edge, meritOrder(year.Plant, t))
	}
	return &plant.Commitment{Runs: runs}
}

// operation is what the stacks and their auxiliaries take, and what that earns before power is paid.
type operation struct{ kW, value float64 }

// runningEdge lists, by rising power, the corners of the best operation at or above the minimum load.
func runningEdge(year plant.Year, s *stacks) []operation {
	if year.Electrolyzer.MinLoadKW() > s.most.corners[len(s.most.corners)-1].kW {
		return nil
	}
	corners := s.least.corners[s.least.firstRunning:]
	if year.HydrogenValuePerKg >= 0 {
		// At the minimum load itself, making less spares the auxiliaries' power.
		corners = append(corners[:1:1], s.most.corners[s.most.firstRunning:]...)
	}
	edge := make([]operation, len(corners))
	for j, c := range corners {
		edge[j] = operation{
			kW:    c.kW + float64(s.auxiliaryKWhPerKg*c.kg),
			value: float64(year.HydrogenValuePerKg*c.kg) - c.wearCost,
		}
	}
	return edge
}

// tranche is power to be had at one price: surplus or a sale forgone, or a purchase.
type tranche struct{ kW, pricePerKWh float64 }

func meritOrder(p *plant.Plant, t int) (order [3]tranche) {
	order[0].pricePerKWh = p.SurplusPricePerKWh
	for i := range p.PPAs {
		order[0].kW += float64(p.PPAs[i].MaxKW * p.PPAs[i].CapacityFactors[t])
	}
	market := p.Market
	if market != nil {
		price := market.SaleRevenuePerKWh(t)
		if price > p.SurplusPricePerKWh {
			order[1] = tranche{kW: min(order[0].kW, market.Sale.MaxKW), pricePerKWh: price}
			order[0].kW -= order[1].kW
		}
		order[2] = tranche{kW: market.MaxBoughtKW(t), pricePerKWh: market.PurchaseCostPerKWh(t)}
		slices.SortFunc(order[:], func(a, b tranche) int { return cmp.Compare(a.pricePerKWh, b.pricePerKWh) })
	}
	return order
}

// paysToRun tries every kink of the hour's profit: the corners of the edge, and the ends of the tranches.
func paysToRun(edge []operation, order [3]tranche) bool {
	var fromKW, cost float64
	for _, next := range order {
		toKW := fromKW + next.kW
		for j, o := range edge {
			if o.kW > toKW {
				if j == 0 {
					break
				}
				last := edge[j-1]
				o = operation{kW: toKW, value: last.value + (o.value-last.value)*(toKW-last.kW)/(o.kW-last.kW)}
			}
			if o.kW >= fromKW && o.value > cost+float64(next.pricePerKWh*(o.kW-fromKW)) {
				return true
			}
			if edge[j].kW > toKW {
				break
			}
		}
		fromKW, cost = toKW, cost+float64(next.kW*next.pricePerKWh)
	}
	return false
}
