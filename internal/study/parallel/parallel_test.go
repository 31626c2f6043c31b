package parallel

import (
	"errors"
	"runtime"
	"testing"
)

func TestResultsComeInOrderUntilTheFirstError(t *testing.T) {
	const items, failAt = 500, 100
	failure := errors.New("failure")
	for _, failing := range []string{"", "items", "work", "use"} {
		failIn := func(part string, item int) error {
			if part == failing && item == failAt {
				return failure
			}
			return nil
		}
		used := 0
		err := InOrder(t.Context(), 3, func(yield func(int, error) bool) {
			for item := 0; item < items && yield(item, failIn("items", item)); {
				item++
			}
		}, func(item int) (int, error) {
			for range item % 7 {
				runtime.Gosched()
			}
			return item, failIn("work", item)
		}, func(item int) error {
			used++
			if item != used-1 {
				t.Errorf("result %d came as number %d", item, used)
			}
			return failIn("use", item)
		})
		if failing == "" && (err != nil || used != items) ||
			failing != "" && (!errors.Is(err, failure) || used > failAt+1) {
			t.Errorf("failing in %q: %d results were used, %v", failing, used, err)
		}
	}
}
