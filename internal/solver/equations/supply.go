package equations

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// typicalSupply is the mean power of all PPAs together at the start, in the LP's units.
const typicalSupply = 1.5

// addSupply adds the PPAs and the two balances of power, since only the PPAs' own may be sold or left as surplus:
//
//	supply:  Σ booked·factor − surplus − sold − own = 0
//	power:   own + bought + discharged − charged − what the electrolyzer draws = 0
//
// Where all power is the PPAs', the two are one row. Without PPAs and matching there is no supply.
func (y *Year) addSupply() {
	booked := y.addBookings()
	y.power = y.equal("power_balance", y.kW(), constant(0))
	switch {
	case len(y.PPAs) == 0 && !y.isMatched():
		return
	case y.buysInSomeHour() || y.Battery != nil:
		y.own = y.flow("own_kw", y.kW())
		y.supply = y.equal("supply_balance", y.kW(), constant(0), y.own.minus())
		y.power.add(y.own.plus())
	default:
		y.supply = y.power
	}
	for i, ppa := range y.PPAs {
		if y.isAsPrinted() {
			y.addPrintedDraw(i, booked[i])
		} else {
			y.supply.add(booked[i].timesHourly(hourly(ppa.CapacityFactors)))
		}
	}
	surplus := y.flow("surplus_kw", y.kW()).costing(constant(-y.SurplusPricePerKWh))
	y.supply.add(surplus.minus())
}

func (y *Year) addBookings() (booked []size) {
	for i, name := range ppaNames(y.PPAs) {
		ppa := &y.PPAs[i]
		typicalKW := 0.0
		if fullLoadHours := plant.Sum(ppa.CapacityFactors); fullLoadHours > 0 {
			typicalKW = typicalSupply / float64(len(y.PPAs)) * y.kW() * float64(y.Hours()) / fullLoadHours
		}
		booked = append(booked, y.size(sizing{
			stem:        "booked_" + name + "_kw",
			unit:        y.kW(),
			costPerYear: y.CostPerKW(ppa),
			limit:       limitOf(ppa),
			forLife:     ppa.ForLife,
			typical:     typicalKW,
		}))
		y.model.Bookings = append(y.model.Bookings, booked[i].Size)
	}
	y.read(func(r reading, s *plant.Solution) {
		for i, booking := range booked {
			s.BookedKW = append(s.BookedKW, within(r.size(booking), limitOf(&y.PPAs[i])))
		}
		s.Prices.PowerPerKWh = r.prices(y.power)
		if y.supply != y.power {
			s.Prices.SupplyPerKWh = r.prices(y.supply)
		}
	})
	return booked
}

func limitOf(ppa *plant.PPA) *plant.Limit { return &plant.Limit{Max: ppa.MaxKW, Fixed: ppa.Fixed} }

// within takes the rounding of the units out of a size that is fixed or at its cap.
func within(value float64, limit *plant.Limit) float64 {
	least, most := limit.Bounds()
	return min(max(value, least), most)
}

var unsafeInName = regexp.MustCompile(`[^A-Za-z0-9_]`)

// ppaNames spells the PPAs so that every solver reads them, and no two alike.
func ppaNames(ppas []plant.PPA) []string {
	var names []string
	for i, ppa := range ppas {
		name := unsafeInName.ReplaceAllString(ppa.Name, "_")
		for slices.Contains(names, name) {
			name = fmt.Sprintf("%s_%d", name, i+1)
		}
		names = append(names, name)
	}
	return names
}

func supplyColumns(year plant.Year, s *plant.Solution) (columns []Column) {
	for i, ppa := range year.PPAs {
		columns = append(columns, Column{
			Name:       "supply_%s_kw",
			ExportName: "ppa_" + ppa.Name + "_kw",
			Values:     eachHour(year, func(t int) float64 { return s.BookedKW[i] * ppa.CapacityFactors[t] }),
			balance:    gives,
		})
	}
	return columns
}
