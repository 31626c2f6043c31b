package main

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/stacklife/stacklife/internal/words"
)

// writeFields gives each number of a scenario a name in Go: economics.projectYears is EconomicsProjectYears.
func writeFields(source *bytes.Buffer, scenario []field) {
	source.WriteString("\n// The numbers of a scenario. One in a list needs Field.Of.\nvar (\n")
	for _, f := range scenario {
		if !f.isNumber() || f.besideFile || strings.Contains(f.path, "[]") {
			continue
		}
		for name := range strings.SplitSeq(strings.Replace(f.path, "ppas", "PPA", 1), ".") {
			if !strings.HasPrefix(name, "<") {
				source.WriteString(words.Capital(name))
			}
		}
		fmt.Fprintf(source, " = Field{%q}\n", f.path)
	}
	source.WriteString(")\n")
}

// writeLabels lists what readers call the fields. A file takes the label of the object that
// holds it, such as "Weather file", and an option of the file follows that: "Weather year".
func writeLabels(source *bytes.Buffer, fields []field) error {
	source.WriteString("\nvar labels = map[string]string{\n")
	for _, f := range fields {
		label := f.label
		if f.besideFile {
			holder := find(fields, strings.TrimSuffix(f.path[:strings.LastIndex(f.path, ".")], ".years")).label
			if f.isFile() {
				label = holder
			} else if label != "" {
				label = strings.TrimSuffix(holder, " file") + " " + label
			}
		}
		if label != "" {
			fmt.Fprintf(source, "%q: %q,\n", f.path, label)
		} else if f.isNumber() && !f.besideFile && f.unit != "" {
			return fmt.Errorf(`the comment of %s must end in "Label: A short name for the report."`, f.path)
		}
	}
	source.WriteString("}\n")
	return nil
}
