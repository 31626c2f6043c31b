// Package manifest reads Scenarios and DegradationStudies from YAML files. It
// refuses what the API server would, by the server's own code and the same
// CRDs, and names the file, line and column.
package manifest

import (
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/inputerr/suggest"
	"github.com/stacklife/stacklife/internal/spec/resolve"
)

// Set is the resources of some files, in their order.
type Set struct {
	Studies   []Study
	Scenarios []Scenario
	// Others are the resources of other kinds, unchecked.
	Others []*yaml.Node
}

// Scenario is a Scenario as written.
type Scenario struct {
	Object *v1alpha1.Scenario
	File   string

	positions positions
}

// Study is a DegradationStudy as written.
type Study struct {
	Object *v1alpha1.DegradationStudy
	File   string
	// Referenced is a copy of the spec that scenarioRef names, or nil. Its file
	// names are relative to the study's folder, like the study's own.
	Referenced *v1alpha1.ScenarioSpec

	positions positions
}

// Load reads files, and the YAML files of folders. Every error is the input's fault.
func Load(paths ...string) (*Set, error) {
	set, err := Read(paths...)
	if err != nil {
		return nil, err
	}
	var faults []error
	for i := range set.Studies {
		faults = append(faults, set.link(&set.Studies[i]))
	}
	if err := errors.Join(faults...); err != nil {
		return nil, inputerr.Wrap(err)
	}
	return set, nil
}

// Read is Load without looking up the studies' Scenarios, which may be on a cluster already.
func Read(paths ...string) (*Set, error) {
	files, err := listFiles(paths)
	if err != nil {
		return nil, inputerr.Wrap(err)
	}
	set := &Set{}
	var faults []error
	for _, f := range files {
		data, err := f.read()
		if err == nil {
			err = set.addFile(f, data)
		}
		faults = append(faults, err)
	}
	if err := errors.Join(faults...); err != nil {
		return nil, inputerr.Wrap(err)
	}
	return set, nil
}

func (s *Set) addFile(f file, data []byte) error {
	documents, err := parse(f.path, data)
	if err != nil {
		return err
	}
	var faults []error
	for _, document := range documents {
		resources := []*yaml.Node{document}
		items := valueOf(document, "items")
		if items.Kind == yaml.SequenceNode && strings.HasSuffix(valueOf(document, "kind").Value, "List") {
			resources = items.Content
		}
		for _, resource := range resources {
			if err := s.add(f, resource); err != nil && len(faults) < maxErrorsShown {
				faults = append(faults, err)
			}
		}
	}
	return errors.Join(faults...)
}

// valueOf returns a mapping's value for a key, or an empty node.
func valueOf(mapping *yaml.Node, key string) *yaml.Node {
	for i := 0; mapping.Kind == yaml.MappingNode && i+1 < len(mapping.Content); i += 2 {
		if value := mapping.Content[i+1]; mapping.Content[i].Value == key {
			if value.Kind == yaml.AliasNode {
				return value.Alias
			}
			return value
		}
	}
	return &yaml.Node{}
}

// isForeign reports whether a document is plainly not meant for us. One that
// may be a slip is not foreign, since skipping it would hide a study.
func isForeign(f file, document *yaml.Node) bool {
	if document.ShortTag() == "!!null" || f.isKustomization() {
		return true
	}
	apiVersion, kind := valueOf(document, "apiVersion").Value, valueOf(document, "kind").Value
	if apiVersion == "" && kind == "" {
		return !f.named && valueOf(document, "spec").IsZero()
	}
	group, _, hasGroup := strings.Cut(apiVersion, "/")
	if _, ours := suggest.Nearest(group, []string{v1alpha1.GroupVersion.Group}); ours {
		return false
	}
	// Other projects have a kind named Scenario.
	return kind != v1alpha1.DegradationStudyKind && (kind != v1alpha1.ScenarioKind || hasGroup)
}

func (s *Set) add(f file, document *yaml.Node) error {
	if isForeign(f, document) {
		if !f.isKustomization() && !valueOf(document, "kind").IsZero() {
			s.Others = append(s.Others, document)
		}
		return nil
	}
	value, at, err := toJSON(f.path, document)
	if err != nil {
		return err
	}
	object, _ := value.(map[string]any)
	if object["apiVersion"] != v1alpha1.GroupVersion.String() {
		return at.errorf("apiVersion", "a manifest must have \"apiVersion: %s\"", v1alpha1.GroupVersion)
	}
	switch object["kind"] {
	case v1alpha1.ScenarioKind:
		scenario := Scenario{Object: &v1alpha1.Scenario{}, File: f.path, positions: at}
		if err := admit(v1alpha1.ScenarioKind, object, at, scenario.Object); err != nil {
			return err
		}
		if i := s.scenarioIndex(scenario.Object.Name, scenario.Object.Namespace); i >= 0 {
			return givenTwice(at, s.Scenarios[i].positions)
		}
		s.Scenarios = append(s.Scenarios, scenario)
	case v1alpha1.DegradationStudyKind:
		study := Study{Object: &v1alpha1.DegradationStudy{}, File: f.path, positions: at}
		if err := admit(v1alpha1.DegradationStudyKind, object, at, study.Object); err != nil {
			return err
		}
		if i := slices.IndexFunc(s.Studies, func(other Study) bool {
			return other.Object.Name == study.Object.Name && other.Object.Namespace == study.Object.Namespace
		}); i >= 0 {
			return givenTwice(at, s.Studies[i].positions)
		}
		s.Studies = append(s.Studies, study)
	default:
		return at.errorf("kind", "must be %s or %s", v1alpha1.ScenarioKind, v1alpha1.DegradationStudyKind)
	}
	return nil
}

func givenTwice(second, first positions) error {
	return second.errorf(
		"metadata.name",
		"the name is taken by the resource at %s; rename one",
		first.of("metadata.name"),
	)
}

func (s *Set) scenarioIndex(name, namespace string) int {
	return slices.IndexFunc(
		s.Scenarios,
		func(other Scenario) bool { return other.Object.Name == name && other.Object.Namespace == namespace },
	)
}

// ScenarioOf returns the Scenario that a study refers to, or nil. A resource
// with no namespace may be applied to any, so it matches every namespace.
func (s *Set) ScenarioOf(study *v1alpha1.DegradationStudy) *Scenario {
	if study.Spec.ScenarioRef == nil {
		return nil
	}
	name := study.Spec.ScenarioRef.Name
	if i := s.scenarioIndex(name, study.Namespace); i >= 0 {
		return &s.Scenarios[i]
	}
	var found *Scenario
	for i, scenario := range s.Scenarios {
		if scenario.Object.Name == name && (scenario.Object.Namespace == "" || study.Namespace == "") {
			if found != nil {
				return nil
			}
			found = &s.Scenarios[i]
		}
	}
	return found
}

// LoneScenarios returns a default study of each Scenario that no study uses, by
// which its files can be checked. Such a study has the Scenario's kind and name.
func (s *Set) LoneScenarios() (studies []Study) {
	for i, scenario := range s.Scenarios {
		refersToIt := func(study Study) bool { return s.ScenarioOf(study.Object) == &s.Scenarios[i] }
		if !slices.ContainsFunc(s.Studies, refersToIt) {
			object := &v1alpha1.DegradationStudy{
				TypeMeta:   scenario.Object.TypeMeta,
				ObjectMeta: scenario.Object.ObjectMeta,
			}
			studies = append(studies, Study{
				Object:     object,
				File:       scenario.File,
				Referenced: &scenario.Object.Spec,
				positions:  scenario.positions,
			})
		}
	}
	return studies
}

func (s *Set) link(study *Study) error {
	reference := study.Object.Spec.ScenarioRef
	if reference == nil {
		return nil
	}
	scenario := s.ScenarioOf(study.Object)
	if scenario == nil {
		var names []string
		for _, other := range s.Scenarios {
			names = append(names, other.Object.Name)
		}
		remedy := "name its file too, or the folder that holds both"
		if nearest, likely := suggest.Nearest(reference.Name, names); nearest == reference.Name {
			remedy = "give it and the study the same namespace"
		} else if likely {
			remedy = fmt.Sprintf("did you mean %q?", nearest)
		}
		return study.positions.errorf(
			"spec.scenarioRef.name",
			"the Scenario %q is not among the manifests; %s",
			reference.Name,
			remedy,
		)
	}
	study.Referenced = scenario.Object.Spec.DeepCopy()
	for _, name := range resolve.FileNames(study.Referenced) {
		*name = rebase(*name, filepath.Dir(scenario.File), filepath.Dir(study.File))
	}
	return nil
}

// rebase turns a file name relative to one folder into one relative to another.
func rebase(name, from, to string) string {
	if from == to || filepath.IsAbs(name) {
		return name
	}
	// Only failing to find the working directory fails Abs, and then the files were not read.
	target, _ := filepath.Abs(filepath.Join(from, name))
	folder, _ := filepath.Abs(to)
	if relative, err := filepath.Rel(folder, target); err == nil {
		target = relative
	}
	return filepath.ToSlash(target)
}

var leadingPath = regexp.MustCompile(`^spec[\w.\[\]]*`)

// Locate puts the study's place and name before an error of resolving or
// preparing it: that of the field with which the message begins, if any.
func (s Study) Locate(err error) error {
	if !inputerr.Is(err) {
		return fmt.Errorf("%s: %w", s.Object.Name, err)
	}
	return fmt.Errorf("%s: %s: %w", s.positions.of(leadingPath.FindString(err.Error())), s.Object.Name, err)
}
