package chart

import (
	"bytes"
	"fmt"
	"html"
	"io"
	"math"
	"strconv"

	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// PanelSVG is one panel as an <svg> element for a page. All text in it is escaped.
func (f Figure) PanelSVG(index int) string {
	canvas := newSVG(f.panelSize(), f.Title+": "+f.Panels[index].Title)
	f.Panels[index].draw(draw.New(canvas), f.heading(index), canvas.hover)
	return canvas.element("")
}

// SwatchSVG is the sample of the style that stands before a key's label on a page.
func (k Key) SwatchSVG() string {
	canvas := newSVG(vg.Point{X: swatchWidth, Y: swatchHeight}, "")
	k.Style.drawSwatch(draw.New(canvas))
	return canvas.element("")
}

// svgCanvas is a vg.Canvas. gonum's own writes neither the <title> elements that
// show values without a script nor markup that can stand inside HTML.
type svgCanvas struct {
	pen
	description   string
	body, targets bytes.Buffer
}

func newSVG(size vg.Point, description string) *svgCanvas {
	return &svgCanvas{pen: pen{size: size}, description: description}
}

func escape(s string) string { return html.EscapeString(oneLine(s)) }

// tenths keeps a tenth of a point, which is finer than print resolves.
func tenths(value float64) string {
	return strconv.FormatFloat(float64(int64(math.Round(value*10)))/10, 'f', -1, 64)
}

func (c *svgCanvas) hex() string {
	return fmt.Sprintf("#%02x%02x%02x", c.color.R, c.color.G, c.color.B)
}

func (c *svgCanvas) element(attributes string) string {
	role := `aria-hidden="true"`
	if c.description != "" {
		role = `role="img" aria-label="` + escape(c.description) + `"`
	}
	targets := ""
	if c.targets.Len() > 0 {
		targets = `<g class="values" fill-opacity="0">` + "\n" + c.targets.String() + "</g>"
	}
	return fmt.Sprintf(`<svg %sviewBox="0 0 %s %s" %s font-family="Liberation Sans,Arial,Helvetica,sans-serif" `+
		`stroke-linejoin="round">`+"\n%s%s</svg>",
		attributes, tenths(c.size.X.Points()), tenths(c.size.Y.Points()), role, c.body.String(), targets)
}

// WriteTo writes the canvas as a file of its own.
func (c *svgCanvas) WriteTo(w io.Writer) (int64, error) {
	attributes := fmt.Sprintf(
		`xmlns="http://www.w3.org/2000/svg" width="%spt" height="%spt" `,
		tenths(c.size.X.Points()),
		tenths(c.size.Y.Points()),
	)
	n, err := io.WriteString(w, c.element(attributes)+"\n")
	return int64(n), err
}

func (c *svgCanvas) hover(area vg.Rectangle, value string) {
	x, y := c.onPage(vg.Point{X: area.Min.X, Y: area.Max.Y})
	fmt.Fprintf(&c.targets, `<rect x="%s" y="%s" width="%s" height="%s"><title>%s</title></rect>`+"\n",
		tenths(x), tenths(y), tenths(area.Size().X.Points()), tenths(area.Size().Y.Points()), escape(value))
}

func (c *svgCanvas) Stroke(path vg.Path) {
	c.openPath(path)
	fmt.Fprintf(&c.body, ` fill="none" stroke="%s" stroke-width="%s"`, c.hex(), tenths(c.width.Points()))
	if len(c.dashes) > 0 {
		c.body.WriteString(` stroke-dasharray="` + tenths(c.dashes[0].Points()))
		for _, dash := range c.dashes[1:] {
			c.body.WriteString(" " + tenths(dash.Points()))
		}
		c.body.WriteByte('"')
	}
	c.body.WriteString("/>\n")
}

func (c *svgCanvas) Fill(path vg.Path) {
	c.openPath(path)
	c.body.WriteString(` fill="` + c.hex() + "\"/>\n")
}

func (c *svgCanvas) openPath(path vg.Path) {
	c.body.WriteString(`<path d="`)
	for _, part := range path {
		x, y := c.onPage(part.Pos)
		switch part.Type {
		case vg.MoveComp:
			c.body.WriteString("M" + tenths(x) + " " + tenths(y))
		case vg.LineComp:
			c.body.WriteString("L" + tenths(x) + " " + tenths(y))
		case vg.ArcComp: // Only markers have arcs: whole circles, from their right-hand side.
			fmt.Fprintf(
				&c.body,
				"a%[1]s %[1]s 0 1 0-%[2]s 0a%[1]s %[1]s 0 1 0 %[2]s 0",
				tenths(part.Radius.Points()),
				tenths(2*part.Radius.Points()),
			)
		case vg.CloseComp:
			c.body.WriteByte('Z')
		}
	}
	c.body.WriteByte('"')
}

func (c *svgCanvas) FillString(face font.Face, at vg.Point, line string) {
	if line == "" {
		return
	}
	x, y := c.onPage(at)
	fmt.Fprintf(&c.body, `<text x="%s" y="%s" font-size="%s"`, tenths(x), tenths(y), tenths(face.Font.Size.Points()))
	if face.Font.Weight == xfont.WeightBold {
		c.body.WriteString(` font-weight="bold"`)
	}
	if c.color != Black {
		c.body.WriteString(` fill="` + c.hex() + `"`)
	}
	if c.radians != 0 {
		fmt.Fprintf(&c.body, ` transform="rotate(%s %s %s)"`, tenths(-c.degrees()), tenths(x), tenths(y))
	}
	c.body.WriteString(">" + escape(line) + "</text>\n")
}
