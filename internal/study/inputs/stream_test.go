package inputs

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/study/results"
)

// oneStream is a Source whose only file is the reader.
type oneStream struct{ io.Reader }

func (s oneStream) Open(context.Context, string) (io.ReadCloser, error) { return io.NopCloser(s), nil }
func (s oneStream) Glob(context.Context, string) ([]string, error)      { return nil, nil }

func TestAStreamedFileIsKnownByItsWholeContentAsSaved(t *testing.T) {
	const content = "time,voltage\n"
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = io.WriteString(w, content)
	_ = w.Close()
	want := []results.File{results.Describe("log.csv", []byte(content))}
	for _, stored := range []io.Reader{strings.NewReader(content), &packed} {
		reader := NewReader(oneStream{stored})
		err := reader.Stream(t.Context(), "log.csv", func(string, io.Reader) error { return nil })
		if err != nil || !slices.Equal(reader.Files(), want) {
			t.Errorf("the files are %v, want %v; %v", reader.Files(), want, err)
		}
	}
}

func TestALostConnectionIsNotBlamedOnTheLog(t *testing.T) {
	lost := errors.New("connection reset")
	refuse := func(_ string, file io.Reader) error {
		_, _ = io.ReadAll(file)
		return errors.New("it is cut short")
	}
	broken := io.MultiReader(strings.NewReader("time,"), iotest.ErrReader(lost))
	err := NewReader(oneStream{broken}).Stream(t.Context(), "log.csv", refuse)
	if !errors.Is(err, lost) || inputerr.Is(err) {
		t.Errorf("a lost connection gives %v", err)
	}
	err = NewReader(oneStream{strings.NewReader("time,")}).Stream(t.Context(), "log.csv", refuse)
	if !inputerr.Is(err) {
		t.Errorf("a file that is cut short gives %v", err)
	}
}
