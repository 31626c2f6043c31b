package detect

import (
	"regexp"
	"strings"

	"github.com/stacklife/stacklife/internal/timeseries/quantity"
	"github.com/stacklife/stacklife/internal/timeseries/timeparse"
)

// Capacity is a plant's size as a file states it.
type Capacity struct {
	Number quantity.Number
	Unit   quantity.Unit
	Line   int
}

// surroundings is what the lines above and below the table say.
type surroundings struct {
	// legend has what is said of each column, by its lower-case name.
	legend    map[string]string
	unit      quantity.Unit
	zone      string
	marksEnds bool
	capacity  *Capacity
	preamble  []string
}

func (s surroundings) legendOf(labels []string) string {
	for _, label := range labels {
		if said := s.legend[strings.ToLower(label)]; said != "" {
			return said
		}
	}
	return ""
}

const powerUnit = `([kMG]?W(?:p|dc|ac|el)?)`

var (
	// P: PV system power (W); WS50M    Wind speed at 50 meters (m/s)
	legendLine = regexp.MustCompile(`^(?:(\w+)  +|([^:\t]+):\s*)(.+)$`)
	// Units: time in UTC, electricity in kW
	unitList  = regexp.MustCompile(`(?i)^\W*units:`)
	unitEntry = regexp.MustCompile(`(?i)([\w()]+) in ([^,;\t"]+)`)
	// Unit: MW; All values in MW; Generation (MW)
	unitOfAll = regexp.MustCompile(
		`(?i)(?:^\W*(?:units?|einheit)\W*[:=\t]\s*|\bin )(\S+?)[.,;)]?(?:\s|$)|[(\[]([^()\[\]]+)[)\]]$`,
	)
	zoneLine = regexp.MustCompile(`(?i)(?:time[ _]?zone|zeitzone)\W*?[:=\t]\s*(.+)`)
	timesIn  = regexp.MustCompile(
		`(?i)\b(?:times?|hours|timestamps?|stamps|zeit(?:en|angaben|stempel)?) (?:are |is )?(?:given )?in (.+)`,
	)
	endsLine = regexp.MustCompile(`(?i)hours?[- ]ending|end of (?:the |each )?(?:interval|hour|(?:time )?step)`)

	capacityWords = regexp.MustCompile(
		`(?i)capacity|nominal power|rated power|peak power|system size|nameplate|installed|installierte|nennleistung`,
	)
	// Nominal power (kWp): 4.0; Capacity: 5 MW
	unitThenSize = regexp.MustCompile(`(?i)(?:[(\[_]|\bin )` + powerUnit + `[)\]]?[\s:=]+(\d[\d.,' ]*)$`)
	sizeThenUnit = regexp.MustCompile(`(?i)[:=\t]\s*(\d[\d.,' ]*?)\s*` + powerUnit + `$`)
)

// mostLinesAround limits the lines above and below the table that are read.
const mostLinesAround = 100

func (l *Layout) lineOfText(row int) string {
	const longest = 4096
	line := l.Table.Text(row)
	return strings.TrimRight(line[:min(len(line), longest)], ",;")
}

func (l *Layout) readSurroundings() surroundings {
	s := surroundings{legend: map[string]string{}}
	var capacities []Capacity
	for row := range min(l.HeadingRow, mostLinesAround) {
		line := l.lineOfText(row)
		s.preamble = append(s.preamble, line)
		if capacity, found := capacityIn(line); found {
			capacity.Line = l.Table.Line(row)
			capacities = append(capacities, capacity)
		} else if !s.readLegend(line) {
			s.readRemark(line)
		}
	}
	for row := l.EndRow; row < min(l.Table.Rows(), l.EndRow+mostLinesAround); row++ {
		s.readLegend(l.lineOfText(row))
	}
	// Of several sizes, such as a farm's and a turbine's, none is the sure one.
	if len(capacities) == 1 {
		s.capacity = &capacities[0]
	}
	return s
}

// readLegend reports whether the line lists the units of columns.
func (s *surroundings) readLegend(line string) bool {
	if entries := unitEntry.FindAllStringSubmatch(line, -1); len(entries) > 0 && unitList.MatchString(line) {
		for _, entry := range entries {
			s.legend[strings.ToLower(entry[1])] = "(" + strings.TrimSpace(entry[2]) + ")"
		}
		return true
	}
	if match := legendLine.FindStringSubmatch(line); match != nil {
		s.legend[strings.ToLower(strings.Trim(match[1]+match[2], "# "))] = match[3]
	}
	return false
}

func (s *surroundings) readRemark(line string) {
	if match := zoneLine.FindStringSubmatch(line); match != nil {
		s.zone = match[1]
	} else if match := timesIn.FindStringSubmatch(line); match != nil && s.zone == "" {
		s.zone = match[1]
	}
	s.marksEnds = s.marksEnds || endsLine.MatchString(line)
	if match := unitOfAll.FindStringSubmatch(line); match != nil && !capacityWords.MatchString(line) {
		// A percentage up here is a loss or an efficiency, unless it is called the unit.
		unit, _ := quantity.ParseUnit(match[1] + match[2])
		if unit.Dimension == quantity.Power || unit.Dimension == quantity.Flow ||
			unit.Dimension == quantity.Share && HasWord([]string{line}, "unit units einheit values werte") {
			s.unit = unit
		} else if unit.Dimension == quantity.Price && s.unit.Dimension == quantity.Unstated {
			s.unit, s.unit.Doubtful = unit, true // it may be the tariff of a plant whose output follows
		}
	}
}

func capacityIn(line string) (Capacity, bool) {
	var size, unitName string
	if !capacityWords.MatchString(line) || HasWord([]string{line}, "inverter battery wechselrichter") {
		return Capacity{}, false
	}
	if number, found := publishedCapacityKW(line); found {
		unit, _ := quantity.ParseUnit("kW")
		return Capacity{Number: number, Unit: unit}, true
	}
	if match := unitThenSize.FindStringSubmatch(line); match != nil {
		unitName, size = match[1], match[2]
	} else if match := sizeThenUnit.FindStringSubmatch(line); match != nil {
		size, unitName = match[1], match[2]
	}
	number, isNumber := quantity.Parse(strings.TrimSpace(size))
	unit, isUnit := quantity.ParseUnit(unitName)
	return Capacity{Number: number, Unit: unit}, isNumber && isUnit
}

func (l *Layout) zoneOf(columns []int) (timeparse.Zone, bool) {
	var texts []string
	for _, column := range columns {
		for _, label := range l.labels[column] {
			texts = append(texts, label, l.around.legend[strings.ToLower(label)])
		}
	}
	for _, text := range texts {
		if zone, found := timeparse.FindZone(text); found {
			return zone, true
		}
	}
	return timeparse.Zone{}, false
}

// zoneOfAll reads "Time zone: Europe/Berlin" and "Time zone: -7".
func (s surroundings) zoneOfAll() (timeparse.Zone, bool) {
	if zone, found := timeparse.FindZone(s.zone); found {
		return zone, true
	}
	if number, ok := quantity.Parse(s.zone); ok {
		if hours := number.Read(quantity.Unsettled); hours >= -12 && hours <= 14 {
			return timeparse.Fixed(int(hours*60) * 60), true
		}
	}
	return timeparse.ParseZone(s.zone)
}
