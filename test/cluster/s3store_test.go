//go:build cluster

package cluster

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/blob/s3"
)

func TestTheS3StoreOnARealServer(t *testing.T) {
	t.Parallel()
	ctx := t.Context()
	bucket, err := s3.New(
		v1alpha1.S3Location{Endpoint: cluster.S3.Endpoint, Bucket: cluster.S3.Bucket, Prefix: "s3store"},
		s3.Access{
			Keys: s3.Keys{AccessKeyID: cluster.S3.AccessKey + "\n", SecretAccessKey: cluster.S3.SecretKey + "\n"},
		},
	)
	must(t, err)

	// The last size takes several parts.
	for _, size := range []int{0, 1000, 17 << 20} {
		key, content := fmt.Sprintf("sizes/größe %d+.bin", size), make([]byte, size)
		_, _ = rand.NewChaCha8([32]byte{}).Read(content)
		must(t, blob.PutBytes(ctx, bucket, key, content))
		if got, err := blob.GetBytes(ctx, bucket, key); err != nil || !bytes.Equal(got, content) {
			t.Errorf("%d bytes came back as %d others: %v", size, len(got), err)
		}
	}
	if _, err := bucket.Get(ctx, "none"); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing object gave %v", err)
	}

	// A listing has 1,000 keys to a page.
	var want []string
	for i := range 1001 {
		want = append(want, fmt.Sprintf("many/%04d", i))
		must(t, blob.PutBytes(ctx, bucket, want[i], nil))
	}
	for prefix, want := range map[string][]string{"many/": want, "many/100": want[1000:], "none/": nil} {
		if got, err := bucket.List(ctx, prefix); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s lists %d keys, want %d: %v", prefix, len(got), len(want), err)
		}
	}
}
