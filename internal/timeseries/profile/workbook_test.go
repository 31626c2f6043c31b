package profile_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

// sheet is written by excelize, which shares no code with our reader.
type sheet struct {
	name     string
	headings []any
	// formats are number formats by column letter.
	formats map[string]string
	row     func(t time.Time) []any
}

func workbook(t testing.TB, date1904 bool, sheets ...sheet) string {
	t.Helper()
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	book := excelize.NewFile()
	must(book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &date1904}))
	must(book.SetSheetRow("Sheet1", "A1", &[]any{"Version", 2}))
	for _, s := range sheets {
		_, err := book.NewSheet(s.name)
		must(err)
		must(book.SetSheetRow(s.name, "B2", &s.headings))
		for i := range 8760 {
			row := s.row(utc2023.from.Add(time.Duration(i) * time.Hour))
			must(book.SetSheetRow(s.name, fmt.Sprint("B", i+3), &row))
		}
		for column, format := range s.formats {
			style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &format})
			must(err)
			must(book.SetCellStyle(s.name, column+"3", column+"8762", style))
		}
	}
	content, err := book.WriteToBuffer()
	must(err)
	return content.String()
}

func windRow(t time.Time) []any { return []any{t, float64(wind(t)) / 1000} }

func TestWorkbooks(t *testing.T) {
	plain := sheet{name: "Wind", headings: []any{"time", "R&D <onshore>"}, row: windRow}
	with := func(change func(*sheet)) string {
		s := plain
		change(&s)
		return workbook(t, false, s)
	}
	calm := sheet{name: "Calm", headings: plain.headings, row: func(t time.Time) []any { return []any{t, 0.5} }}
	two := workbook(t, false, calm, plain)
	checkSpellings(t, []spelling{
		{name: "dates of 1904", text: workbook(t, true, plain), options: options{Column: "R&D <onshore>"}},
		{name: "shown as percent", text: with(func(s *sheet) {
			s.headings, s.formats = []any{
				"time",
				"onshore (%)",
			}, map[string]string{
				"B": `[$-407]dd\.mm\.yyyy hh:mm`,
				"C": "0.0%",
			}
		})},
		{
			name:    "numbers are never ambiguous",
			options: options{CapacityKW: 1000, DecimalMark: "comma"},
			text: with(func(s *sheet) {
				s.headings, s.formats = []any{"time", "MW"}, map[string]string{"C": `#,##0.00 "MWh"`}
			}),
		},
		{name: "date and time apart, numbers as text", text: with(func(s *sheet) {
			s.headings, s.formats = []any{"Datum", "Zeit", "Wind"}, map[string]string{"C": "hh:mm"}
			s.row = func(t time.Time) []any {
				return []any{t.Truncate(24 * time.Hour), float64(t.Hour()) / 24, comma(factor(t))}
			}
		})},
		{name: "sheet by name", text: two, options: options{Sheet: "wind"}},
		{name: "sheet named after the PPA", text: two, options: options{Name: "wind", Shared: true}},
	})
	_, err := read(two, options{})
	expectText(t, fmt.Sprint(err), `profile.sheet to one of "Calm", "Wind"`)
	_, err = read(two, options{Sheet: "Sun"})
	expectText(t, fmt.Sprint(err), `no sheet "Sun"`, `"Calm"`)
	_, err = read(two, options{Sheet: "Calm", Unit: "percent"})
	expectText(t, fmt.Sprint(err), `sheet "Calm", line 3, column "R&D <onshore>"`)
}
