package cells

import (
	"bytes"
	"regexp"
)

// Text is split here rather than by encoding/csv, which either refuses a stray
// quote in a title line or lets it swallow the rows below.

// separators are in the order of trust: commas also occur inside numbers and dates.
const separators = "\t;|,"

var separatorNames = map[byte]string{
	'\t': "separated by tabs", ';': "separated by semicolons", '|': "separated by bars",
	',': "separated by commas", 0: "in one column",
}

var separatorLine = regexp.MustCompile(`^"?(?i:sep)=([\t;|,])"?[\t;|, ]*\n`)

func split(text []byte, budget *budget) (*Table, error) {
	if isHTMLTable(text) {
		return nil, errHTMLTable
	}
	text = unifyLineEnds(text)
	lines := bytes.Count(text, []byte("\n")) + 1
	if lines > MaxRows+1 {
		return nil, errTooManyRows
	}
	line := 1
	var separator byte
	if match := separatorLine.FindSubmatch(text[:min(len(text), MaxColumns)]); match != nil {
		separator, text, line = match[1][0], text[len(match[0]):], 2
	} else {
		separator = detectSeparator(text)
	}

	cells := lines + bytes.Count(text, []byte{separator})
	if cells > MaxCells {
		return nil, errTooManyCells
	}
	b := newBuilder(budget, len(text), lines, cells)
	b.table.Separator = separator
	for len(text) > 0 {
		firstLine, column := line, 0
		for more := true; more; column++ {
			var cell []byte
			var quoted bool
			cell, text, quoted = nextCell(text, separator)
			if quoted {
				line += bytes.Count(cell, []byte("\n"))
			}
			if err := b.set(column, cell, false); err != nil {
				return nil, err
			}
			more = len(text) > 0 && text[0] == separator
			text = text[min(1, len(text)):]
		}
		if err := b.endRow(firstLine, column); err != nil {
			return nil, err
		}
		line++
	}
	return b.finish(), nil
}

func unifyLineEnds(text []byte) []byte {
	text = bytes.TrimSuffix(text, []byte("\x1a")) // the end-of-file mark of old Windows tools
	if bytes.IndexByte(text, '\r') < 0 {
		return text
	}
	unified := make([]byte, 0, len(text))
	for len(text) > 0 {
		var line []byte
		line, text, _ = bytes.Cut(text, []byte("\r"))
		unified = append(append(unified, line...), '\n')
		// Python's csv module writes \r\r\n on Windows unless told otherwise.
		if bytes.HasPrefix(text, []byte("\r\n")) {
			text = text[1:]
		}
		text = bytes.TrimPrefix(text, []byte("\n"))
	}
	return unified
}

// nextCell cuts a cell off text; rest begins with the separator or line end after it.
func nextCell(text []byte, separator byte) (cell, rest []byte, quoted bool) {
	start := 0
	for start < len(text) && text[start] == ' ' {
		start++
	}
	if start < len(text) && text[start] == '"' {
		if cell, rest, ok := quotedCell(text[start+1:], separator); ok {
			return cell, rest, true
		}
	}
	end := start
	for end < len(text) && text[end] != separator && text[end] != '\n' {
		end++
	}
	return text[start:end], text[end:], false
}

// quotedCell reads up to the closing quote. Unless the cell ends there, the
// opening quote was plain text.
func quotedCell(text []byte, separator byte) (cell, rest []byte, ok bool) {
	escaped := false
	for end := 0; end < len(text); end++ {
		if text[end] != '"' {
			continue
		}
		if end+1 < len(text) && text[end+1] == '"' {
			escaped = true
			end++
			continue
		}
		cell, rest = text[:end], bytes.TrimLeft(text[end+1:], " ")
		if len(rest) > 0 && rest[0] != separator && rest[0] != '\n' {
			break
		}
		if escaped {
			cell = bytes.ReplaceAll(cell, []byte(`""`), []byte(`"`))
		}
		return cell, rest, true
	}
	return nil, nil, false
}

// detectSeparator looks at the middle of the text, away from titles and footers.
func detectSeparator(text []byte) byte {
	const sampleBytes = 32 << 10
	sample := text
	if len(text) > 2*sampleBytes {
		sample = text[len(text)/2:][:sampleBytes]
		if first, last := bytes.IndexByte(sample, '\n'), bytes.LastIndexByte(sample, '\n'); first < last {
			sample = sample[first+1 : last]
		}
	}
	var linesWith [256]int
	lines, most := 0, 0
	for line := range bytes.Lines(sample) {
		if len(bytes.TrimSpace(line)) == 0 {
			continue
		}
		lines++
		for _, separator := range []byte(separators) {
			if hasOutsideQuotes(line, separator) {
				linesWith[separator]++
				most = max(most, linesWith[separator])
			}
		}
	}
	for _, separator := range []byte(separators) {
		if count := linesWith[separator]; 2*count > most && 3*count > lines {
			if !isPartOfCells(separator, text, sample) {
				return separator
			}
		}
	}
	return 0
}

// separatingComma is neither inside a number nor, as in "Jan 2, 2006", before a space.
var separatingComma = regexp.MustCompile(`\D,\S|,[^\d\s]`)

// isPartOfCells finds decimal commas in a single column, and the bar in the name of an area: BZN|DE-LU.
func isPartOfCells(separator byte, text, sample []byte) bool {
	switch separator {
	case ',':
		return isOneColumnOfNumbers(text, sample)
	case '|':
		bars := bytes.Count(sample, []byte("|"))
		return bytes.Count(sample, []byte(",")) > bars && 2*len(separatingComma.FindAll(sample, -1)) > bars
	}
	return false
}

func hasOutsideQuotes(line []byte, separator byte) bool {
	quoted := false
	for _, b := range line {
		if b == separator && !quoted {
			return true
		}
		quoted = quoted != (b == '"')
	}
	return false
}

var numberWithComma = regexp.MustCompile(
	`^\s*-?(\d+(,\d+)?([eE][-+]?\d+)?|\d{1,3}(\.\d{3})+(,\d+)?|[1-9]\d{0,2}(,\d{3})+(\.\d+)?)\s*%?\s*$`,
)

// isOneColumnOfNumbers tells lines such as 0,35 from pairs of whole numbers,
// whose heading has a comma too, or whose first number counts the rows.
func isOneColumnOfNumbers(text, sample []byte) bool {
	const mostTitleLines = 100
	others, numbers, counting, before := 0, 0, 0, 0
	for line := range bytes.Lines(sample) {
		if numberWithComma.Match(line) {
			numbers++
			if wholeNumber(line) == before+1 {
				counting++
			}
			before = wholeNumber(line)
			continue
		}
		others++
		if others > mostTitleLines {
			return false
		}
	}
	var heading []byte
	for line := range bytes.Lines(text[:min(len(text), 1<<16)]) {
		if numberWithComma.Match(line) {
			break
		}
		if len(bytes.TrimSpace(line)) > 0 {
			heading = line
		}
	}
	return numbers > others && 10*counting < 8*numbers && !hasOutsideQuotes(heading, ',')
}

// splitAgain undoes what a spreadsheet does to CSV whose separator it does not
// expect: it keeps each whole line in the first cell.
func splitAgain(table *Table, budget *budget) (*Table, error) {
	if table.Rows() == 0 || table.Width(table.Rows()/2) > 1 || table.IsNumber(table.Rows()/2, 0) {
		return table, nil
	}
	wide := 0
	for row := range table.Rows() {
		if table.Width(row) > 1 {
			wide++
		}
	}
	if 10*wide > table.Rows() || table.Line(table.Rows()-1) > MaxRows {
		return table, nil
	}
	text := make([]byte, 0, len(table.text)+table.Rows())
	line := 1
	for row := range table.Rows() {
		for ; line < table.Line(row); line++ {
			text = append(text, '\n')
		}
		text = append(text, table.Text(row)...)
	}
	if detectSeparator(text) == 0 {
		return table, nil
	}
	return split(text, budget)
}
