package inputs

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func TestAFoldersOwnNameIsNoPattern(t *testing.T) {
	root := filepath.Join(t.TempDir(), "site [1]")
	for _, name := range []string{"data/a.csv", "data/._a.csv", "data/folder.csv/b", "studies/s.yaml"} {
		err := errors.Join(os.MkdirAll(filepath.Dir(filepath.Join(root, name)), 0o777),
			os.WriteFile(filepath.Join(root, name), nil, 0o666))
		if err != nil {
			t.Fatal(err)
		}
	}
	got, err := FolderSource(filepath.Join(root, "studies")).Glob(t.Context(), "../d*/*.csv")
	if err != nil || !slices.Equal(got, []string{"../data/a.csv"}) {
		t.Errorf("got %v, %v", got, err)
	}
}
