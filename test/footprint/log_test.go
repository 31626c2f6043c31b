//go:build unix

package footprint

import (
	"bufio"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"
	"time"
)

func BenchmarkFiveYearsOfMinutes(b *testing.B) {
	name := filepath.Join(b.TempDir(), "log.csv")
	file, err := os.Create(name)
	if err != nil {
		b.Fatal(err)
	}
	defer file.Close()
	text, random := bufio.NewWriter(file), rand.New(rand.NewPCG(1, 1))
	fmt.Fprintln(text, "timestamp,stack_voltage_V,stack_current_A,outlet_temperature_C")
	start := time.Date(2020, time.January, 1, 0, 0, 0, 0, time.UTC)
	for now := start; now.Year() < 2025; now = now.Add(time.Minute) {
		hours := now.Sub(start).Hours()
		load := min(0.7+0.3*math.Sin(hours/7)+0.2*math.Sin(hours/31), 1)
		celsius := 55 + 8*load + 2*math.Sin(hours/1395)
		volts := 1.55 + 0.4*load - 0.005*(celsius-60) + 5e-6*hours*load + 0.003*random.NormFloat64()
		celsius += random.NormFloat64() / 3
		fmt.Fprintf(text, "%s,%.2f,%.1f,%.1f\n", now.Format(time.RFC3339), 120*volts, 2800*load, celsius)
	}
	if err := text.Flush(); err != nil {
		b.Fatal(err)
	}
	measureCommand(b, "wear", name, "--cells", "120", "--figure", filepath.Join(b.TempDir(), "wear.svg"))
}
