package profile

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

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
	// Series is the result, or else Problem says why there is none.
	Series  *Series
	Problem *Error
	Notes   []string

	column *detect.Column
}

// Usable says whether the column is read, or lacks only what the user alone knows: a unit or a capacity.
func (c ColumnReport) Usable() bool {
	switch {
	case c.Problem == nil:
		return c.Series != nil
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
	sheets, err := f.sheetsFor(&options)
	if err != nil {
		return nil, err
	}
	if options.Sheet == "" && len(f.joins) == 0 {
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
	l, cells := r.layout, r.layout.Table
	report.Format = cells.Format
	report.Lines = fmt.Sprintf("no headings; data in lines %d to %d", cells.Line(l.FirstRow), cells.Line(l.EndRow-1))
	if l.HeadingRow < l.FirstRow {
		report.Lines = fmt.Sprintf(
			"headings from line %d; data in lines %d to %d",
			cells.Line(l.HeadingRow),
			cells.Line(l.FirstRow),
			cells.Line(l.EndRow-1),
		)
	}
	if l.HadDayRows {
		report.Lines += ", a day in each"
	}
	if capacityKW := r.capacityInHeader(quantity.Unsettled); capacityKW > 0 {
		report.Capacity = fmt.Sprintf("%s kW, from line %d", number(capacityKW), l.Capacity.Line)
	}
	columns := l.Columns
	if r.options.Column != "" {
		if err := r.chooseColumn(); err != nil {
			report.Problem = err
			return
		}
		columns = []*detect.Column{r.column}
	}

	isWeather := r.options.Column == "" && r.isWeatherTable()
	// What the times of one column need, those of the next need too.
	times := ColumnReport{Options: r.options}
	for _, column := range columns {
		one := r.as(r.kindOf(column))
		one.options.TimeOptions, one.options.Column = times.Options.TimeOptions, r.selector(column)
		one.use(column)
		c := ColumnReport{
			Position: column.Index + 1,
			Name:     column.Name,
			Unit:     one.unitOf(column).Name,
			Mean:     math.NaN(),
			Peak:     math.NaN(),
			column:   column,
		}
		c.WhyNot = one.whyNot(column)
		if r.options.Column != "" {
			c.WhyNot = ""
		} else if c.WhyNot == "" && isWeather && one.options.Kind == CapacityFactor {
			c.WhyNot = "no sign of a plant's output"
		}
		if c.WhyNot == "" {
			times.Problem = nil
			g := one.gridWithRemedies(&times)
			c.Assumed, c.Problem = slices.Clone(times.Assumed), times.Problem
			if g != nil {
				report.describeTimes(one.layout, g)
				one.describeColumn(&c, g)
			}
		}
		c.Options = one.options
		report.Columns = append(report.Columns, c)
	}
	if !slices.ContainsFunc(report.Columns, func(c ColumnReport) bool { return c.WhyNot == "" }) {
		report.Problem = r.failNoColumn()
	}
	report.Suggestions = r.suggest(report.Columns)
}

// gridWithRemedies returns nil, and sets the report's problem, if the times cannot be read.
func (r *reader) gridWithRemedies(times *ColumnReport) *grid {
	for {
		r.notes = nil
		g, err := r.grid()
		if err == nil {
			times.Options.TimeOptions = r.options.TimeOptions
			return g
		}
		if !r.tryRemedy(times, err) {
			return nil
		}
	}
}

// tryRemedy takes up the likely value that a refusal names, unless that field is set already.
func (r *reader) tryRemedy(c *ColumnReport, err error) bool {
	refusal, _ := errors.AsType[*Error](err)
	o := &r.options
	whole, _ := strconv.Atoi(refusal.Value)
	switch field := refusal.Field; {
	case refusal.Value == "":
		c.Problem = refusal
	case field == "timeZone" && o.TimeZone == "":
		o.TimeZone = refusal.Value
	case field == "years" && o.Year == 0:
		o.Years.Given = true
		_, _ = fmt.Sscanf(refusal.Value, "{from: %d, to: %d}", &o.Years.From, &o.Years.To)
		o.Year = o.Years.From
	case field == "year" && o.Year == 0:
		o.Year = whole
	case field == "stepMinutes" && o.StepMinutes == 0:
		o.StepMinutes = whole
	case field == "allowPartialYear" && !o.AllowPartialYear:
		o.AllowPartialYear = true
	case field == "fillGapsUpToHours" && o.FillGapsUpToHours < whole:
		o.FillGapsUpToHours = whole
	default:
		c.Problem = refusal
	}
	if c.Problem == nil && !slices.ContainsFunc(c.Assumed, func(e *Error) bool { return e.Field == refusal.Field }) {
		c.Assumed = append(c.Assumed, refusal)
	}
	return c.Problem == nil
}

func (r *reader) describeColumn(c *ColumnReport, g *grid) {
	if in, err := r.readings(g); err == nil && in.peakRow != noRow {
		sum, slots := 0.0, 0.0
		for i, value := range in.values {
			if !math.IsNaN(value) {
				sum, slots = sum+value*float64(g.entries[i].slots), slots+float64(g.entries[i].slots)
			}
		}
		c.Unit, c.Mean, c.Peak = in.unit.Name, sum/slots, in.peak
	}
	for {
		r.notes = nil
		series, err := r.series()
		c.Series, c.Notes = series, r.notes
		if err == nil || !r.tryRemedy(c, err) {
			return
		}
	}
}

func (s *SheetReport) describeTimes(l *detect.Layout, g *grid) {
	hours := int64(g.slots) * g.slotSeconds / hour
	first := floorDiv(g.start, hour) * hour
	s.Step = duration(g.slotSeconds)
	s.Span = fmt.Sprintf(
		"%s to %s, %d hours",
		timeName(first, 0, g.calendar),
		timeName(first+(hours-1)*hour, 0, g.calendar),
		hours,
	)
	zone := "with offsets from UTC"
	if g.zoneAssumed {
		zone = "in no stated zone, so UTC"
	} else if g.zone.Location != nil {
		zone = "in " + g.zone.Name
	}
	switch g.calendar {
	case Dated:
		s.Time = fmt.Sprintf("%q, %s", l.Time.Name, zone)
	case Typical:
		s.Time = fmt.Sprintf("%q, a typical year %s", l.Time.Name, zone)
	case Undated:
		s.Time = "no column; rows from 1 January " + zone
	}
}
