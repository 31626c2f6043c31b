package vector

import (
	"math"
	"math/rand/v2"
	"reflect"
	"testing"
)

// call runs a loop on seeded inputs, a fifth of them zero, and returns the bits of all that it may have written.
func call(loop any, seed uint64) (bits []uint64) {
	random, function := rand.New(rand.NewPCG(seed, 0)), reflect.ValueOf(loop)
	var arguments []reflect.Value
	var written [][]float64
	draw := func(count int) []float64 {
		values := make([]float64, count)
		for i := range values {
			if random.IntN(5) > 0 {
				values[i] = random.NormFloat64()
			}
		}
		return values
	}
	for parameter := range function.Type().Ins() {
		switch parameter.Kind() {
		case reflect.Slice:
			written = append(written, draw(Width*(1+int(seed%5))))
			arguments = append(arguments, reflect.ValueOf(written[len(written)-1]))
		case reflect.Pointer:
			arguments = append(arguments, reflect.ValueOf((*Lanes)(draw(Width))))
		default:
			arguments = append(arguments, reflect.ValueOf(random.Float64()))
		}
	}
	for _, result := range function.Call(arguments) {
		lanes := result.Interface().(Lanes)
		written = append(written, lanes[:])
	}
	for _, series := range written {
		for _, value := range series {
			if math.IsNaN(value) {
				value = math.NaN()
			}
			bits = append(bits, math.Float64bits(value))
		}
	}
	return bits
}

func TestEveryFormGivesTheBitsOfThePortableOne(t *testing.T) {
	hasAVX2, hasAVX512 := useAVX2, useAVX512
	defer func() { useAVX2, useAVX512 = hasAVX2, hasAVX512 }()
	for number, loop := range []any{
		Combine1, Combine2, Combine3, Combine4, Multiply, AddProduct, Invert, Dot, Dot3, LargestSize, Advance, AdvanceBounded,
		Predict, PredictBounded, Aim, AimBounded, Correct, CorrectBounded, Factor1, Forward1, Backward1, Factor2, Forward2, Backward2,
	} {
		for seed := range uint64(20) {
			useAVX2, useAVX512 = false, false
			want := call(loop, seed)
			for _, wide := range []bool{false, hasAVX512} {
				useAVX2, useAVX512 = hasAVX2, wide
				if !reflect.DeepEqual(call(loop, seed), want) {
					t.Fatalf("loop %d differs with seed %d (AVX-512: %t)", number, seed, wide)
				}
			}
		}
	}
}
