package facts

import (
	"fmt"
	"path"
	"strings"

	"github.com/stacklife/stacklife/internal/study/results"
)

// FileAndSheet names the place of an input's column.
func FileAndSheet(c results.InputColumn) string {
	if c.Sheet == "" {
		return path.Base(c.File)
	}
	return fmt.Sprintf("%s, sheet “%s”", path.Base(c.File), c.Sheet)
}

// InputName words what an input's column was read as.
func InputName(c results.InputColumn) string {
	input := strings.TrimSuffix(c.Input, ".profile")
	ppa, ofPPA := strings.CutPrefix(input, "ppas.")
	if ofPPA {
		return "output of " + ppa
	}
	return strings.ReplaceAll(input, ".", " ")
}
