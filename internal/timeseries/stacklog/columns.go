package stacklog

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/stacklife/stacklife/internal/timeseries/detect"
	"github.com/stacklife/stacklife/internal/timeseries/quantity"
)

// sensor is what a column of a log measures.
type sensor int

const (
	voltage sensor = iota
	current
	temperature
	power
	hydrogen
	sensors
	noSensor = sensors
)

func (s sensor) String() string {
	return [...]string{"voltage", "current", "temperature", "power", "hydrogen"}[s]
}

func (s sensor) field() string { return field(s.String() + "Column") }

// headingRules are tried in order on a heading's words: first whole names, then symbols and units.
var headingRules = []struct {
	words  *regexp.Regexp
	sensor sensor
}{
	{regexp.MustCompile(`ambient|outdoor|outside|weather|\b(air|room)\b|außen|aussen|umgebung|dew|taupunkt`), noSensor},
	{regexp.MustCompile(`temp|温`), temperature},
	{regexp.MustCompile(`pressure|druck|purity|reinheit|ppm|factor|per kg`), noSensor},
	{regexp.MustCompile(`water|\bwasser\b|lye|lauge|\bo2\b|oxygen`), noSensor},
	{regexp.MustCompile(`volt|spannung|tension|电压|\b[uv](dc|cell|stack)\b`), voltage},
	{regexp.MustCompile(`(volumen|massen|stoff)strom`), hydrogen},
	{regexp.MustCompile(`stromverbrauch|strombezug`), power},
	{regexp.MustCompile(`current|strom|courant|ampere|电流|\b(amps?|i(dc|stack))\b`), current},
	{regexp.MustCompile(`power|leistung|energ|功率|\b[km]wh?\b`), power},
	{regexp.MustCompile(`hydrogen|wasserstoff|\bh2|flow|durchfluss|产氢|\b(kg|[ns]m[3³])`), hydrogen},
	{regexp.MustCompile(`\b(mv|v)$`), voltage},
	{regexp.MustCompile(`\b(ka|a)$`), current},
	{regexp.MustCompile(`\b(deg ?)?[cf]$`), temperature},
	{regexp.MustCompile(`^[uv]\b`), voltage},
	{regexp.MustCompile(`^i\b`), current},
	{regexp.MustCompile(`^t\b`), temperature},
	{regexp.MustCompile(`^p$`), power},
}

// These choose among several columns of one quantity.
var (
	asideWords  = regexp.MustCompile(`\b(m(in|ax)(imum)? |set|sp\b|soll|limit|grid|netz|ac\b|aux|density|dichte)`)
	cellWords   = regexp.MustCompile(`cell|zell`)
	outletWords = regexp.MustCompile(`\bout(let)?\b|austritt|ausgang`)
	stackWords  = regexp.MustCompile(`stack|cell|zell|electrolyte|lye|槽`)
	totalWords  = regexp.MustCompile(`total|cumul|counter|zähler|累计`)
)

// wordsOf is a column's headings as words in lower case.
func wordsOf(column *detect.Column) string {
	return strings.Join(detect.Words(strings.Join(column.Labels, " ")), " ")
}

func sensorOf(column *detect.Column) sensor {
	words := wordsOf(column)
	for _, rule := range headingRules {
		if rule.words.MatchString(words) {
			return rule.sensor
		}
	}
	if column.Unit.Dimension == quantity.Power {
		return power
	}
	return noSensor
}

// chooseColumns finds the voltage and the current or else the two meters, and a temperature if there is one.
func (r *Reader) chooseColumns(all []*detect.Column) (chosen [sensors]*detect.Column, err error) {
	o := r.options
	names := [sensors]string{o.VoltageColumn, o.CurrentColumn, o.TemperatureColumn, o.PowerColumn, o.HydrogenColumn}
	var candidates [sensors][]*detect.Column
	for s, name := range names {
		if name != "" {
			chosen[s], err = named(all, sensor(s), name)
			if err != nil {
				return chosen, err
			}
			candidates[s] = []*detect.Column{chosen[s]}
		}
	}
	for _, column := range all {
		if s := sensorOf(column); s != noSensor && names[s] == "" && !slices.Contains(chosen[:], column) {
			candidates[s] = append(candidates[s], column)
		}
	}

	has := func(s sensor) bool { return len(candidates[s]) > 0 }
	namesMeters := names[power]+names[hydrogen] != ""
	wanted := []sensor{voltage, current, temperature}
	switch {
	case namesMeters && names[voltage]+names[current] != "":
		return chosen, fmt.Errorf("%s names columns of both kinds; name the voltage and the current, "+
			"or the power and the hydrogen", Field)
	case has(power) && has(hydrogen) && (namesMeters || !has(voltage) || !has(current)):
		wanted = []sensor{power, hydrogen, temperature}
	case namesMeters || !has(voltage):
		return chosen, notALogError{fmt.Errorf("its headings show neither a voltage and a current nor a power and a "+
			"hydrogen flow; set %s and currentColumn, or powerColumn and hydrogenColumn, to two of %s",
			voltage.field(), headings(all))}
	}
	chosen = [sensors]*detect.Column{}
	for _, s := range wanted {
		best := r.prefer(s, candidates[s], chosen[wanted[0]])
		if len(best) > 1 && s != temperature {
			return chosen, fmt.Errorf("several columns could be the %s of the stack; set %s to one of %s",
				s, s.field(), headings(best))
		} else if len(best) > 1 {
			r.note("of several temperatures %q is read; to choose another, set %s", best[0].Name, s.field())
		}
		if len(best) > 0 {
			chosen[s] = best[0]
		}
	}
	return chosen, nil
}

// prefer narrows the columns of one quantity to the likeliest. beside is the column chosen first, or nil.
func (r *Reader) prefer(s sensor, columns []*detect.Column, beside *detect.Column) []*detect.Column {
	narrow := func(keep func(*detect.Column) bool) {
		if slices.ContainsFunc(columns, keep) {
			columns = slices.DeleteFunc(columns, func(column *detect.Column) bool { return !keep(column) })
		}
	}
	byWords := func(words *regexp.Regexp, wanted bool) {
		narrow(func(column *detect.Column) bool { return words.MatchString(wordsOf(column)+" ") == wanted })
	}
	narrow(func(column *detect.Column) bool { return column.HasNumbers })
	narrow(func(column *detect.Column) bool { return column.Shape != detect.Flag })
	byWords(asideWords, false)
	// In a file of several stacks, "stack 2 voltage" goes with "stack 2 current".
	if beside != nil {
		for word := range strings.FieldsSeq(wordsOf(beside)) {
			if strings.ContainsAny(word, "0123456789") {
				narrow(func(column *detect.Column) bool { return detect.HasWord(column.Labels, word) })
			}
		}
	}
	switch s {
	case voltage:
		byWords(cellWords, r.options.Cells == nil)
	case temperature:
		byWords(outletWords, true)
		byWords(stackWords, true)
	case power, hydrogen:
		narrow(func(column *detect.Column) bool { return !column.Unit.PerStep })
		byWords(totalWords, false)
	}
	return columns
}

// named finds a column by its heading in any letter case, by a part that no other has, or by its position.
func named(all []*detect.Column, s sensor, name string) (*detect.Column, error) {
	lower := strings.ToLower(strings.TrimSpace(name))
	for _, matches := range []func(*detect.Column) bool{
		func(column *detect.Column) bool { return strings.ToLower(column.Name) == lower },
		func(column *detect.Column) bool { return "#"+strconv.Itoa(column.Index+1) == lower },
		func(column *detect.Column) bool { return strings.Contains(strings.ToLower(column.Name), lower) },
	} {
		found := slices.DeleteFunc(slices.Clone(all), func(column *detect.Column) bool { return !matches(column) })
		if len(found) == 1 {
			return found[0], nil
		} else if len(found) > 1 {
			return nil, fmt.Errorf("%q matches several columns; set %s to one of %s", name, s.field(), headings(found))
		}
	}
	return nil, notALogError{fmt.Errorf("there is no column %q; set %s to one of %s", name, s.field(), headings(all))}
}

func headings(columns []*detect.Column) string {
	var names []string
	for _, column := range columns {
		names = append(names, column.Name)
	}
	return quoted(names)
}

func quoted(names []string) string {
	const most = 30
	var list []string
	for _, name := range names[:min(len(names), most)] {
		list = append(list, strconv.Quote(name))
	}
	if len(names) > most {
		list = append(list, fmt.Sprintf("and %d more", len(names)-most))
	}
	return strings.Join(list, ", ")
}
