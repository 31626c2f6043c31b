package results

import (
	"errors"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/parquet-go/parquet-go"
)

// cell is a field of a row, as CSV and as Parquet.
type cell interface {
	appendCSV(line []byte, numbers *numberCache) []byte
	parse(text string) error
	parquetType() parquet.Node
	// parquetValue is null for an empty cell.
	parquetValue() parquet.Value
}

type numberCell struct{ field *float64 }

func (numberCell) parquetType() parquet.Node { return parquet.Leaf(parquet.DoubleType) }

func (c numberCell) appendCSV(line []byte, numbers *numberCache) []byte {
	return numbers.append(line, *c.field)
}

func (c numberCell) parse(text string) (err error) {
	*c.field = math.NaN()
	if text != "" {
		*c.field, err = strconv.ParseFloat(text, 64)
	}
	return err
}

func (c numberCell) parquetValue() parquet.Value {
	if math.IsNaN(*c.field) {
		return parquet.NullValue()
	}
	return parquet.DoubleValue(*c.field)
}

// elementCell is a number in a slice, which each row replaces.
type elementCell struct {
	field *[]float64
	index int
}

func (c elementCell) number() numberCell          { return numberCell{&(*c.field)[c.index]} }
func (c elementCell) parquetType() parquet.Node   { return c.number().parquetType() }
func (c elementCell) parquetValue() parquet.Value { return c.number().parquetValue() }

// parse gives each row a slice of its own, since the reader of the last row may keep that one.
func (c elementCell) parse(text string) error {
	if c.index == 0 {
		*c.field = make([]float64, len(*c.field))
	}
	return c.number().parse(text)
}

func (c elementCell) appendCSV(line []byte, numbers *numberCache) []byte {
	return numbers.append(line, (*c.field)[c.index])
}

type countCell struct{ field *int }

func (c countCell) appendCSV(line []byte, _ *numberCache) []byte {
	return strconv.AppendInt(line, int64(*c.field), 10)
}
func (countCell) parquetType() parquet.Node     { return parquet.Int(64) }
func (c countCell) parquetValue() parquet.Value { return parquet.Int64Value(int64(*c.field)) }

func (c countCell) parse(text string) (err error) {
	*c.field = 0
	if text != "" {
		*c.field, err = strconv.Atoi(text)
	}
	return err
}

// optionalCountCell is a count that is empty at 0.
type optionalCountCell countCell

func (c optionalCountCell) parse(text string) error { return countCell(c).parse(text) }
func (optionalCountCell) parquetType() parquet.Node { return parquet.Int(64) }

func (c optionalCountCell) appendCSV(line []byte, _ *numberCache) []byte {
	if *c.field == 0 {
		return line
	}
	return countCell(c).appendCSV(line, nil)
}

func (c optionalCountCell) parquetValue() parquet.Value {
	if *c.field == 0 {
		return parquet.NullValue()
	}
	return countCell(c).parquetValue()
}

type flagCell struct{ field *bool }

func (c flagCell) appendCSV(line []byte, _ *numberCache) []byte {
	return strconv.AppendBool(line, *c.field)
}
func (flagCell) parquetType() parquet.Node     { return parquet.Leaf(parquet.BooleanType) }
func (c flagCell) parquetValue() parquet.Value { return parquet.BooleanValue(*c.field) }

func (c flagCell) parse(text string) (err error) {
	*c.field = false
	if text != "" {
		*c.field, err = strconv.ParseBool(text)
	}
	return err
}

type textCell struct{ field *string }

func (c textCell) appendCSV(line []byte, _ *numberCache) []byte { return appendText(line, *c.field) }
func (textCell) parquetType() parquet.Node                      { return parquetText() }
func (c textCell) parquetValue() parquet.Value                  { return parquetString(*c.field) }

func (c textCell) parse(text string) error {
	*c.field = text
	return nil
}

// fileCell is an index into an axis's files, written as the name.
type fileCell struct {
	index elementCell
	names []string
}

func (c fileCell) name() string                                 { return c.names[int(*c.index.number().field)] }
func (c fileCell) appendCSV(line []byte, _ *numberCache) []byte { return appendText(line, c.name()) }
func (fileCell) parquetType() parquet.Node                      { return parquetText() }
func (c fileCell) parquetValue() parquet.Value                  { return parquetString(c.name()) }

func (c fileCell) parse(text string) error {
	index := slices.IndexFunc(c.names, func(name string) bool { return SafeText(name) == text })
	if index < 0 {
		return errors.New("the summary lists no such file")
	}
	return c.index.parse(strconv.Itoa(index))
}

// yearListCell is written as "7 14" or "4.5 9.0833".
type yearListCell struct{ field *YearList }

func (yearListCell) parquetType() parquet.Node { return parquetText() }
func (c yearListCell) parquetValue() parquet.Value {
	return parquetString(string(c.appendCSV(nil, nil)))
}

func (c yearListCell) appendCSV(line []byte, _ *numberCache) []byte {
	for i, year := range *c.field {
		if i > 0 {
			line = append(line, ' ')
		}
		line = strconv.AppendFloat(line, year, 'f', -1, 64)
	}
	return line
}

func (c yearListCell) parse(text string) error {
	*c.field = nil
	for word := range strings.FieldsSeq(text) {
		year, err := strconv.ParseFloat(word, 64)
		if err != nil {
			return err
		}
		*c.field = append(*c.field, year)
	}
	return nil
}

func parquetText() parquet.Node { return parquet.Encoded(parquet.String(), &parquet.RLEDictionary) }

func parquetString(text string) parquet.Value {
	if text == "" {
		return parquet.NullValue()
	}
	return parquet.ByteArrayValue([]byte(text))
}

// formulaStart finds where a spreadsheet would see a formula begin: at the
// start of a cell, also in locales that split a line at semicolons or tabs.
var formulaStart = regexp.MustCompile(`(^|[;\t\r\n])([\s"]*[=+\-@])`)

// SafeText puts an apostrophe before all that a spreadsheet would run as a formula.
func SafeText(text string) string {
	if !strings.ContainsAny(text, "=+-@") {
		return text
	}
	return formulaStart.ReplaceAllString(text, "$1'$2")
}

// isPlain reports whether text has only ASCII letters, as statuses and engines do in millions of rows.
func isPlain(text string) bool {
	for _, char := range []byte(text) {
		if lower := char | ' '; lower < 'a' || lower > 'z' {
			return false
		}
	}
	return true
}

func appendText(line []byte, text string) []byte {
	if isPlain(text) {
		return append(line, text...)
	}
	text = SafeText(text)
	if !strings.ContainsAny(text, ",;\"\t\r\n") {
		return append(line, text...)
	}
	return append(append(append(line, '"'), strings.ReplaceAll(text, `"`, `""`)...), '"')
}
