package profile

import (
	"fmt"
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/timeseries/detect"
	"github.com/stacklife/stacklife/internal/timeseries/quantity"
)

// SheetReport is how one sheet is read.
type SheetReport struct {
	// Name is empty if the file has only this sheet, or its sheets are read as one.
	Name string
	// These are phrases, each empty if reading did not get that far.
	Format, Lines, Time, Span, Step, Capacity string
	Columns                                   []ColumnReport
	Suggestions                               []Suggestion
	// MoreColumns counts those that were not read, because there are too many.
	MoreColumns int
	// Problem says why the sheet holds no profile.
	Problem error
}

// ColumnReport is how one column is read.
type ColumnReport struct {
	// Position counts from 1.
	Position   int
	Name, Unit string
	// WhyNot says why the column is no profile, and is empty if it may be one.
	WhyNot string
	// Mean and Peak are in the column's own unit, and NaN if it cannot be read.
	Mean, Peak float64
	// Options are those that read the column: the ones given, and the likely
	// values of those that it turned out to need.
	Options Options
	// Assumed holds the refusal that called for each such likely value.
	Assumed []*Error
	// Values are those of all years that the options read, or else Problem says why there are none.
	Values  []float64
	Problem *Error
	Notes   []string

	column *detect.Column
	// times is how the column's times are read.
	times timesReport
}

// Usable says whether the column is read, or lacks only what the user alone knows: a unit or a capacity.
func (c ColumnReport) Usable() bool {
	switch {
	case c.Problem == nil:
		return c.Values != nil
	case c.Problem.Field == "unit":
		return c.Options.Unit == "" && c.Options.CapacityKW == 0 && (c.Mean > 1 || c.Options.Kind == PricePerKWh)
	}
	return c.Problem.Field == "capacityKW" && c.Options.CapacityKW == 0
}

// Describe reads every column that could be a profile, or the one that the
// options name, and goes on past refusals that have a likely remedy.
func (f *File) Describe(options Options) ([]SheetReport, error) {
	if err := options.Check(); err != nil {
		return nil, err
	}
	if options.Years.Given {
		options.Year = options.Years.From
	}
	sheets, err := f.sheetsFor(&options)
	if err != nil {
		return nil, err
	}
	if options.Sheet == "" && sheets[0].joinNote == "" {
		sheets = f.parts[0]
	}
	var reports []SheetReport
	for _, s := range sheets {
		var report SheetReport
		if s.named && (s.joinNote == "" || len(f.parts) > 1) {
			report.Name = s.name
		}
		if r, err := readerOf(s, options); err != nil {
			report.Problem = err
		} else {
			r.describe(&report)
		}
		reports = append(reports, report)
	}
	return reports, nil
}

func (r *reader) describe(report *SheetReport) {
	const mostColumns = 500
	r.describeLayout(report)
	columns := r.layout.Columns
	if r.options.Column != "" {
		// The name of a node stands for all its columns, and is settled as a price's if that is among them.
		named := r.as(r.kindOf(prefer(r.byName(), r.as(PricePerKWh).likely)))
		if err := named.chooseColumn(); err != nil {
			report.Problem = err
			return
		}
		columns = []*detect.Column{named.column}
	}
	report.MoreColumns = max(len(columns)-mostColumns, 0)
	isWeather := r.options.Column == "" && r.isWeatherTable()
	var last ColumnReport
	for _, column := range columns[:len(columns)-report.MoreColumns] {
		one := r.as(r.kindOf([]*detect.Column{column}))
		c := one.newReport(column)
		if c.WhyNot == "" && isWeather && one.options.Kind == CapacityFactor {
			c.WhyNot = "no sign of a plant's output"
		}
		if c.WhyNot == "" {
			one.takeOverTimes(&c, &last)
			one.describeColumn(&c)
			last = c
		}
		c.Options = one.options
		report.Columns = append(report.Columns, c)
	}
	if !slices.ContainsFunc(report.Columns, func(c ColumnReport) bool { return c.WhyNot == "" }) {
		report.Problem = r.failNoColumn()
	}
	longest := timesReport{}
	for _, c := range report.Columns {
		if c.times.hours > longest.hours {
			longest = c.times
		}
	}
	report.Time, report.Span, report.Step = longest.time, longest.span, longest.step
	report.Suggestions = r.suggest(report.Columns)
}

func (r *reader) describeLayout(report *SheetReport) {
	l, table := r.layout, r.layout.Table
	report.Format = table.Format
	headings := "no headings"
	if l.HeadingRow < l.FirstRow {
		headings = fmt.Sprintf("headings from line %d", table.Line(l.HeadingRow))
	}
	report.Lines = fmt.Sprintf("%s; data in lines %d to %d", headings, table.Line(l.FirstRow), table.Line(l.EndRow-1))
	if r.sheet.joinNote != "" {
		report.Lines = headings + "; " + r.sheet.joinNote
	}
	if l.HadDayRows {
		report.Lines += ", a day in each"
	}
	if capacityKW := r.capacityInHeader(quantity.Unsettled); capacityKW > 0 {
		report.Capacity = fmt.Sprintf("%s kW, from line %d", number(capacityKW), l.Capacity.Line)
	}
}

// newReport turns the reader to a column, and says what is known of it before it is read.
func (r *reader) newReport(column *detect.Column) ColumnReport {
	c := ColumnReport{
		Position: column.Index + 1,
		Name:     column.Name,
		Unit:     r.verdictOf(column).unit.Name,
		Mean:     math.NaN(),
		Peak:     math.NaN(),
		column:   column,
	}
	if r.options.Column == "" {
		c.WhyNot = r.whyNot(column)
	}
	r.options.Column = selector(column)
	r.use(column)
	return c
}
