package s3

import (
	"errors"
	"fmt"
	"io/fs"
	"net/http"
	"time"

	"github.com/minio/minio-go/v7"
)

// Completing a multipart upload is the one request on which a server may work
// for minutes in silence: some copy every part into the object.

// completionTimeout allows for the largest object at 100 MB/s.
const completionTimeout = 15 * time.Minute

// patientTransport sends completions by a transport with a longer idle timeout.
type patientTransport struct{ usual, completions *http.Transport }

func (t patientTransport) RoundTrip(request *http.Request) (*http.Response, error) {
	if request.Method == http.MethodPost && request.URL.Query().Has("uploadId") {
		return t.completions.RoundTrip(request)
	}
	return t.usual.RoundTrip(request)
}

// complete turns the parts into the object, and returns only once that can be read.
func (u *upload) complete() error {
	tries := 0
	err := u.request(func(client minio.Core, bucket, object string) error {
		tries++
		_, err := client.CompleteMultipartUpload(u.ctx, bucket, object, u.id, u.sent, minio.PutObjectOptions{})
		return err
	})
	// If a proxy cuts the first request, the server may still work on it. The answer to a repeat then
	// says nothing: versitygw gives success, Ceph an internal error, and others know no such upload.
	inconclusive := err == nil || hasCode(err, minio.InternalError) || hasCode(err, minio.NoSuchUpload)
	if tries > 1 && inconclusive {
		err = u.awaitObject()
	}
	if err == nil {
		u.id = ""
	}
	return err
}

// awaitObject waits until the bucket has the bytes that were written, and not an earlier object of that key.
func (u *upload) awaitObject() error {
	s := u.store
	deadline := time.Now().Add(s.completionTimeout)
	for pause := s.firstPause; ; pause = min(2*pause, idleTimeout) {
		stored, err := s.holds(u.ctx, u.key, u.digest.Sum(nil))
		if stored {
			return nil
		}
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		if time.Now().After(deadline) {
			cause := fmt.Sprintf("the server has not joined the parts within %v; check its log", s.completionTimeout)
			return s.newError(s.route.Load(), "write", u.key, explanation{kind: ErrUnavailable, cause: cause})
		}
		if err := sleep(u.ctx, pause); err != nil {
			return err
		}
	}
}
