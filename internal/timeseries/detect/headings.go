package detect

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/stacklife/stacklife/internal/timeseries/quantity"
)

const (
	maxHeadingRows = 8
	maxLabelBytes  = 256
)

// findHeadings climbs from the data for as long as rows label its columns.
func (l *Layout) findHeadings() {
	named := false
	for l.HeadingRow = l.FirstRow; l.HeadingRow > max(l.FirstRow-maxHeadingRows, 0); l.HeadingRow-- {
		row := l.HeadingRow - 1
		if named && !l.extendsHeadings(row) || !named && l.isDetails(row) {
			break
		}
		_, texts := l.countInNumberColumns(row)
		named = named || l.namesIn(row) > 0 && texts > 0
	}
	l.labels = make([][]string, l.Table.Columns())
	for row := l.HeadingRow; row < l.FirstRow; row++ {
		for column := range l.Table.Width(row) {
			if label := l.label(row, column); label != "" {
				l.labels[column] = append(l.labels[column], label)
			}
		}
	}
}

// isDetails tells a line about the file from the lowest row of headings: it is a name with its
// value, a lone title, or a few words and numbers above a much wider table.
func (l *Layout) isDetails(row int) bool {
	numbers, texts := l.countInNumberColumns(row)
	isTitle := row == 0 && l.Table.Width(row) == 1 && len(l.survey.numberColumns) > 3
	return isTitle || strings.HasSuffix(l.Table.Cell(row, 0), ":") ||
		numbers > 0 && texts > 0 && 2*l.Table.Width(row) <= l.Table.Width(l.FirstRow)
}

// extendsHeadings tells a further row of headings from a title or a line of details.
func (l *Layout) extendsHeadings(row int) bool {
	first := l.Table.Cell(row, 0)
	blankLineBelow := l.Table.Line(row)+1 < l.Table.Line(row+1) && !strings.Contains(l.Table.Text(row), "\n")
	isRemark := strings.HasPrefix(first, "#") || strings.HasSuffix(first, ":")
	return !blankLineBelow && !isRemark && !l.hasNeedlessNumbers(row) && l.coversColumns(row)
}

// hasNeedlessNumbers finds numbers above headings that tell all columns apart, unless they are said to belong to these.
func (l *Layout) hasNeedlessNumbers(row int) bool {
	numbers, texts := l.countInNumberColumns(row)
	first := l.Table.Cell(row, 0)
	belong := texts == 0 && (first == "" || HasWord([]string{first}, "capacity year id index height"))
	return numbers > 0 && !belong && l.namesIn(row+1) == len(l.survey.numberColumns)
}

// coversColumns says whether a row has cells above enough of the columns of numbers.
func (l *Layout) coversColumns(row int) bool {
	numbers, texts := l.countInNumberColumns(row)
	covered, all := numbers+texts, len(l.survey.numberColumns)
	if covered == all && (covered > 1 || l.Table.Cell(row+1, 0) == "") {
		return true
	}
	return covered > 0 && l.Table.Cell(row, 0) == "" || covered > 2 && 2*covered > all
}

func (l *Layout) label(row, column int) string {
	label := l.Table.Cell(row, column)
	if column == 0 {
		label = strings.TrimPrefix(label, "#")
	}
	return Printable(label, maxLabelBytes)
}

// Printable returns a file's text fit for one line of a terminal.
func Printable(text string, maxBytes int) string {
	if len(text) > maxBytes {
		text = text[:maxBytes] + "…"
	}
	words := strings.FieldsFunc(
		strings.ToValidUTF8(text, ""),
		func(r rune) bool { return r == ' ' || !unicode.IsPrint(r) },
	)
	return strings.Join(words, " ")
}

// namesIn counts the distinct labels over numbers that are not just units.
func (l *Layout) namesIn(row int) int {
	names := map[string]bool{}
	for _, column := range l.survey.numberColumns {
		label := l.label(row, column)
		_, isUnit := quantity.ParseUnit(label)
		if label != "" && (!isUnit || quantity.IsBareLetter(label) && label != "W") {
			names[label] = true
		}
	}
	return len(names)
}

// names takes each column's name from the row that tells most of them apart, and at a tie names the time.
func (l *Layout) names() []string {
	best := l.HeadingRow
	for row := l.HeadingRow; row < l.FirstRow; row++ {
		namesTime := HasWord([]string{l.label(row, 0)}, timeWords) && !HasWord([]string{l.label(best, 0)}, timeWords)
		if l.namesIn(row) > l.namesIn(best) || l.namesIn(row) == l.namesIn(best) && namesTime {
			best = row
		}
	}
	names, uses := make([]string, len(l.labels)), map[string]int{}
	for column := range names {
		if best < l.FirstRow {
			names[column] = l.label(best, column)
			uses[names[column]]++
		}
	}
	for column, name := range names {
		switch {
		case len(l.labels[column]) == 0:
			names[column] = fmt.Sprintf("#%d", column+1)
		case name == "" || uses[name] > 1:
			names[column] = strings.Join(l.labels[column], " ")
		}
	}
	return names
}

// Words splits text into lower-case words, at signs and at the humps of camel case.
func Words(text string) []string {
	var spaced strings.Builder
	lowerRun := 0
	for _, r := range text {
		if unicode.IsUpper(r) && lowerRun >= 2 {
			spaced.WriteByte(' ')
		}
		lowerRun++
		if !unicode.IsLower(r) {
			lowerRun = 0
		}
		spaced.WriteRune(unicode.ToLower(r))
	}
	return strings.FieldsFunc(spaced.String(), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// Stem returns a label up to its first bracket, in lower case.
func Stem(label string) string { return strings.ToLower(beforeBracket(label)) }

func beforeBracket(label string) string {
	if at := strings.IndexAny(label, "(["); at > 0 {
		label = label[:at]
	}
	return strings.TrimSpace(label)
}

// HasWord says whether any label has one of the words, which spaces separate.
func HasWord(labels []string, words string) bool {
	wanted := strings.Fields(words)
	return slices.ContainsFunc(
		Words(strings.Join(labels, " ")),
		func(word string) bool { return slices.Contains(wanted, word) },
	)
}
