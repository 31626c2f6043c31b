package profile_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stacklife/stacklife/internal/timeseries/profile"
)

// days is some days of 2023 in a zone, from the midnight of one.
func days(in *time.Location, month time.Month, day, count int) span {
	from := time.Date(2023, month, day, 0, 0, 0, 0, in)
	return span{from, from.AddDate(0, 0, count), time.Hour}
}

// byDay calls text with each day of a span.
func (s span) byDay(text func(day span) string) (texts []string) {
	for from := s.from; from.Before(s.to); from = from.AddDate(0, 0, 1) {
		texts = append(texts, text(span{from, from.AddDate(0, 0, 1), s.step}))
	}
	return texts
}

func periodOf(t time.Time, step time.Duration) int { return int(t.Sub(midnightOf(t))/step) + 1 }

// checkPrices reads each file as prices for a trial, and wants those of perMWh.
func checkPrices(t *testing.T, spellings []spelling) {
	t.Helper()
	for _, c := range spellings {
		t.Run(c.name, func(t *testing.T) {
			c.options.AllowPartialYear = true
			series := mustRead(t, "prices.csv", c.text, asPrices(c.options))
			for i, price := range series.Values {
				series.Values[i] = math.Round(price*1e4+995) / 1e4
			}
			expectWind(t, series, c.want)
			expectText(t, notes(series), c.note)
		})
	}
}

var (
	spring = days(berlin, time.March, 14, 16)
	autumn = days(berlin, time.October, 20, 14)
)

func TestEuropesMarkets(t *testing.T) {
	inBerlin := inZone("Europe/Berlin")
	byHours := func(s span, dash string) string {
		return "Elspot Prices in EUR/MWh,,,\nData was last updated 31-12-2023,,,\n,Hours,SYS,XX1\n" +
			s.lines(func(t time.Time) string {
				return fmt.Sprintf("%s%s%02d,1,%s", t.Format("02-01-2006,15"), dash, (t.Hour()+1)%24, perMWh(t))
			})
	}
	omie := func(day span) string {
		return "MARGINALPDBC;\n" + day.lines(func(t time.Time) string {
			return fmt.Sprint(t.Format("2006;01;02;"), periodOf(t, day.step), ";1.5;", perMWh(t), ";")
		}) + "*\n"
	}
	var omieFiles, undatedFiles []string
	change := time.Date(2023, 10, 27, 0, 0, 0, 0, berlin)
	quarters := span{change, autumn.to, 15 * time.Minute}
	for i, text := range append(span{autumn.from, change, time.Hour}.byDay(omie), quarters.byDay(omie)...) {
		omieFiles = append(omieFiles, autumn.from.AddDate(0, 0, i).Format("marginal_20060102")+".1", text)
	}
	autumn.byDay(func(day span) string {
		text := "Hour,EUR/MWh\n" + day.lines(func(t time.Time) string {
			return fmt.Sprint(periodOf(t, time.Hour), ",", perMWh(t))
		})
		undatedFiles = append(undatedFiles, day.from.Format("spot_2006-01-02.csv"), text)
		return text
	})
	numbered := func(s span) string {
		return s.lines(func(t time.Time) string {
			return fmt.Sprint(t.Format("20060102;"), periodOf(t, s.step), ";", comma(perMWh(t)))
		})
	}
	checkPrices(t, []spelling{
		{
			name: "a bar in an area, without quotes", want: tenDays,
			text: "MTU (UTC),Area,Day-ahead Price (EUR/MWh)\n" + tenDays.lines(func(t time.Time) string {
				return t.Format("02/01/2006 15:04 - 02/01/2006 15:59,") + "CTA|50Hertz," + perMWh(t)
			}),
		},
		{
			name: "hours with no-break spaces", text: byHours(autumn, "\u00a0-\u00a0"), want: autumn,
			options: options{Column: "XX1"}, note: "as Nord Pool means",
		},
		{name: "hours with a hyphen", text: byHours(spring, "-"), want: spring, options: options{Column: "XX1"}},
		{
			name: "a currency without its energy", want: autumn, note: "in SEK",
			text: "Delivery Start (CET);Delivery End (CET);SE9 Price (SEK)\n" + autumn.lines(func(t time.Time) string {
				return t.Format("02.01.2006 15:04:05;") + t.Add(time.Hour).Format("02.01.2006 15:04:05;") + perMWh(t)
			}),
		},
		{
			name: "daily files in a row", text: strings.Join(autumn.byDay(omie), ""), want: autumn,
			options: options{Column: "#6"}, note: "Europe/Madrid",
		},
		{name: "daily files in an archive", text: zipped(omieFiles...), want: autumn, options: options{Column: "#6"}},
		{
			name:    "days in the names",
			text:    zipped(undatedFiles...),
			want:    autumn,
			options: inBerlin,
			note:    "by their names",
		},
		{
			name: "hours that become quarters", options: inBerlin, want: autumn, note: "from 1 hour to 15 minutes",
			text: "Data;Ora;€/MWh\n" + numbered(span{autumn.from, change, time.Hour}) + numbered(quarters),
		},
		{
			name: "hours with a letter", options: inBerlin, want: spring,
			text: "Date,Hour,EUR/MWh\n" + spring.lines(func(t time.Time) string {
				return fmt.Sprintf("%s,H%02d,%s", t.Format(time.DateOnly), periodOf(t, time.Hour), perMWh(t))
			}),
		},
	})
}

func TestOtherMarkets(t *testing.T) {
	alberta := days(zone("America/Edmonton"), time.November, 1, 14)
	boston := days(zone("America/New_York"), time.November, 1, 14)
	brisbane := days(zone("Australia/Brisbane"), time.March, 14, 3)
	tokyo := days(zone("Asia/Tokyo"), time.March, 14, 3)
	marked := func(t time.Time, mark string) string { return endOf(t) + map[bool]string{true: mark}[isSecondTurn(t)] }
	newestFirst := "Date (HE),Price ($),30Ravg ($),AIL Demand (MW)\n" + alberta.lines(func(t time.Time) string {
		return strings.Replace(marked(t, "*"), ",", " ", 1) + "," + perMWh(t) + ",50,9000"
	})
	reports := boston.byDay(func(day span) string {
		return "C,Hourly LMP Report\nC,Report for: " + day.from.Format("01/02/2006") + "\n" +
			"H,Date,Hour Ending,Location ID,Location Name,Locational Marginal Price,Energy Component\n" +
			"H,Date,HE,String,String,Number,Number\n" + day.lines(func(t time.Time) string {
			return fmt.Sprintf("D,%s,17,.Z.A,%s,%s\nD,%[1]s,18,.Z.B,3,%[3]s", marked(t, "X"), perMWh(t), factor(t))
		}) + "T,48\n"
	})
	twoDays, midwest := days(time.UTC, time.March, 14, 2), days(zone("Etc/GMT+5"), time.March, 14, 2)
	var rowsOfNodes []string
	midwest.byDay(func(day span) string {
		headings := day.lines(func(t time.Time) string { return fmt.Sprint(",HE ", t.Hour()+1) })
		prices := day.lines(func(t time.Time) string { return "," + perMWh(t) })
		row := func(start, cells string) string { return start + strings.ReplaceAll(cells, "\n", "") + "\n" }
		text := row("Node,Type,Value", headings) + row("A,Hub,LMP", prices) + row("A,Hub,MCC", prices)
		rowsOfNodes = append(rowsOfNodes, day.from.Format("20060102_lmp.csv"), text)
		return text
	})
	checkPrices(t, []spelling{
		{name: "a starred hour", text: reordered(newestFirst, slices.Reverse), want: alberta, note: "America/Edmonton"},
		{
			name:    "daily reports in a row",
			text:    strings.Join(reports, ""),
			want:    boston,
			options: options{Column: ".Z.A"},
		},
		{name: "a row for each node, and a file a day", text: zipped(rowsOfNodes...), want: midwest},
		{
			name: "glued headings of hours and quarters", want: twoDays,
			text: "DeliveryDate,DeliveryHour,DeliveryInterval,$/MWh\n" +
				twoDays.every(15*time.Minute).lines(func(t time.Time) string {
					return fmt.Sprint(endOf(t), ",", t.Minute()/15+1, ",", perMWh(t))
				}),
		},
		{
			name: "a price under MW", want: twoDays, note: "as CAISO means",
			text: "INTERVALSTARTTIME_GMT,NODE,LMP_TYPE,POS,MW,GROUP\n" + twoDays.lines(func(t time.Time) string {
				return fmt.Sprintf("%s,N,MCE,0,%s,2\n%[1]s,N,LMP,0,%[3]s,1", t.Format(time.RFC3339), factor(t),
					perMWh(t))
			}),
		},
		{
			name: "one node of thousands", want: twoDays, options: options{Column: "N1234"},
			text: "time,node,LMP ($/MWh),MCC ($/MWh)\n" + twoDays.lines(func(t time.Time) string {
				var rows []string
				for node := range 1500 {
					price := map[bool]string{true: perMWh(t), false: "5"}[node == 1234]
					rows = append(rows, fmt.Sprint(t.Format(time.DateTime), ",N", node, ",", price, ",0"))
				}
				return strings.Join(rows, "\n")
			}),
		},
		{
			name: "nodes by number", want: twoDays, options: options{Column: "7"},
			text: "time,node_id,$/MWh\n" + twoDays.lines(func(t time.Time) string {
				return fmt.Sprintf("%s,3,1\n%[1]s,7,%s", t.Format(time.DateTime), perMWh(t))
			}),
		},
		{
			name: "extra runs of the dispatch", want: twoDays, note: "4 rows between the steps",
			text: "time,$/MWh\n" + twoDays.every(5*time.Minute).lines(func(t time.Time) string {
				row := t.Format(time.DateTime) + "," + perMWh(t)
				extra := map[string]time.Duration{"09:15": 96 * time.Second, "09:40": 290 * time.Second}
				if after, found := extra[t.Format("15:04")]; found {
					row += "\n" + t.Add(after).Format(time.DateTime) + ",900"
				}
				return row
			}),
		},
		{
			name: "the ends of Australia's steps", want: brisbane, note: "UTC+10",
			text: "REGION,SETTLEMENTDATE,TOTALDEMAND,RRP\n" +
				brisbane.every(30*time.Minute).lines(func(t time.Time) string {
					return t.Add(30*time.Minute).Format("XX1,2006/01/02 15:04:05,") + scaled(t, 9000) + "," + perMWh(t)
				}),
		},
		{
			name: "Japanese headings", want: tokyo, note: "in JPY",
			text: "受渡日,時刻コード,約定総量(kWh),システムプライス(円/kWh)\n" + tokyo.every(30*time.Minute).lines(func(t time.Time) string {
				return fmt.Sprint(t.Format("2006/01/02,"), periodOf(t, 30*time.Minute), ",", wind(t), ",", perMWh(t),
					"e-3")
			}),
		},
	})
}

func TestAnHour25BesideASpringWithoutHour3IsTheRepeatedOne(t *testing.T) {
	california := yearIn(2023, zone("America/Los_Angeles"))
	text := "Date,HE,$/MWh\n" + california.lines(func(t time.Time) string {
		number := map[bool]int{true: 25, false: t.Hour() + 1}[isSecondTurn(t)]
		return fmt.Sprintf("%s,%02d,%s", t.Format(time.DateOnly), number, perMWh(t))
	})
	inOrder := reordered(text, slices.Sort)
	checkPrices(t, []spelling{{text: inOrder, options: inZone("America/Los_Angeles"), want: california}})
}

func TestTheUnfinishedEndOfADownload(t *testing.T) {
	known := span{tenDays.from, tenDays.from.AddDate(0, 0, 7), time.Hour}
	text := "time,EUR/MWh\n" + known.lines(func(t time.Time) string {
		return t.Format(time.DateTime) + "," + perMWh(t)
	})
	toCome := span{known.to, tenDays.to, time.Hour}.lines(func(t time.Time) string {
		return t.Format(time.DateTime) + ",-"
	})
	checkPrices(t, []spelling{
		{name: "days to come", text: text + toCome, want: known, note: "only from 2023-01-01"},
		{name: "a line cut off", text: text + "2023-01-0", want: known},
	})
	whole := valued("x", func(t time.Time) string { return map[bool]string{true: factor(t)}[t.Month() < 10] })
	_, err := read(whole, options{})
	expectText(t, fmt.Sprint(err), "only 6552 hours", "profile.allowPartialYear")
}

func TestClockTimeWith24HoursInEveryDay(t *testing.T) {
	padded := func(s span, heading string, stamp func(reading time.Time) string) string {
		readings := days(time.UTC, s.from.Month(), s.from.Day(), int(math.Round(s.to.Sub(s.from).Hours()/24)))
		return heading + ",EUR/MWh\n" + readings.lines(func(r time.Time) string {
			at := time.Date(2023, r.Month(), r.Day(), r.Hour(), 0, 0, 0, berlin)
			return stamp(r) + "," + map[bool]string{true: perMWh(at), false: "12.34"}[at.Hour() == r.Hour()]
		})
	}
	starts := func(r time.Time) string { return r.Format(time.DateTime) }
	inBerlin := inZone("Europe/Berlin")
	checkPrices(t, []spelling{
		{
			name:    "starts",
			text:    padded(spring, "time", starts),
			options: inBerlin,
			want:    spring,
			note:    "timeZone: UTC+1",
		},
		{name: "called CET", text: padded(spring, "time (CET)", starts), options: inBerlin, want: spring},
		{name: "hours 1 to 24", text: padded(spring, "Date,Hour", endOf), options: inBerlin, want: spring},
	})
	inBerlin.AllowPartialYear = true
	series := mustRead(t, "prices.csv", padded(autumn, "Date,Hour", endOf), asPrices(inBerlin))
	if len(series.Values) != 14*24+1 {
		t.Errorf("autumn has %d hours", len(series.Values))
	}
	expectText(t, notes(series), "2023-10-29 02:00 UTC+1 is given only once")
}

func TestAZoneThatTheFileCannotTellIsAskedFor(t *testing.T) {
	texas := days(zone("America/Chicago"), time.March, 1, 20)
	text := "Date,Hour Ending,$/MWh\n" + texas.lines(func(t time.Time) string { return endOf(t) + "," + perMWh(t) })
	asked := describe(t, text, options{}).Columns[0].Assumed[0]
	if asked.Field != "timeZone" || !slices.Contains(asked.Choices, "America/Chicago") {
		t.Errorf("got %+v", asked)
	}
}

func TestTheCauseOfAnUnreadableFileIsNamed(t *testing.T) {
	for want, text := range map[string]string{
		"HTML table":       "Hours are in CET\n<html><body><TABLE>\n<tr><td>1</td></tr>",
		"another encoding": sample("\x93\xfa\x95\x74,\x93\x8c\x8b\x9e,\x8a\xd6\x90\xbc", time.DateTime, "X,X"),
	} {
		_, err := read(text, asPrices(options{Column: "東京"}))
		expectText(t, fmt.Sprint(err), want)
	}
}

func TestWhatIsNoSeriesIsNotOffered(t *testing.T) {
	counted := "time,n,version,on,FShdBm,east,west\n" + tenDays.lines(func(t time.Time) string {
		return fmt.Sprintf("%s,%d,3,%d,0.%[2]d,%[4]s,%[4]s", t.Format(time.DateTime), t.YearDay(), t.Hour()/12,
			factor(t))
	})
	for _, kind := range []profile.Kind{profile.CapacityFactor, profile.DemandKgPerHour, profile.PricePerKWh} {
		_, err := read(counted, options{Kind: kind, Name: "x"})
		if !strings.HasSuffix(fmt.Sprint(err), `one of "east", "west"`) {
			t.Errorf("got %v", err)
		}
	}
}

func TestInspectTellsPricesFromOutput(t *testing.T) {
	const asks = profile.Kind(9)
	negative := "time,DE\n" + tenDays.lines(func(t time.Time) string {
		return t.Format(time.DateTime) + "," + perMWh(t)
	})
	for text, want := range map[string]profile.Kind{
		columns("SPOTPrice", "X"):                          profile.PricePerKWh,
		columns("Strompreis", "X"):                         profile.PricePerKWh,
		columns("Price (MWh)", "X"):                        asks,
		columns("DK_W,DK_E", "X,X"):                        asks,
		columns("Day ahead", "X"):                          asks,
		columns("WindPriceArea2", "X"):                     profile.CapacityFactor,
		columns("P_W", "X"):                                profile.CapacityFactor,
		columns("Type,ForecastDayAhead", "Onshore Wind,X"): profile.CapacityFactor,
		"Spot prices\n" + columns("A,B", "X,X"):            profile.PricePerKWh,
		negative:                                           profile.PricePerKWh,
	} {
		got := asks
		if all := describe(t, text, options{}).Suggestions; len(all) > 0 && (!all[0].KindUnsure || all[0].Kind != 0) {
			got = all[0].Kind
		}
		if got != want {
			t.Errorf("%.30q: got the kind %d, want %d", text, got, want)
		}
	}
}
