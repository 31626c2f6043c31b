package s3

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/blob"
)

// slowBucket takes long to join an upload's parts. Until then it serves the key's earlier object, if there is one.
type slowBucket struct {
	content, earlier string
	// first and repeat answer the completions.
	first, repeat http.HandlerFunc
	// readsUntilJoined counts down with each read.
	readsUntilJoined, completions atomic.Int32
}

func (b *slowBucket) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	_, _ = io.Copy(io.Discard, r.Body)
	switch {
	case r.URL.Query().Has("uploads"):
		_, _ = fmt.Fprint(w, "<InitiateMultipartUploadResult><UploadId>1</UploadId></InitiateMultipartUploadResult>")
	case r.Method == http.MethodPost && b.completions.Add(1) == 1:
		b.first(w, r)
	case r.Method == http.MethodPost:
		b.repeat(w, r)
	case r.Method != http.MethodGet:
	case b.readsUntilJoined.Add(-1) <= 0:
		serveObject(w, r, "new", b.content)
	case b.earlier != "":
		serveObject(w, r, "earlier", b.earlier)
	default:
		refuse(w, http.StatusNotFound, "NoSuchKey", "")
	}
}

func completed(w http.ResponseWriter, _ *http.Request) {
	_, _ = fmt.Fprint(w, "<CompleteMultipartUploadResult><Bucket>studies</Bucket></CompleteMultipartUploadResult>")
}

func refusal(status int, code string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) { refuse(w, status, code, "") }
}

var twoParts = randomBytes(partBytes + 1)

func TestASlowCompletionIsNotCut(t *testing.T) {
	t.Parallel()
	b := &slowBucket{repeat: completed, first: func(w http.ResponseWriter, r *http.Request) {
		time.Sleep(mockIdleTimeout + time.Second)
		completed(w, r)
	}}
	s := mockStore(t, v1alpha1.S3Location{}, testKeys, b.ServeHTTP)
	must(t, blob.PutBytes(t.Context(), s, "key", twoParts))
	if sent := b.completions.Load(); sent != 1 {
		t.Errorf("the completion was sent %d times", sent)
	}
}

func TestAfterARepeatedCompletionPutWaitsForTheObject(t *testing.T) {
	for name, b := range map[string]*slowBucket{
		"success":               {repeat: completed},
		"success, and an older": {repeat: completed, earlier: "the table of a pod that was killed"},
		"still in progress":     {repeat: refusal(http.StatusInternalServerError, "InternalError")},
		"no such upload":        {repeat: refusal(http.StatusNotFound, "NoSuchUpload")},
	} {
		b.content, b.first = string(twoParts), refusal(http.StatusGatewayTimeout, "GatewayTimeout")
		b.readsUntilJoined.Store(4)
		s := mockStore(t, v1alpha1.S3Location{}, testKeys, b.ServeHTTP)
		err := blob.PutBytes(t.Context(), s, "key", twoParts)
		if err != nil || b.readsUntilJoined.Load() > 0 {
			t.Errorf("%s: Put gave %v, %d reads before the object was there", name, err, b.readsUntilJoined.Load())
		}
	}
}

func TestAnObjectThatNeverAppearsIsAFailedWrite(t *testing.T) {
	b := &slowBucket{first: refusal(http.StatusGatewayTimeout, "GatewayTimeout"), repeat: completed}
	b.readsUntilJoined.Store(1e6)
	s := mockStore(t, v1alpha1.S3Location{}, testKeys, b.ServeHTTP)
	s.completionTimeout = 20 * time.Millisecond
	if err := blob.PutBytes(t.Context(), s, "key", twoParts); !errors.Is(err, ErrUnavailable) {
		t.Errorf("Put gave %v", err)
	}
}
