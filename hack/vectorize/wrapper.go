package main

import (
	"fmt"
	"io"
	"strings"
)

// writeExported writes the function that runs a loop in the widest of the given forms that the processor has.
func (l *loop) writeExported(w io.Writer, sets []instructionSet) {
	name := l.Name.Name
	exported := strings.ToUpper(name[:1]) + name[1:]
	fmt.Fprintln(w)
	for line := range strings.Lines(exported + l.Doc.Text()[len(name):]) {
		fmt.Fprint(w, "// ", line)
	}
	var parameters, arguments []string
	if l.hasCount {
		parameters, arguments = []string{"n int"}, []string{"n"}
	}
	for _, p := range l.parameters {
		parameters = append(parameters, p.name+" "+p.kind)
		arguments = append(arguments, p.name)
	}
	fmt.Fprintf(w, "func %s(%s) (%s) {\n", exported, strings.Join(parameters, ", "), l.eachResult("%s Lanes"))
	if sets != nil {
		l.writeChoice(w, sets)
	}
	assignment := l.eachResult("%s[lane]")
	if assignment != "" {
		assignment += " = "
	}
	fmt.Fprintf(w, "for lane := range Width {\n%s%s(lane, %s)\n}\n", assignment, name, strings.Join(arguments, ", "))
	if l.results != nil {
		fmt.Fprintln(w, "return")
	}
	fmt.Fprintln(w, "}")
}

func (l *loop) writeChoice(w io.Writer, sets []instructionSet) {
	first := l.parameters[0].name
	if l.parameters[0].kind == listType {
		first += "[0]"
	}
	fmt.Fprintf(w, "switch length := wholeLength(%s); {\ncase length == 0:\nreturn\n", first)
	for _, set := range sets {
		for _, body := range l.traces {
			condition := "use" + set.name
			if l.hasCount {
				condition += fmt.Sprintf(" && n == %d", body.count)
			}
			fmt.Fprintf(w, "case %s:\n%s(length, %s)\nreturn\n", condition, l.symbol(set, body), l.arguments(body))
		}
	}
	fmt.Fprintln(w, "}")
}

// arguments checks the length of everything that the assembly reads.
func (l *loop) arguments(body *trace) string {
	var arguments []string
	for _, p := range l.parameters {
		switch p.kind {
		case seriesType:
			arguments = append(arguments, fmt.Sprintf("&%s[:length][0]", p.name))
		case listType:
			arguments = append(arguments, fmt.Sprintf("firstOf(%s, %d, length)", p.name, body.lengths[p.name]))
		case lanesType:
			arguments = append(arguments, fmt.Sprintf("&%s[:%d][0]", p.name, body.lengths[p.name]))
		default:
			arguments = append(arguments, p.name)
		}
	}
	return strings.Join(append(arguments, l.eachResult("&%s")), ", ")
}

func (l *loop) writeDeclaration(w io.Writer, set instructionSet, body *trace) {
	kinds := map[string]string{
		seriesType: "*float64", listType: "*[]float64", lanesType: "*Lanes", scalarType: scalarType,
	}
	fmt.Fprintf(w, "\n//go:noescape\nfunc %s(length int, ", l.symbol(set, body))
	for _, p := range l.parameters {
		fmt.Fprintf(w, "%s %s, ", p.name, kinds[p.kind])
	}
	fmt.Fprintf(w, "%s)\n", l.eachResult("%s *Lanes"))
}

func (l *loop) eachResult(format string) string {
	var words []string
	for _, name := range l.results {
		words = append(words, fmt.Sprintf(format, name))
	}
	return strings.Join(words, ", ")
}
