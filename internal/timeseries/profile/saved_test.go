package profile_test

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func encode(t *testing.T, to encoding.Encoding, text string) string {
	t.Helper()
	encoded, err := to.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return packed.String()
}

func zipped(namesAndTexts ...string) string {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	for i := 0; i < len(namesAndTexts); i += 2 {
		entry, _ := w.Create(namesAndTexts[i])
		_, _ = entry.Write([]byte(namesAndTexts[i+1]))
	}
	_ = w.Close()
	return packed.String()
}

func TestACleanFileNeedsNoNote(t *testing.T) {
	if series := mustRead(t, "wind.csv", clean, options{}); len(series.Notes) > 0 {
		t.Errorf("notes: %s", notes(series))
	}
}

func TestEncodingsAndSeparators(t *testing.T) {
	commas := strings.ReplaceAll(clean, ";", ",")
	umlaut := strings.Replace(clean, "onshore", "Windpark Süd", 1)
	checkSpellings(t, []spelling{
		{name: "commas", text: commas},
		{name: "tabs", text: strings.ReplaceAll(clean, ";", "\t")},
		{name: "bars", text: strings.ReplaceAll(clean, ";", "|")},
		{name: "padding", text: strings.ReplaceAll(strings.Replace(clean, "onshore", "\u00a0ONSHORE ", 1), ";", " , ")},
		{name: "sep line", text: "sep=;\r\n" + clean},
		{name: "BOM", text: "\ufeff" + commas},
		{name: "CRLF", text: strings.ReplaceAll(commas, "\n", "\r\n")},
		{name: "CR", text: strings.ReplaceAll(commas, "\n", "\r")},
		{name: "CRCRLF", text: strings.ReplaceAll(commas, "\n", "\r\r\n")},
		{
			name:    "UTF-16",
			text:    encode(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), umlaut),
			options: options{Column: "windpark süd"},
		},
		{name: "UTF-16 without a mark", text: encode(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), clean)},
		{name: "Windows-1252", text: encode(t, charmap.Windows1252, umlaut), options: options{Column: "Windpark Süd"}},
		{name: "gzip", text: gzipped(clean)},
		{name: "zip", text: zipped("README.txt", "Made in 2024", "data/wind.csv", clean)},
		{
			name: "every cell quoted",
			text: `"` + strings.NewReplacer(";", `","`, "\n", "\"\n\"").Replace(strings.TrimSpace(clean)) + `"`,
		},
		{
			name: "whole lines quoted by a spreadsheet",
			text: `"` + strings.ReplaceAll(strings.TrimSpace(commas), "\n", "\"\n\"") + `"`,
		},
		{name: "commas padded with semicolons", text: strings.ReplaceAll(commas, "\n", ";;\n")},
	})
}

func TestTextAroundTheTable(t *testing.T) {
	body := strings.SplitN(clean, "\n", 2)[1]
	kW := utc2023.lines(func(t time.Time) string { return t.Format(time.DateTime) + ";" + scaled(t, 2000) })
	half := strings.Index(clean, "2023-07-01")
	checkSpellings(t, []spelling{
		{name: "titles and details", text: "Wind \"North\nExported;2024-01-05\nRows;8760\n\n" + clean},
		{name: "a date as the title", text: "2024-01-05\n" + clean},
		{name: "footers", text: clean + ";\nTotal;4321.5\n;0.49\nSource: our meter, 2024\n"},
		{name: "empty rows", text: strings.ReplaceAll(clean, "Z;0.5\n", "Z;0.5\n\n;\n  \n")},
		{name: "a remark beside the table", text: strings.Replace(clean, "\n2023-02", ";;checked\n2023-02", 1)},
		{
			name: "bad cells in another column, at both ends",
			want: typical,
			text: "Month;Day;Hour;temperature;onshore\n" + typical.lines(func(t time.Time) string {
				if t.YearDay() == 1 || t.YearDay() == 365 {
					return t.Format("1;2;15;") + "(7);" + factor(t)
				}
				return t.Format("1;2;15;") + "7;" + factor(t)
			}),
		},
		{name: "no headings", text: body},
		{name: "headings again", text: clean[:half] + "time;onshore\n" + clean[half:]},
		{name: "headings as a comment", text: "# time;onshore\n" + body, options: options{Shared: true}},
		{
			name:    "a heading of two lines",
			text:    "time;\"onshore\n[kW]\"\n" + kW,
			options: options{CapacityKW: 2000, Shared: true},
		},
		{name: "unit row", text: "time;onshore\nUTC;kW\n\n" + kW, options: options{CapacityKW: 2000, Shared: true}},
		{
			name: "unit above",
			text: "Unit;kW\nCapacity;2 MW\n\ntime;onshore\n" + kW,
			note: "capacity of 2000 kW in line 2",
		},
		{
			name:    "unit in the title",
			text:    "Output in kW\ntime;onshore\n" + kW,
			options: options{CapacityKW: 2000},
			note:    "text above",
		},
		{name: "group row", text: ";Wind\ntime;onshore\n" + body, options: options{Shared: true}},
		{name: "a remark is no unit", text: "onshore: 10 percent lost in 5 MW turbines\nLosses (%)\n" + clean},
		{name: "row numbers", text: ";time;onshore\n" + utc2023.lines(func(t time.Time) string {
			return fmt.Sprintf("%d;%s;%s", int(t.Sub(utc2023.from).Hours()), t.Format(time.DateTime), factor(t))
		}), options: options{Name: "wind"}},
	})
}

func TestNumbersAndUnits(t *testing.T) {
	in := func(heading string, size float64) string {
		return valued(heading, func(t time.Time) string { return scaled(t, size) })
	}
	inGroups := func(thousands, decimals string) string {
		return valued("P [kW]", func(t time.Time) string { return grouped(t, thousands, decimals) })
	}
	farm := options{CapacityKW: 50_000}
	checkSpellings(t, []spelling{
		{name: "decimal commas", text: valued("x", func(t time.Time) string { return comma(factor(t)) })},
		{name: "exponents", text: valued("x", func(t time.Time) string { return fmt.Sprintf("%d,0E-03", wind(t)) })},
		{
			name: "percent signs",
			text: valued("x", func(t time.Time) string { return comma(scaled(t, 100)) + "\u00a0%" }),
		},
		{name: "percent in the heading", text: in("onshore (%)", 100)},
		{
			name: "percent in both",
			text: valued("onshore (%)", func(t time.Time) string { return scaled(t, 100) + "%" }),
		},
		{name: "percent in the manifest", text: in("x", 100), options: options{Unit: "percent"}},
		{name: "German thousands", text: inGroups(".", ",00"), options: farm},
		{name: "English thousands", text: inGroups(",", ".00"), options: farm},
		{name: "French thousands", text: inGroups("\u202f", ",0"), options: farm},
		{name: "Swiss thousands", text: inGroups("'", ""), options: farm},
		{
			name:    "thousands by the manifest",
			text:    inGroups(".", ""),
			options: options{CapacityKW: 50_000, DecimalMark: "comma"},
		},
		{name: "thousands by the hundreds", text: valued("P [kW]", func(t time.Time) string {
			if kW := wind(t) * 5; kW >= 1000 {
				return fmt.Sprintf("%d.%03d", kW/1000, kW%1000)
			}
			return scaled(t, 5000)
		}), options: options{CapacityKW: 5000}, note: "only values of a thousand"},
		{
			name:    "thousands by another column",
			text:    valued("onshore [kW];price", func(t time.Time) string { return grouped(t, ".", ";0,5") }),
			options: farm,
		},
		{
			name:    "units in the cells",
			text:    valued("x", func(t time.Time) string { return scaled(t, 50) + " MW" }),
			options: farm,
		},
		{
			name:    "a column of units",
			text:    valued("value;unit", func(t time.Time) string { return scaled(t, 0.5) + ";MW" }),
			options: options{CapacityKW: 500},
		},
		{name: "snake case", text: in("onshore_mw", 50), options: farm},
		{name: "camel case", text: in("OnshoreMWh", 50), options: farm},
		{name: "GW", text: in("Wind 2023 GW", 0.05), options: farm},
		{name: "a size is no unit", text: in("Turbine (5 MW)", 1)},
		{name: "yield per capacity", text: in("yield [kWh/kWp]", 1)},
		{name: "bare kW that fit the capacity", text: in("power", 50_000), options: farm, note: "read as kW"},
		{
			name:    "the manifest's unit wins",
			text:    in("P (kW)", 50),
			options: options{CapacityKW: 50_000, Unit: "MW"},
			note:    "though the file says kW",
		},
	})
}

func TestDates(t *testing.T) {
	var spellings []spelling
	for _, layout := range []string{
		"2006-01-02 15:04", "2006-01-02T15:04:05.000Z", "2006/01/02 15:04:05", "2006-01-02 15:04:05 UTC",
		"2006-01-02T15",
		"02.01.2006 15:04", "2.1.06 15:04", "02.01.2006, 15:04 Uhr", "02/01/2006 15:04", "02-01-2006 15.04",
		"06-01-02 15:04",
		"1/2/2006 3:04 PM", "1/2/06 3:04:05\u202fpm", "01/02/2006 3 PM", "Jan 2, 2006 3:04 PM", "02-Jan-06 15:04",
		"Mon, 02 Jan 2006 15:04:05 GMT", "Monday, January 2, 2006 3:04 PM", "20060102:1504", "20060102T150405Z",
		"2006010215", "02 01 2006 15:04", "2006 01 02 15 04", "2006 Jan 02 15:04",
		"200601021504",
	} {
		spellings = append(spellings, spelling{name: layout, text: utc2023.timed("time", layout)})
	}
	numbered := func(heading string, timestamp func(t time.Time) string) string {
		return heading + ";onshore\n" + utc2023.lines(func(t time.Time) string {
			return timestamp(t) + ";" + factor(t)
		})
	}
	serial := func(t time.Time) string { return fmt.Sprintf("%.5f", float64(t.Unix())/86400+25569) }
	checkSpellings(t, append(spellings, []spelling{
		{name: "date and time", text: utc2023.timed("Datum;Uhrzeit", "02.01.2006;15:04")},
		{name: "date and hour", text: utc2023.timed("date;hour", "20060102;15")},
		{name: "date and military time", text: utc2023.timed("date;time", "2006-01-02;1504")},
		{name: "date and span of hours", text: utc2023.timed("date;hours", "02-01-2006;15 - 15")},
		{name: "parts", text: utc2023.timed("Year;Month;Day;Hour;Minute", "2006;Jan;2;15;4")},
		{name: "serials", text: numbered("Zeit", func(t time.Time) string { return comma(serial(t)) })},
		{name: "serials with no heading", text: numbered("", serial)},
		{name: "Unix seconds", text: numbered("t", func(t time.Time) string { return fmt.Sprint(t.Unix()) })},
		{
			name: "Unix milliseconds",
			text: numbered("timestamp", func(t time.Time) string { return fmt.Sprint(t.UnixMilli()) }),
		},
		{name: "midnight left out", text: strings.ReplaceAll(utc2023.timed("time", "1/2/2006 15:04"), " 00:00", "")},
		{name: "drift from filling down", text: numbered("time", func(t time.Time) string {
			drift := time.Duration(t.Sub(utc2023.from).Hours()*5) * time.Millisecond
			return t.Add(-drift).Format("2006-01-02 15:04:05.000")
		})},
		{
			name: "the first days of a year", want: span{utc2023.from, utc2023.from.AddDate(0, 0, 3), time.Hour},
			text:    span{utc2023.from, utc2023.from.AddDate(0, 0, 3), time.Hour}.timed("time", "01/02/2006 15:04"),
			options: options{TimeOptions: times{AllowPartialYear: true}}, note: "72 hours",
		},
	}...))
}

func TestNoTimeColumn(t *testing.T) {
	values := typical.lines(factor)
	counted := "hour,wind\n" + typical.lines(func(t time.Time) string {
		return fmt.Sprintf("%d,%s", int(t.Sub(typical.from).Hours())+1, factor(t))
	})
	leap := yearIn(2004, time.UTC)
	checkSpellings(t, []spelling{
		{name: "bare values", text: values, want: typical, note: "no time column"},
		{name: "decimal commas", text: "Wind\n" + strings.ReplaceAll(values, ".", ","), want: typical},
		{name: "counted, with a total", text: counted + ",4321\n", want: typical},
		{name: "headed by a number", text: ",0\n" + strings.SplitN(counted, "\n", 2)[1], want: typical},
		{
			name:    "pairs of whole numbers",
			want:    typical,
			options: options{Unit: "W", CapacityKW: 1},
			text: typical.lines(func(t time.Time) string {
				return fmt.Sprintf("%d,%d", int(t.Sub(typical.from).Hours()), wind(t))
			}),
		},
		{name: "leap year", text: leap.lines(factor), want: leap},
		{
			name:    "quarter hours",
			text:    typical.every(15 * time.Minute).lines(factor),
			want:    typical,
			options: options{TimeOptions: times{StepMinutes: 15}},
		},
	})
}
