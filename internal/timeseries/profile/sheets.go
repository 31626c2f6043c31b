package profile

import (
	"fmt"

	"github.com/stacklife/stacklife/internal/timeseries/detect"
)

// choose finds the one sheet and column that the options can mean.
func (f *File) choose(options Options) (*reader, error) {
	sheets, err := f.sheetsFor(&options)
	if err != nil {
		return nil, err
	}
	if len(sheets) == 1 {
		r, err := readerOf(sheets[0], options)
		if err != nil {
			return nil, err
		}
		return r, r.chooseColumn()
	}
	var named, possible []*reader
	var firstRefusal error
	for _, s := range sheets {
		r, err := readerOf(s, options)
		if err != nil {
			return nil, err
		}
		switch {
		case len(r.byName()) > 0:
			named = append(named, r)
		case len(r.matches()) > 0:
			possible = append(possible, r)
		case firstRefusal == nil:
			firstRefusal = r.failNoColumn()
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
	return nil, f.failSeveral(sheets, possible)
}

func (f *File) failSeveral(sheets []*sheet, possible []*reader) *Error {
	var names []string
	for _, r := range possible {
		names = append(names, quote(r.sheet.name))
	}
	field := possible[0].field("sheet")
	problem := fmt.Sprintf("several sheets could be meant; set %s to one of %s", field, list(names))
	if parts, err := partsOf(sheets); err == nil && detect.Continue(parts[:2]) && detect.CheckJoin(parts) != nil {
		problem += fmt.Sprintf(". They are not read as one table, since %v", detect.CheckJoin(parts))
	}
	return &Error{Place: f.name, Problem: problem, Field: "sheet"}
}

func readerOf(s *sheet, options Options) (*reader, error) {
	r := &reader{options: options, place: s.place(), sheet: s}
	if s.joinNote != "" {
		r.note("%s", s.joinNote)
	}
	var err error
	r.layout, err = s.layout()
	if err != nil {
		return nil, r.fail("%v", err)
	}
	return r, nil
}
