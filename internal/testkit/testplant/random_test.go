package testplant

import (
	"os"
	"reflect"
	"regexp"
	"slices"
	"testing"
)

func TestASeedGivesOneCase(t *testing.T) {
	for name, draw := range map[string]func(uint64) any{
		"Random":        func(seed uint64) any { return Random(seed).Year },
		"RandomReal":    func(seed uint64) any { return RandomReal(seed).Year },
		"RandomLife":    func(seed uint64) any { return RandomLife(seed).Years },
		"RandomProject": func(seed uint64) any { return RandomProject(seed).Years },
	} {
		if !reflect.DeepEqual(draw(7), draw(7)) || reflect.DeepEqual(draw(7), draw(8)) {
			t.Errorf("%s: the seed does not decide the case", name)
		}
	}
}

func TestAFewHundredSeedsVisitEveryCorner(t *testing.T) {
	for file, draw := range map[string]func(uint64) []Corner{
		"corner.go": func(seed uint64) []Corner { return Random(seed).Corners },
		"real_corner.go": func(seed uint64) []Corner {
			return append(RandomReal(seed).Corners, RandomLife(seed).Corners...)
		},
		"project.go": func(seed uint64) []Corner { return RandomProject(seed).Corners },
	} {
		visits := map[Corner]int{}
		for seed := range uint64(500) {
			for _, corner := range draw(seed) {
				visits[corner]++
			}
		}
		source, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		declared := regexp.MustCompile(`Corner = "(.+)"`).FindAllSubmatch(source, -1)
		if len(declared) == 0 {
			t.Errorf("%s declares no corner", file)
		}
		for _, match := range declared {
			if count := visits[Corner(match[1])]; count < 5 {
				t.Errorf("%q is drawn %d times", match[1], count)
			}
		}
	}
}

func TestLivesHaveTheShapesThatTheyName(t *testing.T) {
	for seed := range uint64(300) {
		life := RandomLife(seed)
		if slices.Contains(life.Corners, PapersShape) && !life.Years[0].HasPapersShape() ||
			slices.Contains(life.Corners, IndependentHours) && !life.Years[0].HoursAreIndependent() {
			t.Errorf("%v has another shape", life)
		}
	}
}
