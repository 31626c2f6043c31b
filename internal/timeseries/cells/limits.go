package cells

import "fmt"

// The limits lie well above real use. The largest public files are Open Power
// System Data's, at about 130 MB, 300 columns and 15 million cells.
const (
	// MaxFileBytes limits a file, both as stored and unpacked.
	MaxFileBytes = 256 << 20
	// MaxRows limits the lines of a file.
	MaxRows = 4_000_000
	// MaxColumns limits the cells of a row.
	MaxColumns = 2048
	// MaxCells limits the cells of a file.
	MaxCells = 32_000_000
	// MaxSheets limits the sheets of a workbook.
	MaxSheets = 256

	// maxArchiveEntries leaves room for a file a day over 25 years.
	maxArchiveEntries = 10_000
	// maxIndexBytes limits the parts of a workbook that list its sheets and styles.
	maxIndexBytes = 8 << 20
)

func pastLimit(what string, args ...any) error {
	return fmt.Errorf(
		"it is past the limit of %s; keep only the year and the columns that you need",
		fmt.Sprintf(what, args...),
	)
}

var (
	errTooManyBytes   = pastLimit("%d MiB, as stored or unpacked", MaxFileBytes>>20)
	errTooManyRows    = pastLimit("%d rows", MaxRows)
	errTooManyColumns = pastLimit("%d columns", MaxColumns)
	errTooManyCells   = pastLimit("%d cells", MaxCells)
	errTooManySheets  = pastLimit("%d sheets", MaxSheets)
)

// budget is what is left of the limits that the sheets of a file share.
type budget struct {
	unpackedBytes, textBytes, rows, cells int
}

func newBudget() *budget {
	return &budget{unpackedBytes: MaxFileBytes, textBytes: MaxFileBytes, rows: MaxRows, cells: MaxCells}
}
