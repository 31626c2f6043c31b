package s3

import (
	"bytes"
	"context"
	"crypto/md5"
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"fmt"
	"hash"
	"io"
	"path"
	"time"

	"github.com/minio/minio-go/v7"
	"github.com/minio/minio-go/v7/pkg/s3utils"

	"github.com/stacklife/stacklife/internal/inputerr"
)

const (
	// partBytes is all that a write holds in memory. Some servers need equal parts, so it never grows.
	partBytes = 8 << 20
	// maxParts is S3's limit.
	maxParts = 10_000
	// abortTimeout fits in the grace period of a pod that is being stopped.
	abortTimeout = 5 * time.Second
)

var contentTypes = map[string]string{
	".csv":  "text/csv; charset=utf-8",
	".html": "text/html; charset=utf-8",
	".json": "application/json",
}

// Put streams the content to the bucket, in parts if it is large. If the bucket
// refuses the write but has the same bytes already, Put succeeds: on Google
// Cloud Storage, replacing an object needs the right to delete it.
func (s *Store) Put(ctx context.Context, key string, write func(io.Writer) error) error {
	if s.isDirectoryBucket() {
		return inputerr.Errorf("cannot write %s: stacklife does not write to directory buckets "+
			"(S3 Express One Zone); use a general purpose bucket", s.URL(key))
	}
	u := &upload{ctx: ctx, store: s, key: key, digest: sha256.New()}
	defer u.abort()
	if err := write(u); err != nil {
		return err
	}
	if u.err == nil {
		u.err = u.finish()
	}
	if errors.Is(u.err, ErrAccessDenied) {
		// If the object cannot be read either, the write's refusal says more.
		if stored, _ := s.holds(ctx, key, u.digest.Sum(nil)); stored {
			return nil
		}
	}
	return u.err
}

// isDirectoryBucket reports a kind of AWS bucket that refuses the MD5 with which every write is guarded.
func (s *Store) isDirectoryBucket() bool {
	return s3utils.IsS3ExpressBucket(s.location.Bucket) && s3utils.IsAmazonEndpoint(s.route.Load().endpoint)
}

// holds reports whether the bucket's object has the given SHA-256.
func (s *Store) holds(ctx context.Context, key string, sum []byte) (bool, error) {
	object, err := s.Get(ctx, key)
	if err != nil {
		return false, err
	}
	defer object.Close()
	digest := sha256.New()
	if _, err := io.Copy(digest, object); err != nil {
		return false, err
	}
	return bytes.Equal(digest.Sum(nil), sum), nil
}

// upload is an object on its way to the bucket.
type upload struct {
	ctx    context.Context
	store  *Store
	key    string
	digest hash.Hash
	// part is what has not been sent. It stays until the server has it, for a second try.
	part []byte
	// id names the multipart upload while one is open.
	id   string
	sent []minio.CompletePart
	err  error
}

func (u *upload) Write(p []byte) (int, error) {
	u.digest.Write(p)
	for rest := p; len(rest) > 0 && u.err == nil; {
		if len(u.part) == partBytes {
			u.err = u.sendPart()
		}
		n := min(len(rest), partBytes-len(u.part))
		if need := len(u.part) + n; need > cap(u.part) {
			u.part = append(make([]byte, 0, min(4*need, partBytes)), u.part...)
		}
		u.part, rest = append(u.part, rest[:n]...), rest[n:]
	}
	// After a refusal, the rest is still needed for the digest.
	if u.err != nil && !errors.Is(u.err, ErrAccessDenied) {
		return 0, u.err
	}
	return len(p), nil
}

func (u *upload) request(send func(client minio.Core, bucket, object string) error) error {
	return u.store.retry(u.ctx, "write", u.key, func(client minio.Core) error {
		return send(client, u.store.location.Bucket, u.store.location.ObjectKey(u.key))
	})
}

func (u *upload) options() minio.PutObjectOptions {
	// Not every server takes a signature in chunks; the MD5 guards the content.
	return minio.PutObjectOptions{ContentType: contentTypes[path.Ext(u.key)], DisableContentSha256: true}
}

func (u *upload) partMD5() string {
	sum := md5.Sum(u.part)
	return base64.StdEncoding.EncodeToString(sum[:])
}

func (u *upload) sendPart() error {
	if len(u.sent) == maxParts {
		return fmt.Errorf(
			"cannot write %s: it is larger than %d GB; leave this table out with spec.tables, or split the study",
			u.store.URL(u.key),
			int64(maxParts)*partBytes/1e9,
		)
	}
	options := minio.PutObjectPartOptions{Md5Base64: u.partMD5(), DisableContentSha256: true}
	return u.request(func(client minio.Core, bucket, object string) (err error) {
		if u.id == "" {
			u.id, err = client.NewMultipartUpload(u.ctx, bucket, object, u.options())
			if err != nil {
				return err
			}
		}
		number := len(u.sent) + 1
		part, err := client.PutObjectPart(
			u.ctx,
			bucket,
			object,
			u.id,
			number,
			bytes.NewReader(u.part),
			int64(len(u.part)),
			options,
		)
		if err == nil {
			u.sent, u.part = append(u.sent, minio.CompletePart{PartNumber: number, ETag: part.ETag}), u.part[:0]
		}
		return err
	})
}

func (u *upload) finish() error {
	if u.id == "" {
		return u.request(func(client minio.Core, bucket, object string) error {
			_, err := client.PutObject(
				u.ctx,
				bucket,
				object,
				bytes.NewReader(u.part),
				int64(len(u.part)),
				u.partMD5(),
				"",
				u.options(),
			)
			return err
		})
	}
	if err := u.sendPart(); err != nil {
		return err
	}
	return u.complete()
}

// abort frees the parts of an unfinished upload. If that fails, they wait for the bucket's lifecycle rule.
func (u *upload) abort() {
	if u.id == "" {
		return
	}
	ctx, cancel := context.WithTimeout(context.WithoutCancel(u.ctx), abortTimeout)
	defer cancel()
	_ = u.store.route.Load().client.AbortMultipartUpload(
		ctx,
		u.store.location.Bucket,
		u.store.location.ObjectKey(u.key),
		u.id,
	)
}
