package report

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/stacklife/stacklife/internal/report/facts/factstest"
	"github.com/stacklife/stacklife/internal/report/xlsx"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

func openWorkbook(t *testing.T, report *Report, maxRows int) (book *excelize.File, leftOut []string) {
	t.Helper()
	var content bytes.Buffer
	leftOut, err := report.writeWorkbook(t.Context(), &content, maxRows)
	if err == nil {
		book, err = excelize.OpenReader(&content)
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = book.Close() })
	return book, leftOut
}

func rowsOf(t *testing.T, book *excelize.File, sheet string, options ...excelize.Options) [][]string {
	t.Helper()
	rows, err := book.GetRows(sheet, options...)
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

func TestTheWorkbookHoldsTheTablesWithUnitsFormatsAndFifteenDigits(t *testing.T) {
	report := firstRelease(t)
	book, leftOut := openWorkbook(t, report, xlsx.MaxRows)
	if got := rowsOf(t, book, "Answer")[1][1]; got != report.Answer || len(leftOut) > 0 {
		t.Errorf("the answer is %q; left out: %q", got, leftOut)
	}
	shown, raw := rowsOf(t, book, "Optima"), rowsOf(t, book, "Optima", excelize.Options{RawCellValue: true})
	at := slices.Index(shown[0], "lcoh_per_kg (EUR/kg)")
	if at < 0 || len(shown) != 1+report.facts.Counts.Points {
		t.Fatalf("the sheet is %q", shown)
	}
	want := report.facts.Optima[0].LCOHPerKg
	stored, _ := strconv.ParseFloat(raw[1][at], 64)
	if math.Abs(stored/want-1) > 1e-14 || shown[1][at] != words.Fixed(want, 4) {
		t.Errorf("the cell holds %s and shows %s, want %v", raw[1][at], shown[1][at], want)
	}
}

func TestUsersTextStaysTextInTheWorkbook(t *testing.T) {
	report := firstRelease(t)
	for _, text := range []string{"=1+1", "007", "<b>&amp;", "+SUM(A1)"} {
		report.Study = text
		book, _ := openWorkbook(t, report, xlsx.MaxRows)
		formula, _ := book.GetCellFormula("Answer", "B1")
		kind, _ := book.GetCellType("Answer", "B1")
		got := rowsOf(t, book, "Answer")[0][1]
		if got != text || formula != "" || kind != excelize.CellTypeInlineString {
			t.Errorf("%q became %q, of type %v, with the formula %q", text, got, kind, formula)
		}
	}
}

func TestPastTheRowLimitTheWorkbookSaysWhatItLeftOut(t *testing.T) {
	report := firstRelease(t)
	if _, leftOut := openWorkbook(t, report, 25); len(leftOut) > 0 {
		t.Errorf("24 hours and their headings fit in 25 rows, yet: %q", leftOut)
	}
	book, leftOut := openWorkbook(t, report, 24)
	const want = "The sheet “Hours” holds only the first 23 of 24 rows"
	factstest.WantText(t, strings.Join(leftOut, "\n"), want)
	factstest.WantText(t, strings.Join(slices.Concat(rowsOf(t, book, "Answer")...), "\n"), want)
	if got := len(rowsOf(t, book, "Hours")); got != 24 {
		t.Errorf("the sheet has %d rows", got)
	}
}

func TestEveryTableHasASheet(t *testing.T) {
	for _, name := range results.FileNames() {
		isTable := strings.HasSuffix(name, ".csv") && !strings.HasPrefix(name, "excerpt_")
		if isTable &&
			!slices.ContainsFunc(
				append(tableSheets, cashFlowSheet),
				func(sheet tableSheet) bool { return sheet.table.File() == name },
			) {
			t.Errorf("%s is not in tableSheets", name)
		}
	}
}

func TestTheWorkbookHasAnAuthorAFontAndPagesThatFit(t *testing.T) {
	book, _ := openWorkbook(t, firstRelease(t), xlsx.MaxRows)
	properties, _ := book.GetDocProps()
	sheet, _ := book.GetSheetProps("Answer")
	layout, _ := book.GetPageLayout("Answer")
	if properties.Creator != "stacklife" || !*sheet.FitToPage || *layout.FitToWidth != 1 || *layout.FitToHeight != 0 {
		t.Errorf("got %+v, %+v and %+v", properties, sheet, layout)
	}
	id, _ := book.GetCellStyle("Hours", "B1")
	if heading, _ := book.GetStyle(id); heading.Font.Family == "" || heading.Alignment.Horizontal != "right" {
		t.Errorf("the heading of a number has %+v and %+v", heading.Font, heading.Alignment)
	}
}
