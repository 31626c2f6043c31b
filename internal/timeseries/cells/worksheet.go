package cells

import (
	"bytes"
	"errors"
	"fmt"
	"html"
	"strconv"
)

// tags walks the flat XML of a sheet without allocating.
type tags struct {
	rest       []byte
	name       []byte // without its namespace prefix
	attributes []byte
	closing    bool // </name>
	empty      bool // <name/>
}

func (t *tags) next() bool {
	start := 0
	for start < len(t.rest) && t.rest[start] != '<' {
		start++
	}
	length := bytes.IndexByte(t.rest[start:], '>')
	if length < 2 {
		return false
	}
	tag := t.rest[start+1 : start+length]
	t.rest = t.rest[start+length+1:]
	t.closing, t.empty = tag[0] == '/', tag[len(tag)-1] == '/'
	from, to := 0, 0
	for ; to < len(tag) && tag[to] > ' ' && (tag[to] != '/' || to == 0); to++ {
		if tag[to] == ':' || tag[to] == '/' {
			from = to + 1
		}
	}
	t.name, t.attributes = tag[from:to], tag[to:]
	return true
}

// attribute returns the value of an attribute with a one-letter name.
func (t *tags) attribute(name byte) []byte {
	all := t.attributes
	for i := 1; i+2 < len(all); i++ {
		if all[i] == name && all[i+1] == '=' && all[i-1] <= ' ' {
			if length := bytes.IndexByte(all[i+3:], all[i+2]); length >= 0 {
				return all[i+3:][:length]
			}
		}
	}
	return nil
}

// appendText adds the text that follows the tag in hand.
func (t *tags) appendText(to []byte) []byte {
	if t.closing || t.empty {
		return to
	}
	if data, found := bytes.CutPrefix(t.rest, []byte("<![CDATA[")); found {
		data, t.rest, _ = bytes.Cut(data, []byte("]]>"))
		return append(to, data...)
	}
	text := t.rest[:max(bytes.IndexByte(t.rest, '<'), 0)]
	if bytes.IndexByte(text, '&') >= 0 {
		return append(to, html.UnescapeString(string(text))...)
	}
	return append(to, text...)
}

// content joins the text of a cell or shared string, up to its closing tag.
func (t *tags) content(buffer []byte, element string) []byte {
	if t.empty {
		return buffer
	}
	phonetic := false
	for t.next() && string(t.name) != element {
		switch string(t.name) {
		case "rPh":
			phonetic = !t.closing
		case "v", "t":
			if !phonetic {
				buffer = t.appendText(buffer)
			}
		}
	}
	return buffer
}

// cellContent takes a bare value, which nearly every cell is, without a walk over its tags.
func (t *tags) cellContent(buffer []byte) []byte {
	if rest, found := bytes.CutPrefix(t.rest, []byte("<v>")); found && !t.empty {
		value := rest[:max(bytes.IndexByte(rest, '<'), 0)]
		rest, found = bytes.CutPrefix(rest[len(value):], []byte("</v></c>"))
		if found && bytes.IndexByte(value, '&') < 0 {
			t.rest = rest
			return append(buffer, value...)
		}
	}
	return t.content(buffer, "c")
}

// readSharedStrings returns the strings as the one row of a table.
func readSharedStrings(a *archive, part string) (*Table, error) {
	content, err := a.unpack(part, MaxFileBytes)
	if err != nil {
		return nil, err
	}
	ends, text := []uint32{0}, []byte(nil)
	for t := (tags{rest: content}); t.next(); {
		if string(t.name) == "si" && !t.closing {
			if len(ends) > MaxCells {
				return nil, errTooManyCells
			}
			text = t.content(text, "si")
			ends = append(ends, uint32(len(text)))
		}
	}
	return &Table{text: string(text), cells: ends, rows: []row{{width: int32(len(ends) - 1)}}}, nil
}

func (w *workbook) readSheet(a *archive, part string) (*Table, error) {
	content, err := a.unpack(part, MaxFileBytes)
	if err != nil {
		return nil, err
	}
	// A cell takes some 40 bytes of XML, of which a third is its text.
	before := *a.budget
	b := newBuilder(a.budget, len(content)/3, len(content)/160, len(content)/40)
	// Shared strings and far columns let a small sheet claim any size, so one
	// that outgrows its XML is measured first.
	b.floorBytes, b.floorCells = before.textBytes-len(content)-len(w.strings.text), before.cells-len(content)/4
	err = w.readRows(content, b)
	if err == nil && b.onlyCounts() {
		used := *a.budget
		*a.budget = before
		b = newBuilder(a.budget, before.textBytes-used.textBytes, before.rows-used.rows, before.cells-used.cells)
		err = w.readRows(content, b)
	}
	if err != nil {
		return nil, err
	}
	table, err := splitAgain(b.finish(), a.budget)
	if err != nil {
		return nil, err
	}
	table.Format = "xlsx workbook"
	return table, nil
}

func (w *workbook) readRows(content []byte, b *builder) (err error) {
	line, column := 0, -1
	var buffer []byte
	for t := (tags{rest: content}); t.next(); {
		switch {
		case string(t.name) == "row" && t.closing:
			err = b.endRow(line, b.width)
		case string(t.name) == "row":
			line, column = max(line+1, wholeNumber(t.attribute('r'))), -1
			if line > MaxRows {
				err = errTooManyRows
			}
		case string(t.name) == "c" && !t.closing:
			column = columnOf(t.attribute('r'), column+1)
			buffer, err = w.readCell(&t, b, column, buffer[:0])
		}
		if err != nil {
			return err
		}
	}
	if b.width > 0 {
		return damaged(fmt.Errorf("row %d does not end", line))
	}
	return nil
}

func (w *workbook) readCell(t *tags, b *builder, column int, buffer []byte) ([]byte, error) {
	if column < b.width {
		return nil, damaged(errors.New("its cells are out of order"))
	}
	kind, style := t.attribute('t'), wholeNumber(t.attribute('s'))
	buffer = t.cellContent(buffer)
	if len(buffer) == 0 {
		return buffer, nil
	}
	isNumber := false
	switch string(kind) {
	case "s":
		buffer = append(buffer[:0], w.strings.Cell(0, wholeNumber(buffer))...)
	case "b":
		buffer = strconv.AppendBool(buffer[:0], buffer[0] == '1')
	case "", "n":
		isNumber = true
		if style < len(w.styles) && w.styles[style] != plainStyle {
			if value, err := strconv.ParseFloat(string(buffer), 64); err == nil {
				buffer = w.appendStyled(buffer[:0], value, w.styles[style])
			}
		}
	}
	return buffer, b.set(column, buffer, isNumber)
}

// wholeNumber reads leading digits, and stops before they could overflow.
func wholeNumber(text []byte) int {
	number := 0
	for i := 0; i < min(len(text), 9) && text[i] >= '0' && text[i] <= '9'; i++ {
		number = number*10 + int(text[i]-'0')
	}
	return number
}

// columnOf reads the letters of a reference such as AB12.
func columnOf(reference []byte, otherwise int) int {
	number := 0
	for i := 0; i < min(len(reference), 4) && reference[i] >= 'A' && reference[i] <= 'Z'; i++ {
		number = number*26 + int(reference[i]-'A') + 1
	}
	if number == 0 {
		return otherwise
	}
	return number - 1
}
