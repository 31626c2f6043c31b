package profile

import (
	"fmt"
	"slices"
	"sync"

	"github.com/stacklife/stacklife/internal/timeseries/cells"
	"github.com/stacklife/stacklife/internal/timeseries/detect"
)

// File is an opened file, or all the files of a pattern. It is not safe for concurrent use.
type File struct {
	name string
	// parts has the sheets of each file.
	parts     [][]*sheet
	textBytes int
	// joins has the sheets that stand for several, by the first and the number of these.
	joins map[joinKey]*sheet
}

type joinKey struct {
	first *sheet
	count int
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
	contents map[contentKey]content
	// The years and most columns of a sheet share their times, so the last timeline is kept.
	lastTimeline cachedTimeline
	hasBlanks    map[*detect.Column]bool
}

func newSheet(file, name string, layout func() (*detect.Layout, error)) *sheet {
	return &sheet{
		file:      file,
		name:      name,
		layout:    sync.OnceValues(layout),
		contents:  map[contentKey]content{},
		hasBlanks: map[*detect.Column]bool{},
	}
}

// place words a sheet for a message.
func (s *sheet) place() string {
	if s.named {
		return fmt.Sprintf("%s, sheet %q", s.file, s.name)
	}
	return s.file
}

// NewFile returns a File to which the files of a name or a pattern are added. The name serves only in messages.
func NewFile(name string) *File { return &File{name: name, joins: map[joinKey]*sheet{}} }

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
	return f.joinSheets(withoutRemarks(sheets)), nil
}

// withoutRemarks drops the sheets that hold no series. If none does, or one is damaged, it keeps that one to say why.
func withoutRemarks(sheets []*sheet) []*sheet {
	const leastRowsOfASeries = 1000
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
	leastRows := min((most+1)/2, leastRowsOfASeries)
	return slices.DeleteFunc(slices.Clone(sheets), func(s *sheet) bool { return rows[s] < leastRows })
}

// joinSheets returns one sheet in place of several that continue each other.
func (f *File) joinSheets(sheets []*sheet) []*sheet {
	key := joinKey{sheets[0], len(sheets)}
	if len(sheets) > 1 && f.joins[key] == nil {
		parts, err := partsOf(sheets)
		if err != nil || !detect.Continue(parts) {
			return sheets
		}
		name := sheets[0].name + " to " + sheets[len(sheets)-1].name
		whole := newSheet(sheets[0].file, name, func() (*detect.Layout, error) { return detect.Join(parts) })
		whole.named = true
		whole.joinNote = fmt.Sprintf("%d sheets with the same headings are read as one table", len(sheets))
		f.joins[key] = whole
	}
	if len(sheets) > 1 {
		return []*sheet{f.joins[key]}
	}
	return sheets
}

// joinFiles returns one sheet for a sheet of each file.
func (f *File) joinFiles(sheets []*sheet) (*sheet, error) {
	key := joinKey{sheets[0], len(sheets)}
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
	whole := newSheet(f.name, sheets[0].name, func() (*detect.Layout, error) { return detect.Join(parts) })
	whole.named = sheets[0].named && sheets[0].joinNote == ""
	whole.joinNote = fmt.Sprintf("%d files are read as one table", len(sheets))
	f.joins[key] = whole
	return whole, nil
}

func partsOf(sheets []*sheet) ([]detect.Part, error) {
	var parts []detect.Part
	for _, s := range sheets {
		layout, err := s.layout()
		if err != nil {
			return nil, &Error{Place: s.place(), Problem: err.Error()}
		}
		parts = append(parts, detect.Part{Name: s.place(), Layout: layout})
	}
	return parts, nil
}
