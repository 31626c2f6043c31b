package sampling

import (
	"math"
	"reflect"
	"slices"
	"testing"
)

func TestSamplesFollowFromTheSeedAlone(t *testing.T) {
	distributions := []Distribution{Uniform(0, 1), Uniform(5, 9)}
	few, many := Draw(7, 10, distributions, false), Draw(7, 100, distributions, true)
	if !reflect.DeepEqual(few.A, many.A[:10]) {
		t.Error("more samples, or the second set, changed the first ten")
	}
	if reflect.DeepEqual(few.A, Draw(8, 10, distributions, false).A) {
		t.Error("another seed gave the same samples")
	}
}

func TestTheDesignFillsSpace(t *testing.T) {
	// Random points would leave about a third of these cells empty.
	const columns, rows = 16, 9
	var cells [columns][rows]int
	for _, sample := range Draw(3, columns*rows, []Distribution{Uniform(0, columns), Uniform(0, rows)}, false).A {
		cells[int(sample[0])][int(sample[1])]++
	}
	for _, column := range cells {
		if slices.Min(column[:]) != 1 {
			t.Fatalf("not one sample in each cell: %v", cells)
		}
	}
}

func TestDistributionsHaveTheirMoments(t *testing.T) {
	for name, c := range map[string]struct {
		distribution    Distribution
		mean, deviation float64
	}{
		"uniform":             {Uniform(2, 8), 5, math.Sqrt(3)},
		"triangular":          {Triangular(0, 1, 5), 2, math.Sqrt(21.0 / 18)},
		"mode at an end":      {Triangular(0, 3, 3), 2, math.Sqrt(0.5)},
		"hardly cut normal":   {TruncatedNormal(7, 0.5, 0, 14), 7, 0.5},
		"half normal":         {TruncatedNormal(0, 1, 0, 50), math.Sqrt(2 / math.Pi), math.Sqrt(1 - 2/math.Pi)},
		"normal as good flat": {TruncatedNormal(5, 1e200, 2, 8), 5, math.Sqrt(3)},
	} {
		var got spread
		for _, sample := range Draw(1, 8192, []Distribution{c.distribution}, false).A {
			got.add(sample[0])
		}
		if !(math.Abs(got.mean-c.mean) < 2e-3 && math.Abs(got.deviation()-c.deviation) < 2e-3) {
			t.Errorf(
				"%s: mean %v and deviation %v, want %v and %v",
				name,
				got.mean,
				got.deviation(),
				c.mean,
				c.deviation,
			)
		}
	}
}

// ishigami evaluates the function of Ishigami and Homma, with a = 7 and b = 0.1, far from zero.
func ishigami(count int) (Design, []float64) {
	circle := Uniform(-math.Pi, math.Pi)
	design := Draw(1, count, []Distribution{circle, circle, circle}, true)
	outputs := make([]float64, design.Rows())
	for row := range outputs {
		x, y, z := design.Value(row, 0), design.Value(row, 1), design.Value(row, 2)
		outputs[row] = 1000 + math.Sin(x) + 7*math.Pow(math.Sin(y), 2) + 0.1*math.Pow(z, 4)*math.Sin(x)
	}
	return design, outputs
}

func TestIndicesOfTheIshigamiFunction(t *testing.T) {
	design, outputs := ishigami(4096)
	indices, used := Indices(design, outputs, 1)
	if used != 4096 {
		t.Errorf("used %d samples", used)
	}
	for j, want := range [][2]float64{{0.3139, 0.5576}, {0.4424, 0.4424}, {0, 0.2437}} {
		for k, got := range []Estimate{indices[j].FirstOrder, indices[j].Total} {
			isCovered := got.Low < want[k] && want[k] < got.High
			if !(math.Abs(got.Value-want[k]) < 0.01 && isCovered && got.High-got.Low < 0.1) {
				t.Errorf("parameter %d: %+v, want %v", j, got, want[k])
			}
		}
	}
}

func TestSamplesWithoutAResultAreLeftOutWhole(t *testing.T) {
	design, outputs := ishigami(64)
	outputs[3*64+5] = math.NaN()
	if indices, used := Indices(design, outputs, 1); used != 63 || math.IsNaN(indices[0].Total.High) {
		t.Errorf("used %d samples for %+v", used, indices[0])
	}
}

func TestAnOutputThatDoesNotVaryHasNoIndices(t *testing.T) {
	design, _ := ishigami(16)
	for _, output := range []float64{0, 0.1, math.NaN()} {
		indices, _ := Indices(design, slices.Repeat([]float64{output}, design.Rows()), 1)
		if got := indices[0]; !math.IsNaN(got.FirstOrder.Value) || !math.IsNaN(got.Total.Low) {
			t.Errorf("all %v: %+v", output, got)
		}
	}
}
