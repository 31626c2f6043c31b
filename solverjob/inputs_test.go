package main

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/jobs"
	"github.com/stacklife/stacklife/internal/study"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// mountConfigMap lays out a ConfigMap as the kubelet does. Each file holds its own name.
func mountConfigMap(t *testing.T, keys ...string) jobs.ConfigMap {
	folder, files := t.TempDir(), map[string][]byte{}
	must(t, os.Mkdir(filepath.Join(folder, "..data"), 0o755))
	for _, key := range keys {
		files[key] = []byte(key)
		must(t, os.WriteFile(filepath.Join(folder, "..data", key), files[key], 0o644))
		must(t, os.Symlink(filepath.Join("..data", key), filepath.Join(folder, key)))
	}
	return jobs.ConfigMap{Name: "weather", Folder: folder, Digest: jobs.DigestFiles(files)}
}

func TestAStaleMountIsTriedAgain(t *testing.T) {
	configMap := mountConfigMap(t, "site.csv")
	must(t, os.WriteFile(filepath.Join(configMap.Folder, "site.csv"), []byte("older"), 0o644))
	_, err := openInputs(&jobs.Task{ConfigMaps: []jobs.ConfigMap{configMap}})
	if err == nil {
		t.Fatal("other bytes than the operator saw were accepted")
	}
	if _, exitCode := explain(err); exitCode != jobs.ExitRetry {
		t.Errorf("%v ends with %d", err, exitCode)
	}
}

func TestOpen(t *testing.T) {
	in, err := openInputs(&jobs.Task{ConfigMaps: []jobs.ConfigMap{mountConfigMap(t, "site.csv")}})
	must(t, err)
	bucket := &blob.Memory{}
	in.bucket, in.bucketURL = blob.Sub(bucket, "ours"), "s3://inputs/ours/"
	for _, key := range []string{"ours/a/pv.csv", "ours/data/site.csv", "theirs/pv.csv"} {
		must(t, blob.PutBytes(t.Context(), bucket, key, []byte(key)))
	}
	for _, c := range []struct{ name, content, refusal string }{
		{name: "../data/site.csv", content: "site.csv"},
		{name: "./../data/site.csv", content: "site.csv"},
		{name: "other/site.csv", refusal: "have one base name"},
		{name: "./a/pv.csv", content: "ours/a/pv.csv"},
		{name: "pv.csv", refusal: "is not in ConfigMap weather (keys: site.csv) or s3://inputs/ours/"},
		{name: "../theirs/pv.csv", refusal: "outside"},
		{name: `a\..\..\theirs\pv.csv`, refusal: "outside"},
		{name: "/theirs/pv.csv", refusal: "outside"},
	} {
		file, err := in.Open(t.Context(), c.name)
		if c.refusal != "" {
			if !inputerr.Is(err) || !strings.Contains(err.Error(), c.refusal) {
				t.Errorf("%s: got %v, want %q", c.name, err, c.refusal)
			}
			continue
		}
		must(t, err)
		if content, _ := io.ReadAll(file); string(content) != c.content {
			t.Errorf("%s opened %s, want %s", c.name, content, c.content)
		}
	}
}

func TestPatternsMatchInABucketAsInAFolder(t *testing.T) {
	folder := t.TempDir()
	keys := []string{"nl_1.csv", "nl_2.csv", "._nl_1.csv", "de.csv", "a/nl_3.csv", "a/b/nl_4.csv", "c/nl_5.csv"}
	for _, key := range keys {
		must(t, blob.PutBytes(t.Context(), blob.Folder(folder), key, nil))
	}
	in := &inputs{bucket: blob.Folder(folder)}
	for _, pattern := range []string{"*.csv", "nl_?.csv", "./nl_[12].csv", "a/*.csv", "*/nl_*.csv", "./a//b/*", ".*"} {
		want, err := study.FolderSource(folder).Glob(t.Context(), pattern)
		must(t, err)
		slices.Sort(want)
		if got, err := in.Glob(t.Context(), pattern); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s matches %v, %v; locally %v", pattern, got, err, want)
		}
	}
	if got, err := in.Glob(t.Context(), "../*.csv"); !inputerr.Is(err) {
		t.Errorf("a pattern outside the inputs gave %v, %v", got, err)
	}
}
