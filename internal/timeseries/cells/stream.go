package cells

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"

	"github.com/klauspost/compress/gzip"
)

// pieceBytes of text make one Table. The first holds rows enough to show a file's layout.
const pieceBytes = 1 << 20

// StreamedSheet is a Sheet whose rows come in pieces.
type StreamedSheet struct {
	Name string
	// Pieces yields the rows in order, as tables whose lines count on from each other. It may be used once.
	Pieces iter.Seq2[*Table, error]
}

// Stream is Open for text of any length, which is never held whole. A workbook or archive is held as it is
// stored, within MaxFileBytes. Errors are worded to follow the file's name.
func Stream(file io.Reader) ([]StreamedSheet, error) {
	buffered := bufio.NewReader(file)
	packing := ""
	if startsWith(buffered, "\x1f\x8b") {
		unpacked, err := gzip.NewReader(buffered)
		if err != nil {
			return nil, damaged(err)
		}
		buffered, packing = bufio.NewReader(unpacked), "gzipped "
	}
	if !startsWith(buffered, "PK\x03\x04") {
		return []StreamedSheet{{Pieces: piecesOfText(buffered, packing)}}, nil
	}
	data, err := io.ReadAll(io.LimitReader(buffered, MaxFileBytes+1))
	if err != nil {
		return nil, damaged(err)
	}
	sheets, err := Open(data)
	var streamed []StreamedSheet
	for _, sheet := range sheets {
		streamed = append(streamed, StreamedSheet{Name: sheet.Name, Pieces: sheet.pieces})
	}
	return streamed, err
}

func startsWith(r *bufio.Reader, start string) bool {
	head, _ := r.Peek(len(start))
	return string(head) == start
}

func (s Sheet) pieces(yield func(*Table, error) bool) {
	if s.openText == nil {
		yield(s.Table())
		return
	}
	text, err := s.openText()
	if err != nil {
		yield(nil, damaged(err))
		return
	}
	defer text.Close()
	piecesOfText(bufio.NewReader(text), "zipped ")(yield)
}

func piecesOfText(text *bufio.Reader, packing string) iter.Seq2[*Table, error] {
	return func(yield func(*Table, error) bool) {
		scanner := bufio.NewScanner(withoutUTF16(text))
		scanner.Buffer(make([]byte, 2*pieceBytes), 2*pieceBytes)
		scanner.Split(scanPiece)
		linesBefore := 0
		for scanner.Scan() && scanner.Err() == nil {
			piece := unifyLineEnds(scanner.Bytes())
			table, err := readText(piece, packing, newBudget())
			if err != nil {
				yield(nil, err)
				return
			}
			for i := range table.rows {
				table.rows[i].line += int32(linesBefore)
			}
			if !yield(table, nil) {
				return
			}
			linesBefore += bytes.Count(piece, []byte("\n"))
		}
		if err := scanner.Err(); errors.Is(err, bufio.ErrTooLong) {
			yield(nil, fmt.Errorf("it has a line of over %d MiB, so it is no table; save it as CSV", pieceBytes>>20))
		} else if err != nil {
			yield(nil, damaged(err))
		}
	}
}

// withoutUTF16 decodes the one encoding that cannot be cut at the byte of a line end.
func withoutUTF16(text *bufio.Reader) io.Reader {
	head, _ := text.Peek(256)
	if from, name := detectEncoding(head); name == "UTF-16" {
		return from.NewDecoder().Reader(text)
	}
	return text
}

// scanPiece cuts at the first line end after pieceBytes, so pieces do not depend on how the bytes arrive.
func scanPiece(data []byte, atEOF bool) (advance int, piece []byte, err error) {
	if len(data) > pieceBytes {
		rest := data[pieceBytes:]
		if lineEnd := bytes.IndexAny(rest, "\r\n"); lineEnd >= 0 {
			rest = bytes.TrimLeft(rest[lineEnd:], "\r\n")
			if end := len(data) - len(rest); len(rest) > 0 {
				return end, data[:end], nil
			}
		}
	}
	if atEOF && len(data) > 0 {
		return len(data), data, nil
	}
	return 0, nil, nil
}
