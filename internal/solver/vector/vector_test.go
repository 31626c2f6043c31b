package vector

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

// mostCount is beyond every count that is compiled.
const mostCount = MostTerms + 1

// draw has the exact ties and zeros that selections must treat alike.
func draw(random *rand.Rand, count int) []float64 {
	values := make([]float64, count)
	for i := range values {
		values[i] = []float64{0, 1, random.NormFloat64(), random.Float64(), 5 * random.Float64()}[random.IntN(5)]
	}
	return values
}

// call runs a loop on seeded inputs, and returns the bits of all that it may have written.
func call(loop any, seed uint64, length int) (bits []uint64) {
	random, function := rand.New(rand.NewPCG(seed, 0)), reflect.ValueOf(loop)
	count := 1 + int(seed%mostCount)
	var arguments []reflect.Value
	var written [][]float64
	for parameter := range function.Type().Ins() {
		var argument any
		switch reflect.Zero(parameter).Interface().(type) {
		case int:
			argument = count
		case float64:
			argument = draw(random, 1)[0]
		case []float64:
			written = append(written, draw(random, length))
			argument = written[len(written)-1]
		case [][]float64:
			for range count * count {
				written = append(written, draw(random, length))
			}
			argument = slices.Clone(written[len(written)-count*count:])
		case []Lanes:
			list := make([]Lanes, count*count)
			for k := range list {
				list[k] = Lanes(draw(random, Width))
				written = append(written, list[k][:])
			}
			argument = list
		}
		arguments = append(arguments, reflect.ValueOf(argument))
	}
	for _, result := range function.Call(arguments) {
		lanes := result.Interface().(Lanes)
		written = append(written, lanes[:])
	}
	for _, value := range slices.Concat(written...) {
		if math.IsNaN(value) {
			value = math.NaN()
		}
		bits = append(bits, math.Float64bits(value))
	}
	return bits
}

func TestEveryFormGivesTheBitsOfThePortableOne(t *testing.T) {
	hasAVX2, hasAVX512 := useAVX2, useAVX512
	defer func() { useAVX2, useAVX512 = hasAVX2, hasAVX512 }()
	for number, loop := range []any{
		FollowLevels, Combine, AddScaled, Multiply, Eliminate, InvertRoot, AddDots, Dot, MaxNorm,
		Advance, AdvanceBounded, Predict, PredictBounded, Correct, CorrectBounded,
		FactorBand, ForwardBand, BackwardBand,
		Produce, DotWhereShort, AddWhereShort, Dispatch, InvertCurve, ValueHydrogen,
	} {
		for seed := range uint64(5 * mostCount) {
			length := Width * int(seed%5)
			if number == 0 {
				length = Width * RunLength
			}
			useAVX2, useAVX512 = false, false
			want := call(loop, seed, length)
			for _, wide := range []bool{false, hasAVX512} {
				useAVX2, useAVX512 = hasAVX2, wide
				if !slices.Equal(call(loop, seed, length), want) {
					t.Fatalf("loop %d differs with seed %d in the form %s", number, seed, InUse())
				}
			}
		}
	}
}
