package pack

import (
	"context"
	"io"
	"maps"
	"path/filepath"
	"slices"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/study"
	"github.com/stacklife/stacklife/internal/study/inputs"
	"github.com/stacklife/stacklife/internal/timeseries/cells"
)

// bundle is the files that one resource's inputs must hold.
type bundle struct {
	owner metav1.ObjectMeta
	kind  string
	// naming gives a file's name in the packed manifest, and the key that it is stored under.
	naming func(written string) (name, key string)
	notef  func(format string, args ...any)

	files map[string]file
	// patterns has the keys that each pattern must match on the cluster, by the pattern for keys.
	patterns map[string][]string
	// hasFolders says that keys keep the folders of their names.
	hasFolders bool
	// inherited is where the Scenario's files are, for a study that reads them too.
	inherited *v1alpha1.Inputs
}

type file struct {
	name, localPath string
	content         []byte
	inherited       bool
}

func (p *Packed) newBundle(owner metav1.ObjectMeta, kind string) *bundle {
	b := &bundle{
		owner:     owner,
		kind:      kind,
		naming:    nameInConfigMap,
		notef:     p.notef,
		files:     map[string]file{},
		patterns:  map[string][]string{},
		inherited: &v1alpha1.Inputs{},
	}
	if p.bucket != nil {
		b.naming, b.hasFolders = nameInBucket, true
	}
	return b
}

// inherit takes on a Scenario's files. from is nil if they are not local.
func (b *bundle) inherit(from *bundle, location *v1alpha1.Inputs) {
	if location != nil {
		b.inherited = location.DeepCopy()
	}
	if from == nil {
		return
	}
	b.inherited.S3 = nil // the files move to this bundle's folder
	maps.Copy(b.patterns, from.patterns)
	for key, f := range from.files {
		f.inherited = true
		b.files[key] = f
	}
}

// addAll reads the named files, and rewrites each name or pattern to the one that the cluster will know.
func (b *bundle) addAll(ctx context.Context, dir string, names []*string) error {
	matches := map[string][]string{}
	for _, written := range names {
		var err error
		matches[*written], err = inputs.Match(ctx, study.FolderSource(dir), *written)
		if err != nil {
			return err
		}
	}
	for _, written := range names {
		var name string
		var err error
		if matches[*written][0] == *written {
			name, err = b.addFile(ctx, dir, *written)
		} else {
			name, err = b.addPattern(ctx, dir, *written, matches)
		}
		if err != nil {
			return err
		}
		if name != *written {
			b.notef("in %s, %s is called %s on the cluster", b.owner.Name, *written, name)
			*written = name
		}
	}
	return nil
}

func (b *bundle) addFile(ctx context.Context, dir, written string) (name string, err error) {
	for _, key := range b.keys() {
		if f := b.files[key]; f.localPath == localPath(dir, written) {
			return f.name, nil
		}
	}
	name, key := b.naming(written)
	return name, b.store(ctx, dir, written, name, key)
}

// store reads a file, and keeps it under a key.
func (b *bundle) store(ctx context.Context, dir, written, name, key string) error {
	path := localPath(dir, written)
	if other, taken := b.files[key]; taken && other.localPath == path {
		return nil
	} else if taken {
		return inputerr.Errorf(
			"%s and %s would both be called %s on the cluster; rename one",
			other.localPath,
			path,
			key,
		)
	}
	opened, err := study.FolderSource(dir).Open(ctx, written)
	if err != nil {
		return err
	}
	defer opened.Close()
	content, err := io.ReadAll(io.LimitReader(opened, cells.MaxFileBytes+1))
	if err != nil {
		return err
	}
	if len(content) > cells.MaxFileBytes {
		return inputerr.Errorf(
			"%s is over the limit of %d MiB; keep only the columns and years that the study needs",
			written,
			cells.MaxFileBytes>>20,
		)
	}
	b.files[key] = file{name: name, localPath: path, content: content}
	return nil
}

func (b *bundle) keys() []string { return slices.Sorted(maps.Keys(b.files)) }

func localPath(dir, name string) string {
	name = filepath.FromSlash(name)
	if !filepath.IsAbs(name) {
		name = filepath.Join(dir, name)
	}
	if absolute, err := filepath.Abs(name); err == nil {
		return absolute
	}
	return name
}
