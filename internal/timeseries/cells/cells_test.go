package cells

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/csv"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"
)

func readAll(data []byte) (*Table, error) {
	sheets, err := Open(data)
	if err != nil {
		return nil, err
	}
	return sheets[0].Table()
}

// dump writes each row as "line: cell|cell".
func dump(t *Table) []string {
	var rows []string
	for row := range t.Rows() {
		rows = append(rows, fmt.Sprintf("%d: %s", t.Line(row), strings.ReplaceAll(t.Text(row), "\t", "|")))
	}
	return rows
}

func TestTextKeepsItsLineNumbers(t *testing.T) {
	table, err := readAll(
		[]byte("sep=,\r\n# {\"a\": \"b\", \"c\": 1}\r\n\r\n\"two\r\nlines\", \"say \"\"x\"\"\" ,,\r\n1,2"),
	)
	want := []string{`2: # {"a": "b"|"c": 1}`, "4: two\nlines|say \"x\"", "6: 1|2"}
	if err != nil || !slices.Equal(dump(table), want) || table.Fields(1) != 4 {
		t.Errorf("got %q, %v; want %q", dump(table), err, want)
	}
}

// archiveOf stores parts without packing them, under the sizes that they claim.
func archiveOf(parts map[string]string, claimedBytes uint64) []byte {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	for name, content := range parts {
		if claimedBytes > 0 {
			entry, _ := w.CreateRaw(
				&zip.FileHeader{Name: name, CompressedSize64: uint64(len(content)), UncompressedSize64: claimedBytes},
			)
			_, _ = entry.Write([]byte(content))
		} else {
			entry, _ := w.CreateHeader(&zip.FileHeader{Name: name})
			_, _ = entry.Write([]byte(content))
		}
	}
	_ = w.Close()
	return packed.Bytes()
}

func workbookOf(sheet, sharedStrings string) []byte {
	return archiveOf(map[string]string{
		"xl/workbook.xml": `<workbook xmlns:r="r"><sheets><sheet name="A" r:id="1"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="1" Target="/xl/a.xml"/>` +
			`<Relationship Type="x/sharedStrings" Target="s.xml"/><Relationship Type="x/styles" ` +
			`Target="styles.xml"/></Relationships>`,
		"xl/styles.xml": `<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf ` +
			`numFmtId="10"/></cellXfs></styleSheet>`,
		"xl/a.xml": sheet,
		"xl/s.xml": sharedStrings,
	}, 0)
}

const (
	sampleSheet = `<x:sheetData><x:row><x:c t='s'><x:v>1</x:v></x:c><x:c/><x:c ` +
		`t="inlineStr"><x:is><x:t>a&amp;b</x:t></x:is></x:c></x:row>` +
		`<row r="3"/><row r="7"><c r="A7" s="1"><v>44927.5</v></c><c r="B7" s="2"><f>1/8</f><v>0.125</v></c><c ` +
		`r="D7" t="e"><v>#N/A</v></c></row></x:sheetData>`
	sampleStrings = `<sst><si/><si><r><t>on</t></r><r><t>shore</t></r><rPh><t>x</t></rPh></si></sst>`
)

func TestSheetsOfOtherWriters(t *testing.T) {
	table, err := readAll(workbookOf(sampleSheet, sampleStrings))
	want := []string{"1: onshore||a&b", "7: 2023-01-01T12:00:00|12.5%||#N/A"}
	if err != nil || !slices.Equal(dump(table), want) {
		t.Errorf("got %q, %v; want %q", dump(table), err, want)
	}
}

func TestASheetLargerThanItsXML(t *testing.T) {
	long := strings.Repeat("x", 500)
	table, err := readAll(
		workbookOf(
			strings.Repeat(`<row><c><v>1</v></c><c r="ZZ1" t="s"><v>0</v></c></row>`, 50),
			"<si><t>"+long+"</t></si>",
		),
	)
	if err != nil || table.Rows() != 50 || table.Cell(49, 701) != long {
		t.Errorf("got %v", err)
	}
}

func gzipBomb() []byte {
	var member bytes.Buffer
	w := gzip.NewWriter(&member)
	_, _ = w.Write(bytes.Repeat([]byte("0"), 1<<20))
	_ = w.Close()
	return bytes.Repeat(member.Bytes(), 4000)
}

func TestLimits(t *testing.T) {
	for _, c := range []struct {
		name    string
		data    []byte
		want    error
		mostMiB uint64
	}{
		{"gzip bomb", gzipBomb(), errTooManyBytes, 16},
		{"zip bomb", archiveOf(map[string]string{"a.csv": "1"}, 1<<40), errTooManyBytes, 1},
		{"zip that lies about its size", archiveOf(map[string]string{"a.csv": "1\n2\n3\n"}, 2), zip.ErrFormat, 1},
		{"rows", bytes.Repeat([]byte("1\n"), MaxRows+1), errTooManyRows, 1},
		{"rows that end in CR", bytes.Repeat([]byte("1\r"), MaxRows+1), errTooManyRows, 16},
		{"columns", bytes.Repeat([]byte("1,"), MaxColumns+1), errTooManyColumns, 1},
		{"cells", bytes.Repeat([]byte(strings.Repeat(";", 999)+"\n"), MaxCells/1000+1), errTooManyCells, 1},
		{"a far row", workbookOf(`<row r="999999999"><c><v>1</v></c></row>`, ""), errTooManyRows, 1},
		{"a far column", workbookOf(`<row><c r="XFD1"><v>1</v></c></row>`, ""), errTooManyColumns, 1},
		{
			"far columns in many rows",
			workbookOf(strings.Repeat(`<row><c r="BZA1"><v>1</v></c></row>`, 20_000), ""), errTooManyCells, 8,
		},
		{
			"one long string in many cells",
			workbookOf(strings.Repeat(`<row><c t="s"><v>0</v></c></row>`, 20_000), "<si><t>"+
				strings.Repeat("x", 1<<20)+"</t></si>"),
			errTooManyBytes, 16,
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			_, err := readAll(c.data)
			runtime.ReadMemStats(&after)
			if usedMiB := (after.TotalAlloc - before.TotalAlloc) >> 20; !errors.Is(err, c.want) || usedMiB > c.mostMiB {
				t.Errorf("got %v after %d MiB; want %v within %d MiB", err, usedMiB, c.want, c.mostMiB)
			}
		})
	}
}

// FuzzSplit holds our splitter to what encoding/csv writes.
func FuzzSplit(f *testing.F) {
	f.Add("time", `a "b"; c`, "1\n2")
	f.Fuzz(func(t *testing.T, a, b, c string) {
		cells := []string{"first", a, b, c, "last"}
		if strings.ContainsAny(a+b+c, "\r") {
			t.Skip("line ends are unified")
		}
		text := bytes.NewBufferString("sep=;\n")
		w := csv.NewWriter(text)
		w.Comma = ';'
		if err := w.WriteAll([][]string{cells}); err != nil {
			t.Fatal(err)
		}
		table, err := split(text.Bytes(), newBudget())
		if err != nil || table.Rows() != 1 {
			t.Fatalf("%q: %v", text, err)
		}
		for column, want := range cells {
			if got := table.Cell(0, column); got != strings.TrimSpace(want) {
				t.Errorf("%q: cell %d is %q", text, column, got)
			}
		}
	})
}

func FuzzWorkbook(f *testing.F) {
	f.Add(sampleSheet, sampleStrings)
	f.Fuzz(func(t *testing.T, sheet, sharedStrings string) {
		table, err := readAll(workbookOf(sheet, sharedStrings))
		if err != nil {
			return
		}
		for row := range table.Rows() {
			if table.Cell(row, table.Width(row)-1) == "" || table.Width(row) > table.Columns() {
				t.Errorf("row %d is %q", row, table.Text(row))
			}
		}
	})
}
