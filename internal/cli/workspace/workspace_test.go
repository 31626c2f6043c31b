package workspace

import (
	"strings"
	"testing"
)

func TestOneRunAtATimeWritesAStudysFolder(t *testing.T) {
	dir := t.TempDir()
	first, err := Open(dir, "study")
	if err != nil {
		t.Fatal(err)
	}
	if _, err := Open(dir, "study"); err == nil || !strings.Contains(err.Error(), "another stacklife is writing") {
		t.Errorf("got %v", err)
	}
	first.Close()
	second, err := Open(dir, "study")
	if err != nil {
		t.Fatal(err)
	}
	second.Close()
}
