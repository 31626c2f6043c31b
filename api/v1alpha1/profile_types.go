package v1alpha1

// Weather is one file that holds the capacity factors of all PPAs, in a
// column named after each.
type Weather struct {
	// File is a CSV file (plain, gzipped or zipped) or an xlsx workbook. Locally it is a
	// path, relative to the manifest; on a cluster it is a name in the scenario's inputs.
	// A pattern such as "site_*.csv" joins files with the same headings.
	// Omitted: the built-in synthetic year.
	// +kubebuilder:validation:MaxLength=1024
	// +optional
	File string `json:"file,omitempty"`

	FileOptions `json:",inline"`
}

// Profile is one column of a file: a PPA's output, the demand for hydrogen, or the price of power.
// `stacklife inspect FILE` prints the lines that would use a file.
type Profile struct {
	// File is a CSV file (plain, gzipped or zipped) or an xlsx workbook. Locally it is a
	// path, relative to the manifest; on a cluster it is a name in the scenario's inputs.
	// A pattern such as "site_*.csv" joins files with the same headings.
	// Omitted: weather.file, read with the options of weather that are not set here.
	// +kubebuilder:validation:MaxLength=1024
	// +optional
	File string `json:"file,omitempty"`

	// Column is the heading of the column to read, in any letter case, or a part of the
	// heading that no other has, or its position, as "#3". Omitted: the column named after
	// the PPA, or else the only one with numbers, or the only one whose unit or heading shows
	// that it is what is wanted.
	// +kubebuilder:validation:MaxLength=256
	// +optional
	Column string `json:"column,omitempty"`

	// CapacityKW is the installed capacity behind a column of power or energy, which is
	// divided by it to give capacity factors. Omitted: the capacity in the file's header.
	// It is never guessed from the peak.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:ExclusiveMinimum=true
	// +kubebuilder:validation:Maximum=1e12
	// +optional
	CapacityKW *float64 `json:"capacityKW,omitempty"`

	FileOptions `json:",inline"`
}

// FileOptions settle what a file leaves open. Most files need none of them; a
// file that needs one is refused with a message that names it.
type FileOptions struct {
	// Sheet is the sheet of a workbook, or the file inside a zip archive.
	// Omitted: the only one that holds a series, or all if they continue each other.
	// +kubebuilder:validation:MaxLength=256
	// +optional
	Sheet string `json:"sheet,omitempty"`

	// Unit is the unit of the values, and overrides the file's header. A PPA takes fraction
	// (0 to 1), percent, a power, or the energy of one time step; demand takes kg/h, t/h, or
	// the kg or t of one time step; prices take perMWh, perKWh, ct/kWh, or a unit that names the
	// currency. With no unit here or in the file, a PPA's values are fractions, demand is in
	// kg/h, and prices are refused.
	// +kubebuilder:validation:Enum=fraction;percent;W;kW;MW;GW;Wh;kWh;MWh;GWh;kg/h;t/h;kg;t;perMWh;perKWh;ct/kWh;EUR/MWh;EUR/kWh;USD/MWh;USD/kWh;GBP/MWh;GBP/kWh
	// +optional
	Unit string `json:"unit,omitempty"`

	// Year picks one calendar year of a longer file. Prices need none beside dated weather,
	// whose hours they take.
	// Label: year.
	// +kubebuilder:validation:Minimum=1900
	// +kubebuilder:validation:Maximum=2200
	// +optional
	Year *int32 `json:"year,omitempty"`

	// Years gives each year of the project its own calendar year of a longer file.
	// Omitted: all years of the project are alike.
	// +optional
	Years *YearRange `json:"years,omitempty"`

	// TimeZone is the zone of timestamps that carry no offset: a name such as Europe/Berlin
	// for clock time with daylight saving, or a fixed offset such as UTC+1 or UTC-07:00.
	// Omitted: the zone in the file's header, or else UTC; for prices, a European zone whose
	// clock changes the file shows.
	// +kubebuilder:validation:MaxLength=64
	// +optional
	TimeZone string `json:"timeZone,omitempty"`

	// TimeMarks says whether a timestamp marks the start or the end of its step.
	// Omitted: the start, unless the heading says otherwise or the hours count from 1 to 24.
	// +kubebuilder:validation:Enum=start;end
	// +optional
	TimeMarks string `json:"timeMarks,omitempty"`

	// StepMinutes is the length of a row in a file with no time column; it must divide an
	// hour. Omitted: 60.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=60
	// +optional
	StepMinutes *int32 `json:"stepMinutes,omitempty"`

	// DateOrder says how to read a date such as 01/02/03: dayFirst, monthFirst or yearFirst.
	// Omitted: the one order that fits the whole column.
	// +kubebuilder:validation:Enum=dayFirst;monthFirst;yearFirst
	// +optional
	DateOrder string `json:"dateOrder,omitempty"`

	// DecimalMark says how to read a number such as 1.234: with a decimal point or a decimal
	// comma, the other mark separating thousands. Omitted: the one that fits the whole file.
	// +kubebuilder:validation:Enum=point;comma
	// +optional
	DecimalMark string `json:"decimalMark,omitempty"`

	// FillGapsUpToHours fills each run of missing rows or blank values of at most this
	// length with a straight line, and reports it. Omitted or 0: a gap is an error.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=168
	// +optional
	FillGapsUpToHours *int32 `json:"fillGapsUpToHours,omitempty"`

	// AllowDifferentYears lets this file run beside files of another year, aligned by month,
	// day and hour. Wind and sun of different years are unrelated, so the plant's lulls will
	// not be real ones. Omitted: files of different years are an error.
	// +optional
	AllowDifferentYears *bool `json:"allowDifferentYears,omitempty"`

	// AllowPartialYear takes a series of a day or more that is well short of a year. Its costs
	// and wear are scaled up to a year, and its store knows no seasons, so this is for trials.
	// Omitted: a series must be within a week of a year.
	// +optional
	AllowPartialYear *bool `json:"allowPartialYear,omitempty"`
}

// YearRange is the calendar years of a file that a project goes through.
type YearRange struct {
	// From is the calendar year of the file that the project's first year takes.
	// Label: years from.
	// +kubebuilder:validation:Minimum=1900
	// +kubebuilder:validation:Maximum=2200
	// +optional
	From *int32 `json:"from,omitempty"`

	// To is the last calendar year that is taken from the file.
	// Label: years to.
	// +kubebuilder:validation:Minimum=1900
	// +kubebuilder:validation:Maximum=2200
	// +optional
	To *int32 `json:"to,omitempty"`

	// Then says how a longer project goes on: first starts again with the year from, and
	// last stays at the year to. Omitted: first.
	// +kubebuilder:validation:Enum=first;last
	// +optional
	Then string `json:"then,omitempty"`
}
