package profile

import (
	"fmt"
	"path"
	"slices"
	"sync"

	"github.com/stacklife/stacklife/internal/timeseries/cells"
	"github.com/stacklife/stacklife/internal/timeseries/detect"
	"github.com/stacklife/stacklife/internal/timeseries/quantity"
)

// File is an opened file, or all the files of a pattern. It is not safe for concurrent use.
type File struct {
	name string
	// parts has the sheets of each file.
	parts     [][]*sheet
	textBytes int
	// series has the sheets of each file that hold series, by the file's first sheet.
	series map[*sheet][]*sheet
	// joins has the sheets that stand for one of each file, by that of the first file.
	joins map[*sheet]*sheet
}

// sheet is one table, with what has been worked out about it.
type sheet struct {
	file, name string
	// named says that the file has other sheets, so that this one's name matters.
	named  bool
	table  func() (*cells.Table, error)
	layout func() (*detect.Layout, error)
	// joinNote is set if it was joined from several.
	joinNote string
	verdicts [len(dimensionsOf)]map[*detect.Column]*verdict
	// The years and most columns of a sheet share their times, so the last timeline is kept.
	lastTimeline cachedTimeline
	hasBlanks    map[*detect.Column]bool
	// marks has the decimal mark that the cells of some rows prove.
	marks map[*[]int]quantity.Mark
}

func newSheet(file, name string, layout func() (*detect.Layout, error)) *sheet {
	return &sheet{
		file:      file,
		name:      name,
		layout:    sync.OnceValues(layout),
		hasBlanks: map[*detect.Column]bool{},
		marks:     map[*[]int]quantity.Mark{},
	}
}

// ownName is the name that tells a sheet from the others that it may be joined with.
func (s *sheet) ownName() string {
	if s.named && detect.HasDate(s.name) {
		return path.Base(s.name)
	}
	return path.Base(s.file)
}

// place words a sheet for a message.
func (s *sheet) place() string {
	if s.named {
		return fmt.Sprintf("%s, sheet %q", s.file, s.name)
	}
	return s.file
}

// NewFile returns a File to which the files of a name or a pattern are added. The name serves only in messages.
func NewFile(name string) *File {
	return &File{name: name, series: map[*sheet][]*sheet{}, joins: map[*sheet]*sheet{}}
}

// Open unpacks a single file.
func Open(name string, data []byte) (*File, error) {
	file := NewFile(name)
	return file, file.Add(name, data)
}

// Add unpacks one more file.
func (f *File) Add(name string, data []byte) error {
	unpacked, err := cells.Open(data)
	if err != nil {
		return &Error{Place: name, Problem: err.Error()}
	}
	var sheets []*sheet
	for _, each := range unpacked {
		s := newSheet(name, detect.Printable(each.Name, 256), func() (*detect.Layout, error) {
			table, err := each.Table()
			if err != nil {
				return nil, err
			}
			return detect.Find(table)
		})
		s.table, s.named = each.Table, len(unpacked) > 1
		sheets = append(sheets, s)
	}
	f.parts = append(f.parts, sheets)
	if len(f.parts) > 1 {
		return f.checkSize(sheets)
	}
	return nil
}

// checkSize keeps a wide pattern from filling the memory.
func (f *File) checkSize(added []*sheet) error {
	for _, s := range added {
		if table, err := s.table(); err == nil {
			f.textBytes += table.TextBytes()
		}
	}
	if f.textBytes > cells.MaxFileBytes {
		problem := fmt.Sprintf("its files are past the limit of %d MiB; narrow the pattern", cells.MaxFileBytes>>20)
		return &Error{Place: f.name, Problem: problem}
	}
	return nil
}

// Read returns one series of the file. Every error is an *Error.
func (f *File) Read(options Options) (*Series, error) {
	if err := options.Check(); err != nil {
		return nil, err
	}
	r, err := f.choose(options)
	if err != nil {
		return nil, err
	}
	return r.series()
}

// sheetsFor returns the sheets that the options can mean. Those of a pattern's files are joined.
func (f *File) sheetsFor(options *Options) ([]*sheet, error) {
	var byFile [][]*sheet
	for _, part := range f.parts {
		sheets, err := f.sheetsOfOneFile(part, options)
		if err != nil {
			return nil, err
		}
		if len(byFile) > 0 && len(sheets) != len(byFile[0]) {
			problem := fmt.Sprintf("%s and %s have different sheets; set %s to the one that both have",
				byFile[0][0].file, sheets[0].file, options.field("sheet"))
			return nil, &Error{Place: f.name, Problem: problem, Field: "sheet"}
		}
		byFile = append(byFile, sheets)
	}
	if len(byFile) == 1 {
		return byFile[0], nil
	}
	var joined []*sheet
	for i := range byFile[0] {
		var alike []*sheet
		for _, sheets := range byFile {
			alike = append(alike, sheets[i])
		}
		whole, err := f.joinFiles(alike)
		if err != nil {
			return nil, err
		}
		joined = append(joined, whole)
	}
	return joined, nil
}

// sheetsOfOneFile returns the sheet that is named, or else those that are more than remarks.
func (f *File) sheetsOfOneFile(sheets []*sheet, options *Options) ([]*sheet, error) {
	var names []string
	for _, s := range sheets {
		if options.Sheet != "" && fold(s.name) == fold(options.Sheet) {
			return []*sheet{s}, nil
		}
		if options.Sheet == "" && options.Column == "" && s.named && fold(s.name) == fold(options.Name) {
			options.Shared = false
			return []*sheet{s}, nil
		}
		names = append(names, quote(s.name))
	}
	if options.Sheet != "" && sheets[0].name != "" {
		problem := fmt.Sprintf("there is no sheet %q; set %s to one of %s",
			options.Sheet, options.field("sheet"), list(names))
		return nil, &Error{Place: sheets[0].file, Problem: problem, Field: "sheet"}
	}
	if f.series[sheets[0]] == nil {
		f.series[sheets[0]] = seriesIn(sheets)
	}
	return f.series[sheets[0]], nil
}

// seriesIn drops the sheets that are mere remarks, and joins those that continue each other.
// If none holds a series, or one is damaged, it keeps that one to say why.
func seriesIn(sheets []*sheet) []*sheet {
	const leastRowsOfADay, leastRowsOfASeries = 23, 1000
	rows, most := map[*sheet]int{}, 0
	for _, s := range sheets {
		if _, err := s.table(); err != nil {
			return []*sheet{s}
		}
		if found, err := s.layout(); err == nil {
			rows[s] = found.EndRow - found.FirstRow
			most = max(most, rows[s])
		}
	}
	if most == 0 {
		return sheets[:1]
	}
	withRows := func(least int) []*sheet {
		return slices.DeleteFunc(slices.Clone(sheets), func(s *sheet) bool { return rows[s] < least })
	}
	// A day of hours is short beside a day of quarter hours, but may go before it.
	if whole := joinSheets(withRows(min(most, leastRowsOfADay))); len(whole) == 1 {
		return whole
	}
	return joinSheets(withRows(min((most+1)/2, leastRowsOfASeries)))
}

// joinSheets returns one sheet in place of several that continue each other.
func joinSheets(sheets []*sheet) []*sheet {
	if len(sheets) == 1 {
		return sheets
	}
	parts, err := partsOf(sheets)
	if err != nil || !detect.Continue(parts) {
		return sheets
	}
	whole := joined(sheets[0].file, sheets[0].name+" to "+sheets[len(sheets)-1].name, "sheets", parts)
	whole.named = true
	return []*sheet{whole}
}

func joined(file, name, noun string, parts []detect.Part) *sheet {
	whole := newSheet(file, name, func() (*detect.Layout, error) { return detect.Join(parts) })
	whole.joinNote = fmt.Sprintf("%d %s with the same headings are read as one table", len(parts), noun)
	if parts[0].Layout.DatedByName {
		whole.joinNote += ", and are dated by their names"
	}
	return whole
}

// joinFiles returns one sheet for a sheet of each file.
func (f *File) joinFiles(sheets []*sheet) (*sheet, error) {
	key := sheets[0]
	if f.joins[key] != nil {
		return f.joins[key], nil
	}
	parts, err := partsOf(sheets)
	if err != nil {
		return nil, err
	}
	if err := detect.CheckJoin(parts); err != nil {
		return nil, &Error{Place: f.name, Problem: err.Error()}
	}
	whole := joined(f.name, sheets[0].name, "files", parts)
	whole.named = sheets[0].named && sheets[0].joinNote == ""
	f.joins[key] = whole
	return whole, nil
}

func partsOf(sheets []*sheet) ([]detect.Part, error) {
	var parts []detect.Part
	for _, s := range sheets {
		layout, err := s.layout()
		if err == nil {
			layout, err = layout.DatedBy(s.ownName())
		}
		if err != nil {
			return nil, &Error{Place: s.place(), Problem: err.Error()}
		}
		parts = append(parts, detect.Part{Name: s.place(), Layout: layout})
	}
	return parts, nil
}
