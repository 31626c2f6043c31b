package pack

import (
	"crypto/sha256"
	"fmt"
	"io/fs"
	"path"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/inputerr"
)

// bucketFolder cannot be a namespace's name, so it never meets a folder of results.
const bucketFolder = "_inputs"

var patternCharacter = regexp.MustCompile(`[*?[\\]`)

// nameInBucket keeps a name unless it leads out of the inputs' folder or reads as a pattern.
func nameInBucket(written string) (name, key string) {
	name = patternCharacter.ReplaceAllString(filepath.ToSlash(written), "_")
	key = path.Clean(name)
	if fs.ValidPath(key) && !filepath.IsAbs(written) {
		return name, key
	}
	for strings.HasPrefix(key, "../") {
		key = key[len("../"):]
	}
	key = strings.TrimPrefix(strings.TrimPrefix(key, filepath.VolumeName(written)), "/")
	return key, key
}

// placeInBucket names the folder by the files' content. A bucket is not watched,
// so a changed file must change the manifest to start a new run.
func (p *Packed) placeInBucket(b *bundle) (*v1alpha1.Inputs, error) {
	if b.inherited.S3 != nil {
		return nil, inputerr.Errorf("the Scenario's files are in a bucket already, and a study has only one; " +
			"drop --upload, or put the Scenario's files beside it")
	}
	digest := sha256.New()
	for _, key := range b.keys() {
		fmt.Fprintf(digest, "%q %x\n", key, sha256.Sum256(b.files[key].content))
	}
	folder := fmt.Sprintf("%s/%.8x", bucketFolder, digest.Sum(nil))
	for key, f := range b.files {
		p.Uploads[path.Join(folder, key)] = f.content
	}
	inputs := b.inherited
	inputs.S3 = p.bucket.DeepCopy()
	inputs.S3.Prefix = path.Join(inputs.S3.Prefix, folder)
	return inputs, nil
}
