package v1alpha1

import metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

// MaxPoints is the most points that one study may have: the grid's product times the samples,
// with the further samples that a sensitivity analysis needs.
const MaxPoints = 1_000_000

// DegradationStudy asks when to replace a plant's stacks: it finds the degradation threshold with
// the least levelized cost of hydrogen (LCOH), at every point of a grid of parameters.
// +kubebuilder:object:root=true
// +kubebuilder:subresource:status
// +kubebuilder:resource:shortName=study;studies,categories=stacklife
// +kubebuilder:printcolumn:name="Ready",type=string,JSONPath=`.status.conditions[?(@.type=="Ready")].status`
// +kubebuilder:printcolumn:name="Status",type=string,JSONPath=`.status.conditions[?(@.type=="Ready")].reason`
// +kubebuilder:printcolumn:name="Shards",type=string,JSONPath=`.status.progress.summary`
// +kubebuilder:printcolumn:name="Schedule",type=string,JSONPath=`.status.schedule.summary`
// +kubebuilder:printcolumn:name="Threshold",type=number,JSONPath=`.status.optimum.thresholdPercent`
// +kubebuilder:printcolumn:name="Years",type=integer,JSONPath=`.status.optimum.replacementYears`
// +kubebuilder:printcolumn:name="LCOH",type=number,JSONPath=`.status.optimum.lcohPerKg`
// +kubebuilder:printcolumn:name="Due",type=string,JSONPath=`.status.stacksDue.date`
// +kubebuilder:printcolumn:name="Up-to-date",type=string,JSONPath=`.status.conditions[?(@.type=="UpToDate")].status`
// +kubebuilder:printcolumn:name="Age",type=date,JSONPath=`.metadata.creationTimestamp`
// +kubebuilder:printcolumn:name="Run",type=string,JSONPath=`.status.runID`,priority=1
// +kubebuilder:printcolumn:name="Results",type=string,JSONPath=`.status.resultsURL`,priority=1
// +kubebuilder:printcolumn:name="Message",type=string,JSONPath=`.status.conditions[?(@.type=="Ready")].message`,priority=1
type DegradationStudy struct {
	metav1.TypeMeta   `json:",inline"`
	metav1.ObjectMeta `json:"metadata,omitempty"`

	// The question. Omitted: the paper's base case on the built-in synthetic year.
	// +optional
	Spec DegradationStudySpec `json:"spec,omitempty,omitzero"`

	// How far the study has come, and its answer.
	// +kubebuilder:default={"observedGeneration":-1}
	// +optional
	Status DegradationStudyStatus `json:"status,omitempty,omitzero"`
}

// DegradationStudyList is a list of DegradationStudies.
// +kubebuilder:object:root=true
type DegradationStudyList struct {
	metav1.TypeMeta `json:",inline"`
	metav1.ListMeta `json:"metadata,omitempty"`
	Items           []DegradationStudy `json:"items"`
}

// DegradationStudySpec is a plant and what to vary in it. The rules that need the parameters'
// ranges or MaxPoints are added to the CRD by hack/generate.
// +kubebuilder:validation:XValidation:rule="has(self.sampling) || !has(self.analyses) || !has(self.analyses.sensitivity) || !self.analyses.sensitivity",message="analyses.sensitivity needs sampling; add spec.sampling with the parameters to rank",fieldPath=".analyses.sensitivity"
// +kubebuilder:validation:XValidation:rule="!has(self.grid) || !has(self.sampling) || self.sampling.parameters.all(s, self.grid.all(g, g.parameter != s.parameter))",messageExpression="self.sampling.parameters.map(s, self.grid.exists(g, g.parameter == s.parameter), s.parameter + ' is both sampled and on the grid; remove it from one of them')[0]",fieldPath=".sampling.parameters"
type DegradationStudySpec struct {
	// A Scenario in the same namespace or, locally, among the manifests given.
	// +optional
	ScenarioRef *ScenarioReference `json:"scenarioRef,omitempty"`

	// A Scenario's spec, laid over the referenced one. PPAs are merged by name.
	// +optional
	Scenario *ScenarioSpec `json:"scenario,omitempty"`

	// The thresholds R to try: stacks go at the end of the first year that brings the rise in
	// energy demand at full load to R.
	// Unit: %. Default: 5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 55.
	// Label: Thresholds R.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=200
	// +kubebuilder:validation:items:Minimum=0
	// +kubebuilder:validation:items:ExclusiveMinimum=true
	// +kubebuilder:validation:items:Maximum=1000
	// +listType=atomic
	// +optional
	ThresholdsPercent []float64 `json:"thresholdsPercent,omitempty"`

	// The parameters to vary. The study covers their full product; the last varies fastest.
	// +kubebuilder:validation:MaxItems=16
	// +listType=atomic
	// +kubebuilder:validation:XValidation:rule="self.all(a, self.exists_one(b, b.parameter == a.parameter))",messageExpression="self.map(a, !self.exists_one(b, b.parameter == a.parameter), a.parameter + ' is on the grid twice; join its values in one entry')[0]"
	// +optional
	Grid []GridAxis `json:"grid,omitempty"`

	// Parameters to draw from distributions. Every sample is crossed with the grid.
	// +optional
	Sampling *Sampling `json:"sampling,omitempty"`

	// Analyses beyond the paper. They add columns and tables, and change no other number.
	// +optional
	Analyses Analyses `json:"analyses,omitempty,omitzero"`

	// How the annual linear programs are solved.
	// +optional
	Solver Solver `json:"solver,omitempty,omitzero"`

	// Which result tables are written, and in which formats.
	// +optional
	Tables Tables `json:"tables,omitempty,omitzero"`

	// Where a cluster writes the results. Omitted: the operator's default.
	// +optional
	Output *Output `json:"output,omitempty"`

	// How a cluster runs the study. It changes no number.
	// +optional
	Execution *Execution `json:"execution,omitempty"`

	// How often a cluster reads the bucket's inputs again, as in 24h. New data starts a run, and
	// the study stays Ready meanwhile. A local run ignores it. Omitted: never.
	// +kubebuilder:validation:Type=string
	// +kubebuilder:validation:MaxLength=32
	// +kubebuilder:validation:XValidation:rule="self.matches('^([0-9]{1,5}([.][0-9]{1,3})?[hms]){1,3}$') && duration(self) >= duration('1s') && duration(self) <= duration('8784h')",message="must be a time from a second to a year in the units h, m and s, such as 24h or 1h30m"
	// +optional
	Interval *metav1.Duration `json:"interval,omitempty"`

	// Pauses the study on a cluster. Finished shards are kept. A local run ignores it.
	// +optional
	Suspend bool `json:"suspend,omitempty"`
}

// ScenarioReference names a Scenario.
type ScenarioReference struct {
	// The Scenario's name.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=253
	Name string `json:"name"`
}

// GridAxis is one parameter and the values that it takes.
// +kubebuilder:validation:XValidation:rule="[has(self.values), has(self.range), has(self.files)].exists_one(given, given)",messageExpression="self.parameter + ' needs exactly one of values, range and files'"
type GridAxis struct {
	// The path of a numeric field of the scenario, such as degradation.alpha or
	// ppas.solar.pricePerKWh; or, with files, of a file field such as weather.file.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=128
	Parameter string `json:"parameter"`

	// The values, in the parameter's unit.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=1000
	// +listType=atomic
	// +optional
	Values []float64 `json:"values,omitempty"`

	// Evenly spaced values.
	// +optional
	Range *Range `json:"range,omitempty"`

	// File names or patterns (*, ? and [a-z]). A pattern's matches are taken in order of name.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=1000
	// +kubebuilder:validation:items:MinLength=1
	// +kubebuilder:validation:items:MaxLength=1024
	// +listType=atomic
	// +optional
	Files []string `json:"files,omitempty"`
}

// Range is a number of evenly spaced values, both ends included.
// +kubebuilder:validation:XValidation:rule="(self.count == 1) == (self.from == self.to)",message="a range needs a count of 2 or more between different ends; use values for a single value"
type Range struct {
	// The first value.
	From float64 `json:"from"`

	// The last value.
	To float64 `json:"to"`

	// The number of values.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000000
	Count int32 `json:"count"`
}

// Analyses chooses what to compute beyond the paper.
type Analyses struct {
	// Price wear into each hour's operation, and report the best life under that policy.
	// +optional
	WearAware bool `json:"wearAware,omitempty"`

	// Find the replacement years with the least discounted cost over economics.projectYears.
	// +optional
	Schedule bool `json:"schedule,omitempty"`

	// The time from one chance to replace the stacks to the next, in the schedule. Omitted: 12.
	// Unit: months.
	// +kubebuilder:validation:Enum=1;2;3;4;6;12
	// +optional
	ScheduleStepMonths *int32 `json:"scheduleStepMonths,omitempty"`

	// Rank the sampled parameters by their Sobol indices. It takes count × (parameters + 2) samples.
	// +optional
	Sensitivity bool `json:"sensitivity,omitempty"`

	// In a study with sampling or several weather years, every point is solved for at least this
	// many years, so that decision.csv can compare these lives at all points.
	// Unit: years. Default: 15.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=200
	// +optional
	DecisionYears *int32 `json:"decisionYears,omitempty"`
}

// Engine names a method for the annual linear program.
// +kubebuilder:validation:Enum=auto;structured;interior;highs
type Engine string

// The engines.
const (
	EngineAuto       Engine = "auto"
	EngineStructured Engine = "structured"
	EngineInterior   Engine = "interior"
	EngineHiGHS      Engine = "highs"
)

// Solver chooses the engine.
type Solver struct {
	// auto takes the fastest built-in method that fits the plant. structured uses cutting planes,
	// and fits only some plants. interior is an interior-point method for any plant. highs needs
	// libhighs and takes far longer.
	// Default: auto.
	// +optional
	Engine Engine `json:"engine,omitempty"`
}

// Tables chooses the result tables and their formats. The report can be made with any choice.
type Tables struct {
	// Write each table as typed Parquet too.
	// +optional
	Parquet bool `json:"parquet,omitempty"`

	// Write each table as CSV. With false, only Parquet is written. Omitted: true.
	// +optional
	CSV *bool `json:"csv,omitempty"`

	// Write the table results, which has a row for each point and threshold. Omitted: true.
	// +optional
	Results *bool `json:"results,omitempty"`

	// Write the table years, which has a row for each point and year. Omitted: true.
	// +optional
	Years *bool `json:"years,omitempty"`
}

// WritesCSV reports whether the tables are written as CSV.
func (t Tables) WritesCSV() bool { return t.CSV == nil || *t.CSV }

// WritesParquet reports whether the tables are written as Parquet.
func (t Tables) WritesParquet() bool { return t.Parquet || !t.WritesCSV() }

// WritesResults reports whether the table results is written.
func (t Tables) WritesResults() bool { return t.Results == nil || *t.Results }

// WritesYears reports whether the table years is written.
func (t Tables) WritesYears() bool { return t.Years == nil || *t.Years }
