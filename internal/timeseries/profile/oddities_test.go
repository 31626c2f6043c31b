package profile_test

import (
	"fmt"
	"math"
	"testing"
	"time"

	"github.com/stacklife/stacklife/internal/timeseries/profile"
)

func TestOddValuesGetANote(t *testing.T) {
	from := func(month time.Month, scale float64) func(time.Time) string {
		return func(t time.Time) string {
			return scaled(t, map[bool]float64{true: scale, false: 1}[t.Month() >= month])
		}
	}
	stuck := func(t time.Time) string { return map[bool]string{true: "0.4", false: factor(t)}[t.Month() == time.May] }
	sun := func(t time.Time) string {
		_, offset := t.In(berlin).Zone()
		return fmt.Sprintf("%.3f", max(math.Sin(float64(t.Hour()+offset/3600-7)*math.Pi/12), 0))
	}
	prices := asPrices(options{Unit: "perKWh"})
	demand := options{Kind: profile.DemandKgPerHour, Unit: "t/h"}
	for _, c := range []struct {
		value   func(time.Time) string
		options options
		want    string // empty if there is to be no note
	}{
		{from(time.November, 0), prices, "exactly 0 for 1464 hours from 2023-11-01 00:00 UTC"},
		{from(time.November, 0), options{}, "exactly 0 for 1464 hours"},
		{from(time.November, 0), demand, "exactly 0 for 1464 hours"},
		{stuck, options{}, "exactly 0.4 of capacity for 744 hours"},
		{stuck, demand, ""},
		{from(time.July, 0.001), prices, "from about 2023-07-01 00:00 UTC the values are about 1/1000 of"},
		{from(time.July, 0.1), prices, "1/10 of"},
		{from(time.July, 0.01), options{}, "1/100 of"},
		{from(time.July, 4), demand, "4 times"},
		{from(time.July, 3), prices, ""},
		{func(t time.Time) string { return fmt.Sprintf("0.%d", 1+t.Month()%3) }, prices, ""},
		{func(time.Time) string { return "0.5" }, options{}, "in every hour"},
		{func(t time.Time) string { return fmt.Sprint(1000 + t.Sub(utc2023.from).Hours()/8) }, demand, "never falls"},
		{sun, options{}, "midday moves by 60 minutes"},
	} {
		got := notes(mustRead(t, "x.csv", valued("x", c.value), c.options))
		expectText(t, got, c.want)
		if c.want == "" && got != "" {
			t.Errorf("a needless note: %s", got)
		}
	}
}
