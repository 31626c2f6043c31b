// Package stacklog reads the log of a stack, as a plant's historian exports it.
//
// It streams the files through packages cells, detect, timeparse and quantity, and keeps one reading for
// every ten minutes. Unlike a profile, a log may have gaps and bad values: they are passed over and counted.
package stacklog

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/timeseries/cells"
	"github.com/stacklife/stacklife/internal/timeseries/timeparse"
)

// Field is where a scenario describes its log. Messages name the options below it.
const Field = "degradation.measured"

// The limits of one log, over all its files.
const (
	// MaxRows is nearly ten years of seconds.
	MaxRows = 300_000_000
	// maxReadings is 28 years of rows that are in order.
	maxReadings = 1_500_000
)

// Log is a stack's readings, oldest first. A missing value is NaN, and a column that was not read is nil.
type Log struct {
	UnixSeconds                []int64
	Volts, Amperes, Celsius    []float64
	PowerKW, HydrogenKgPerHour []float64

	// Rows counts those that were read, and Columns describes those of the first file.
	Rows    int
	Columns []Column
	// Notes say what was assumed or left out.
	Notes []string
}

// Column is a column that was read.
type Column struct {
	// Quantity is voltage, current, temperature, power or hydrogen.
	Quantity      string
	Heading, Unit string
}

// Reader joins the files of one log, in any order. Every error of its methods is due to the files
// or to the options, unless reading a file failed.
type Reader struct {
	options *v1alpha1.MeasuredWear
	log     Log
	// first is the first table that was read. The others must have the same quantities.
	first    *table
	names    []string
	readings []reading
	open     openReading
	steps    rowSteps
	skipped  skippedRows
}

// NewReader returns a Reader that has no file yet.
func NewReader(options *v1alpha1.MeasuredWear) (*Reader, error) {
	if _, known := timeparse.ParseZone(options.TimeZone); options.TimeZone != "" && !known {
		return nil, fmt.Errorf("%s: %q is no known zone; use a name such as Europe/Berlin, or an offset such as UTC+1",
			field("timeZone"), options.TimeZone)
	}
	r := &Reader{options: options}
	r.noteIdleOptions()
	return r, nil
}

func field(name string) string { return Field + "." + name }

func (r *Reader) note(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(r.log.Notes, note) {
		r.log.Notes = append(r.log.Notes, note)
	}
}

// noteIdleOptions names the options that only an hourly series needs.
func (r *Reader) noteIdleOptions() {
	o := r.options
	for _, option := range []struct {
		name  string
		isSet bool
	}{
		{"timeMarks", o.TimeMarks != ""},
		{"stepMinutes", o.StepMinutes != nil},
		{"fillGapsUpToHours", o.FillGapsUpToHours != nil},
		{"allowDifferentYears", o.AllowDifferentYears != nil},
		{"allowPartialYear", o.AllowPartialYear != nil},
		{"years.then", o.Years != nil && o.Years.Then != ""},
	} {
		if option.isSet {
			r.note("%s has no effect on a log", field(option.name))
		}
	}
}

// Add reads one file: all its sheets that hold a log, or the one that the options name.
func (r *Reader) Add(name string, file io.Reader) error {
	sheets, err := cells.Stream(file)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	sheets, err = r.chooseSheets(sheets)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	var refusals []error
	for _, sheet := range sheets {
		place := name
		if len(sheets) > 1 {
			place += fmt.Sprintf(", sheet %q", sheet.Name)
		}
		err := r.addSheet(place, sheet)
		if errors.As(err, new(notALogError)) {
			refusals = append(refusals, fmt.Errorf("%s: %w", place, err))
		} else if err != nil {
			return fmt.Errorf("%s: %w", place, err)
		}
	}
	if len(refusals) == len(sheets) {
		return errors.Join(refusals...)
	}
	for _, refusal := range refusals {
		r.note("a sheet is left out: %v", refusal)
	}
	return nil
}

// notALogError refuses a table that may be a sheet of remarks beside the log.
type notALogError struct{ error }

func (r *Reader) chooseSheets(sheets []cells.StreamedSheet) ([]cells.StreamedSheet, error) {
	if r.options.Sheet == "" || len(sheets) == 1 && sheets[0].Name == "" {
		return sheets, nil
	}
	var names []string
	for _, sheet := range sheets {
		if strings.EqualFold(sheet.Name, r.options.Sheet) {
			return []cells.StreamedSheet{sheet}, nil
		}
		names = append(names, sheet.Name)
	}
	return nil, fmt.Errorf("there is no sheet %q; set %s to one of %s", r.options.Sheet, field("sheet"), quoted(names))
}

func (r *Reader) addSheet(place string, sheet cells.StreamedSheet) error {
	r.names = append(r.names, place)
	var t *table
	for piece, err := range sheet.Pieces {
		if err != nil {
			return err
		}
		firstRow := 0
		if t == nil {
			t, err = r.openTable(piece)
			if err != nil {
				return err
			} else if t == nil {
				break
			}
			firstRow = t.firstRow
		}
		if err := r.addRows(t, piece, firstRow); err != nil {
			return err
		}
	}
	if t == nil {
		r.note("%s is empty", place)
	}
	r.closeReading()
	return nil
}

// Log returns the readings of all files. The Reader is of no use after it.
func (r *Reader) Log() (*Log, error) {
	if err := r.checkSkipped(); err != nil {
		return nil, err
	}
	if len(r.readings) == 0 {
		return nil, errors.New("it has no row with a time and a value; export it again")
	}
	if err := r.placeInTime(); err != nil {
		return nil, err
	}
	values, err := r.merge()
	if err != nil {
		return nil, err
	}
	r.readings = nil
	if r.first.has(voltage) {
		r.log.Volts, r.log.Amperes = values[voltage], positive(values[current])
	} else {
		r.readMeters(values[power], values[hydrogen])
	}
	r.log.Celsius = values[temperature]
	return &r.log, nil
}

// positive turns a current that is logged as negative.
func positive(amperes []float64) []float64 {
	sum := 0.0
	for _, value := range amperes {
		if !math.IsNaN(value) {
			sum += value
		}
	}
	if sum < 0 {
		floats.Scale(-1, amperes)
	}
	return amperes
}
