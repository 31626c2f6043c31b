package s3

// These tests need a server that misbehaves or records, and start a mock on
// loopback. The tests against a real S3 server are in test/cluster.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
	"testing/iotest"
	"time"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/blob"
)

var testKeys = Keys{AccessKeyID: "made-up-id", SecretAccessKey: "made-up-secret", SessionToken: "made/up+token"}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func serve(t *testing.T, handler http.HandlerFunc) *httptest.Server {
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return server
}

const mockIdleTimeout = 2 * time.Second

// mockStore sends every request to the handler, whatever host it names.
func mockStore(t *testing.T, location v1alpha1.S3Location, keys Keys, handler http.HandlerFunc) *Store {
	t.Helper()
	server := serve(t, handler)
	transport, err := newTransport(nil, mockIdleTimeout)
	must(t, err)
	for _, inner := range []*http.Transport{transport.usual, transport.completions} {
		dial := inner.DialContext
		inner.Proxy = nil
		inner.DialContext = func(ctx context.Context, network, _ string) (net.Conn, error) {
			return dial(ctx, network, server.Listener.Addr().String())
		}
	}
	if location.Endpoint == "" {
		location.Endpoint, location.Region = "http://s3.test", "eu-1"
	}
	location.Bucket = cmp.Or(location.Bucket, "studies")
	s, err := newStore(location, keys, transport)
	must(t, err)
	s.firstPause = time.Millisecond
	return s
}

func serveObject(w http.ResponseWriter, r *http.Request, etag, content string) {
	w.Header().Set("ETag", `"`+etag+`"`)
	http.ServeContent(w, r, "", time.Unix(1e9, 0), strings.NewReader(content))
}

func refuse(w http.ResponseWriter, status int, code, message string) {
	w.WriteHeader(status)
	_, _ = fmt.Fprintf(w, "<Error><Code>%s</Code><Message>%s</Message></Error>", code, message)
}

func TestAddressingRegionAndToken(t *testing.T) {
	for addressing, want := range map[v1alpha1.S3Addressing]string{
		"": "s3.test/studies/a/b/key", "path": "s3.test/studies/a/b/key", "virtual": "studies.s3.test/a/b/key",
	} {
		s := mockStore(
			t,
			v1alpha1.S3Location{Addressing: addressing, Prefix: "/a//b/"},
			testKeys,
			func(w http.ResponseWriter, r *http.Request) {
				if got := r.Host + r.URL.Path; got != want {
					t.Errorf("addressing %q asks for %s, want %s", addressing, got, want)
				}
				if !strings.Contains(r.Header.Get("Authorization"), "/eu-1/s3/") ||
					r.Header.Get("X-Amz-Security-Token") != testKeys.SessionToken {
					t.Errorf("the request lacks its region or token: %v", r.Header)
				}
				serveObject(w, r, "1", "")
			},
		)
		must(t, blob.PutBytes(t.Context(), s, "key", []byte("content")))
	}
}

func TestRefusalsHaveTheirKindAndNoCredential(t *testing.T) {
	for _, c := range []struct {
		status int
		code   string
		kind   error
		tries  int32
	}{
		{403, "SignatureDoesNotMatch", ErrAccessDenied, 1},
		{400, "ExpiredToken", ErrAccessDenied, 1},
		{400, "KMS.DisabledException", ErrAccessDenied, 1},
		{400, "KMS.ThrottlingException", ErrUnavailable, maxTries},
		{404, "NoSuchBucket", ErrBucketNotFound, 1},
		{404, "NoSuchKey", fs.ErrNotExist, 1},
		{400, "InvalidRequest", ErrUnavailable, 1},
		{409, "ConditionalRequestConflict", ErrUnavailable, maxTries},
		{503, "SlowDown", ErrUnavailable, maxTries},
	} {
		var tries atomic.Int32
		s := mockStore(t, v1alpha1.S3Location{}, testKeys, func(w http.ResponseWriter, _ *http.Request) {
			tries.Add(1)
			refuse(w, c.status, c.code, fmt.Sprint(testKeys))
		})
		_, err := s.Get(t.Context(), "key")
		if !errors.Is(err, c.kind) || tries.Load() != c.tries ||
			strings.Contains(fmt.Sprintf("%v %#v", err, err), "made") {
			t.Errorf("%s gave, after %d tries: %v", c.code, tries.Load(), err)
		}
	}
}

func TestADownloadGoesOnWhereItWasCut(t *testing.T) {
	const first, second = "0123456789", "abcdefghijklmnop"
	for name, c := range map[string]struct {
		later func(http.ResponseWriter, *http.Request)
		// want is empty if the download must fail.
		want string
	}{
		"resumed": {func(w http.ResponseWriter, r *http.Request) {
			if r.Header.Get("Range") != "bytes=4-" {
				t.Errorf("the second request asks for %q", r.Header.Get("Range"))
			}
			serveObject(w, r, "1", first)
		}, first},
		"replaced meanwhile": {func(w http.ResponseWriter, r *http.Request) {
			serveObject(w, r, "2", second)
		}, ""},
		"replaced by a shorter one": {func(w http.ResponseWriter, r *http.Request) {
			serveObject(w, r, "2", "ab")
		}, ""},
		"down for good": {func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }, ""},
		"Range ignored": {func(w http.ResponseWriter, r *http.Request) {
			r.Header.Del("Range")
			serveObject(w, r, "1", first)
		}, first},
	} {
		var tries atomic.Int32
		s := mockStore(t, v1alpha1.S3Location{}, testKeys, func(w http.ResponseWriter, r *http.Request) {
			if tries.Add(1) > 1 {
				c.later(w, r)
				return
			}
			w.Header().Set("ETag", `"1"`)
			w.Header().Set("Last-Modified", time.Unix(1e9, 0).UTC().Format(http.TimeFormat))
			w.Header().Set("Content-Length", "10")
			_, _ = io.WriteString(w, first[:4])
		})
		got, err := blob.GetBytes(t.Context(), s, "key")
		if c.want == "" && !errors.Is(err, ErrUnavailable) || c.want != "" && (err != nil || string(got) != c.want) {
			t.Errorf("%s: got %q, %v; want %q", name, got, err, c.want)
		}
	}
}

func TestAnObjectCanBeReadAtAnyOffset(t *testing.T) {
	const content = "0123456789"
	s := mockStore(
		t,
		v1alpha1.S3Location{},
		testKeys,
		func(w http.ResponseWriter, r *http.Request) { serveObject(w, r, "1", content) },
	)
	object, err := s.Get(t.Context(), "key")
	must(t, err)
	defer object.Close()
	if _, ok := object.(io.ReaderAt); !ok {
		t.Fatal("the object has no ReadAt")
	}
	must(t, iotest.TestReader(object, []byte(content)))
}

func TestASilentServerIsAskedAgain(t *testing.T) {
	t.Parallel()
	var tries atomic.Int32
	s := mockStore(t, v1alpha1.S3Location{}, testKeys, func(w http.ResponseWriter, r *http.Request) {
		if tries.Add(1) == 1 {
			<-r.Context().Done()
		}
		serveObject(w, r, "1", "content")
	})
	if got, err := blob.GetBytes(t.Context(), s, "key"); err != nil || string(got) != "content" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestAFailedWriterSendsNothing(t *testing.T) {
	s := mockStore(
		t,
		v1alpha1.S3Location{},
		testKeys,
		func(http.ResponseWriter, *http.Request) { t.Error("half an object was sent") },
	)
	err := s.Put(t.Context(), "key", func(w io.Writer) error {
		_, _ = io.WriteString(w, "half")
		return io.ErrUnexpectedEOF
	})
	if !errors.Is(err, io.ErrUnexpectedEOF) {
		t.Errorf("Put gave %v", err)
	}
}

// Only the rule is tested; nothing is dialled.
func TestMetadataAddressesAreRefused(t *testing.T) {
	for address, refused := range map[string]bool{
		"169.254.0.1:80": true, "[::ffff:169.254.0.1]:80": true, "[fe80::1%eth0]:80": true, "[fd00:ec2::1]:80": true,
		"127.0.0.1:9000": false, "10.0.0.1:443": false, "[2001:db8::1]:443": false,
	} {
		if err := refuseMetadataAddress(address); (err != nil) != refused {
			t.Errorf("%s: %v", address, err)
		}
	}
}

func TestBadSettingsAreRefusedBeforeAnyRequest(t *testing.T) {
	const endpoint = "http://127.0.0.1:1"
	for want, c := range map[string]struct {
		endpoint string
		access   Access
	}{
		"a URL with a scheme": {"127.0.0.1:1", Access{}},
		"at most a port":      {"http://me:made-up@127.0.0.1:1", Access{}},
		"no PEM certificate":  {endpoint, Access{CAPEM: []byte("text")}},
		"give both":           {endpoint, Access{Keys: Keys{AccessKeyID: "made-up"}}},
	} {
		_, err := New(v1alpha1.S3Location{Endpoint: c.endpoint, Bucket: "studies"}, c.access)
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "made-up") {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
