package pack

import (
	"fmt"
	"strings"
	"unicode"

	goyaml "go.yaml.in/yaml/v3"
)

// inASCII writes a YAML document with escapes for all other characters. Windows PowerShell
// turns those into question marks in a pipe, which would change a column's name such as "€/MWh".
func inASCII(document []byte) ([]byte, error) {
	if isASCII(string(document)) {
		return document, nil
	}
	var root goyaml.Node
	if err := goyaml.Unmarshal(document, &root); err != nil {
		return nil, err
	}
	quoteOtherCharacters(&root)
	quoted, err := encodeAsWritten(&root)
	var escaped []byte
	for _, character := range string(quoted) {
		switch {
		case character <= unicode.MaxASCII:
			escaped = append(escaped, byte(character))
		case character <= 0xFFFF:
			escaped = fmt.Appendf(escaped, `\u%04X`, character)
		default:
			escaped = fmt.Appendf(escaped, `\U%08X`, character)
		}
	}
	return escaped, err
}

// quoteOtherCharacters gives double quotes to each text that needs an escape, since no other style has escapes.
func quoteOtherCharacters(node *goyaml.Node) {
	if node.Kind == goyaml.ScalarNode && !isASCII(node.Value) {
		node.Style = goyaml.DoubleQuotedStyle
	}
	for _, child := range node.Content {
		quoteOtherCharacters(child)
	}
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(character rune) bool { return character > unicode.MaxASCII })
}
