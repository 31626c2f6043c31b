package indexset

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestParse(t *testing.T) {
	for text, want := range map[string][]int{
		"":        nil,
		"0":       {0},
		"1,3-5,7": {1, 3, 4, 5, 7},
		All(3):    {0, 1, 2},
		All(1):    {0},
	} {
		if got, err := Parse(text); err != nil || !slices.Equal(got, want) {
			t.Errorf("Parse(%q) = %v, %v; want %v", text, got, err, want)
		}
	}
	for _, text := range []string{"-1", "3-1", "2,1", "1,1", "a", "1-", "0-99999999999"} {
		if got, err := Parse(text); err == nil {
			t.Errorf("Parse(%q) = %v", text, got)
		}
	}
}

func TestCoverIsShortAndLosesNoIndex(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		indexes := random.Perm(500)[:random.IntN(60)]
		slices.Sort(indexes)
		text := Cover(indexes)
		covered, err := Parse(text)
		if err != nil || len(text) > 256 {
			t.Fatalf("Cover(%v) = %q: %v", indexes, text, err)
		}
		if slices.ContainsFunc(indexes, func(index int) bool { return !slices.Contains(covered, index) }) {
			t.Fatalf("%q lacks one of %v", text, indexes)
		}
		if len(indexes) <= maxRanges && !slices.Equal(covered, indexes) {
			t.Fatalf("%q is more than %v", text, indexes)
		}
	}
}
