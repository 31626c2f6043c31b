package timeseries

import (
	"sync"

	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/timeseries/profile"
)

// Loader reads scenarios' inputs, and keeps the series for the next scenario. It is safe for concurrent use.
type Loader struct {
	// Match lists the files that a name or a pattern stands for. By default each name is one file.
	Match    func(name string) ([]string, error)
	ReadFile func(name string) ([]byte, error)

	mutex  sync.Mutex
	series map[input]*profile.Series
	// An open file is large, so only the last is kept.
	lastName string
	lastFile *profile.File
}

// NewLoader returns a Loader that gets files from readFile.
func NewLoader(readFile func(name string) ([]byte, error)) *Loader {
	return &Loader{
		Match:    func(name string) ([]string, error) { return []string{name}, nil },
		ReadFile: readFile,
		series:   map[input]*profile.Series{},
	}
}

// forgetIfFull bounds the memory of a study that goes through many files.
func (l *Loader) forgetIfFull() {
	const mostSeries = 256 // of 70 kB each
	if len(l.series) > mostSeries {
		clear(l.series)
	}
}

func (l *Loader) read(in input) (*profile.Series, error) {
	if in.file == "" {
		in.options.Beside = profile.Hours{}
	}
	if series := l.series[in]; series != nil {
		return series, nil
	}
	series, err := l.readAnew(in)
	if err != nil {
		return nil, err
	}
	l.series[in] = series
	return series, nil
}

func (l *Loader) readAnew(in input) (*profile.Series, error) {
	if in.file == "" {
		return syntheticSeries(in.options)
	}
	if l.lastFile == nil || l.lastName != in.file {
		l.lastFile = nil // so that it can be freed while the next is opened
		file, err := l.Open(in.file)
		if err != nil {
			return nil, err
		}
		l.lastName, l.lastFile = in.file, file
	}
	series, err := l.lastFile.Read(in.options)
	return series, inputerr.Wrap(err)
}

// Open opens a file, or all that a pattern matches as one.
func (l *Loader) Open(name string) (*profile.File, error) {
	names, err := l.Match(name)
	if err != nil {
		return nil, err
	}
	file := profile.NewFile(name)
	for _, each := range names {
		data, err := l.ReadFile(each)
		if err != nil {
			return nil, err
		}
		if err := file.Add(each, data); err != nil {
			return nil, inputerr.Wrap(err)
		}
	}
	return file, nil
}
