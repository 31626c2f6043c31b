package pack

import (
	"context"
	"crypto/sha256"
	"fmt"
	"path"
	"path/filepath"
	"slices"

	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/study/inputs"
)

// addPattern adds the files that a pattern joins, and returns the pattern that finds just these on the
// cluster. matches has the files of each of the resource's names. Where the written pattern would find
// other files or fewer, as ConfigMaps have no folders, its files get a prefix of their own.
func (b *bundle) addPattern(ctx context.Context, dir, written string, matches map[string][]string) (string, error) {
	pattern, prefix := written, ""
	if !b.keepsItsFiles(dir, written, matches) {
		prefix = fmt.Sprintf("joined-%.4x-", sha256.Sum256([]byte(b.kind+written)))
		pattern = prefix + "*"
	}
	var keys []string
	for i, match := range matches[written] {
		name, key := b.naming(match)
		if prefix != "" {
			const mostBytes = 200
			_, base := nameInConfigMap(match)
			key = fmt.Sprintf("%s%05d-%s", prefix, i+1, base[max(len(base)-mostBytes, 0):])
			name = key
		}
		if err := b.store(ctx, dir, match, name, key); err != nil {
			return "", err
		}
		keys = append(keys, key)
	}
	b.patterns[b.forKeys(pattern)] = keys
	return pattern, nil
}

// forKeys returns a pattern as the cluster applies it to keys.
func (b *bundle) forKeys(pattern string) string {
	folder, base := path.Split(filepath.ToSlash(pattern))
	if b.hasFolders || inputs.IsPattern(folder) {
		return path.Clean(folder + base)
	}
	return base
}

func matchesKey(pattern, key string) bool {
	matched, _ := path.Match(pattern, key)
	return matched
}

// keepsItsFiles says whether a pattern finds the same files on the cluster as here.
func (b *bundle) keepsItsFiles(dir, written string, matches map[string][]string) bool {
	pattern, own := b.forKeys(written), map[string]bool{}
	for _, match := range matches[written] {
		name, key := b.naming(match)
		if name != match || !matchesKey(pattern, key) {
			return false
		}
		own[localPath(dir, match)] = true
	}
	for key, f := range b.files {
		if matchesKey(pattern, key) && !own[f.localPath] {
			return false
		}
	}
	for _, files := range matches {
		for _, other := range files {
			_, key := b.naming(other)
			if matchesKey(pattern, key) && !own[localPath(dir, other)] {
				return false
			}
		}
	}
	return true
}

// checkPatterns refuses a study's file that the pattern of its Scenario would take for one of its own.
func (b *bundle) checkPatterns() error {
	for _, key := range b.keys() {
		for pattern, keys := range b.patterns {
			if matchesKey(pattern, key) && !slices.Contains(keys, key) {
				return inputerr.Errorf("on the cluster, %s would join the files of the pattern %s; "+
					"rename it, or narrow the pattern", b.files[key].localPath, pattern)
			}
		}
	}
	return nil
}
