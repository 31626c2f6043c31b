package answer

import (
	"fmt"

	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/report/list"
	"github.com/stacklife/stacklife/internal/words"
)

// ChosenColumns name the columns that were read, in a sentence for each file.
func ChosenColumns(f *facts.Facts) []string {
	var files []string
	chosen := map[string][]string{}
	for _, c := range f.InputColumns {
		text := fmt.Sprintf("column \"%s\" as the %s", c.Column, facts.InputName(c))
		if c.Unit != "" {
			text += " (" + c.Unit + ")"
		}
		file := facts.FileAndSheet(c)
		if chosen[file] == nil {
			files = append(files, file)
		}
		chosen[file] = append(chosen[file], text)
	}
	return list.Map(files, func(file string) string {
		return "Read from " + file + ": " + words.Listed(chosen[file]) + "."
	})
}
