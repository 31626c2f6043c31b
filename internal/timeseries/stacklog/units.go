package stacklog

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"github.com/stacklife/stacklife/internal/timeseries/detect"
	"github.com/stacklife/stacklife/internal/timeseries/quantity"
)

// kgPerNormalCubicMetre is the density of hydrogen at 0 °C and 1.01325 bar.
const kgPerNormalCubicMetre = 0.08988

// unit turns a column's numbers into V, A, °C, kW or kg/h.
type unit struct {
	// name is empty where nothing states the unit of a meter.
	name           string
	factor, offset float64
	// isAmount says that the numbers are kWh or kg: those of one row, or a meter's total.
	isAmount bool
}

// sensorUnits are those that a profile never has, by the word that names them. The last of each is the default.
var sensorUnits = map[sensor][]struct {
	words string
	unit
}{
	voltage: {
		{"mv", unit{name: "mV", factor: 1e-3}},
		{"kv", unit{name: "kV", factor: 1e3}},
		{"", unit{name: "V", factor: 1}},
	},
	current: {{"ka", unit{name: "kA", factor: 1e3}}, {"", unit{name: "A", factor: 1}}},
	temperature: {
		{"f degf fahrenheit", unit{name: "°F", factor: 1 / 1.8, offset: -32 / 1.8}},
		{"k kelvin", unit{name: "K", factor: 1, offset: -273.15}},
		{"", unit{name: "°C", factor: 1}},
	},
}

func (r *Reader) unitOf(s sensor, column *detect.Column) (unit, error) {
	for _, known := range sensorUnits[s] {
		if known.words == "" || detect.HasWord(column.Labels, known.words) {
			return known.unit, nil
		}
	}
	dimension := map[sensor]quantity.Dimension{power: quantity.Power, hydrogen: quantity.Flow}[s]
	stated := column.Unit
	if given, _ := quantity.ParseUnit(r.options.Unit); given.Dimension == dimension {
		stated = given
	}
	if stated.Dimension == dimension {
		return unit{name: stated.Name, factor: stated.Factor, isAmount: stated.PerStep}, nil
	}
	if u, isFlow := flowUnit(stated.Name); isFlow && s == hydrogen {
		return u, nil
	}
	if stated.Dimension != quantity.Unstated && !stated.Doubtful {
		return unit{}, fmt.Errorf("the column %q is in %s, which is no unit of %s that is known; set %s or %s",
			column.Name, stated.Name, s, s.field(), field("unit"))
	}
	return unit{factor: 1}, nil
}

var flowName = regexp.MustCompile(`^(kg|g|[ns]?m\^?[3³]|[ns]?l)(?:h2)?(?:[/p](s|m|min|h|hr|hour|d|day))?$`)

// flowUnit reads the units of hydrogen that a profile does not take, such as Nm³/h and g/s.
func flowUnit(name string) (unit, bool) {
	match := flowName.FindStringSubmatch(strings.ToLower(strings.ReplaceAll(name, " ", "")))
	if match == nil {
		return unit{}, false
	}
	amount, period := match[1], match[2]
	kg := map[string]float64{"kg": 1, "g": 1e-3}[amount]
	if strings.HasSuffix(amount, "l") {
		kg = kgPerNormalCubicMetre / 1000
	}
	perHour := map[string]float64{"s": 3600, "m": 60, "min": 60, "d": 1.0 / 24, "day": 1.0 / 24}[period]
	factor := cmp.Or(kg, kgPerNormalCubicMetre) * cmp.Or(perHour, 1)
	return unit{name: name, factor: factor, isAmount: period == ""}, true
}
