package v1alpha1

// MeasuredWear is the log of one stack in service. It has the stack's voltage and current, or the
// plant's power and hydrogen flow, or a few dated tests at full load.
// `stacklife wear FILE...` shows what a log gives, and prints the lines that would use it.
type MeasuredWear struct {
	// File is a CSV file (plain, gzipped or zipped) or an xlsx workbook. Locally it is a
	// path, relative to the manifest; on a cluster it is a name in the scenario's inputs.
	// A pattern such as "log_*.csv" joins the files of one log.
	// +kubebuilder:validation:MaxLength=1024
	// +optional
	File string `json:"file,omitempty"`

	// The cells in series. Omitted: the voltage in the log is that of one cell.
	// Unit: cells.
	// Label: Cells of the logged stack.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=100000
	// +optional
	Cells *int32 `json:"cells,omitempty"`

	// The current at full load. Omitted: the usual highest current in the log.
	// Unit: A.
	// Label: Nominal current of the logged stack.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:ExclusiveMinimum=true
	// +kubebuilder:validation:Maximum=10000000
	// +optional
	NominalCurrentA *float64 `json:"nominalCurrentA,omitempty"`

	// How far the energy demand at full load had risen when the log starts. It is not used if the
	// log shows a replacement. Omitted: the stacks are new then.
	// Unit: %.
	// Label: Wear at the start of the log.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=500
	// +optional
	WornAtStartPercent *float64 `json:"wornAtStartPercent,omitempty"`

	// VoltageColumn is the heading of the stack's or the mean cell's voltage, in any letter case, or a
	// part of the heading that no other has, or its position, as "#3". Omitted: found by its heading.
	// +kubebuilder:validation:MaxLength=256
	// +optional
	VoltageColumn string `json:"voltageColumn,omitempty"`

	// CurrentColumn names the stack's current in the same way. Omitted: found by its heading.
	// +kubebuilder:validation:MaxLength=256
	// +optional
	CurrentColumn string `json:"currentColumn,omitempty"`

	// TemperatureColumn names the stack's temperature. Omitted: found by its heading, if there is one.
	// +kubebuilder:validation:MaxLength=256
	// +optional
	TemperatureColumn string `json:"temperatureColumn,omitempty"`

	// PowerColumn names the power or the energy, which is read with the hydrogen in place of voltage
	// and current. Omitted: found by its heading.
	// +kubebuilder:validation:MaxLength=256
	// +optional
	PowerColumn string `json:"powerColumn,omitempty"`

	// HydrogenColumn names the hydrogen made, in kg or Nm³, as a rate or as a meter's total.
	// Omitted: found by its heading.
	// +kubebuilder:validation:MaxLength=256
	// +optional
	HydrogenColumn string `json:"hydrogenColumn,omitempty"`

	FileOptions `json:",inline"`
}
