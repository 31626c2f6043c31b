package cells

import (
	"bytes"
	"errors"
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

var (
	utf8Mark   = []byte("\xef\xbb\xbf")
	errNotText = errors.New("it is not text in UTF-8, UTF-16 or Windows-1252; save it as one of these")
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
	return charmap.Windows1252, "Windows-1252"
}
