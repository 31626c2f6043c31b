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
		inherited: &v1alpha1.Inputs{},
	}
	if p.bucket != nil {
		b.naming = nameInBucket
	}
	return b
}

// inherit takes on a Scenario's files. from is nil if they are not local.
func (b *bundle) inherit(from *bundle, inputs *v1alpha1.Inputs) {
	if inputs != nil {
		b.inherited = inputs.DeepCopy()
	}
	if from == nil {
		return
	}
	b.inherited.S3 = nil // the files move to this bundle's folder
	for key, f := range from.files {
		f.inherited = true
		b.files[key] = f
	}
}

// addAll reads the named files, and rewrites each name to the one that the cluster will know.
func (b *bundle) addAll(ctx context.Context, dir string, names []*string) error {
	for _, written := range names {
		f, err := b.add(ctx, dir, *written)
		if err != nil {
			return err
		}
		if f.name != *written {
			b.notef("in %s, %s is called %s on the cluster", b.owner.Name, *written, f.name)
			*written = f.name
		}
	}
	return nil
}

func (b *bundle) add(ctx context.Context, dir, written string) (file, error) {
	path := localPath(dir, written)
	for _, f := range b.files {
		if f.localPath == path {
			return f, nil
		}
	}
	name, key := b.naming(written)
	if other, taken := b.files[key]; taken {
		return file{}, inputerr.Errorf(
			"%s and %s would both be called %s on the cluster; rename one",
			other.localPath,
			path,
			key,
		)
	}
	opened, err := study.FolderSource(dir).Open(ctx, written)
	if err != nil {
		return file{}, err
	}
	defer opened.Close()
	content, err := io.ReadAll(io.LimitReader(opened, cells.MaxFileBytes+1))
	if err != nil {
		return file{}, err
	}
	if len(content) > cells.MaxFileBytes {
		return file{}, inputerr.Errorf(
			"%s is over the limit of %d MiB; keep only the columns and years that the study needs",
			written,
			cells.MaxFileBytes>>20,
		)
	}
	b.files[key] = file{name: name, localPath: path, content: content}
	return b.files[key], nil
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
