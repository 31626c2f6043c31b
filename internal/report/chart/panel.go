package chart

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	headingHeight vg.Length = 22
	outerMargin   vg.Length = 4
	// The data areas of stacked panels line up unless their labels need more than this.
	leftInset  vg.Length = 48
	rightInset vg.Length = 14
)

// draw puts the panel on the canvas. hover is told of each place that has a value to show.
func (p Panel) draw(c draw.Canvas, heading string, hover func(vg.Rectangle, string)) {
	c = draw.Crop(c, outerMargin, -outerMargin, outerMargin, -outerMargin)
	if heading != "" {
		write(
			c,
			headingText,
			vg.Point{X: c.Min.X, Y: c.Max.Y - headingText.Font.Size},
			shorten(headingText, heading, c.Size().X),
		)
		c = draw.Crop(c, 0, 0, 0, -headingHeight)
	}

	frame := p.frame(c.Size())
	data := frame.DataCanvas(c)
	c = draw.Crop(c, max(leftInset-(data.Min.X-c.Min.X), 0), -max(rightInset-(c.Max.X-data.Max.X), 0), 0, 0)
	frame.Add(marks{panel: p, hover: hover})
	frame.Draw(c)
}

// frame is a plot with the panel's axes and nothing on them.
func (p Panel) frame(size vg.Point) *plot.Plot {
	frame := plot.New()
	frame.BackgroundColor = nil
	for _, axis := range []*plot.Axis{&frame.X, &frame.Y} {
		axis.Label.TextStyle.Font, axis.Tick.Label.Font = normalText.Font, smallText.Font
		axis.Width, axis.Tick.Width = hairWidth, hairWidth
		axis.Padding, axis.Tick.Length, axis.Label.Padding = 0, 4, 4
	}
	frame.X.Tick.Label.YAlign, frame.X.Label.Padding = -1.15, 6 // clear of the tick marks
	room := size.Sub(vg.Point{X: leftInset + rightInset, Y: 30})

	xData, yData, labelled := p.extents()
	xMargin, yMargin := 0.05, 0.07
	if labelled {
		yMargin = 0.14
	}
	if labelled && len(p.Y.Names) > 0 {
		xMargin = 0.1
	}
	x, y := p.X.span(xData, xMargin), p.Y.span(yData, yMargin)
	frame.X.Min, frame.X.Max, frame.Y.Min, frame.Y.Max = x.low, x.high, y.low, y.high
	frame.X.Label.Text = fold(normalText, p.X.title(x), room.X)
	frame.Y.Label.Text = fold(normalText, p.Y.title(y), room.Y)

	if len(p.X.Names) > 0 {
		p.X.nameColumns(&frame.X, room.X)
	} else {
		frame.X.Tick.Marker = p.X.fittingTicks(x, room.X)
	}
	if len(p.Y.Names) > 0 {
		frame.Y.Scale = plot.InvertedScale{Normalizer: plot.LinearScale{}}
		frame.Y.Tick.Marker = p.Y.nameTicks(1, func(name string) string { return fold(smallText, name, size.X/3) })
	} else {
		const mostTicks = 8
		frame.Y.Tick.Marker = p.Y.ticks(y, mostTicks)
	}
	return frame
}

// nameColumns labels a horizontal axis of categories: level if the names have
// room, otherwise slanted, and then only as many as can be read.
func (a Axis) nameColumns(axis *plot.Axis, room vg.Length) {
	const gap, slantedPitch, slantedWidth = 6, 15, 70
	pitch := room / vg.Length(len(a.Names))
	if level := a.nameTicks(1, oneLine); widest(level)+gap <= pitch {
		axis.Tick.Marker = level
		return
	}
	stride := int(math.Ceil(float64(slantedPitch / pitch)))
	axis.Tick.Marker = a.nameTicks(stride, func(name string) string { return shorten(smallText, name, slantedWidth) })
	axis.Tick.Label.Rotation, axis.Tick.Label.XAlign, axis.Tick.Label.YAlign = math.Pi/4, draw.XRight, draw.YTop
}

// extents are the ranges of the panel's marks; labelled says whether labels need room.
func (p Panel) extents() (x, y extent, labelled bool) {
	x, y = noExtent(), noExtent()
	for _, band := range p.Bands {
		x.add(band.X...)
		y.add(band.Low...)
		y.add(band.High...)
	}
	for _, bar := range p.Bars {
		x.add(bar.X0, bar.X1)
		y.add(bar.Y0, bar.Y1)
	}
	for _, rule := range p.Rules {
		if rule.Horizontal {
			y.add(rule.At)
		} else {
			x.add(rule.At)
		}
	}
	for _, series := range p.Series {
		for _, point := range series.Points {
			x.add(point.X)
			y.add(point.Y)
			labelled = labelled || point.Label != ""
		}
	}
	return x, y, labelled
}
