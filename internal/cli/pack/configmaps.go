package pack

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"path"
	"path/filepath"
	"regexp"
	"strings"

	corev1 "k8s.io/api/core/v1"
	apivalidation "k8s.io/apimachinery/pkg/api/validation"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/util/validation"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/inputerr"
)

const (
	// maxEncodedBytes is what one ConfigMap may hold as JSON. Client-side apply
	// copies the whole object into an annotation, so the limit is that on
	// annotations, less room for the metadata that GitOps tools add.
	maxEncodedBytes = apivalidation.TotalAnnotationSizeLimitB - 4<<10
	// maxConfigMaps is the API's limit on inputs.configMaps.
	maxConfigMaps = 128
)

var notInKey = regexp.MustCompile(`[^-._a-zA-Z0-9]+|^\.\.`)

// nameInConfigMap keeps a name whose base is a valid key, so that the tables
// and the run id are those of a local run.
func nameInConfigMap(written string) (name, key string) {
	folder, base := path.Split(filepath.ToSlash(written))
	key = notInKey.ReplaceAllString(base, "_")
	key = key[max(0, len(key)-validation.DNS1123SubdomainMaxLength):]
	if patternCharacter.MatchString(folder) {
		folder = ""
	}
	return folder + key, key
}

func (p *Packed) placeInConfigMaps(b *bundle) (*v1alpha1.Inputs, error) {
	inputs := b.inherited
	var current *corev1.ConfigMap
	count, freeBytes := 0, 0
	for _, key := range b.keys() {
		f := b.files[key]
		if f.inherited {
			continue
		}
		content := compress(key, f.content)
		size := len(`"":"",`) + len(key) + base64.StdEncoding.EncodedLen(len(content))
		if size > maxEncodedBytes {
			return nil, inputerr.Errorf(
				"%s is %d KiB when compressed, and `kubectl apply` takes %d KiB in a ConfigMap; "+
					"add --upload to put the files in a bucket",
				f.name, len(content)>>10, base64.StdEncoding.DecodedLen(maxEncodedBytes)>>10)
		}
		if size > freeBytes {
			count++
			current, freeBytes = b.newConfigMap(count), maxEncodedBytes
			p.ConfigMaps = append(p.ConfigMaps, current)
			inputs.ConfigMaps = append(inputs.ConfigMaps, v1alpha1.ConfigMapReference{Name: current.Name})
		}
		current.BinaryData[key] = content
		freeBytes -= size
	}
	if len(inputs.ConfigMaps) > maxConfigMaps {
		return nil, inputerr.Errorf(
			"the files fill %d ConfigMaps, and inputs takes %d; add --upload to put them in a bucket",
			len(inputs.ConfigMaps),
			maxConfigMaps,
		)
	}
	return inputs, nil
}

// newConfigMap names a ConfigMap after its owner. Packing again then updates it
// in place, and two owners' files of one name never meet.
func (b *bundle) newConfigMap(number int) *corev1.ConfigMap {
	const maxStem = 200
	stem := b.owner.Name
	if len(stem) > maxStem {
		stem = fmt.Sprintf("%s-%.4x", strings.TrimRight(stem[:maxStem], ".-"), sha256.Sum256([]byte(stem)))
	}
	return &corev1.ConfigMap{
		TypeMeta: metav1.TypeMeta{APIVersion: "v1", Kind: "ConfigMap"},
		ObjectMeta: metav1.ObjectMeta{
			Namespace: b.owner.Namespace,
			Name:      fmt.Sprintf("%s-%s-files-%d", stem, b.kind, number),
			Labels:    b.owner.Labels,
		},
		BinaryData: map[string][]byte{},
	}
}

// compress gzips a file under its own name; the reader knows gzip by its first bytes.
func compress(key string, content []byte) []byte {
	if bytes.HasPrefix(content, []byte("\x1f\x8b")) || strings.EqualFold(path.Ext(key), ".gz") {
		return content
	}
	// Neither the level nor a write to memory can fail.
	var compressed bytes.Buffer
	writer, _ := gzip.NewWriterLevel(&compressed, gzip.BestCompression)
	_, _ = writer.Write(content)
	_ = writer.Close()
	if compressed.Len() >= len(content) {
		return content
	}
	return compressed.Bytes()
}
