package s3

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/http"

	"github.com/minio/minio-go/v7"
)

var errReplaced = errors.New("the object was replaced while it was read; try again")

// Get streams an object. A cut connection is resumed where it stopped, and one
// that stays down gives an *Error, so no reader takes it for a damaged file.
func (s *Store) Get(ctx context.Context, key string) (io.ReadCloser, error) {
	d := &download{ctx: ctx, store: s, key: key}
	err := s.retry(ctx, "read", key, d.open)
	if hasCode(err, minio.AccessDenied) {
		// Where listing is limited by prefix, Ceph denies the reading of a missing key.
		switch listed, listErr := s.isListed(ctx, key); {
		case errors.Is(listErr, ErrAccessDenied):
		case listErr != nil:
			err = listErr
		case listed:
			// Another pod may have written it just now.
			err = s.retry(ctx, "read", key, d.open)
		default:
			err = s.newError(s.route.Load(), "read", key, explanation{kind: fs.ErrNotExist, cause: noSuchObject})
		}
	}
	if err != nil {
		return nil, err
	}
	return d, nil
}

func (s *Store) isListed(ctx context.Context, key string) (listed bool, err error) {
	err = s.retry(ctx, "list", key, func(client minio.Core) error {
		// A key sorts before all others that start with it.
		options := minio.ListObjectsOptions{Prefix: s.location.ObjectKey(key), Recursive: true, MaxKeys: 1}
		for object := range client.ListObjectsIter(ctx, s.location.Bucket, options) {
			listed = object.Key == options.Prefix
			return object.Err
		}
		return ctx.Err()
	})
	return listed, err
}

// download is an object of which a part may have been read.
type download struct {
	ctx   context.Context
	store *Store
	key   string
	etag  string
	// offset is the next byte to read, and end the one after the last, or -1 while that is unknown.
	offset, end int64
	// isRange marks a download of some bytes of the object that has the etag.
	isRange bool
	// body is nil while there is no connection.
	body io.ReadCloser
}

// open asks for what has not been read.
func (d *download) open(client minio.Core) error {
	var options minio.GetObjectOptions
	if d.isRange {
		options.Set("Range", fmt.Sprintf("bytes=%d-%d", d.offset, d.end-1))
	} else if d.offset > 0 {
		options.Set("Range", fmt.Sprintf("bytes=%d-", d.offset))
	}
	body, info, header, err := client.GetObject(
		d.ctx,
		d.store.location.Bucket,
		d.store.location.ObjectKey(d.key),
		options,
	)
	switch {
	case minio.ToErrorResponse(err).StatusCode == http.StatusRequestedRangeNotSatisfiable:
		return errReplaced
	case err != nil:
		return err
	case d.offset == 0 && !d.isRange:
		d.etag, d.end = info.ETag, info.Size
	case info.ETag != d.etag:
		err = errReplaced
	case header.Get("Content-Range") == "":
		// The server ignored the range.
		_, err = io.CopyN(io.Discard, body, d.offset)
	}
	if err != nil {
		_ = body.Close()
		return err
	}
	d.body = body
	return nil
}

func (d *download) Read(p []byte) (n int, err error) {
	if d.offset == d.end {
		return 0, io.EOF
	}
	err = d.store.retry(d.ctx, "read", d.key, func(client minio.Core) (err error) {
		if d.body == nil {
			if err := d.open(client); err != nil {
				return err
			}
		}
		n, err = d.body.Read(p)
		d.offset += int64(n)
		if errors.Is(err, io.EOF) && d.end < 0 {
			// A proxy gave no length, so only the end of the body tells it.
			d.end = d.offset
		}
		if err != nil {
			_ = d.Close()
		}
		if n > 0 || d.offset == d.end {
			return nil
		}
		return err
	})
	return n, err
}

// ReadAt lets Parquet be read without holding the file. Each call is a request of its own.
func (d *download) ReadAt(p []byte, offset int64) (int, error) {
	part := &download{
		ctx:     d.ctx,
		store:   d.store,
		key:     d.key,
		etag:    d.etag,
		isRange: true,
		offset:  offset,
		end:     offset + int64(len(p)),
	}
	if d.end >= 0 {
		part.end = max(offset, min(part.end, d.end))
	}
	defer part.Close()
	n, err := io.ReadFull(part, p[:part.end-offset])
	if err == nil && n < len(p) {
		err = io.EOF
	}
	return n, err
}

func (d *download) Close() error {
	body := d.body
	d.body = nil
	if body == nil {
		return nil
	}
	return body.Close()
}
