// Package xlsx writes workbooks through excelize, a row at a time and in bounded
// memory. A string always becomes text, never a formula.
package xlsx

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"unicode/utf8"

	"github.com/klauspost/compress/flate"
	"github.com/xuri/excelize/v2"
)

// MaxRows is the most rows that Excel opens in a sheet.
const MaxRows = excelize.TotalRows

// The font is the one that Excel gives to cells without a style.
const (
	fontName   = "Calibri"
	fontPoints = 11
	linePoints = 15
)

// Alignment is where a cell's value stands. Its zero value puts numbers on the right and text on the left.
type Alignment string

// The other alignments.
const (
	Left  Alignment = "left"
	Right Alignment = "right"
)

// Style is the look of a cell.
type Style struct {
	// NumberFormat is in Excel's notation, such as "#,##0.00". Empty is Excel's general format.
	NumberFormat string
	Bold, Wrap   bool
	Align        Alignment
}

// Cell is a value with a style other than its column's.
type Cell struct {
	Value any
	Style Style
}

// Column is a column's width, in characters, and the style of its cells. Its heading is aligned as they are.
type Column struct {
	Width float64
	Style Style
}

// Book is a workbook that is being written. It keeps large sheets in temporary files until it is closed.
type Book struct {
	file          *excelize.File
	title, author string
	styles        map[Style]int
	sheets        []*Sheet
}

// New starts a workbook, which the caller must close.
func New(title, author string) *Book {
	return &Book{file: excelize.NewFile(), title: title, author: author, styles: map[Style]int{}}
}

// Close removes the temporary files.
func (b *Book) Close() error { return b.file.Close() }

func (b *Book) styleID(style Style) (id int, err error) {
	id, known := b.styles[style]
	if known {
		return id, nil
	}
	definition := &excelize.Style{
		Font:      &excelize.Font{Family: fontName, Size: fontPoints, Bold: style.Bold},
		Alignment: &excelize.Alignment{WrapText: style.Wrap, Vertical: "top", Horizontal: string(style.Align)},
	}
	if style.Align == Left {
		definition.Alignment.Indent = 1 // Else it would touch a number in the column before.
	}
	if style.NumberFormat != "" {
		definition.CustomNumFmt = &style.NumberFormat
	}
	id, err = b.file.NewStyle(definition)
	b.styles[style] = id
	return id, err
}

// Sheet takes rows from the top down. After an error it ignores them, and Book.Write returns the error.
type Sheet struct {
	book    *Book
	stream  *excelize.StreamWriter
	rows    int
	cells   []any
	columns []Column
	// columnStyles are the ids of the columns' styles.
	columnStyles []int
	err          error
}

// AddSheet appends a sheet. With headings, it gets them as a first row. That row and the first column stay in view.
func (b *Book) AddSheet(name string, columns []Column, headings []string) *Sheet {
	s := &Sheet{book: b, columns: columns}
	s.err = s.start(name, columns, len(headings) > 0)
	b.sheets = append(b.sheets, s)
	if len(headings) > 0 {
		row := make([]any, len(headings))
		for i, heading := range headings {
			row[i] = Cell{heading, Style{Bold: true, Align: columns[i].Style.Align}}
		}
		s.AddRow(row...)
	}
	return s
}

func (s *Sheet) start(name string, columns []Column, freezeHeadings bool) (err error) {
	file := s.book.file
	if len(s.book.sheets) == 0 {
		err = file.SetSheetName(file.GetSheetName(0), name)
	} else {
		_, err = file.NewSheet(name)
	}
	if err == nil {
		err = s.book.layOutPages(name, columns, freezeHeadings)
	}
	if err != nil {
		return err
	}
	s.stream, err = file.NewStreamWriter(name)
	if err != nil {
		return err
	}
	for i, column := range columns {
		id, err := s.book.styleID(column.Style)
		err = errors.Join(err, s.stream.SetColWidth(i+1, i+1, min(column.Width, excelize.MaxColumnWidth)))
		if err != nil {
			return err
		}
		s.columnStyles = append(s.columnStyles, id)
	}
	if freezeHeadings {
		return s.stream.SetPanes(
			&excelize.Panes{Freeze: true, XSplit: 1, YSplit: 1, TopLeftCell: "B2", ActivePane: "bottomRight"},
		)
	}
	return nil
}

// layOutPages prints a narrow sheet one page wide. A wider one repeats its headings and first column on each page.
func (b *Book) layOutPages(sheet string, columns []Column, hasHeadings bool) error {
	// At the wide sheets' scale, all lines of a cash flow are on one page.
	const a4, widestPage, wideScalePercent = 9, 200, 75
	width := 0.0
	for _, column := range columns {
		width += column.Width
	}
	layout := excelize.PageLayoutOptions{Size: new(a4), Orientation: new("landscape")}
	fits := width <= widestPage
	if fits {
		layout.FitToWidth, layout.FitToHeight = new(1), new(0)
	} else {
		layout.AdjustTo = new(uint(wideScalePercent))
	}
	err := errors.Join(
		b.file.SetSheetProps(sheet, &excelize.SheetPropsOptions{FitToPage: &fits}),
		b.file.SetPageLayout(sheet, &layout),
	)
	if err != nil || !hasHeadings {
		return err
	}
	return b.file.SetDefinedName(&excelize.DefinedName{
		Name:     "_xlnm.Print_Titles",
		RefersTo: fmt.Sprintf("'%[1]s'!$A:$A,'%[1]s'!$1:$1", sheet),
		Scope:    sheet,
	})
}

// AddRow takes up to one value for each column: a number, a bool, a string, a Cell, or nil or NaN for none.
func (s *Sheet) AddRow(values ...any) {
	s.cells = s.cells[:0]
	lines := 1
	for i, value := range values {
		if s.err != nil {
			return
		}
		id := s.columnStyles[i]
		if cell, styled := value.(Cell); styled {
			value = cell.Value
			id, s.err = s.book.styleID(cell.Style)
		}
		if text, isText := value.(string); isText && s.columns[i].Style.Wrap {
			lines = max(lines, wrappedLines(text, s.columns[i].Width))
		}
		if number, isNumber := value.(float64); isNumber && math.IsNaN(number) {
			value = nil
		}
		if value != nil {
			value = excelize.Cell{StyleID: id, Value: value}
		}
		s.cells = append(s.cells, value)
	}
	s.rows++
	var options []excelize.RowOpts
	if lines > 1 {
		// LibreOffice does not fit such a row to its text, which would then cover the next.
		options = append(options, excelize.RowOpts{Height: min(float64(lines*linePoints), excelize.MaxRowHeight)})
	}
	if s.err == nil {
		s.err = s.stream.SetRow("A"+strconv.Itoa(s.rows), s.cells, options...)
	}
}

// wrappedLines errs on the high side: a width counts digits, which are wider than the mean letter.
func wrappedLines(text string, width float64) int {
	return int(math.Ceil(float64(utf8.RuneCountInString(text)) / width))
}

// Write ends the sheets and writes the workbook.
func (b *Book) Write(w io.Writer) error {
	for _, sheet := range b.sheets {
		if sheet.err != nil {
			return sheet.err
		}
		if err := sheet.stream.Flush(); err != nil {
			return err
		}
	}
	properties := excelize.DocProperties{Title: b.title, Creator: b.author, LastModifiedBy: b.author}
	if err := b.file.SetDocProps(&properties); err != nil {
		return err
	}
	// excelize would build the whole archive in memory, so the archive goes past its buffer.
	b.file.SetZipWriter(func(io.Writer) excelize.ZipWriter {
		archive := zip.NewWriter(w)
		archive.RegisterCompressor(
			zip.Deflate,
			func(w io.Writer) (io.WriteCloser, error) { return flate.NewWriter(w, flate.DefaultCompression) },
		)
		return archive
	})
	return b.file.Write(io.Discard)
}
