// Package starter turns a sample into the files of a first study: its manifests, and the
// built-in years as data files in the shape that users should bring.
package starter

import (
	"io/fs"
	"path"
	"regexp"
	"strings"

	"github.com/stacklife/stacklife/config/samples"
	"github.com/stacklife/stacklife/internal/inputerr"
)

// Sample is a sample's name and the question that it answers.
type Sample struct{ Name, Question string }

// File is a file to write.
type File struct {
	Name    string
	Content []byte
}

var (
	// A sample runs on the built-in years as it stands, and names its data files in lines that are commented out.
	dataLine = regexp.MustCompile(`(?m)^( *)# (.*\{file: (weather\.csv|prices\.csv|synthetic_\w+\.csv)[,}].*)$`)
	// firstSentence ends at a mark before a space, in a comment whose lines are joined.
	firstSentence = regexp.MustCompile(`^.*?[.?](?: |$)`)
	question      = regexp.MustCompile(`[A-Z][^.?]*\?`)
)

// List returns the samples, by name.
func List() (list []Sample) {
	entries, _ := fs.ReadDir(samples.Files, ".")
	for _, entry := range entries {
		described := entry.Name()
		if entry.IsDir() {
			described = path.Join(described, "scenario.yaml")
		}
		content, _ := fs.ReadFile(samples.Files, described)
		comment, _, _ := strings.Cut(string(content), "apiVersion:")
		comment = strings.Join(strings.Fields(strings.ReplaceAll(comment, "#", "")), " ")
		text := question.FindString(comment)
		if text == "" {
			text = strings.TrimSpace(firstSentence.FindString(comment))
		}
		list = append(list, Sample{Name: strings.TrimSuffix(entry.Name(), ".yaml"), Question: text})
	}
	return list
}

// Files returns a sample's manifests and then the data files that they name.
func Files(name string) ([]File, error) {
	var files []File
	if content, err := fs.ReadFile(samples.Files, name+".yaml"); err == nil && !strings.Contains(name, "/") {
		files = append(files, File{Name: "study.yaml", Content: content})
	} else if entries, err := fs.ReadDir(samples.Files, name); err == nil && name != "." {
		for _, entry := range entries {
			content, _ := fs.ReadFile(samples.Files, path.Join(name, entry.Name()))
			files = append(files, File{Name: entry.Name(), Content: content})
		}
	} else {
		var names []string
		for _, sample := range List() {
			names = append(names, sample.Name)
		}
		return nil, inputerr.Errorf("there is no sample %q; choose one of %s", name, strings.Join(names, ", "))
	}
	named := map[string]bool{}
	for i := range files {
		for _, match := range dataLine.FindAllSubmatch(files[i].Content, -1) {
			named[string(match[3])] = true
		}
		files[i].Content = dataLine.ReplaceAll(files[i].Content, []byte("$1$2"))
	}
	for _, data := range dataFiles {
		if named[data.name] {
			files = append(files, File{Name: data.name, Content: data.content()})
		}
	}
	return files, nil
}
