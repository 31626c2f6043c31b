// Package chart draws figures with gonum/plot, in one house style. A Figure is
// plain data; it becomes inline SVG for a page, panel by panel so that the page
// can reflow, or one SVG, PNG or PDF file. Equal figures give equal bytes.
package chart

import "gonum.org/v1/plot/vg"

// Figure is a set of panels that share a legend.
type Figure struct {
	// Name is the figure's file name without extension, and its anchor on a page.
	Name    string
	Title   string
	Caption string
	// Columns is how many panels stand side by side where there is room: 1 to 3.
	Columns int
	Legend  Legend
	Panels  []Panel
}

// Legend stands above the panels, so it covers no data.
type Legend struct {
	Title string
	Keys  []Key
	// Right sets the legend above the right-hand panel, if it explains only that.
	Right bool
}

// Key explains one style.
type Key struct {
	Label string
	Style Style
}

// Panel is one pair of axes. Its marks are drawn in the order of its fields.
type Panel struct {
	Title  string
	X, Y   Axis
	Bands  []Band
	Bars   []Bar
	Rules  []Rule
	Series []Series
}

// Point is a value with what is said of it. A Y of NaN leaves a gap.
type Point struct {
	X, Y float64
	// Label is printed beside the point, where there is room.
	Label string
	// Hover is shown under the pointer.
	Hover string
	// Boxed marks an optimum. Its label is placed before all others.
	Boxed bool
}

// Series is a line, a set of markers or both.
type Series struct {
	Style  Style
	Points []Point
}

// Bar is a filled rectangle between two corners.
type Bar struct {
	X0, X1, Y0, Y1 float64
	Style          Style
	Hover          string
	Boxed          bool
}

// Band fills the space between two curves.
type Band struct {
	X, Low, High []float64
	Style        Style
}

// Add extends the band to x.
func (b *Band) Add(x, low, high float64) {
	b.X = append(b.X, x)
	b.Low = append(b.Low, low)
	b.High = append(b.High, high)
}

// Rule is a reference line across the panel, at an X or, if Horizontal, at a Y.
type Rule struct {
	At         float64
	Horizontal bool
	Style      Style
}

const (
	// With these sizes, text is 7 points or more at the width of an A4 page.
	twoColumnPanelWidth   vg.Length = 340
	threeColumnPanelWidth vg.Length = 240
	panelHeight           vg.Length = 235
	smallPanelHeight      vg.Length = 195
	categoryRowHeight     vg.Length = 26
	categoryPanelFrame    vg.Length = 70
)

// panelSize is the size, in points, of each of the figure's panels.
func (f Figure) panelSize() vg.Point {
	size := vg.Point{X: twoColumnPanelWidth, Y: panelHeight}
	if f.Columns >= 3 {
		size = vg.Point{X: threeColumnPanelWidth, Y: smallPanelHeight}
	}
	rows := 0
	for _, panel := range f.Panels {
		if len(panel.Y.Names) == 0 {
			return size
		}
		rows = max(rows, len(panel.Y.Names))
	}
	size.Y = categoryPanelFrame + categoryRowHeight*vg.Length(max(rows, 3))
	return size
}

// heading is a panel's title, lettered as journals ask if the figure has several.
func (f Figure) heading(index int) string {
	const letters = 26
	title := f.Panels[index].Title
	if len(f.Panels) == 1 || len(f.Panels) > letters {
		return title
	}
	return string(rune('a'+index)) + ") " + title
}
