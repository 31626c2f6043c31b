package timeparse

import (
	"testing"
	"time"
)

func TestWhatIsNoTime(t *testing.T) {
	for _, cell := range []string{
		"12.5", "02*", "10-20", "1 2", "1.234.567", "20230101", "May", "Wind 5", "2023-01-01 24:01",
		"2023-01-01 10:60", "2023-01-01 13:00 PM",
		"2023-01-01 10:00+25:00", "2023-01-01 10:00,0.5", "2023-01-01 10:00 Z;1",
	} {
		if s, ok := Parse(cell); ok {
			t.Errorf("%q was read as %+v", cell, s)
		}
	}
}

func TestSpellingsOfTwoOClock(t *testing.T) {
	for _, cell := range []string{
		"11/05/2023 02*", "2023-11-05 02:00*", "05.11.2023 2B:00", "11/05/2023 02X", "11/05/2023 02:00 DST", "02:00 A",
		"02:00*-03:00*", "02Â\u00a0-Â\u00a003", "2023-11-05 Kl. 02-03",
		"02\u00a0-\u00a003", "02-03", "2–3", "02 - 02", "2023年11月5日02时00分00秒", "2023年11月05日 2:00", "2 AM",
	} {
		if s, ok := Parse(cell); !ok || s.Seconds != 2*3600 || s.Zone != "" {
			t.Errorf("%q was read as %+v, %v", cell, s, ok)
		}
	}
}

func TestZonesInHeadings(t *testing.T) {
	for heading, want := range map[string]string{
		"utc_timestamp":             "UTC",
		"HourUTC":                   "UTC",
		"Datum (GMT+1)":             "UTC+1",
		"time (UTC-03:30)":          "UTC-3:30",
		"MTU (CET/CEST)":            "CET",
		"(Etc/GMT-1)":               "Etc/GMT-1",
		"(America/Argentina/Salta)": "America/Argentina/Salta",
		"west":                      "",
		"outcome":                   "",
		"facet":                     "",
	} {
		if zone, _ := FindZone(heading); zone.Name != want {
			t.Errorf("%q: got %q, want %q", heading, zone.Name, want)
		}
	}
}

func TestClockAgreesWithTheZoneDatabase(t *testing.T) {
	for _, name := range []string{"Europe/Berlin", "America/Santiago", "Australia/Lord_Howe"} {
		zone, _ := ParseZone(name)
		clock := NewClock(zone)
		for at := time.Date(2023, 1, 1, 0, 0, 0, 0, zone.Location); at.Year() == 2023; at = at.Add(15 * time.Minute) {
			_, offset := at.Zone()
			first, last, exists := clock.Instants(at.Unix() + int64(offset))
			if !exists || first > last || at.Unix() != first && at.Unix() != last {
				t.Fatalf("%s: got %d and %d, want %d", at, first, last, at.Unix())
			}
		}
	}
}

// FuzzParse holds ISO timestamps to package time, and all others to the day's bounds.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		"2023-03-26T01:00:00+05:30", "Mon, Jan 2, 2006 3:04 PM", "01.01.23 00:00 - 01.01.23 01:00 (CET)",
		"20230101:0011",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, cell string) {
		FindZone(cell)
		s, ok := Parse(cell)
		if !ok {
			return
		}
		if s.Seconds < 0 || s.Seconds > 24*3600 {
			t.Errorf("%q: %+v", cell, s)
		}
		want, err := time.Parse(time.RFC3339, cell)
		day, exists := s.Day(Unsettled)
		if err == nil && exists && day.Midnight()+int64(s.Seconds-s.OffsetSeconds) != want.Unix() {
			t.Errorf("%q: %+v", cell, s)
		}
	})
}
