package results

// Table is a result table with rows of type R, whose fields declare its columns.
type Table[R any] struct {
	name      string
	isExcerpt bool
}

// File is the name of the table's CSV file.
func (t Table[R]) File() string { return t.stem() + csvSuffix }

func (t Table[R]) parquetFile() string { return t.stem() + parquetSuffix }

func (t Table[R]) stem() string {
	if t.isExcerpt {
		return excerptPrefix + t.name
	}
	return t.name
}

const (
	excerptPrefix = "excerpt_"
	csvSuffix     = ".csv"
	parquetSuffix = ".parquet"
)

// The tables. Has tells which of them a run has.
var (
	Results          = declare[Result]("results")
	Years            = declare[YearRow]("years")
	Optima           = declare[PointOptimum]("optima")
	WearAwareYears   = declare[YearRow]("wear_aware_years")
	BestLifeYears    = declare[YearRow]("best_life_years")
	Dispatch         = declare[Hour]("dispatch")
	Decision         = declare[Life]("decision")
	Sensitivity      = declare[SobolIndex]("sensitivity")
	CashFlow         = declare[CashFlowYear]("cashflow")
	FirstReplacement = declare[Delay]("first_replacement")
	MeasuredWear     = declare[MeasuredLog]("measured_wear")
	ProjectYears     = declare[ProjectYear]("project_years")
)

// Excerpt is the part of a table by point that a report needs: the rows of Summary.ExcerptOf.
// A run has it where the table itself is large or left out. RowsOfPoints reads it when it can.
func (t Table[R]) Excerpt() Table[R] { return Table[R]{name: t.name, isExcerpt: true} }

var tableNames []string

func declare[R any](name string) Table[R] {
	tableNames = append(tableNames, name)
	switch any(new(R)).(type) {
	case *Result, *YearRow:
		tableNames = append(tableNames, excerptPrefix+name)
	}
	return Table[R]{name: name}
}

// FileNames lists every file that a run may have, summary.json first.
func FileNames() []string {
	names := []string{SummaryFile, ReportFile}
	for _, table := range tableNames {
		names = append(names, table+csvSuffix, table+parquetSuffix)
	}
	return names
}
