package inputs

import (
	"bufio"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"strings"

	"github.com/klauspost/compress/gzip"

	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/study/results"
)

// Stream hands each file of a name or pattern to consume, without holding it.
// An error of consume is due to the input, unless reading the file failed.
func (r *Reader) Stream(ctx context.Context, pattern string, consume func(name string, file io.Reader) error) error {
	names, err := Match(ctx, r.source, pattern)
	if err != nil {
		return err
	}
	for _, name := range names {
		if err := r.streamFile(ctx, name, consume); err != nil {
			return err
		}
	}
	return nil
}

func (r *Reader) streamFile(ctx context.Context, name string, consume func(string, io.Reader) error) error {
	file, err := r.open(ctx, name)
	if err != nil {
		return err
	}
	defer file.Close()
	stored, hash := &watchedReader{ctx: ctx, from: file}, sha256.New()
	content := &watchedReader{ctx: ctx, from: io.TeeReader(streamAsSaved(name, stored), hash)}
	err = consume(name, content)
	if err == nil {
		_, err = io.Copy(io.Discard, content)
	}
	switch {
	case stored.failure != nil:
		return fmt.Errorf("reading %s: %w", name, stored.failure)
	case ctx.Err() != nil:
		return ctx.Err()
	case err != nil:
		return inputerr.Wrap(err)
	}
	return r.remember(results.File{Name: name, Bytes: content.bytes, SHA256: hex.EncodeToString(hash.Sum(nil))})
}

// streamAsSaved is asSaved for a stream.
func streamAsSaved(name string, stored io.Reader) io.Reader {
	buffered := bufio.NewReader(stored)
	if head, _ := buffered.Peek(2); string(head) == "\x1f\x8b" && !strings.HasSuffix(strings.ToLower(name), ".gz") {
		if unpacked, err := gzip.NewReader(buffered); err == nil {
			return unpacked
		}
	}
	return buffered
}

// watchedReader counts what is read, keeps the first failure, and ends with its context.
type watchedReader struct {
	ctx     context.Context
	from    io.Reader
	bytes   int64
	failure error
}

func (w *watchedReader) Read(to []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := w.from.Read(to)
	w.bytes += int64(n)
	if err != nil && err != io.EOF && w.failure == nil {
		w.failure = err
	}
	return n, err
}
