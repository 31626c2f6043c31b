package profile

import (
	"fmt"
	"slices"

	"github.com/stacklife/stacklife/internal/timeseries/detect"
)

// choose finds the one sheet and column that the options can mean.
func (f *File) choose(options Options) (*reader, error) {
	sheets, err := f.sheetsFor(&options)
	if err != nil {
		return nil, err
	}
	var named, possible []*reader
	var firstRefusal error
	for _, s := range sheets {
		r, err := f.readerOf(s, options)
		if err != nil {
			return nil, err
		}
		switch {
		case len(r.byName()) > 0:
			named = append(named, r)
		case options.Column == "" && !options.Shared && len(r.candidates()) > 0:
			possible = append(possible, r)
		case firstRefusal == nil:
			firstRefusal = r.chooseColumn()
		}
	}
	if len(named) > 0 {
		possible = named
	}
	switch len(possible) {
	case 0:
		return nil, firstRefusal
	case 1:
		return possible[0], possible[0].chooseColumn()
	}
	var names []string
	for _, r := range possible {
		names = append(names, quote(r.sheet.name))
	}
	problem := fmt.Sprintf("several sheets could be meant; set %s to one of %s", options.field("sheet"), list(names))
	return nil, &Error{Place: f.name, Problem: problem, Field: "sheet"}
}

func (f *File) readerOf(s *sheet, options Options) (*reader, error) {
	r := &reader{options: options, place: f.name, sheet: s}
	if len(f.sheets) > 1 {
		r.sheetName = s.name
		r.place += fmt.Sprintf(", sheet %q", s.name)
	}
	if s.joins > 0 {
		r.note("%d sheets with the same headings are read as one table", s.joins)
	}
	var err error
	r.layout, err = s.layout()
	if err != nil {
		return nil, r.fail("%v", err)
	}
	return r, nil
}

// sheetsFor returns the sheet that is named, or else those that are more than remarks.
func (f *File) sheetsFor(options *Options) ([]*sheet, error) {
	var names []string
	for _, s := range f.sheets {
		if options.Sheet != "" && fold(s.name) == fold(options.Sheet) {
			return []*sheet{s}, nil
		}
		if options.Sheet == "" && options.Column == "" && len(f.sheets) > 1 && fold(s.name) == fold(options.Name) {
			options.Shared = false
			return []*sheet{s}, nil
		}
		names = append(names, quote(s.name))
	}
	if options.Sheet != "" && f.sheets[0].name != "" {
		problem := fmt.Sprintf(
			"there is no sheet %q; set %s to one of %s",
			options.Sheet,
			options.field("sheet"),
			list(names),
		)
		return nil, &Error{Place: f.name, Problem: problem, Field: "sheet"}
	}
	rows, most := map[*sheet]int{}, 0
	for _, s := range f.sheets {
		if _, err := s.table(); err != nil {
			return []*sheet{s}, nil //nolint:nilerr // The sheet's reader reports it.
		}
		if found, err := s.layout(); err == nil {
			rows[s] = found.EndRow - found.FirstRow
			most = max(most, rows[s])
		}
	}
	const leastRowsOfASeries = 1000
	return f.joined(slices.DeleteFunc(slices.Clone(f.sheets), func(s *sheet) bool {
		return most == 0 && s != f.sheets[0] || rows[s] < min(most/2+most%2, leastRowsOfASeries)
	})), nil
}

// joined returns one sheet in place of several that continue each other.
func (f *File) joined(sheets []*sheet) []*sheet {
	if len(sheets) > 1 && f.joinedSheet == nil {
		var parts []*detect.Layout
		for _, s := range sheets {
			part, _ := s.layout()
			parts = append(parts, part)
		}
		if whole, err := detect.Join(parts); whole != nil || err != nil {
			f.joinedSheet = newSheet(
				sheets[0].name+" to "+sheets[len(sheets)-1].name,
				nil,
				func() (*detect.Layout, error) { return whole, err },
			)
			f.joinedSheet.joins = len(sheets)
		}
	}
	if f.joinedSheet != nil {
		return []*sheet{f.joinedSheet}
	}
	return sheets
}
