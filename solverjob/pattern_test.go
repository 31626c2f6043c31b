package main

import (
	"fmt"
	"testing"
	"time"

	"github.com/stacklife/stacklife/internal/blob"
	studyinputs "github.com/stacklife/stacklife/internal/study/inputs"
	"github.com/stacklife/stacklife/internal/timeseries/profile"
)

func TestAPatternJoinsTheFilesOfConfigMapsAndTheBucket(t *testing.T) {
	day := func(number int) (text []byte) {
		text = []byte("time,onshore\n")
		for hour := range 24 {
			at := time.Date(2023, 1, number, hour, 0, 0, 0, time.UTC)
			text = fmt.Appendf(text, "%s,0.%d\n", at.Format(time.RFC3339), number)
		}
		return text
	}
	in := &inputs{
		files:   map[string][]mountedFile{"wind_1.csv": {{"a", day(1)}}, "wind_2.csv": {{"b", day(2)}}},
		askedAs: map[string]string{},
		bucket:  &blob.Memory{},
	}
	must(t, blob.PutBytes(t.Context(), in.bucket, "site/wind_3.csv", day(3)))
	file, err := studyinputs.Open(t.Context(), in, "site/wind_*.csv")
	must(t, err)
	series, err := file.Read(profile.Options{TimeOptions: profile.TimeOptions{AllowPartialYear: true}})
	must(t, err)
	if got := series.Values; len(got) != 72 || got[0] != 0.1 || got[24] != 0.2 || got[71] != 0.3 {
		t.Errorf("got %v", got)
	}
}
