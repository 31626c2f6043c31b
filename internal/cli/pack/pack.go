// Package pack makes manifests that name local files fit for a cluster. It puts
// the files in ConfigMaps or a bucket, and points each resource's inputs there.
package pack

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	corev1 "k8s.io/api/core/v1"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/spec/manifest"
	"github.com/stacklife/stacklife/internal/spec/resolve"
	"github.com/stacklife/stacklife/internal/study"
	"github.com/stacklife/stacklife/internal/study/inputs"
)

// Packed is what to apply, and what to upload before that.
type Packed struct {
	ConfigMaps []*corev1.ConfigMap
	Scenarios  []*v1alpha1.Scenario
	Studies    []*v1alpha1.DegradationStudy
	// Uploads holds the files for the bucket, by their keys under its prefix.
	Uploads map[string][]byte
	// Notes say what was changed or left unchecked.
	Notes []string

	set    *manifest.Set
	bucket *v1alpha1.S3Location
	// bundles holds the files of each Scenario that has local ones.
	bundles map[*manifest.Scenario]*bundle
}

// Pack checks the resources as a run would, and packs their files: into
// ConfigMaps, or for the bucket if one is given. The set must be fresh from
// manifest.Read, and is changed.
func Pack(ctx context.Context, set *manifest.Set, bucket *v1alpha1.S3Location) (*Packed, error) {
	p := &Packed{Uploads: map[string][]byte{}, set: set, bucket: bucket, bundles: map[*manifest.Scenario]*bundle{}}
	// The checks come first, while the names are still those of local files.
	var faults []error
	for _, written := range slices.Concat(set.Studies, set.LoneScenarios()) {
		faults = append(faults, p.check(ctx, written))
	}
	if err := errors.Join(faults...); err != nil {
		return nil, err
	}
	for i := range set.Scenarios {
		scenario := &set.Scenarios[i]
		if err := p.packScenario(ctx, scenario); err != nil {
			return nil, fmt.Errorf("%s: %s: %w", scenario.File, scenario.Object.Name, err)
		}
		p.Scenarios = append(p.Scenarios, scenario.Object)
	}
	for _, written := range set.Studies {
		if err := p.packStudy(ctx, written); err != nil {
			return nil, written.Locate(err)
		}
		p.Studies = append(p.Studies, written.Object)
	}
	return p, nil
}

// check prepares a study, unless a part of it is on the cluster already.
func (p *Packed) check(ctx context.Context, written manifest.Study) error {
	object, dir := written.Object, filepath.Dir(written.File)
	remote := isRemote(object.Spec.Scenario, object.Spec.Grid, dir) || isRemote(written.Referenced, nil, dir)
	if reference := object.Spec.ScenarioRef; reference != nil {
		scenario := p.set.ScenarioOf(object)
		if scenario == nil {
			p.notef("%s is not checked, since its Scenario %q is not among the manifests", object.Name, reference.Name)
			return nil
		}
		written.Referenced = absoluteNames(scenario)
		remote = remote || isRemote(written.Referenced, nil, dir) ||
			scenario.Object.Spec.Inputs != nil && noneIsLocal(ownNames(&object.Spec), dir)
	}
	if remote {
		p.notef("%s is not checked, since it reads files that are only in its inputs", object.Name)
		return nil
	}
	if object.Spec.Interval != nil {
		p.notef("%s has an interval, but its packed files never change; "+
			"to follow a bucket, name it in inputs.s3 and apply the manifest without pack", object.Name)
	}
	request := study.Request{
		Name:       object.Name,
		Spec:       &object.Spec,
		Referenced: written.Referenced,
		Source:     study.FolderSource(dir),
	}
	if _, err := study.Prepare(ctx, blob.Discard{}, request); err != nil {
		return written.Locate(err)
	}
	return nil
}

func absoluteNames(scenario *manifest.Scenario) *v1alpha1.ScenarioSpec {
	spec := scenario.Object.Spec.DeepCopy()
	for _, name := range resolve.FileNames(spec) {
		*name = localPath(filepath.Dir(scenario.File), *name)
	}
	return spec
}

func (p *Packed) packScenario(ctx context.Context, scenario *manifest.Scenario) (err error) {
	spec, dir := &scenario.Object.Spec, filepath.Dir(scenario.File)
	names := resolve.FileNames(spec)
	if len(names) == 0 || isRemote(spec, nil, dir) {
		return nil
	}
	b := p.newBundle(scenario.Object.ObjectMeta, "scenario")
	if err := b.addAll(ctx, dir, names); err != nil {
		return err
	}
	p.bundles[scenario] = b
	spec.Inputs, err = p.place(b, spec.Inputs)
	return err
}

// packStudy gives a study inputs of its own if it names files of its own. They
// replace the Scenario's, so they must cover the Scenario's files too.
func (p *Packed) packStudy(ctx context.Context, written manifest.Study) (err error) {
	spec, dir := &written.Object.Spec, filepath.Dir(written.File)
	scenario := p.set.ScenarioOf(written.Object)
	shared := p.bundles[scenario]
	scenarioHasInputs := shared == nil && scenario != nil && scenario.Object.Spec.Inputs != nil
	switch {
	case len(ownNames(spec)) == 0:
		if shared != nil && spec.Scenario != nil {
			spec.Scenario.Inputs = nil
		}
		return nil
	case noneIsLocal(ownNames(spec), dir) && (scenarioHasInputs || isRemote(spec.Scenario, spec.Grid, dir)):
		return nil
	case scenario == nil && spec.ScenarioRef != nil:
		p.notef(
			"%s will find only its own files; if its Scenario names files too, pack the two together",
			written.Object.Name,
		)
	}

	b := p.newBundle(written.Object.ObjectMeta, "study")
	if scenario != nil && usesFilesOf(spec, &scenario.Object.Spec) {
		b.inherit(shared, scenario.Object.Spec.Inputs)
	}
	// ConfigMaps have no folders, so a pattern could match more there than it does here.
	if err := inputs.ExpandPatterns(ctx, study.FolderSource(dir), spec.Grid); err != nil {
		return err
	}
	if err := b.addAll(ctx, dir, ownNames(spec)); err != nil {
		return err
	}
	if spec.Scenario == nil {
		spec.Scenario = &v1alpha1.ScenarioSpec{}
	}
	spec.Scenario.Inputs, err = p.place(b, spec.Scenario.Inputs)
	return err
}

// place returns the inputs at which the cluster finds a bundle.
func (p *Packed) place(b *bundle, previous *v1alpha1.Inputs) (*v1alpha1.Inputs, error) {
	if previous != nil {
		p.notef("the inputs of %s are replaced by its local files", b.owner.Name)
	}
	if err := b.checkPatterns(); err != nil {
		return nil, err
	}
	if p.bucket != nil {
		return p.placeInBucket(b)
	}
	return p.placeInConfigMaps(b)
}

func (p *Packed) notef(format string, args ...any) {
	p.Notes = append(p.Notes, fmt.Sprintf(format, args...))
}

// usesFilesOf reports whether any file of the Scenario is left once the study is laid over it.
func usesFilesOf(spec *v1alpha1.DegradationStudySpec, scenario *v1alpha1.ScenarioSpec) bool {
	const mark = "\x00"
	marked := scenario.DeepCopy()
	for _, name := range resolve.FileNames(marked) {
		*name = mark + *name
	}
	resolved, err := resolve.Study(spec, marked)
	return err != nil ||
		slices.ContainsFunc(
			resolve.FileNames(resolved.Scenario),
			func(name *string) bool { return strings.HasPrefix(*name, mark) },
		)
}

func ownNames(spec *v1alpha1.DegradationStudySpec) []*string {
	names := resolve.FileNames(spec.Scenario)
	for _, axis := range spec.Grid {
		for i := range axis.Files {
			names = append(names, &axis.Files[i])
		}
	}
	return names
}

// isRemote reports whether a resource says where its files are, and none of them is here.
func isRemote(scenario *v1alpha1.ScenarioSpec, grid []v1alpha1.GridAxis, dir string) bool {
	return scenario != nil && scenario.Inputs != nil &&
		noneIsLocal(ownNames(&v1alpha1.DegradationStudySpec{Scenario: scenario, Grid: grid}), dir)
}

func noneIsLocal(names []*string, dir string) bool {
	return len(names) > 0 && !slices.ContainsFunc(names, func(name *string) bool {
		if inputs.IsPattern(*name) {
			if matches, _ := study.FolderSource(dir).Glob(context.Background(), *name); len(matches) > 0 {
				return true
			}
		}
		_, err := os.Stat(localPath(dir, *name))
		return !errors.Is(err, fs.ErrNotExist)
	})
}
