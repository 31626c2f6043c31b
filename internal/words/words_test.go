package words

import (
	"math"
	"testing"
)

func TestWording(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{Counted(1, "point"), "1 point"},
		{Counted(0, "point"), "0 points"},
		{Counted(8760, "hour"), "8760 hours"},
		{Counted(10240, "chain"), "10,240 chains"},
		{Listed(nil), ""},
		{Listed([]string{"a", "b", "c"}), "a, b and c"},
		{Runs([]int{1, 3, 4, 7, 8, 9}), "1, 3, 4 and 7 to 9"},
		{MidSentence("CAPEX"), "CAPEX"},
		{MidSentence("Wear rate"), "wear rate"},
		{Fixed(-1234567.891, 1), "−1,234,567.9"},
		{Fixed(-0.0001, 2), "0.00"},
		{Significant(math.NaN(), 3), Nothing},
		{Significant(1.234e-8, 2), "1.2e-08"},
		{Exact(0.1 + 0.2), "0.3"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}
