package chart

import (
	"image"
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
)

// pen is the state that the SVG and PDF canvases share. It maps gonum's
// coordinates, with y upwards, to the page's, with y downwards.
type pen struct {
	penState
	saved []penState
	size  vg.Point
}

type penState struct {
	color   color.RGBA
	width   vg.Length
	dashes  []vg.Length
	radians float64
	origin  vg.Point
}

func (p *pen) Size() (width, height vg.Length)              { return p.size.X, p.size.Y }
func (p *pen) SetLineWidth(width vg.Length)                 { p.width = width }
func (p *pen) SetLineDash(pattern []vg.Length, _ vg.Length) { p.dashes = pattern }
func (p *pen) Rotate(radians float64)                       { p.radians += radians }
func (p *pen) Translate(by vg.Point)                        { p.origin = p.absolute(by) }
func (p *pen) Push()                                        { p.saved = append(p.saved, p.penState) }

func (p *pen) Pop() {
	p.penState, p.saved = p.saved[len(p.saved)-1], p.saved[:len(p.saved)-1]
}

func (p *pen) SetColor(c color.Color) {
	p.color = Black
	if c != nil {
		p.color, _ = color.RGBAModel.Convert(c).(color.RGBA)
	}
}

// Scale and DrawImage complete vg.Canvas; no mark of this package needs them.
func (*pen) Scale(_, _ float64)                  { panic("chart: scaling is not supported") }
func (*pen) DrawImage(vg.Rectangle, image.Image) { panic("chart: images are not supported") }

func (p *pen) absolute(point vg.Point) vg.Point {
	if p.radians != 0 {
		sin, cos := math.Sincos(p.radians)
		point = vg.Point{
			X: point.X*vg.Length(cos) - point.Y*vg.Length(sin),
			Y: point.X*vg.Length(sin) + point.Y*vg.Length(cos),
		}
	}
	return point.Add(p.origin)
}

func (p *pen) onPage(point vg.Point) (x, y float64) {
	point = p.absolute(point)
	return point.X.Points(), (p.size.Y - point.Y).Points()
}

func (p *pen) degrees() float64 { return p.radians * 180 / math.Pi }
