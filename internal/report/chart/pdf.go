package chart

import (
	"bytes"
	"io"
	"strings"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// pdfCanvas is a vg.Canvas. gonum's own garbles text beyond ASCII, such as µV/h,
// and stamps each file with the time.
type pdfCanvas struct {
	pen
	document *fpdf.Fpdf
	embedded map[string]bool
}

func newPDF(size vg.Point, title string) *pdfCanvas {
	document := fpdf.NewCustom(
		&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: size.X.Points(), Ht: size.Y.Points()}},
	)
	document.SetTitle(basicPlane(title), true)
	document.SetCatalogSort(true)
	document.SetCreationDate(time.Unix(0, 0).UTC())
	document.SetModificationDate(time.Unix(0, 0).UTC())
	document.AddPage()
	document.SetLineJoinStyle("round")
	return &pdfCanvas{pen: pen{size: size}, document: document, embedded: map[string]bool{}}
}

// basicPlane replaces the characters that fpdf cannot encode, such as emoji.
func basicPlane(s string) string {
	return strings.Map(func(r rune) rune {
		if r > 0xffff {
			return '?'
		}
		return r
	}, s)
}

// WriteTo writes the document.
func (c *pdfCanvas) WriteTo(w io.Writer) (int64, error) {
	var file bytes.Buffer
	if err := c.document.Output(&file); err != nil {
		return 0, err
	}
	return file.WriteTo(w)
}

func (c *pdfCanvas) rgb() (r, g, b int) { return int(c.color.R), int(c.color.G), int(c.color.B) }

func (c *pdfCanvas) Stroke(path vg.Path) {
	pattern := make([]float64, len(c.dashes))
	for i, dash := range c.dashes {
		pattern[i] = dash.Points()
	}
	c.document.SetDashPattern(pattern, 0)
	c.document.SetLineWidth(c.width.Points())
	c.document.SetDrawColor(c.rgb())
	c.paint(path, "D")
}

func (c *pdfCanvas) Fill(path vg.Path) {
	c.document.SetFillColor(c.rgb())
	c.paint(path, "F")
}

func (c *pdfCanvas) paint(path vg.Path, operator string) {
	for _, part := range path {
		x, y := c.onPage(part.Pos)
		switch part.Type {
		case vg.MoveComp:
			c.document.MoveTo(x, y)
		case vg.LineComp:
			c.document.LineTo(x, y)
		case vg.ArcComp: // Only markers have arcs: whole circles.
			c.document.ArcTo(x, y, part.Radius.Points(), part.Radius.Points(), 0, 0, 360)
		case vg.CloseComp:
			c.document.ClosePath()
		}
	}
	c.document.DrawPath(operator)
}

func (c *pdfCanvas) FillString(face font.Face, at vg.Point, line string) {
	if !c.embedded[face.Name()] {
		var file bytes.Buffer
		if _, err := face.Face.WriteSourceTo(nil, &file); err != nil {
			c.document.SetError(err)
			return
		}
		c.document.AddUTF8FontFromBytes(face.Name(), "", file.Bytes())
		c.embedded[face.Name()] = true
	}
	x, y := c.onPage(at)
	c.document.SetFont(face.Name(), "", face.Font.Size.Points())
	c.document.SetFillColor(c.rgb())
	c.document.SetTextColor(c.rgb())
	c.document.TransformBegin()
	c.document.TransformRotate(c.degrees(), x, y)
	c.document.Text(x, y, basicPlane(line))
	c.document.TransformEnd()
}
