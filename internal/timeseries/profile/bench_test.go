//go:build unix

package profile_test

import (
	"bytes"
	"fmt"
	"syscall"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/stacklife/stacklife/internal/timeseries/cells"
	"github.com/stacklife/stacklife/internal/timeseries/profile"
)

func benchmarkReading(b *testing.B, text string, o options, columns ...string) {
	b.Helper()
	data := []byte(text)
	b.SetBytes(int64(len(data)))
	b.ReportAllocs()
	before := cpuTime(b)
	for b.Loop() {
		file, err := profile.Open("file", data)
		if err != nil {
			b.Fatal(err)
		}
		for _, o.Column = range columns {
			if _, err := file.Read(o); err != nil {
				b.Fatal(err)
			}
		}
	}
	b.ReportMetric(float64(cpuTime(b)-before)/1e6/float64(b.N), "cpu-ms/op")
}

// cpuTime is steady on a busy machine, as the wall clock is not.
func cpuTime(b *testing.B) time.Duration {
	b.Helper()
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

func weatherFile(s span) string {
	return "time,onshore,offshore,solar\n" + s.lines(func(t time.Time) string {
		return fmt.Sprintf("%s,%.4f,%.4[2]f,%.4[2]f", t.Format(time.RFC3339), float64(wind(t))/997)
	})
}

var threePPAs = []string{"onshore", "offshore", "solar"}

// BenchmarkYear goes from a file's bytes to three hourly series.
func BenchmarkYear(b *testing.B) {
	b.Run("csv", func(b *testing.B) { benchmarkReading(b, weatherFile(utc2023), options{}, threePPAs...) })
	b.Run("gzip", func(b *testing.B) { benchmarkReading(b, gzipped(weatherFile(utc2023)), options{}, threePPAs...) })
	b.Run("quarters", func(b *testing.B) {
		benchmarkReading(b, weatherFile(utc2023.every(15*time.Minute)), options{}, threePPAs...)
	})
	b.Run("xlsx", func(b *testing.B) {
		book := workbook(
			b,
			false,
			sheet{name: "Data", headings: []any{"time", "onshore", "offshore", "solar"}, row: func(t time.Time) []any {
				row := windRow(t)
				return append(row, row[1], row[1])
			}},
		)
		benchmarkReading(b, book, options{}, threePPAs...)
	})
}

// BenchmarkWorkbook compares package cells with excelize on the same cells. Excelize gets
// the easier task: its raw values do not tell a date or a percentage from a number.
func BenchmarkWorkbook(b *testing.B) {
	data := []byte(
		workbook(
			b,
			false,
			sheet{name: "Data", headings: []any{"time", "onshore", "offshore", "solar"}, row: func(t time.Time) []any {
				row := windRow(t)
				return append(row, row[1], row[1])
			}},
		),
	)
	withExcelize := func(raw bool) func() (int, error) {
		return func() (int, error) {
			book, err := excelize.OpenReader(bytes.NewReader(data))
			if err != nil {
				return 0, err
			}
			defer book.Close()
			rows, err := book.GetRows("Data", excelize.Options{RawCellValue: raw})
			return len(rows), err
		}
	}
	for name, countRows := range map[string]func() (int, error){
		"excelize-raw": withExcelize(true), "excelize-formatted": withExcelize(false),
		"cells": func() (int, error) {
			sheets, err := cells.Open(data)
			if err != nil {
				return 0, err
			}
			table, err := sheets[1].Table()
			if err != nil {
				return 0, err
			}
			return table.Rows(), nil
		},
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			before := cpuTime(b)
			for b.Loop() {
				if rows, err := countRows(); err != nil || rows < 8761 {
					b.Fatalf("%d rows, %v", rows, err)
				}
			}
			b.ReportMetric(float64(cpuTime(b)-before)/1e6/float64(b.N), "cpu-ms/op")
		})
	}
}

// BenchmarkScaling reads files that are ten times larger, by years or by steps.
func BenchmarkScaling(b *testing.B) {
	for _, years := range []int{1, 10, 100} {
		b.Run(fmt.Sprint("years=", years), func(b *testing.B) {
			text := weatherFile(span{newYear(2024-years, time.UTC), utc2023.to, time.Hour})
			benchmarkReading(b, text, options{TimeOptions: times{Year: 2023}}, threePPAs...)
		})
	}
	b.Run("steps=10", func(b *testing.B) {
		benchmarkReading(b, weatherFile(utc2023.every(6*time.Minute)), options{}, threePPAs...)
	})
}

// BenchmarkExports reads one series of each real export.
func BenchmarkExports(b *testing.B) {
	for _, c := range []struct {
		name, file string
		options    options
	}{
		{"ninja", "ninja_pv_rotterdam_2023_v1.4.csv", options{}},
		{"pvgis", "pvgis_hourly_glasgow_2023_4kWp.csv", options{}},
		{"pvwatts", "pvwatts_hourly_denver_4kW.csv", options{}},
		{
			"smard", smard,
			options{
				Column:      "Wind Onshore",
				CapacityKW:  60e6,
				TimeOptions: times{Year: 2023, TimeZone: "Europe/Berlin"},
			},
		},
		{"opsd", "opsd_DE_2019_60min.csv", options{Column: "DE_solar_generation_actual", CapacityKW: 50e6}},
		{"energy-charts", "energy-charts_PL_solar_2025_15min.csv", options{CapacityKW: 20e6}},
		{"workbook", "optiplant_esbjerg_2020.xlsx", options{Sheet: "Flux", Column: "SP379-HH100"}},
	} {
		b.Run(c.name, func(b *testing.B) { benchmarkReading(b, export(b, c.file), c.options, c.options.Column) })
	}
}
