package chart

import (
	"bytes"
	"encoding/xml"
	"errors"
	"image/png"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"
)

func figureNamed(name string) Figure {
	series := Series{Style: Nth(0), Points: []Point{
		{X: 5, Y: 6.9, Label: "2"},
		{X: 10, Y: 6.4, Label: "7", Boxed: true, Hover: name},
		{X: 15, Y: math.NaN()},
		{X: 20, Y: 6.6},
	}}
	panel := Panel{Title: name, X: Axis{Label: "Rate (µV/h)"}, Y: Axis{Label: name}, Series: []Series{series}}
	bars := Panel{
		X:    Axis{Names: []string{name, "other"}},
		Bars: []Bar{{X0: -0.4, X1: 0.4, Y1: 3, Style: Style{Color: Blue}}},
	}
	return Figure{
		Title:   name,
		Columns: 2,
		Legend:  Legend{Title: name, Keys: []Key{{name, Nth(0)}}},
		Panels:  []Panel{panel, bars},
	}
}

func save(t *testing.T, figure Figure, format Format) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := figure.Save(&file, format); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

// textsByElement parses an SVG document strictly.
func textsByElement(t *testing.T, document string) map[string][]string {
	t.Helper()
	texts := map[string][]string{}
	decoder := xml.NewDecoder(strings.NewReader(document))
	element := ""
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return texts
		}
		if err != nil {
			t.Fatalf("%v in\n%s", err, document)
		}
		switch token := token.(type) {
		case xml.StartElement:
			element = token.Name.Local
			texts[element] = append(texts[element], "")
		case xml.CharData:
			if len(texts[element]) > 0 {
				texts[element][len(texts[element])-1] += strings.Trim(string(token), "\n")
			}
		}
	}
}

func TestNamesStayTextInSVG(t *testing.T) {
	const name = `</text><script>"&'`
	texts := textsByElement(t, string(save(t, figureNamed(name+"\x00"), SVG)))
	if _, found := texts["script"]; found {
		t.Error("the name became an element")
	}
	for _, element := range []string{"text", "title"} {
		if !slices.Contains(texts[element], name+" ") {
			t.Errorf("no <%s> holds the name: %q", element, texts[element])
		}
	}
}

func TestEveryFormatIsRepeatableAndTakesAnyName(t *testing.T) {
	figure := figureNamed("α € 风 🌬 (\\)")
	for format, magic := range map[Format]string{SVG: "<svg xmlns", PNG: "\x89PNG", PDF: "%PDF"} {
		file := save(t, figure, format)
		if !bytes.HasPrefix(file, []byte(magic)) {
			t.Errorf("the %s file starts with %q", format, file[:10])
		}
		if !bytes.Equal(file, save(t, figure, format)) {
			t.Errorf("two %s files of one figure differ", format)
		}
	}
}

func TestPNGHasPrintResolution(t *testing.T) {
	config, err := png.DecodeConfig(bytes.NewReader(save(t, figureNamed("wind"), PNG)))
	if want := 2833; err != nil || config.Width != want { // 680 points at 300 dpi
		t.Errorf("width %d, error %v; want %d", config.Width, err, want)
	}
}

func TestUnknownFormatIsRefused(t *testing.T) {
	err := figureNamed("wind").Save(io.Discard, "jpg")
	if err == nil || !strings.Contains(err.Error(), "svg, png or pdf") {
		t.Errorf("got %v", err)
	}
}

func TestTicksAreDistinctAndInRangeAtAnyScale(t *testing.T) {
	for _, centre := range []float64{0, 1e-9, -0.3, 6.433, 300000, 1e12} {
		for _, width := range []float64{0, 1e-12, 1e-5, 0.123, 7, 1e9} {
			for _, axis := range []Axis{{}, {Tight: true}, {Include: []float64{0}}} {
				shown := axis.span(extent{centre, centre + width}, 0.05)
				ticks := axis.ticks(shown, 8)
				if len(ticks) < 2 || len(ticks) > 9 {
					t.Errorf("%v has ticks %v", shown, ticks)
				}
				for i, tick := range ticks {
					if tick.Value < shown.low || tick.Value > shown.high || i > 0 && tick.Label == ticks[i-1].Label {
						t.Errorf("%v has ticks %v", shown, ticks)
					}
				}
			}
		}
	}
}

func TestPanelsWithoutUsableValuesStillDraw(t *testing.T) {
	for name, points := range map[string][]Point{
		"none":       nil,
		"one":        {{X: 1, Y: 1, Label: "1", Hover: "one", Boxed: true}},
		"not finite": {{X: 1, Y: math.NaN(), Hover: "gap"}, {X: 2, Y: math.Inf(1)}},
	} {
		figure := Figure{Panels: []Panel{{Series: []Series{{Style: Base, Points: points}}}}}
		document := figure.PanelSVG(0)
		if len(textsByElement(t, document)["text"]) < 4 || strings.Contains(document, "922337") {
			t.Errorf("%s:\n%s", name, document)
		}
	}
}

func TestLabelsOfCoincidingOptimaDoNotOverlap(t *testing.T) {
	labels := labeller{area: vg.Rectangle{Max: vg.Point{X: 200, Y: 200}}}
	optimum := label{Point: Point{Boxed: true}, at: vg.Point{X: 100, Y: 100}}
	for range 4 {
		place, found := labels.find(optimum, vg.Point{X: 11, Y: 7})
		if !found || overlap(place, around(optimum.at, boxRadius)) ||
			slices.ContainsFunc(labels.taken, func(other vg.Rectangle) bool { return overlap(place, other) }) {
			t.Fatalf("found %v at %v beside %v", found, place, labels.taken)
		}
		labels.taken = append(labels.taken, place)
	}
}
