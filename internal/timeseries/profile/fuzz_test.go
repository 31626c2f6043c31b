package profile_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stacklife/stacklife/internal/timeseries/profile"
)

// FuzzRead wants a refusal or a sound series of any bytes, never a panic.
func FuzzRead(f *testing.F) {
	day := span{
		time.Date(2023, 10, 28, 22, 0, 0, 0, time.UTC),
		time.Date(2023, 10, 30, 0, 0, 0, 0, time.UTC),
		time.Hour,
	}
	local := span{day.from.In(berlin), day.to, time.Hour}
	for i, seed := range []string{
		day.timed("time", time.RFC3339), local.timed("Datum;bis", "02.01.06;15:04"),
		day.timed("Month;Day;Hour", "1;2;15"),
		local.timed("time (CET)", "Jan 2, 2006 3:04 PM"),
		span{day.from, day.from.AddDate(0, 0, 1), time.Hour}.lines(factor),
		"Capacity (kW): 1\ntime,type,\"P\"\n,,kW\n" + day.lines(func(t time.Time) string {
			return t.Format("2006010215,a,\"0,5\"\n2006010215,b,") + factor(t)
		}) + "Total,,9\n",
		"MARGINALPDBC;\n" + local.lines(func(t time.Time) string { return t.Format("2006;01;02;15;0.5;1;") }),
		"Date,Hour,Interval,2028,2029\n" + local.lines(func(t time.Time) string { return endOf(t) + "*,1,0.5,-" }),
	} {
		f.Add(seed, uint8(i*37))
	}
	f.Fuzz(func(t *testing.T, text string, choice uint8) {
		o := options{Name: "onshore", FillGapsUpToHours: 2 * int(choice&1), TimeOptions: times{
			AllowPartialYear: true, TimeZone: []string{"", "Europe/Berlin", "CET", "UTC+5:30"}[choice>>1&3],
			Year: 2023 * int(choice>>3&1), TimeMarks: strings.Repeat("end", int(choice>>4&1)),
		}}
		if choice>>5&1 == 1 {
			o.Year, o.Years = 2023, profile.Years{Given: true, From: 2023, To: 2024}
		}
		file, err := profile.Open("file", []byte(text))
		if err != nil {
			return
		}
		if _, err := file.Describe(o); err != nil {
			t.Fatal(err)
		}
		series, err := file.Read(o)
		if err != nil {
			return
		}
		for _, value := range series.Values {
			if !(value >= 0 && value <= 1) {
				t.Fatalf("read %v", value)
			}
		}
		aligned, err := profile.Align([]*profile.Series{series, profile.TypicalYear("typical", make([]float64, 8760))})
		if err == nil && (len(aligned.Values[0]) < 24 || len(aligned.Values[0]) != len(aligned.Values[1])) {
			t.Fatalf("aligned %d hours with %d", len(aligned.Values[0]), len(aligned.Values[1]))
		}
	})
}
