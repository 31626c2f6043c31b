// Package s3 is a blob.Store in a folder of an S3 bucket.
//
// It signs with exactly the credentials that it is given and looks for no
// others. Writes are plain PUTs: servers differ on conditional ones, so callers
// make a second write of a key harmless instead. Objects stream in both
// directions, and never touch the disk.
package s3

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/minio/minio-go/v7"
	"github.com/minio/minio-go/v7/pkg/s3utils"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/inputerr"
)

// Access is what a location's references stand for.
type Access struct {
	// Keys sign the requests, unless the location asks for workload identity.
	// With none, requests are unsigned.
	Keys Keys
	// CAPEM holds certificates to trust beside the system's.
	CAPEM []byte
}

// Store is the folder of a bucket that a location names.
type Store struct {
	location  v1alpha1.S3Location
	identity  *identity
	transport http.RoundTripper
	route     atomic.Pointer[route]
	// firstPause is the wait before a request's second try.
	firstPause time.Duration
	// completionTimeout is how long the server may take to join an upload's parts.
	completionTimeout time.Duration
}

var _ blob.Store = (*Store)(nil)

// New checks a location and returns its store. It sends no request.
func New(location v1alpha1.S3Location, access Access) (*Store, error) {
	transport, err := newTransport(access.CAPEM, idleTimeout)
	if err != nil {
		return nil, err
	}
	return newStore(location, access.Keys, transport)
}

func newStore(location v1alpha1.S3Location, keys Keys, transport http.RoundTripper) (*Store, error) {
	endpoint, err := url.Parse(location.Endpoint)
	if err != nil || endpoint.Host == "" || endpoint.User != nil || strings.Trim(endpoint.Path, "/") != "" ||
		(endpoint.Scheme != "http" && endpoint.Scheme != "https") {
		// The text is not repeated: it may hold a password.
		return nil, inputerr.Errorf(
			"the S3 endpoint must be a URL with a scheme, a host and at most a port, such as https://s3.example.com",
		)
	}
	identity, err := newIdentity(location, keys)
	if err != nil {
		return nil, err
	}
	s := &Store{
		location:          location,
		identity:          identity,
		transport:         transport,
		firstPause:        firstPause,
		completionTimeout: completionTimeout,
	}
	first, err := s.newRoute(*endpoint, cmp.Or(location.Region, s3utils.GetRegionFromURL(*endpoint), defaultRegion))
	if err != nil {
		return nil, inputerr.Errorf("the S3 endpoint %s: %w", location.Endpoint, err)
	}
	s.route.Store(first)
	return s, nil
}

// URL gives a key's address as s3://bucket/prefix/key.
func (s *Store) URL(key string) string { return s.location.URL(key) }

// List returns the sorted keys that start with prefix.
func (s *Store) List(ctx context.Context, prefix string) ([]string, error) {
	var keys []string
	err := s.retry(ctx, "list", prefix, func(client minio.Core) error {
		keys = nil
		options := minio.ListObjectsOptions{Prefix: s.location.ObjectKey(prefix), Recursive: true}
		for object := range client.ListObjectsIter(ctx, s.location.Bucket, options) {
			if object.Err != nil {
				return object.Err
			}
			if !strings.HasSuffix(object.Key, "/") {
				keys = append(keys, strings.TrimPrefix(object.Key, s.location.ObjectKey("")))
			}
		}
		return ctx.Err()
	})
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	slices.Sort(keys)
	return keys, nil
}
