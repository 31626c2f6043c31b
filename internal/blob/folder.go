package blob

import (
	"bufio"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// partialSuffix marks a file that Put has not finished.
const partialSuffix = ".partial"

// Folder is a Store in the directory of that path, which the first Put creates.
type Folder string

func (f Folder) path(key string) (string, error) {
	local := filepath.FromSlash(key)
	if !filepath.IsLocal(local) {
		return "", fmt.Errorf("%q is not a name inside %s", key, f)
	}
	return filepath.Join(string(f), local), nil
}

// Put writes beside the target and renames, so that no reader meets half a file.
func (f Folder) Put(ctx context.Context, key string, write func(io.Writer) error) error {
	target, err := f.path(key)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(target), 0o777); err != nil {
		return err
	}
	file, err := os.Create(target + "." + rand.Text()[:8] + partialSuffix)
	if err != nil {
		return err
	}
	buffered := bufio.NewWriterSize(file, 64<<10)
	err = write(buffered)
	if err == nil {
		err = errors.Join(buffered.Flush(), ctx.Err())
	}
	err = errors.Join(err, file.Close())
	if err == nil {
		err = replace(target, file.Name())
	}
	if err != nil {
		_ = os.Remove(file.Name())
	}
	return err
}

// replace leaves the target as it is if it fails, as it does on Windows while Excel has the target open.
func replace(target, with string) error {
	if err := os.Rename(with, target); err != nil {
		return fmt.Errorf("cannot replace %s (%w); close the file if a program has it open, and try again",
			target, errors.Unwrap(err))
	}
	return nil
}

// Get opens the key's file.
func (f Folder) Get(_ context.Context, key string) (io.ReadCloser, error) {
	name, err := f.path(key)
	if err != nil {
		return nil, err
	}
	return os.Open(name)
}

// List walks the folder. One that does not exist is empty.
func (f Folder) List(_ context.Context, prefix string) ([]string, error) {
	var keys []string
	err := fs.WalkDir(os.DirFS(string(f)), ".", func(key string, entry fs.DirEntry, err error) error {
		if errors.Is(err, fs.ErrNotExist) {
			return nil
		}
		if err == nil && !entry.IsDir() && strings.HasPrefix(key, prefix) && !strings.HasSuffix(key, partialSuffix) {
			keys = append(keys, key)
		}
		return err
	})
	slices.Sort(keys)
	return keys, err
}
