package ninja

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/timeseries/ninja/ninjatest"
	"github.com/stacklife/stacklife/internal/timeseries/profile"
)

func newClient(t *testing.T, failures ...http.HandlerFunc) (*Client, *ninjatest.Server) {
	t.Helper()
	server := ninjatest.Start(t, failures...)
	return &Client{
		URL: server.URL, Token: ninjatest.Token, CacheDir: t.TempDir(), MaxWait: 10 * time.Minute,
		Log: &strings.Builder{}, clock: clock{skip: true},
	}, server
}

func answer(status int, retryAfter, body string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Retry-After", retryAfter)
		w.Header().Set("Location", "/elsewhere")
		http.Error(w, body, status)
	}
}

var site = PaperSites()[0]

func TestThePapersWeather(t *testing.T) {
	client, server := newClient(t)
	started := client.clock.now()
	content, err := client.WeatherFile(t.Context(), PaperSites(), PaperYear)
	if err != nil {
		t.Fatal(err)
	}
	if took := client.clock.now().Sub(started); took < 2*time.Second {
		t.Errorf("three requests within %s", took)
	}
	const common = "capacity=1&dataset=merra2&date_from=2023-01-01&date_to=2023-12-31&format=csv&"
	want := "[/api/data/wind?" + common + "height=135&lat=53.5288&lon=7.4704&turbine=Enercon+E126+3500" +
		" /api/data/wind?" + common + "height=90&lat=53.6903&lon=6.4811&turbine=Siemens+SWT+3.6+120" +
		" /api/data/pv?azim=180&" + common + "lat=53.1756&lon=8.1719&system_loss=0.1&tilt=35&tracking=0]"
	if got := fmt.Sprint(server.Requests()); got != want {
		t.Errorf("asked for\n%s, want\n%s", got, want)
	}
	file, err := profile.Open("weather.csv", content)
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]float64{"onshore": 0.135, "offshore": 0.09, "solar": 0.035} {
		series, err := file.Read(profile.Options{Name: name, Shared: true})
		if err != nil || len(series.Values) != 8760 || series.Values[8759] != want {
			t.Errorf("%s: %v, want a year of %v", name, err, want)
		}
	}

	client.Token = ""
	again, err := client.WeatherFile(t.Context(), PaperSites(), PaperYear)
	if err != nil || string(again) != string(content) || len(server.Requests()) != 3 {
		t.Errorf("the second run made %d requests in all, %v; want the same file from the cache",
			len(server.Requests()), err)
	}
	kept, _ := filepath.Glob(filepath.Join(client.CacheDir, "*"))
	for _, path := range kept {
		if text, _ := os.ReadFile(path); strings.Contains(path+string(text), ninjatest.Token) {
			t.Errorf("%s holds the token", path)
		}
	}
}

func TestADamagedCacheIsFetchedAgain(t *testing.T) {
	client, server := newClient(t)
	for range 2 {
		if _, err := client.Fetch(t.Context(), site, 2020); err != nil {
			t.Fatal(err)
		}
		kept, _ := filepath.Glob(filepath.Join(client.CacheDir, "*.csv"))
		if err := os.Truncate(kept[0], 200_000); err != nil {
			t.Fatal(err)
		}
	}
	if len(server.Requests()) != 2 {
		t.Errorf("%d requests, want 2", len(server.Requests()))
	}
}

func TestPausesAreHonoured(t *testing.T) {
	for want, handler := range map[time.Duration]http.HandlerFunc{
		90 * time.Second: answer(http.StatusTooManyRequests, "90", ""),
		120 * time.Second: answer(http.StatusTooManyRequests, "",
			"Request was throttled. Expected available in 120 seconds."),
		time.Minute:     answer(http.StatusTooManyRequests, "", ""),
		2 * time.Second: answer(http.StatusBadGateway, "", ""),
	} {
		client, _ := newClient(t, handler)
		if _, err := client.Fetch(t.Context(), site, 2023); err != nil || client.clock.skipped != want {
			t.Errorf("waited %s, %v; want %s", client.clock.skipped, err, want)
		}
	}
}

func TestTheHourlyLimitHoldsAcrossRuns(t *testing.T) {
	first, server := newClient(t)
	for range requestsPerHour {
		if err := first.awaitTurn(t.Context()); err != nil {
			t.Fatal(err)
		}
	}
	second := *first
	_, err := second.Fetch(t.Context(), site, 2023)
	if !strings.Contains(fmt.Sprint(err), "50 requests") || len(server.Requests()) != 0 {
		t.Errorf("got %v after %d requests, want none sent", err, len(server.Requests()))
	}
	second.MaxWait = 2 * time.Hour
	if _, err := second.Fetch(t.Context(), site, 2023); err != nil || second.clock.skipped < 50*time.Minute {
		t.Errorf("got %v after %s", err, second.clock.skipped)
	}
}

func TestFailuresAreExplainedWithoutTheToken(t *testing.T) {
	busy := answer(http.StatusTooManyRequests, "1", "")
	for _, c := range []struct {
		want     string
		isInput  bool
		change   func(*Client, *Site)
		failures []http.HandlerFunc
	}{
		{"refused the token in " + TokenVariable, true, func(c *Client, _ *Site) { c.Token += "x" }, nil},
		{"set " + TokenVariable, true, func(c *Client, _ *Site) { c.Token += "\nx" }, nil},
		{"must be https", true, func(c *Client, _ *Site) { c.URL = strings.Replace(c.URL, "http", "ftp", 1) }, nil},
		{"turbine", true, func(_ *Client, s *Site) { s.Turbine = "x,=1+1" }, nil},
		{"name", true, func(_ *Client, s *Site) { s.Name = "=1+1" }, nil},
		{"Unknown turbine", true, nil, []http.HandlerFunc{answer(http.StatusBadRequest, "", "Unknown turbine")}},
		{"again in 50m0s", false, nil, []http.HandlerFunc{answer(http.StatusTooManyRequests, "3000", "")}},
		{"HTTP 429", false, nil, []http.HandlerFunc{busy, busy, busy, busy, busy}},
		{"HTTP 302", false, nil, []http.HandlerFunc{answer(http.StatusFound, "", "")}},
		{"web page", false, nil, []http.HandlerFunc{answer(http.StatusOK, "", "<html>"+ninjatest.Token)}},
	} {
		client, _ := newClient(t, c.failures...)
		site := site
		if c.change != nil {
			c.change(client, &site)
		}
		_, err := client.Fetch(t.Context(), site, 2023)
		said := fmt.Sprint(err, client.Log)
		if !strings.Contains(fmt.Sprint(err), c.want) || inputerr.Is(err) != c.isInput ||
			strings.Contains(said, ninjatest.Token) {
			t.Errorf("got %q, want %q", said, c.want)
		}
		if kept, _ := filepath.Glob(filepath.Join(client.CacheDir, "*.csv")); len(kept) > 0 {
			t.Errorf("%s: cached %v", c.want, kept)
		}
	}
}

func TestPlainHTTPStaysOnThisMachine(t *testing.T) {
	if checkAddress("http://example.org/api") == nil || checkAddress(DefaultURL) != nil {
		t.Error("only https may leave this machine")
	}
}

func TestAWaitEndsOnInterrupt(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := new(clock).sleep(ctx, time.Hour); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
