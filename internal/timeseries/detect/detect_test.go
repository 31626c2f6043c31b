package detect_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stacklife/stacklife/internal/timeseries/cells"
	"github.com/stacklife/stacklife/internal/timeseries/detect"
	"github.com/stacklife/stacklife/internal/timeseries/timeparse"
)

// rows gives four days of hours from 1 March 2023, in a time layout in which § stands for a value.
func rows(layout string) string {
	var text strings.Builder
	for i := range 96 {
		row := time.Date(2023, 3, 1, i, 0, 0, 0, time.UTC).Format(layout)
		text.WriteString(strings.ReplaceAll(row, "§", fmt.Sprint(float64(i*i%17)/20)) + "\n")
	}
	return text.String()
}

const iso = "2006-01-02 15:04,"

func find(t *testing.T, text string) *detect.Layout {
	t.Helper()
	sheets, err := cells.Open([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	table, _ := sheets[0].Table()
	layout, err := detect.Find(table)
	if err != nil {
		t.Fatal(err)
	}
	return layout
}

func TestHeadingsAndUnits(t *testing.T) {
	for name, c := range map[string]struct{ text, want string }{
		"one row":                {"time,a (MW),b\n" + rows(iso+"§,§"), "a (MW)=MW b="},
		"none":                   {rows(iso + "§"), "#2="},
		"a row of units":         {"time,a,b\n,kW,%\n" + rows(iso+"§,§"), "a=kW b=percent"},
		"groups above":           {",north,south\ntime,wind,wind\n" + rows(iso+"§,§"), "north= south="},
		"years above":            {"year,2019,2020\ntime,wind,wind\n" + rows(iso+"§,§"), "2019= 2020="},
		"details with numbers":   {"Site,Latitude,Time Zone\nA,52.1,1\ntime,a,b\n" + rows(iso+"§,§"), "a= b="},
		"details in words":       {"Source,Model,Version\ntime,east,west\n" + rows(iso+"§,§"), "east= west="},
		"details and no heading": {"PERIODS,1,Data\n" + rows(iso+"§,§,§,§,§"), "#2= #3= #4= #5= #6="},
		"a legend below":         {"time,P\n" + rows(iso+"§") + "P: power (W)\n", "P=W"},
		"a legend above":         {"WS50M   Wind at 50 m (m/s)\n\ntime,WS50M\n" + rows(iso+"§"), "WS50M=m/s"},
		"series in turn":         {"time,type,MW\n" + rows(iso+"wind,§\n"+iso+"solar,§"), "wind=MW solar=MW"},
	} {
		var got []string
		for _, column := range find(t, c.text).Columns {
			got = append(got, column.Name+"="+column.Unit.Name)
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestTheDataEndsBeforeTotals(t *testing.T) {
	l := find(t, "Our farm\nCapacity: 5 MW\n\ntime,a\n"+rows(iso+"§")+"Total,48\nSource: meter\n")
	if first, last := l.Table.Line(l.FirstRow), l.Table.Line(l.EndRow-1); first != 5 || last != 100 {
		t.Errorf("data in lines %d to %d, want 5 to 100", first, last)
	}
	if l.Capacity == nil || l.Capacity.Number.WithPoint != 5 || l.Capacity.Unit.Name != "MW" || l.Capacity.Line != 2 {
		t.Errorf("capacity %+v, want 5 MW in line 2", l.Capacity)
	}
}

func TestTimeColumns(t *testing.T) {
	for headings, c := range map[string]struct {
		layout, name, zone string
		ends               bool
	}{
		"time (CET)":                   {iso, "time (CET)", "CET", false},
		"local time,UTC":               {iso + iso, "UTC", "UTC", false},
		"to,from":                      {iso + iso, "from", "", false},
		"local start,UTC interval end": {iso + iso, "UTC interval end", "UTC", true},
		"Year,Month,Day,Hour":          {"2006,1,2,15,", "Year Month Day Hour", "", false},
		"Delivery Date,Hr_End":         {"01/02/2006,15,", "Delivery Date Hr_End", "", true},
		"dag,uurvak":                   {"02 01 2006,15,", "dag uurvak", "", false},
	} {
		l := find(t, headings+",a\n"+rows(c.layout+"§"))
		var at timeparse.Timestamp
		if !l.Time.Read(l.Table, l.FirstRow+5, &at) || at.Seconds != 5*3600 || len(l.Columns) != 1 {
			t.Errorf("%s: the sixth row is at %+v, beside %d columns", headings, at, len(l.Columns))
		}
		if l.Time.Name != c.name || l.Time.Zone.Name != c.zone || l.Time.MarksEnds != c.ends {
			t.Errorf("%s: got %q in %q, ends %v", headings, l.Time.Name, l.Time.Zone.Name, l.Time.MarksEnds)
		}
	}
}

func TestValuesAreSampled(t *testing.T) {
	text := strings.Replace("time,few,flag,series\n"+rows(iso+",AM,§"), ",,", ",50,", 1)
	columns := find(t, strings.ReplaceAll(strings.Replace(text, "AM", "0", 10), "AM", "1")).Columns
	if columns[0].HasNumbers || columns[1].Shape != detect.Flag || columns[2].Shape != detect.Varying ||
		columns[2].Largest != 0.8 {
		t.Errorf("got %+v, %+v and %+v", columns[0], columns[1], columns[2])
	}
}

func TestOnlyTablesThatContinueEachOtherAreJoined(t *testing.T) {
	march := "time,a\n" + rows(iso+"§")
	april := strings.ReplaceAll(march, "-03-", "-04-")
	for other, want := range map[string]bool{april: true, march: false, strings.Replace(april, ",a", ",b", 1): false} {
		parts := []detect.Part{{Name: "a", Layout: find(t, march)}, {Name: "b", Layout: find(t, other)}}
		if got := detect.Continue(parts); got != want {
			t.Errorf("%.20q: got %v, want %v", other, got, want)
		}
		if !want {
			continue
		}
		joined, err := detect.Join(parts)
		if err != nil || joined.EndRow-joined.FirstRow != 192 || joined.Table.Source(joined.EndRow-1) != "b" {
			t.Errorf("the joined table is %+v, with the error %v", joined, err)
		}
	}
}

func TestWords(t *testing.T) {
	got, want := detect.Words("OffshoreWind_LT100 (MWh)"), []string{"offshore", "wind", "lt100", "mwh"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
