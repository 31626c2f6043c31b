package manifest

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/stacklife/stacklife/internal/timeseries/cells"
)

// Limits on manifests, far above real use. docs/reference/cli.md states them.
const (
	// MaxFileBytes leaves room for the ConfigMaps that may stand beside a study.
	MaxFileBytes = 64 << 20
	// maxFileSigns bounds the parser's tree before it is built: a node takes
	// some 200 bytes, and few nodes can go without one of these signs.
	maxFileSigns = 500_000
	signs        = ":,-[{?"
	maxDepth     = 32
	// maxValues counts one resource's values with its aliases spelt out.
	maxValues = 100_000
	// maxTextBytes is what the API server takes in one request.
	maxTextBytes = 3 << 20
)

// parse splits a file into its YAML documents.
func parse(file string, data []byte) ([]*yaml.Node, error) {
	text, err := cells.DecodeText(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	count := 0
	for _, sign := range []byte(signs) {
		count += bytes.Count(text, []byte{sign})
	}
	if count > maxFileSigns {
		return nil, fmt.Errorf(
			"%s has more than the limit of %d keys and list entries; split it, or use a range in place of values",
			file,
			maxFileSigns,
		)
	}
	var documents []*yaml.Node
	decoder := yaml.NewDecoder(bytes.NewReader(text))
	for {
		var document yaml.Node
		if err := decoder.Decode(&document); errors.Is(err, io.EOF) {
			return documents, nil
		} else if err != nil {
			return nil, syntaxError(file, text, err)
		}
		documents = append(documents, document.Content...)
	}
}

var syntaxErrorLine = regexp.MustCompile(`^yaml: (?:line (\d+): )?`)

func syntaxError(file string, text []byte, err error) error {
	message, where := err.Error(), file
	if match := syntaxErrorLine.FindStringSubmatch(message); match != nil {
		message = message[len(match[0]):]
		if match[1] != "" {
			where += ":" + match[1]
		}
	}
	remedy := "check the indentation, brackets and quotes there"
	switch {
	case strings.Contains(message, "escape") || strings.Contains(message, "hexdecimal"):
		remedy = "write a path with / or in single quotes"
	case bytes.Contains(text, []byte("\n\t")):
		remedy = "indent with spaces, not tabs"
	case bytes.Contains(text, []byte("\u00a0")):
		remedy = "replace the file's no-break spaces, which come with text copied from a web page, by plain ones"
	case bytes.Contains(text, []byte("```")):
		remedy = "remove the lines of ``` around the manifest"
	}
	return fmt.Errorf("%s: not valid YAML: %s; %s", where, message, remedy)
}

// position is a place in a manifest file.
type position struct {
	file         string
	line, column int
}

func (p position) String() string { return fmt.Sprintf("%s:%d:%d", p.file, p.line, p.column) }

// positions maps a field's path, as "spec.grid[0].values", to where it stands.
type positions map[string]position

// of returns where a field stands, or else its nearest parent.
func (p positions) of(path string) position {
	for {
		if at, ok := p[path]; ok || path == "" {
			return at
		}
		path = path[:max(strings.LastIndexAny(path, ".["), 0)]
	}
}

func (p positions) errorf(path, format string, args ...any) error {
	if path == "" {
		return fmt.Errorf("%s: %s", p.of(path), fmt.Sprintf(format, args...))
	}
	return fmt.Errorf("%s: %s: %s", p.of(path), path, fmt.Sprintf(format, args...))
}

func join(path, key string) string {
	if path == "" {
		return key
	}
	return path + "." + key
}

// converter turns a YAML document into the JSON values that kubectl would send.
type converter struct {
	file      string
	positions positions
	values    int
	textBytes int
}

func toJSON(file string, document *yaml.Node) (any, positions, error) {
	c := converter{file: file, positions: positions{}}
	c.mark("", document)
	value, err := c.convert(document, "", 0)
	return value, c.positions, err
}

func (c *converter) mark(path string, node *yaml.Node) {
	c.positions[path] = position{file: c.file, line: node.Line, column: node.Column}
}

func (c *converter) convert(node *yaml.Node, path string, depth int) (any, error) {
	c.values++
	c.textBytes += len(node.Value) + len(path)
	if depth > maxDepth {
		return nil, c.positions.errorf(
			"",
			"the resource is nested deeper than the limit of %d levels, or an alias holds itself",
			maxDepth,
		)
	}
	if c.values > maxValues || c.textBytes > maxTextBytes {
		return nil, c.positions.errorf(
			"",
			"with its aliases spelt out, the resource is over the limit of %d values or %d MiB; make it smaller",
			maxValues,
			maxTextBytes>>20,
		)
	}
	switch node.Kind {
	case yaml.AliasNode:
		return c.convert(node.Alias, path, depth+1)
	case yaml.MappingNode:
		return c.mapping(node, path, depth)
	case yaml.SequenceNode:
		list := make([]any, len(node.Content))
		for i, item := range node.Content {
			itemPath := path + "[" + strconv.Itoa(i) + "]"
			c.mark(itemPath, item)
			var err error
			list[i], err = c.convert(item, itemPath, depth+1)
			if err != nil {
				return nil, err
			}
		}
		return list, nil
	}
	value, err := scalar(node)
	if err != nil {
		return nil, c.positions.errorf(path, "%v", err)
	}
	return value, nil
}

func (c *converter) mapping(node *yaml.Node, path string, depth int) (map[string]any, error) {
	object, lines := map[string]any{}, map[string]int{}
	for i := 0; i+1 < len(node.Content); i += 2 {
		key, valueNode := node.Content[i], node.Content[i+1]
		keyPath := join(path, key.Value)
		c.mark(keyPath, key)
		if key.Kind != yaml.ScalarNode {
			return nil, c.positions.errorf(path, "a key must be a plain name")
		}
		if line, seen := lines[key.Value]; seen {
			return nil, c.positions.errorf(keyPath, "duplicate key, first given on line %d; remove one", line)
		}
		lines[key.Value] = key.Line
		if key.ShortTag() == "!!merge" {
			if err := c.merge(object, valueNode, path, depth); err != nil {
				return nil, err
			}
			continue
		}
		var err error
		object[key.Value], err = c.convert(valueNode, keyPath, depth+1)
		if err != nil {
			return nil, err
		}
	}
	return object, nil
}

// merge adds the keys of "<<: *anchor" that the object lacks.
func (c *converter) merge(object map[string]any, node *yaml.Node, path string, depth int) error {
	value, err := c.convert(node, path, depth+1)
	if err != nil {
		return err
	}
	sources, isList := value.([]any)
	if !isList {
		sources = []any{value}
	}
	for _, source := range sources {
		fields, ok := source.(map[string]any)
		if !ok {
			return c.positions.errorf(join(path, "<<"), "only a mapping can be merged")
		}
		for key, field := range fields {
			if _, given := object[key]; !given {
				object[key] = field
			}
		}
	}
	return nil
}

// kubectl reads YAML 1.1, in which these words are not text.
var oldBooleans = regexp.MustCompile(`^(?:(y|Y|yes|Yes|YES|on|On|ON)|n|N|no|No|NO|off|Off|OFF)$`)

var octal = regexp.MustCompile(`^[-+]?0+[1-7][0-7]+$`)

func scalar(node *yaml.Node) (any, error) {
	switch tag := node.ShortTag(); tag {
	case "!!null":
		return nil, nil
	case "!!bool":
		var truth bool
		err := node.Decode(&truth)
		return truth, err
	case "!!int", "!!float":
		return numberOf(node, tag)
	}
	if match := oldBooleans.FindStringSubmatch(node.Value); match != nil && node.Style == 0 {
		return match[1] != "", nil
	}
	return node.Value, nil
}

func numberOf(node *yaml.Node, tag string) (any, error) {
	if octal.MatchString(node.Value) {
		return nil, fmt.Errorf(
			"YAML reads %s as an octal number; drop the leading zero, or put text in quotes",
			node.Value,
		)
	}
	var whole int64
	if tag == "!!int" && node.Decode(&whole) == nil {
		return whole, nil
	}
	var number float64
	if node.Decode(&number) != nil || math.IsNaN(number) || math.IsInf(number, 0) {
		return nil, fmt.Errorf("%s is not a finite number; give one, or leave the field out", node.Value)
	}
	// JSON does not tell 37.0 from 37.
	if number == math.Trunc(number) && math.Abs(number) < 1<<53 {
		return int64(number), nil
	}
	return number, nil
}
