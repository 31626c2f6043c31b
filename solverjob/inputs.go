package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/jobs"
)

// inputs finds a scenario's files on a cluster: in its ConfigMaps by base name,
// and then in its bucket by path. No name leads anywhere else.
type inputs struct {
	configMaps []string
	// files holds the ConfigMaps' files by key; more than one is an error once that key is used.
	files map[string][]mountedFile
	// askedAs holds the name under which each key was opened.
	askedAs map[string]string

	bucket    blob.Store
	bucketURL string
}

type mountedFile struct {
	configMap string
	content   []byte
}

func openInputs(task *jobs.Task) (*inputs, error) {
	in := &inputs{files: map[string][]mountedFile{}, askedAs: map[string]string{}}
	for _, configMap := range task.ConfigMaps {
		files, err := readMount(configMap.Folder)
		if err != nil {
			return nil, err
		}
		if jobs.DigestFiles(files) != configMap.Digest {
			return nil, fmt.Errorf(
				"the node's copy of ConfigMap %q is not the one that the operator saw; it is read again",
				configMap.Name,
			)
		}
		in.configMaps = append(in.configMaps, configMap.Name)
		for key, content := range files {
			in.files[key] = append(in.files[key], mountedFile{configMap.Name, content})
		}
	}
	if task.InputBucket != nil {
		bucket, err := openBucket(task.InputBucket)
		if err != nil {
			return nil, err
		}
		in.bucket, in.bucketURL = bucket, bucket.URL("")
	}
	return in, nil
}

// readMount reads a ConfigMap's volume at once, since the kubelet may update it later.
func readMount(folder string) (map[string][]byte, error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{}
	for _, entry := range entries {
		// The kubelet's own entries begin with two dots, as no key may.
		if !strings.HasPrefix(entry.Name(), "..") {
			files[entry.Name()], err = os.ReadFile(filepath.Join(folder, entry.Name()))
			if err != nil {
				return nil, err
			}
		}
	}
	return files, nil
}

// clean spells a name with slashes, as one written on Windows may not be.
func clean(name string) string { return path.Clean(strings.ReplaceAll(name, `\`, "/")) }

// Open implements study.Source.
func (in *inputs) Open(ctx context.Context, name string) (io.ReadCloser, error) {
	name = clean(name)
	key := path.Base(name)
	if files := in.files[key]; len(files) > 1 {
		return nil, inputerr.Errorf(
			"%s is in both ConfigMap %q and ConfigMap %q; keep it in one",
			key,
			files[0].configMap,
			files[1].configMap,
		)
	} else if len(files) == 1 {
		if other, asked := in.askedAs[key]; asked && other != name {
			return nil, inputerr.Errorf(
				"%s and %s have one base name, which is all that a ConfigMap knows of a file; rename one",
				other,
				name,
			)
		}
		in.askedAs[key] = name
		return io.NopCloser(bytes.NewReader(files[0].content)), nil
	}
	if in.bucket == nil {
		return nil, in.notFound(name)
	}
	if !fs.ValidPath(name) {
		return nil, in.outside(name)
	}
	file, err := in.bucket.Get(ctx, name)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, in.notFound(name)
	}
	return file, err
}

// Glob implements study.Source. It names each match as a local run would, also
// one from a ConfigMap, so that the tables are the same.
func (in *inputs) Glob(ctx context.Context, pattern string) ([]string, error) {
	// fixed is the folders before the first wildcard, as they are written.
	fixed := pattern[:strings.LastIndex(pattern[:strings.IndexAny(pattern+"*", "*?[")], "/")+1]
	rest := path.Clean(pattern[len(fixed):])
	var names []string
	for key := range in.files {
		if matches(rest, key) {
			names = append(names, fixed+key)
		}
	}
	folder := path.Clean(fixed)
	if in.bucket != nil && fs.ValidPath(folder) {
		bucket := in.bucket
		if folder != "." {
			bucket = blob.Sub(bucket, folder)
		}
		keys, err := bucket.List(ctx, rest[:strings.IndexAny(rest+"*", `*?[\`)])
		if err != nil {
			return nil, err
		}
		for _, key := range keys {
			if matches(rest, key) {
				names = append(names, fixed+key)
			}
		}
	}
	switch {
	case len(names) > 0:
		slices.Sort(names)
		return slices.Compact(names), nil
	case in.bucket != nil && !fs.ValidPath(folder):
		return nil, in.outside(pattern)
	case in.bucket == nil && strings.Contains(rest, "/"):
		return nil, inputerr.Errorf(
			"%s has a wildcard in a folder, but a ConfigMap has no folders; name the files, or keep them in a bucket",
			pattern,
		)
	default:
		return nil, in.notFound(pattern)
	}
}

// matches skips hidden files, as a shell does.
func matches(pattern, name string) bool {
	matched, _ := path.Match(pattern, name)
	return matched && (!strings.HasPrefix(path.Base(name), ".") || strings.HasPrefix(path.Base(pattern), "."))
}

func (in *inputs) outside(name string) error {
	return inputerr.Errorf("%s lies outside the inputs at %s; give a path below that folder", name, in.bucketURL)
}

func (in *inputs) notFound(name string) error {
	var places []string
	if len(in.configMaps) > 0 {
		keys := slices.Sorted(maps.Keys(in.files))
		if len(keys) > 8 {
			keys = append(keys[:8], "…")
		}
		places = append(
			places,
			fmt.Sprintf("ConfigMap %s (keys: %s)", strings.Join(in.configMaps, ", "), strings.Join(keys, ", ")),
		)
	}
	if in.bucket != nil {
		places = append(places, in.bucketURL)
	}
	if len(places) == 0 {
		return inputerr.Errorf("%s cannot be found, since the scenario has no inputs; "+
			"set inputs.configMaps or inputs.s3, or apply the output of `stacklife pack`", name)
	}
	remedy := "add it, or correct the name"
	if in.bucket != nil {
		remedy = "correct the name, or upload it and set the annotation " + v1alpha1.RerunAnnotation + " to a new value"
	}
	return inputerr.Errorf("%s is not in %s; %s", name, strings.Join(places, " or "), remedy)
}
