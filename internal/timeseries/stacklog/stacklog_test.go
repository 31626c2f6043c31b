package stacklog

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/unicode"

	"github.com/stacklife/stacklife/api/v1alpha1"
)

var start = time.Date(2024, time.March, 1, 0, 0, 0, 0, time.UTC)

func read(options v1alpha1.MeasuredWear, files ...string) (*Log, error) {
	reader, err := NewReader(&options)
	for i := 0; err == nil && i < len(files); i++ {
		err = reader.Add(fmt.Sprintf("%d.csv", i+1), strings.NewReader(files[i]))
	}
	if err != nil {
		return nil, err
	}
	return reader.Log()
}

// row is a state of the stack. No two hours are alike.
type row struct {
	time                    time.Time
	volts, amperes, celsius float64
}

func rowAt(hour int) row {
	step := float64(hour * 37 % 101)
	return row{start.Add(time.Duration(hour) * time.Hour), 200.25 + step/4, 1000.5 + 10*step, 50.5 + step/10}
}

func text(heading string, from, to int, line func(row) string) string {
	lines := []string{heading}
	for hour := from; hour < to; hour++ {
		lines = append(lines, line(rowAt(hour)))
	}
	return strings.Join(lines, "\n") + "\n"
}

func plain(from, to int) string {
	return text("time,voltage_V,current_A,temperature_C", from, to, func(r row) string {
		return fmt.Sprintf("%s,%g,%g,%.1f", r.time.Format(time.RFC3339), r.volts, r.amperes, r.celsius)
	})
}

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return packed.String()
}

func zipped(texts ...string) string {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	for i, text := range texts {
		entry, _ := w.Create(fmt.Sprintf("%d.csv", i))
		_, _ = entry.Write([]byte(text))
	}
	_ = w.Close()
	return packed.String()
}

func TestEveryLayoutGivesTheSameLog(t *testing.T) {
	const hours, manyHours = 600, 30_000 // The latter fill more than one piece of text.
	iso := func(r row) string { return r.time.Format(time.DateTime) }
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(plain(0, manyHours))
	newestFirst := strings.SplitAfter(plain(0, hours), "\n")
	slices.Reverse(newestFirst[1:])
	berlin, _ := time.LoadLocation("Europe/Berlin")
	for name, c := range map[string]struct {
		files   []string
		options v1alpha1.MeasuredWear
	}{
		"long and gzipped":       {files: []string{gzipped(plain(0, manyHours))}},
		"long and UTF-16":        {files: []string{utf16}},
		"long with CR":           {files: []string{strings.ReplaceAll(plain(0, manyHours), "\n", "\r")}},
		"files that overlap":     {files: []string{plain(300, hours), plain(0, 0), plain(0, 310)}},
		"an archive with a note": {files: []string{zipped(plain(0, 300), "Read\nme\n", plain(300, hours))}},
		"files put together":     {files: []string{plain(0, 300) + plain(300, hours)}},
		"newest first":           {files: []string{strings.Join(newestFirst, "")}},
		"German": {
			options: v1alpha1.MeasuredWear{FileOptions: v1alpha1.FileOptions{TimeZone: "Europe/Berlin"}},
			files: []string{text("Zeit;Außentemperatur;Volumenstrom;Strom [kA];Spannung [mV];Temperatur [K]", 0, hours,
				func(r row) string {
					values := fmt.Sprintf(";3;7;%.4f;%.0f;%.2f", r.amperes/1000, r.volts*1000, r.celsius+273.15)
					return r.time.In(berlin).Format("02.01.2006 15:04") + strings.ReplaceAll(values, ".", ",")
				})},
		},
		"American, with a negative current": {files: []string{text("Timestamp,Volts,Amps,Temp (°F)", 0, hours,
			func(r row) string {
				at := r.time.Format("1/2/2006 3:04 PM")
				return fmt.Sprintf("%s,%g,%g,%.2f", at, r.volts, -r.amperes, r.celsius*1.8+32)
			})}},
		"a row for each tag": {files: []string{text("time,tag,value", 0, hours, func(r row) string {
			const lines = "%[1]s,Voltage,%[2]g\n%[1]s,Current,%[3]g\n%[1]s,Temp,%.1[4]f"
			return fmt.Sprintf(lines, iso(r), r.volts, r.amperes, r.celsius)
		})}},
		"the second of two stacks": {
			options: v1alpha1.MeasuredWear{VoltageColumn: "stack 2 voltage"},
			files: []string{text("time,Stack 1 voltage,Stack 1 current,Stack 1 temp,Stack 2 voltage,Stack 2 current,"+
				"Stack 2 current setpoint,Stack 2 temp inlet,Stack 2 temp outlet", 0, hours, func(r row) string {
				return fmt.Sprintf("%s,5,6,7,%g,%g,8,9,%.1f", iso(r), r.volts, r.amperes, r.celsius)
			})},
		},
		"minutes, with a spike and a missing value": {files: []string{text("time,U,I,T", 0, hours, func(r row) string {
			var lines []string
			for minute, volts := range []float64{999.9, r.volts, r.volts, -9999} {
				at := r.time.Add(time.Duration(minute) * time.Minute).Format(time.DateTime)
				lines = append(lines, fmt.Sprintf("%s,%g,%g,%.1f", at, volts, r.amperes, r.celsius))
			}
			return strings.Join(lines, "\n")
		})}},
	} {
		log, err := read(c.options, c.files...)
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		if count := len(log.UnixSeconds); count != hours && count != manyHours {
			t.Errorf("%s: %d readings", name, count)
		}
		for i, unixSeconds := range log.UnixSeconds {
			want := rowAt(i)
			miss := math.Abs(log.Volts[i]-want.volts) + math.Abs(log.Amperes[i]-want.amperes) +
				math.Abs(log.Celsius[i]-want.celsius)
			if unixSeconds/readingSeconds != want.time.Unix()/readingSeconds || !(miss < 1e-6) {
				t.Errorf("%s: %v has %v V, %v A and %v °C, want %v",
					name, time.Unix(unixSeconds, 0).UTC(), log.Volts[i], log.Amperes[i], log.Celsius[i], want)
				break
			}
		}
	}
}

func TestMetersGiveTheSameEnergyInEveryUnit(t *testing.T) {
	const kWhPerKg, nm3PerKg = 55, 11.126
	type values struct{ power, hydrogen float64 }
	for heading, valuesOf := range map[string]func(kg, kgSoFar float64) values{
		"power_kW,hydrogen_kg_h":    func(kg, _ float64) values { return values{kWhPerKg * kg, kg} },
		"Power [MW],Flow [Nm³/h]":   func(kg, _ float64) values { return values{kWhPerKg * kg / 1e3, kg * nm3PerKg} },
		"Power (kW),Hydrogen (g/s)": func(kg, _ float64) values { return values{kWhPerKg * kg, kg / 3.6} },
		"power,hydrogen":            func(kg, _ float64) values { return values{kWhPerKg * kg, kg * nm3PerKg} },
		"energy_kWh,hydrogen_kg":    func(kg, _ float64) values { return values{kWhPerKg * kg, kg} },
		"power_kW,h2_total_Nm3":     func(kg, sum float64) values { return values{kWhPerKg * kg, sum * nm3PerKg} },
		"power_kW,h2_before_kg":     func(kg, sum float64) values { return values{kWhPerKg * kg, sum - kg} },
		"Energy [MWh],H2 made [kg]": func(_, sum float64) values { return values{kWhPerKg * sum / 1e3, sum} },
	} {
		kgSoFar := 5000.0
		log, err := read(v1alpha1.MeasuredWear{}, text("time,"+heading, 0, 200, func(r row) string {
			kgSoFar += r.amperes / 100
			v := valuesOf(r.amperes/100, kgSoFar)
			return fmt.Sprintf("%s,%f,%f", r.time.Format(time.DateTime), v.power, v.hydrogen)
		}))
		if err != nil {
			t.Errorf("%s: %v", heading, err)
			continue
		}
		ratio, scatter := usualRatio(log.PowerKW, log.HydrogenKgPerHour)
		if math.Abs(ratio-kWhPerKg) > 0.01 || scatter > 0.01 || math.Abs(log.HydrogenKgPerHour[9]-15) > 6 {
			t.Errorf("%s: %v ± %v kWh/kg at %v kg/h", heading, ratio, scatter, log.HydrogenKgPerHour[9])
		}
	}
}

func TestAPowerThatOnlyRisesIsNoTotal(t *testing.T) {
	log, err := read(v1alpha1.MeasuredWear{}, text("time,power_kW,hydrogen_kg_h", 0, 99, func(r row) string {
		return fmt.Sprintf("%s,%.2f,10", r.time.Format(time.DateTime), 550+r.time.Sub(start).Hours()/100)
	}))
	if err != nil || log.PowerKW[50] != 550.5 {
		t.Errorf("%v in %+v", err, log)
	}
}

func TestABadRowIsLeftOutAndNamedByItsLine(t *testing.T) {
	log, err := read(v1alpha1.MeasuredWear{}, plain(0, 30_000)+"2030-01-01 00:00,I/O Timeout,1,2\n")
	if err != nil {
		t.Fatal(err)
	}
	const want = `1 of 30001 rows cannot be read and are left out, the first in 1.csv, line 30002, where "I/O Timeout"`
	if len(log.Notes) != 1 || !strings.HasPrefix(log.Notes[0], want) {
		t.Errorf("the notes are %q", log.Notes)
	}
}

func TestWhatCannotBeSettledIsRefused(t *testing.T) {
	lines := func(heading, format string) []string {
		return []string{text(heading, 0, 50, func(r row) string { return r.time.Format(time.DateTime) + format })}
	}
	packed := gzipped(plain(0, 3000))
	quarterly := "date,voltage\n01/01/2023,1.8\n04/01/2023,1.81\n07/01/2023,1.82\n"
	otherStack := strings.ReplaceAll(plain(0, 99), "Z,2", "Z,3")
	badDates := strings.Repeat("31 Foo 2024,200,900,60\n", 50)
	for want, files := range map[string][]string{
		"set degradation.measured.voltageColumn to one of": lines("time,voltage A,voltage B,current", ",200,210,900"),
		"neither a voltage and a current nor":              lines("time,TAG_001,TAG_002", ",200,900"),
		"set degradation.measured.decimalMark":             lines("time;voltage;current", ";1,834;900"),
		"no column of dates":                               {"voltage,current\n200,900\n201,910\n202,920\n"},
		"set degradation.measured.dateOrder":               {quarterly},
		"of several stacks":                                {plain(0, 99), otherStack},
		"only one of them has a column of current":         {plain(0, 99), lines("time,voltage", ",200")[0]},
		"damaged or cut short":                             {packed[:len(packed)/2]},
		"rows cannot be read":                              {plain(0, 99) + badDates},
		"no row with a time and a value":                   {""},
	} {
		if _, err := read(v1alpha1.MeasuredWear{}, files...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the error is %v, want %q", err, want)
		}
	}
}
