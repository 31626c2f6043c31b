package s3

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"net/http"
	"path"
	"strings"
	"sync"
	"testing"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/inputerr"
)

// strictBucket has the habits of the strictest servers. As Ceph does, it denies
// the reading of a missing key. As Google does, it denies a second write of a key.
type strictBucket struct {
	sync.Mutex
	objects map[string]string
	// parts is the open multipart upload, or nil.
	parts [][]byte
	// loseCompletion cuts the connection once an upload is complete.
	loseCompletion bool
}

func newStrictBucket(t *testing.T) (*strictBucket, *Store) {
	b := &strictBucket{objects: map[string]string{}}
	return b, mockStore(t, v1alpha1.S3Location{}, testKeys, b.ServeHTTP)
}

func (b *strictBucket) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	b.Lock()
	defer b.Unlock()
	key, query := path.Base(r.URL.Path), r.URL.Query()
	content, exists := b.objects[key]
	body, _ := io.ReadAll(r.Body)
	switch {
	case query.Has("prefix") && query.Get("prefix") != "unlisted":
		_, _ = fmt.Fprint(w, "<ListBucketResult>")
		for key := range b.objects {
			if strings.HasPrefix(key, query.Get("prefix")) {
				_, _ = fmt.Fprintf(w, "<Contents><Key>%s</Key></Contents>", key)
			}
		}
		_, _ = fmt.Fprint(w, "</ListBucketResult>")
	case r.Method == http.MethodGet && exists && key != "unreadable":
		serveObject(w, r, "1", content)
	case query.Has("uploadId") && b.parts == nil:
		refuse(w, http.StatusNotFound, "NoSuchUpload", "")
	case r.Method == http.MethodGet, exists:
		refuse(w, http.StatusForbidden, "AccessDenied", "")
	case query.Has("uploads"):
		b.parts = [][]byte{}
		_, _ = fmt.Fprint(w, "<InitiateMultipartUploadResult><UploadId>1</UploadId></InitiateMultipartUploadResult>")
	case query.Has("partNumber"):
		b.parts = append(b.parts, body)
	case r.Method == http.MethodDelete:
		b.parts = nil
		w.WriteHeader(http.StatusNoContent)
	case r.Method == http.MethodPost:
		b.objects[key], b.parts = string(bytes.Join(b.parts, nil)), nil
		if b.loseCompletion {
			panic(http.ErrAbortHandler)
		}
		_, _ = fmt.Fprint(w, "<CompleteMultipartUploadResult><Bucket>studies</Bucket></CompleteMultipartUploadResult>")
	default:
		b.objects[key] = string(body)
	}
}

func randomBytes(size int) []byte {
	content := make([]byte, size)
	_, _ = rand.NewChaCha8([32]byte{}).Read(content)
	return content
}

func TestADeniedReadOfAMissingKeyIsNotExist(t *testing.T) {
	b, s := newStrictBucket(t)
	b.objects["shard-10"], b.objects["unreadable"] = "", ""
	for key, want := range map[string]error{
		"none":       fs.ErrNotExist,
		"shard-1":    fs.ErrNotExist,
		"unreadable": ErrAccessDenied,
		"unlisted":   ErrAccessDenied,
	} {
		if _, err := s.Get(t.Context(), key); !errors.Is(err, want) {
			t.Errorf("%s gives %v, want %v", key, err, want)
		}
	}
}

func TestWritingTheSameBytesAgainNeedsNoRightToReplace(t *testing.T) {
	for _, size := range []int{10, partBytes + 10} {
		b, s := newStrictBucket(t)
		content := randomBytes(size)
		must(t, blob.PutBytes(t.Context(), s, "key", content))
		must(t, blob.PutBytes(t.Context(), s, "key", content))
		if b.objects["key"] != string(content) {
			t.Errorf("%d bytes were stored as %d others", size, len(b.objects["key"]))
		}
		content[size-1]++
		if err := blob.PutBytes(t.Context(), s, "key", content); !errors.Is(err, ErrAccessDenied) {
			t.Errorf("%d other bytes gave %v", size, err)
		}
	}
}

func TestALargeObjectIsSentWhileItIsWrittenAndAbortedOnFailure(t *testing.T) {
	b, s := newStrictBucket(t)
	err := s.Put(t.Context(), "key", func(w io.Writer) error {
		_, err := w.Write(make([]byte, 2*partBytes+1))
		must(t, err)
		if len(b.parts) != 2 {
			t.Errorf("%d parts have been sent, want 2", len(b.parts))
		}
		return io.ErrUnexpectedEOF
	})
	if !errors.Is(err, io.ErrUnexpectedEOF) || b.parts != nil || len(b.objects) > 0 {
		t.Errorf("Put gave %v, and left %d parts and %d objects", err, len(b.parts), len(b.objects))
	}
}

func TestAnUploadWhoseLastAnswerIsLostSucceeds(t *testing.T) {
	b, s := newStrictBucket(t)
	b.loseCompletion = true
	must(t, blob.PutBytes(t.Context(), s, "key", randomBytes(partBytes+1)))
}

func TestARefusalByKMSNamesTheRights(t *testing.T) {
	s := mockStore(t, v1alpha1.S3Location{}, testKeys, func(w http.ResponseWriter, _ *http.Request) {
		longName := strings.Repeat("team", maxCauseRunes)
		refuse(w, http.StatusForbidden, "AccessDenied", longName+" is not authorized to perform: kms:GenerateDataKey")
	})
	err := blob.PutBytes(t.Context(), s, "key", nil)
	if !errors.Is(err, ErrAccessDenied) || !strings.Contains(err.Error(), "kms:GenerateDataKey and kms:Decrypt") {
		t.Errorf("got %v", err)
	}
}

func TestAWriteToADirectoryBucketIsRefusedBeforeAnyRequest(t *testing.T) {
	location := v1alpha1.S3Location{
		Endpoint: "http://s3express-use1-az4.us-east-1.amazonaws.com",
		Bucket:   "studies--use1-az4--x-s3",
	}
	s := mockStore(t, location, testKeys, func(http.ResponseWriter, *http.Request) { t.Error("a request was sent") })
	err := blob.PutBytes(t.Context(), s, "key", nil)
	if !inputerr.Is(err) || !strings.Contains(err.Error(), "general purpose bucket") {
		t.Errorf("got %v", err)
	}
}
