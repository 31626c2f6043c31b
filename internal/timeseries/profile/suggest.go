package profile

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/internal/timeseries/detect"
	"github.com/stacklife/stacklife/internal/timeseries/quantity"
)

// Suggestion is an input that a sheet can give. If it has several columns, only the user can choose.
type Suggestion struct {
	Kind Kind
	// Technology is onshore, offshore, solar, wind or empty.
	Technology string
	Columns    []ColumnReport
	// Unsure says that nothing speaks for any of the columns, even if there is only one.
	Unsure bool
	// KindUnsure says that neither the file nor the user says whether they are output, demand or prices.
	KindUnsure bool
}

// Example is the column that stands for all: the first of those that need the least.
func (s Suggestion) Example() ColumnReport {
	needs := func(c ColumnReport) int {
		if c.Values == nil {
			return len(c.Assumed) + 1
		}
		return len(c.Assumed)
	}
	return slices.MinFunc(s.Columns, func(a, b ColumnReport) int { return needs(a) - needs(b) })
}

// as returns a reader of the same sheet for another kind of series.
func (r *reader) as(kind Kind) *reader {
	other := *r
	other.options.Kind, other.notes = kind, nil
	if kind != r.options.Kind && r.options.Column == "" {
		other.options.Unit, other.options.CapacityKW = "", 0
	}
	return &other
}

// kindOf tells what the first of some columns would be read as, where the user has not said.
func (r *reader) kindOf(columns []*detect.Column) Kind {
	if r.options.Kind != CapacityFactor || len(columns) == 0 {
		return r.options.Kind
	}
	c, given := columns[0], unitNamed(r.options.Unit).Dimension
	demand, prices := r.as(DemandKgPerHour), r.as(PricePerKWh)
	switch {
	case r.likely(c):
		return CapacityFactor
	case given == quantity.Price, r.verdictOf(c).unit.Dimension == quantity.Price, prices.contentOf(c) == price:
		return PricePerKWh
	case given == quantity.Flow,
		demand.usable(c) && (demand.contentOf(c) == hydrogen || detect.Stem(c.Name) == "demand"):
		return DemandKgPerHour
	case prices.usable(c) && r.seemsToBePrices(c):
		return PricePerKWh
	}
	return CapacityFactor
}

// seemsToBePrices goes by the file's name, its title and negative values, where no heading speaks.
func (r *reader) seemsToBePrices(c *detect.Column) bool {
	if r.options.saysHowToScale() || slices.ContainsFunc(r.layout.Columns, r.likely) || r.technology() != "" {
		return false
	}
	title := append([]string{path.Base(r.sheet.file), r.sheet.name}, r.layout.Preamble...)
	saysPrices := priceRoot.MatchString(strings.Join(title, " ")) || detect.HasWord(title, priceWords+" "+marketWords)
	return saysPrices || c.Least < -standbyTolerance*c.Largest && !r.isWeatherTable()
}

// technology is the one that all the file is about, if it says so.
func (r *reader) technology() string {
	name := path.Base(r.sheet.file)
	return cmp.Or(
		technologyIn(name),
		technologyIn(strings.Join(r.layout.Texts(), " ")),
		r.layout.Publisher.Technology,
		detect.PublisherIn(name).Technology,
	)
}

// suggester picks a column where a study would, or where its heading alone names a technology.
type suggester struct {
	*reader
	reports     []ColumnReport
	suggestions []Suggestion
}

func (r *reader) suggest(reports []ColumnReport) []Suggestion {
	s := suggester{reader: r, reports: reports}
	s.addOutput()
	isOutput := func(c ColumnReport) bool { return c.Values != nil && c.Mean < c.Peak }
	mayHaveOutput := len(s.suggestions) > 0 ||
		slices.ContainsFunc(s.readable(CapacityFactor, r.layout.Columns), isOutput)
	s.addOther(DemandKgPerHour, "demand", mayHaveOutput)
	s.addOther(PricePerKWh, "price", mayHaveOutput)
	for _, kind := range []Kind{r.options.Kind, PricePerKWh} {
		if len(s.suggestions) == 0 && s.add(kind, r.technology(), s.readable(kind, r.as(kind).offers())) {
			s.suggestions[0].Unsure = true
		}
	}
	for i := range s.suggestions {
		s.suggestions[i].mergeYears()
	}
	return s.suggestions
}

// readable returns the reports on those of some columns that can be read as a kind, in the columns' order.
func (s *suggester) readable(kind Kind, columns []*detect.Column) (found []ColumnReport) {
	if s.options.Column != "" {
		columns = []*detect.Column{s.reports[0].column}
	}
	for _, column := range columns {
		i := slices.IndexFunc(s.reports, func(c ColumnReport) bool { return c.column == column })
		if i >= 0 && s.reports[i].Options.Kind == kind && s.reports[i].Usable() {
			found = append(found, s.reports[i])
		}
	}
	return found
}

func (s *suggester) add(kind Kind, technology string, columns []ColumnReport) bool {
	if len(columns) == 0 {
		return false
	}
	isKnown := func(c ColumnReport) bool { return s.as(kind).verdictOf(c.column).hasEvidence }
	isSaid := s.options.Kind != CapacityFactor || s.options.saysHowToScale() || technology != ""
	s.suggestions = append(s.suggestions, Suggestion{
		Kind:       kind,
		Technology: technology,
		Columns:    columns,
		KindUnsure: !isSaid && !slices.ContainsFunc(columns, isKnown),
	})
	return true
}

func (s *suggester) addOutput() {
	candidates := s.candidates()
	outputs := s.readable(CapacityFactor, candidates)
	byTechnology := map[string][]ColumnReport{}
	for _, c := range outputs {
		byTechnology[technologyIn(c.Name)] = append(byTechnology[technologyIn(c.Name)], c)
	}
	if byTechnology["onshore"] == nil && byTechnology["offshore"] == nil {
		byTechnology["onshore"] = byTechnology["wind"]
	}
	for _, technology := range []string{"onshore", "offshore", "solar"} {
		s.add(CapacityFactor, technology, byTechnology[technology])
	}
	if len(s.suggestions) == 0 && (len(candidates) == 1 || s.options.Column != "") {
		s.add(CapacityFactor, s.technology(), outputs)
	}
}

func (s *suggester) addOther(kind Kind, name string, mayHaveOutput bool) {
	other := s.as(kind)
	other.options.Name = name
	found := s.readable(kind, other.matches())
	// Beside what may be output, only what can be used as it is gets offered unasked.
	if kind != s.options.Kind && mayHaveOutput {
		found = slices.DeleteFunc(found, func(c ColumnReport) bool { return c.Values == nil })
	}
	s.add(kind, "", found)
}

// mergeYears makes one input of columns that are headed by one year after another.
func (s *Suggestion) mergeYears() {
	first := s.Columns[0]
	years := Years{Given: true, From: yearOfColumn(first.column)}
	years.To = years.From + len(s.Columns) - 1
	for i, c := range s.Columns {
		if yearOfColumn(c.column) != years.From+i || c.Options.Years.Given || len(s.Columns) == 1 {
			return
		}
		first.Options.FillGapsUpToHours = max(first.Options.FillGapsUpToHours, c.Options.FillGapsUpToHours)
	}
	first.Options.Column, first.Options.Years = "", years
	s.Columns, s.Unsure = []ColumnReport{first}, false
}
