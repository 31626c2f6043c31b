package cells

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"sync"

	"github.com/klauspost/compress/flate"
	"github.com/klauspost/compress/gzip"
)

// Sheet is one table of a file: a sheet of a workbook, a file in an archive, or
// all of a text file, which has no name.
type Sheet struct {
	Name string
	// Table reads the sheet when first called. Sheets of one file must not be
	// read at the same time.
	Table func() (*Table, error)
	// openText is set for a file in an archive, which Stream can read in pieces.
	openText func() (io.ReadCloser, error)
}

// Open lists the sheets of a file. The content decides the format, not the name.
// Errors are worded to follow the file's name.
func Open(data []byte) ([]Sheet, error) {
	if len(data) > MaxFileBytes {
		return nil, errTooManyBytes
	}
	packing := ""
	if bytes.HasPrefix(data, []byte("\x1f\x8b")) {
		var err error
		data, err = Gunzip(data)
		if err != nil {
			return nil, err
		}
		packing = "gzipped "
	}
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		return openZip(data)
	}
	table, err := readText(data, packing, newBudget())
	if err != nil {
		return nil, err
	}
	return []Sheet{{Table: func() (*Table, error) { return table, nil }}}, nil
}

func damaged(err error) error {
	return fmt.Errorf("it is damaged or cut short (%w); download or save it again", err)
}

// Gunzip unpacks up to MaxFileBytes. It measures a large stream before it keeps
// it, so that a bomb costs no memory.
func Gunzip(data []byte) ([]byte, error) {
	const keptUnmeasured = 4 << 20
	stream, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, damaged(err)
	}
	head, err := io.ReadAll(io.LimitReader(stream, keptUnmeasured))
	if err != nil {
		return nil, damaged(err)
	}
	rest, err := io.Copy(io.Discard, io.LimitReader(stream, MaxFileBytes))
	switch {
	case err != nil:
		return nil, damaged(err)
	case rest == 0:
		return head, nil
	case rest > MaxFileBytes-keptUnmeasured:
		return nil, errTooManyBytes
	}
	if err := stream.Reset(bytes.NewReader(data)); err != nil {
		return nil, damaged(err)
	}
	whole := make([]byte, keptUnmeasured+rest)
	if _, err := io.ReadFull(stream, whole); err != nil {
		return nil, damaged(err)
	}
	return whole, nil
}

// archive is a zip file, which a workbook is too.
type archive struct {
	entries map[string]*zip.File // by lower-case name
	budget  *budget
}

// textName finds the tables of an archive. Some daily files end in the number of their version.
var textName = regexp.MustCompile(`(?i)\.(?:csv|tsv|txt|\d{1,2})$`)

func openZip(data []byte) ([]Sheet, error) {
	if bytes.Count(data, []byte("PK\x01\x02")) > maxArchiveEntries {
		return nil, pastLimit("%d entries in an archive", maxArchiveEntries)
	}
	reader, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged(err)
	}
	reader.RegisterDecompressor(zip.Deflate, flate.NewReader)
	a := &archive{entries: map[string]*zip.File{}, budget: newBudget()}
	var sheets []Sheet
	for _, entry := range reader.File {
		a.entries[strings.ToLower(entry.Name)] = entry
		if textName.MatchString(entry.Name) && !strings.HasPrefix(entry.Name, "__MACOSX/") {
			table := sync.OnceValues(func() (*Table, error) {
				text, err := a.unpack(entry.Name, MaxFileBytes)
				if err != nil {
					return nil, err
				}
				return readText(text, "zipped ", a.budget)
			})
			sheets = append(sheets, Sheet{Name: entry.Name, Table: table, openText: entry.Open})
		}
	}
	switch {
	case a.entries[workbookPart] != nil:
		return openWorkbook(a)
	case len(sheets) == 0 && len(reader.File) > 0 && strings.HasSuffix(reader.File[0].Name, ".zip"):
		return nil, errors.New(`it is an archive of archives; unpack it once, and name them with a pattern: "*.zip"`)
	case len(sheets) == 0:
		return nil, errors.New("it is neither an xlsx workbook nor an archive of CSV files; save it as xlsx or CSV")
	}
	return sheets, nil
}

// unpack returns nil for an entry that the archive lacks.
func (a *archive) unpack(name string, maxBytes int) ([]byte, error) {
	entry := a.entries[strings.ToLower(name)]
	switch {
	case entry == nil:
		return nil, nil
	case entry.UncompressedSize64 > uint64(a.budget.unpackedBytes):
		return nil, errTooManyBytes
	case entry.UncompressedSize64 > uint64(maxBytes):
		return nil, pastLimit("%d MiB for %s", maxBytes>>20, name)
	}
	a.budget.unpackedBytes -= int(entry.UncompressedSize64)
	stream, err := entry.Open()
	if err != nil {
		return nil, damaged(err)
	}
	defer func() { _ = stream.Close() }()
	// The stream fails if it runs past the stated size, or ends on a wrong checksum.
	content := bytes.NewBuffer(make([]byte, 0, entry.UncompressedSize64+bytes.MinRead))
	if _, err := content.ReadFrom(stream); err != nil {
		return nil, damaged(err)
	}
	return content.Bytes(), nil
}

// otherFormats are files that people mistake for a table, by how they begin.
var otherFormats = []struct{ start, what string }{
	{"\xd0\xcf\x11\xe0", "an xls or password-protected workbook; save it as xlsx without a password, or as CSV"},
	{"%PDF", "a PDF document; download the data as CSV"},
	{"\x89HDF", "a NetCDF or HDF file; export the series as CSV"},
	{"CDF\x01", "a NetCDF file; export the series as CSV"},
	{"CDF\x02", "a NetCDF file; export the series as CSV"},
	{"PAR1", "a Parquet file; export the series as CSV"},
	{"\x1f\x8b", "packed twice; unpack it once"},
	{"{", "JSON; download the data as CSV"},
	{"[{", "JSON; download the data as CSV"},
	{"<!", "a web page, perhaps of a login or an error; download the data as CSV"},
	{"<html", "a web page, perhaps of a login or an error; download the data as CSV"},
	{"<?xml", "XML; download the data as CSV"},
	{"version https://git-lfs", "a Git LFS pointer; fetch the data with git lfs pull"},
}

func readText(data []byte, packing string, budget *budget) (*Table, error) {
	start := bytes.TrimLeft(bytes.TrimPrefix(data, utf8Mark), " \r\n")
	for _, format := range otherFormats {
		if bytes.HasPrefix(start, []byte(format.start)) && !isHTMLTable(data) {
			return nil, errors.New("it is " + format.what)
		}
	}
	text, encodingName, err := decodeText(data)
	if err != nil {
		return nil, err
	}
	table, err := split(text, budget)
	if err != nil {
		return nil, err
	}
	table, err = splitAgain(table, budget)
	if err != nil {
		return nil, err
	}
	table.Format = packing + encodingName + " text, " + separatorNames[table.Separator]
	return table, nil
}
