package chart

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// labeller boxes the optima and sets labels beside their points, off each
// other and, as far as can be, off the lines.
type labeller struct {
	area    vg.Rectangle
	wanted  []label
	lines   [][]vg.Point
	markers []vg.Point
	taken   []vg.Rectangle
}

type label struct {
	Point
	at    vg.Point
	style Style
}

func (l *labeller) add(point Point, at vg.Point, style Style) {
	l.markers = append(l.markers, at)
	if point.Boxed || point.Label != "" {
		l.wanted = append(l.wanted, label{point, at, style})
	}
}

func (l *labeller) draw(c draw.Canvas) {
	var boxed, plain []label
	for _, wanted := range l.wanted {
		if !wanted.Boxed {
			plain = append(plain, wanted)
			continue
		}
		box := around(wanted.at, boxRadius)
		c.SetLineStyle(boxStroke)
		c.Stroke(box.Path())
		l.taken, boxed = append(l.taken, box), append(boxed, wanted)
	}
	for _, wanted := range append(boxed, plain...) {
		if wanted.Label == "" {
			continue
		}
		style := smallText
		if wanted.Boxed {
			style.Font.Weight = headingText.Font.Weight
		}
		style.Color = wanted.style.Color
		const digitHeight = 0.72
		size := vg.Point{X: style.Width(wanted.Label), Y: digitHeight * style.Font.Size}
		if place, found := l.find(wanted, size); found {
			l.taken = append(l.taken, place)
			write(c, style, place.Min, oneLine(wanted.Label))
		}
	}
}

// find gives the first free place around the point that no line crosses, or else the least crossed.
func (l *labeller) find(wanted label, size vg.Point) (best vg.Rectangle, found bool) {
	distance, directions := markerRadius+3.5, []vg.Point{{Y: 1}}
	if wanted.Boxed {
		distance = boxRadius + 3
		directions = []vg.Point{
			{Y: 1},
			{Y: -1},
			{X: 1},
			{X: -1},
			{X: 1, Y: -1},
			{X: -1, Y: -1},
			{X: 1, Y: 1},
			{X: -1, Y: 1},
		}
	} else {
		directions = append(directions, vg.Point{X: 0.6, Y: 0.8}, vg.Point{X: -0.6, Y: 0.8})
	}
	fewest := math.MaxInt
	for _, direction := range directions {
		centre := wanted.at.Add(
			vg.Point{X: direction.X * (distance + size.X/2), Y: direction.Y * (distance + size.Y/2)},
		)
		place := vg.Rectangle{Min: centre.Sub(size.Scale(0.5)), Max: centre.Add(size.Scale(0.5))}
		padded := vg.Rectangle{
			Min: place.Min.Sub(vg.Point{X: 1.5, Y: 1.5}),
			Max: place.Max.Add(vg.Point{X: 1.5, Y: 1.5}),
		}
		outside := place.Min.X < l.area.Min.X || place.Min.Y < l.area.Min.Y || place.Max.X > l.area.Max.X+rightInset/2
		if outside || slices.ContainsFunc(l.taken, func(other vg.Rectangle) bool { return overlap(padded, other) }) {
			continue
		}
		if crossings := l.crossings(padded); crossings < fewest {
			best, fewest, found = place, crossings, true
		}
	}
	return best, found
}

func (l *labeller) crossings(place vg.Rectangle) int {
	clip := draw.Canvas{Rectangle: place}
	count := len(clip.ClipLinesXY(l.lines...))
	for _, marker := range l.markers {
		if overlap(place, around(marker, markerRadius)) {
			count++
		}
	}
	return count
}

func overlap(a, b vg.Rectangle) bool {
	return a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
}
