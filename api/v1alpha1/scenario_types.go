package v1alpha1

import metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

// Scenario describes a hydrogen plant: its weather, power contracts, electrolyzer, store and
// demand. Studies refer to it by name. Every omitted value is the paper's base case.
// +kubebuilder:object:root=true
// +kubebuilder:resource:categories=stacklife
// +kubebuilder:printcolumn:name="Weather",type=string,JSONPath=`.spec.weather.file`
// +kubebuilder:printcolumn:name="Power kW",type=number,JSONPath=`.spec.electrolyzer.nominalPowerKW`
// +kubebuilder:printcolumn:name="Age",type=date,JSONPath=`.metadata.creationTimestamp`
type Scenario struct {
	metav1.TypeMeta   `json:",inline"`
	metav1.ObjectMeta `json:"metadata,omitempty"`

	// The plant.
	// +optional
	Spec ScenarioSpec `json:"spec,omitempty,omitzero"`
}

// ScenarioList is a list of Scenarios.
// +kubebuilder:object:root=true
type ScenarioList struct {
	metav1.TypeMeta `json:",inline"`
	metav1.ListMeta `json:"metadata,omitempty"`
	Items           []Scenario `json:"items"`
}

// The comment of a numeric field below ScenarioSpec is its only declaration. It ends in
// "Unit: … Default: … Usual: … to … Stage: …", which hack/generate reads.

// ScenarioSpec describes a plant.
type ScenarioSpec struct {
	// A file of hourly capacity factors with a column for each PPA's name.
	// Omitted: the built-in synthetic year.
	// Label: Weather file.
	// +optional
	Weather *Weather `json:"weather,omitempty"`

	// Where a cluster finds the files that the scenario names. A local run ignores it.
	// +optional
	Inputs *Inputs `json:"inputs,omitempty"`

	// The power contracts that can be booked, and own plants. Omitted: the paper's onshore,
	// offshore and solar. A list replaces those three; it may be empty where power is bought.
	// +kubebuilder:validation:MaxItems=16
	// +listType=map
	// +listMapKey=name
	// +optional
	PPAs []PPA `json:"ppas,omitzero"` // Not omitempty: an empty list is not an omitted one.

	// Booked power that the electrolyzer does not take.
	// +optional
	Surplus Surplus `json:"surplus,omitempty,omitzero"`

	// The power market. Omitted: nothing is bought or sold.
	// +optional
	Market *Market `json:"market,omitempty"`

	// A battery. Omitted: none.
	// +optional
	Battery *Battery `json:"battery,omitempty"`

	// The machine with new stacks, and what it costs.
	// +optional
	Electrolyzer Electrolyzer `json:"electrolyzer,omitempty,omitzero"`

	// How the stacks wear.
	// +optional
	Degradation Degradation `json:"degradation,omitempty,omitzero"`

	// The hydrogen store's tariff and limits.
	// +optional
	Storage Storage `json:"storage,omitempty,omitzero"`

	// The hydrogen to deliver.
	// +optional
	Demand Demand `json:"demand,omitempty,omitzero"`

	// Interest, water, and the terms of the project's cash flow.
	// +optional
	Economics Economics `json:"economics,omitempty,omitzero"`

	// What changes during the project. A list replaces that of a referenced Scenario.
	// +kubebuilder:validation:MaxItems=1000
	// +listType=atomic
	// +optional
	Timeline []TimelineEntry `json:"timeline,omitzero"` // Not omitempty: an empty list is not an omitted one.
}
