package starter

import (
	"bytes"
	"fmt"
	"strings"
	"time"

	"github.com/stacklife/stacklife/internal/timeseries/synthetic"
)

// dataFiles are the files that a sample can name, in the order in which they are written.
var dataFiles = []struct {
	name    string
	content func() []byte
}{
	{"weather.csv", weatherCSV},
	{"prices.csv", func() []byte { return pricesCSV(builtInYear, synthetic.PricesPerKWh()) }},
	{"synthetic_forecast.csv", forecastCSV},
	{"synthetic_log.csv", logCSV},
}

const builtInYear = 2023

func newYear(year int) time.Time { return time.Date(year, time.January, 1, 0, 0, 0, 0, time.UTC) }

func weatherCSV() []byte {
	var columns [][]float64
	for _, name := range synthetic.Names {
		columns = append(columns, synthetic.Series(name))
	}
	return hourlyCSV(builtInYear, synthetic.Names, ",%.4f", 1, columns...)
}

func pricesCSV(firstYear int, pricesPerKWh []float64) []byte {
	const kWhPerMWh = 1000
	return hourlyCSV(firstYear, []string{"price_EUR_per_MWh"}, ",%.2f", kWhPerMWh, pricesPerKWh)
}

func forecastCSV() []byte {
	const firstYear, lastYear = 2028, 2035
	var prices []float64
	for year := firstYear; year <= lastYear; year++ {
		forecast := synthetic.ForecastPerKWh(year - firstYear)
		hours := int(newYear(year + 1).Sub(newYear(year)).Hours())
		// A leap year has 28 February twice.
		const untilMarch = (31 + 28) * 24
		prices = append(prices, forecast[:untilMarch]...)
		prices = append(prices, forecast[untilMarch-(hours-len(forecast)):]...)
	}
	return pricesCSV(firstYear, prices)
}

func hourlyCSV(firstYear int, headings []string, format string, scale float64, columns ...[]float64) []byte {
	var text bytes.Buffer
	fmt.Fprintln(&text, "time,"+strings.Join(headings, ","))
	for hour := range columns[0] {
		text.WriteString(newYear(firstYear).Add(time.Duration(hour) * time.Hour).Format(time.RFC3339))
		for _, column := range columns {
			fmt.Fprintf(&text, format, scale*column[hour])
		}
		text.WriteByte('\n')
	}
	return text.Bytes()
}

func logCSV() []byte {
	from := newYear(builtInYear)
	return synthetic.StackLog{NewOn: from, RateMicrovoltsPerHour: 9}.CSV(from, newYear(builtInYear+2))
}
