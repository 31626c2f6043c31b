package cells

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

var (
	utf8Mark     = []byte("\xef\xbb\xbf")
	errNotText   = errors.New("it is not text in UTF-8, UTF-16 or Windows-1252; save it as one of these")
	errHTMLTable = errors.New("it is an HTML table, whatever its name says; " +
		"open it in a spreadsheet, and save it as xlsx or CSV")
)

// DecodeText returns text as UTF-8 without a byte-order mark. It takes UTF-8,
// UTF-16 with or without a mark, and reads whatever else is text as
// Windows-1252. The result may share memory with data.
func DecodeText(data []byte) ([]byte, error) {
	text, _, err := decodeText(data)
	return text, err
}

func decodeText(data []byte) (text []byte, encodingName string, err error) {
	from, encodingName := detectEncoding(data)
	if from != nil {
		data, err = from.NewDecoder().Bytes(data)
		if err != nil {
			return nil, "", fmt.Errorf("the text cannot be decoded (%w); save it as UTF-8", err)
		}
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return nil, "", errNotText
	}
	for bytes.HasPrefix(data, utf8Mark) {
		data = data[len(utf8Mark):]
	}
	return data, encodingName, nil
}

// detectEncoding returns no encoding where the bytes are to stay as they are.
func detectEncoding(data []byte) (encoding.Encoding, string) {
	var zeros [2]int
	head := data[:min(len(data), 256)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe")), zeros[0] == 0 && zeros[1] > len(head)/4:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "UTF-16"
	case bytes.HasPrefix(data, []byte("\xfe\xff")), zeros[1] == 0 && zeros[0] > len(head)/4:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "UTF-16"
	case bytes.HasPrefix(data, utf8Mark), utf8.Valid(data), bytes.IndexByte(data, 0) >= 0:
		return nil, "UTF-8"
	}
	if isOtherEncoding(data) {
		return charmap.Windows1252, otherEncoding
	}
	return charmap.Windows1252, "Windows-1252"
}

// otherEncoding names text whose digits can be read as Windows-1252, but not its words.
const otherEncoding = "non-Western"

// isOtherEncoding finds bytes that Windows-1252 lacks, or more accents in a row than any word has.
func isOtherEncoding(data []byte) bool {
	const headBytes, mostInARow = 64 << 10, 3
	inARow := 0
	for _, b := range data[:min(len(data), headBytes)] {
		inARow++
		if b < utf8.RuneSelf || b == 0xa0 {
			inARow = 0
		}
		if inARow > mostInARow || strings.IndexByte("\x81\x8d\x8f\x90\x9d", b) >= 0 {
			return true
		}
	}
	return false
}

// IsGarbled says whether the table's words are in an encoding that is not read, such as Shift JIS.
func (t *Table) IsGarbled() bool { return strings.Contains(t.Format, otherEncoding) }

// isHTMLTable finds what some exchanges offer as an xls file.
func isHTMLTable(text []byte) bool {
	const headBytes = 64 << 10
	head := bytes.ToLower(text[:min(len(text), headBytes)])
	return bytes.Contains(head, []byte("<table")) && bytes.Contains(head, []byte("<td"))
}
