package profile_test

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"
)

var remedy = regexp.MustCompile(
	`set profile\.(\w+)(?:: ([\w+]+)| to (?:one of "([^"]+)"|one from (\d+)|their zone \(([\w/]+)))`,
)

// follow sets the first field that a message gives a value for, as its reader would.
func follow(t *testing.T, message string, o *options) {
	t.Helper()
	match := remedy.FindStringSubmatch(message)
	if match == nil {
		t.Fatalf("no remedy in %q", message)
	}
	value := strings.Join(match[2:], "")
	whole, _ := strconv.Atoi(value)
	map[string]func(){
		"column":            func() { o.Column = value },
		"sheet":             func() { o.Sheet = value },
		"unit":              func() { o.Unit = value },
		"timeZone":          func() { o.TimeZone = value },
		"year":              func() { o.Year = whole },
		"stepMinutes":       func() { o.StepMinutes = whole },
		"fillGapsUpToHours": func() { o.FillGapsUpToHours = whole },
		"allowPartialYear":  func() { o.AllowPartialYear = true },
	}[match[1]]()
}

func TestFollowingARemedyOnceReadsTheFile(t *testing.T) {
	const bare = "2006-01-02 15:04"
	for _, c := range []spelling{
		{name: "a short gap before a longer one", text: withoutLines(clean, "03-05T04", "06-01T1")},
		{name: "a gap round the new year", text: valued("x", func(t time.Time) string {
			return map[bool]string{true: factor(t)}[t.Sub(utc2023.from) > time.Hour && utc2023.to.Sub(t) > 2*time.Hour]
		})},
		{name: "half a year", text: strings.Split(clean, "2023-07-01")[0]},
		{name: "ten days without times", text: tenDays.lines(factor)},
		{name: "quarters without times", text: typical.every(15 * time.Minute).lines(factor)},
		{name: "two years", text: span{utc2023.from, newYear(2025, time.UTC), time.Hour}.timed("time", bare)},
		{
			name: "years without leap days",
			text: withoutLines(span{utc2023.from, newYear(2025, time.UTC), time.Hour}.timed("time", bare), "02-29"),
		},
		{name: "another year", text: clean, options: options{TimeOptions: times{Year: 2019}}},
		{name: "clock time", text: berlin2023.timed("time", bare)},
		{name: "46 and 50 periods", text: london2023.every(30*time.Minute).numbered("date,period", 1)},
		{name: "23 and 25 hours", text: berlin2023.numbered("date,hour", 1)},
		{
			name: "hours ending",
			text: "Date,HE,x\n" + yearIn(2023, zone("America/New_York")).lines(func(t time.Time) string {
				return endOf(t) + "," + factor(t)
			}),
		},
		{name: "fractions called percent", text: valued("x (%)", factor)},
		{name: "no evidence", text: valued("temperature;north", func(t time.Time) string { return "7;" + factor(t) })},
		{name: "twin columns", text: valued("onshore;Onshore", func(t time.Time) string { return factor(t) + ";0.5" })},
		{name: "two files", text: zipped("a.csv", clean, "b.csv", clean)},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, err := read(c.text, c.options)
			follow(t, fmt.Sprint(err), &c.options)
			mustRead(t, "wind.csv", c.text, c.options)
		})
	}
}

func TestNoFieldIsOfferedWhereNoneHelps(t *testing.T) {
	for want, text := range map[string]string{
		"look 3-hourly":      typical.every(3 * time.Hour).lines(factor),
		"(6-hourly)":         utc2023.every(6*time.Hour).timed("time", time.DateTime),
		"over 168 hours":     withoutLines(clean, "2023-03-1"),
		"at most a tenth":    withoutLines(clean, "T03", "T04", "T05"),
		"a day or more":      strings.Split(clean, "2023-01-01T20")[0],
		"look like 25 years": strings.Repeat("0.5\n", 25*8760),
	} {
		_, err := read(text, options{})
		expectText(t, fmt.Sprint(err), want)
		if remedy.MatchString(fmt.Sprint(err)) {
			t.Errorf("a field cannot settle this: %v", err)
		}
	}
}
