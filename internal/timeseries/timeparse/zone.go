package timeparse

import (
	"fmt"
	"regexp"
	"strings"
	"time"
	_ "time/tzdata" // the image and Windows have no zone files
)

// Zone is a time zone as a file or a manifest names it.
type Zone struct {
	Name     string
	Location *time.Location
	// Loose is set for names such as CET, which people use both for clock time
	// and for standard time all year.
	Loose bool
}

// UTC is the zone of timestamps of which nothing else is known.
var UTC = Zone{Name: "UTC", Location: time.UTC}

// abbreviations leaves out those with several meanings, such as CST and IST.
var abbreviations = []struct {
	standard, summer, location string
	summerOffsetHours          int
}{
	{"CET", "CEST", "Europe/Berlin", 2}, {"MEZ", "MESZ", "Europe/Berlin", 2},
	{"EET", "EEST", "Europe/Helsinki", 3}, {"OEZ", "OESZ", "Europe/Helsinki", 3},
	{"WET", "WEST", "Europe/Lisbon", 1}, {"GMT/BST", "BST", "Europe/London", 1},
	{"EST", "EDT", "America/New_York", -4}, {"MST", "MDT", "America/Denver", -6},
	{"PST", "PDT", "America/Los_Angeles", -7},
}

// certainOffset reads Z, UTC, +01:00, UTC-7 and the names of summer times.
func certainOffset(text string) (seconds int, ok bool) {
	if text == "Z" || text == "z" || text == "UTC" || text == "GMT" {
		return 0, true
	}
	c := cursor{strings.TrimLeft(strings.TrimPrefix(strings.TrimPrefix(text, "UTC"), "GMT"), " ")}
	sign := 1
	if c.skip('-') {
		sign = -1
	} else if !c.skip('+') {
		for _, known := range abbreviations {
			if text == known.summer {
				return known.summerOffsetHours * 3600, true
			}
		}
		return 0, false
	}
	hours, digits := c.number()
	minutes := 0
	if digits == 4 {
		hours, minutes = hours/100, hours%100
	} else if c.skip(':') {
		minutes, _ = c.number()
	}
	return sign * (hours*3600 + minutes*60), digits > 0 && c.rest == "" && hours <= 14 && minutes < 60
}

// ParseZone reads a name such as Europe/Berlin or CET, or an offset such as UTC+1.
func ParseZone(name string) (Zone, bool) {
	name = strings.TrimSpace(name)
	upper := strings.ToUpper(name)
	for _, known := range abbreviations {
		if upper == known.standard || upper == known.summer || upper == known.standard+"/"+known.summer {
			location, err := time.LoadLocation(known.location)
			return Zone{Name: upper, Location: location, Loose: true}, err == nil
		}
	}
	if offset, ok := certainOffset(upper); ok {
		return Fixed(offset), true
	}
	// These would make the result depend on the machine.
	if name == "" || upper == "LOCAL" || upper == "LOCALTIME" {
		return Zone{}, false
	}
	location, err := time.LoadLocation(name)
	return Zone{Name: name, Location: location}, err == nil
}

// Fixed returns the zone that keeps one offset all year.
func Fixed(offsetSeconds int) Zone {
	if offsetSeconds == 0 {
		return UTC
	}
	sign, minutes := '+', offsetSeconds/60
	if minutes < 0 {
		sign, minutes = '-', -minutes
	}
	name := strings.TrimSuffix(fmt.Sprintf("UTC%c%d:%02d", sign, minutes/60, minutes%60), ":00")
	return Zone{Name: name, Location: time.FixedZone(name, offsetSeconds)}
}

var zoneInText = regexp.MustCompile(
	`\b(?:Africa|America|Asia|Atlantic|Australia|Etc|Europe|Indian|Pacific|US)/[\w/+-]+` +
		`|(?i:(?:^|[^a-z])((?:UTC|GMT) ?[+-]\d[\d:]*|GMT/BST|UTC|GMT|CES?T|MES?Z|EES?T)(?:$|[^a-z]))` +
		`|[a-z](UTC)\b|\b(WET|[EMP][SD]T|BST)\b|^(UTC|GMT)[A-Z][a-z]`,
)

// North America's markets name clock time by its region: "Eastern Time", EPT.
var (
	regionInText = regexp.MustCompile(`(?i)\b(?:(e)astern|(c)entral|(m)ountain|(p)acific) (?:prevailing )?time\b` +
		`|(?:^|[^a-z])([ecp])pt(?:$|[^a-z])`)
	regions = map[string]string{
		"e": "America/New_York",
		"c": "America/Chicago",
		"m": "America/Denver",
		"p": "America/Los_Angeles",
	}
)

// FindZone looks for a zone in a heading, such as "Datum (UTC+1)" or "utc_timestamp".
func FindZone(text string) (Zone, bool) {
	match := zoneInText.FindStringSubmatch(text)
	if match == nil {
		match = regionInText.FindStringSubmatch(text)
		if match == nil {
			return Zone{}, false
		}
		zone, known := ParseZone(regions[strings.ToLower(strings.Join(match[1:], ""))])
		zone.Loose = true
		return zone, known
	}
	if name := strings.Join(match[1:], ""); name != "" {
		return ParseZone(name)
	}
	return ParseZone(match[0])
}

// Standard returns the zone without its daylight saving, as it was in a year.
func (z Zone) Standard(year int) Zone {
	_, january := time.Date(year, time.January, 1, 0, 0, 0, 0, z.Location).Zone()
	_, july := time.Date(year, time.July, 1, 0, 0, 0, 0, z.Location).Zone()
	return Fixed(min(january, july))
}

// Clock turns the readings of a zone's clocks into instants. It is fast for
// readings that come in order.
type Clock struct {
	location *time.Location
	// Readings from safeFrom to safeTo are far from any change, at this offset.
	safeFrom, safeTo, offset int64
}

// NewClock returns a Clock for a zone.
func NewClock(zone Zone) *Clock { return &Clock{location: zone.Location} }

// Instants returns the instants, in Unix seconds, at which the clocks showed a
// reading, given as if it were UTC. They differ in the hour that clocks repeat;
// in the hour that they skip there is none.
func (c *Clock) Instants(reading int64) (first, last int64, exists bool) {
	const day = 86400
	if reading >= c.safeFrom && reading < c.safeTo {
		return reading - c.offset, reading - c.offset, true
	}
	before, after := c.offsetAt(reading-day), c.offsetAt(reading+day)
	if before == after {
		c.safeFrom, c.safeTo, c.offset = reading, reading+day/4, before
	}
	first, last = reading-before, reading-after
	firstExists, lastExists := c.offsetAt(first) == before, c.offsetAt(last) == after
	if !firstExists {
		first = last
	}
	if !lastExists {
		last = first
	}
	return first, last, firstExists || lastExists
}

func (c *Clock) offsetAt(instant int64) int64 {
	_, offset := time.Unix(instant, 0).In(c.location).Zone()
	return int64(offset)
}
