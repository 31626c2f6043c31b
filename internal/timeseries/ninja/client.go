package ninja

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/netip"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/timeseries/detect"
	"github.com/stacklife/stacklife/internal/timeseries/profile"
)

const (
	// DefaultURL is the address of the service's API.
	DefaultURL = "https://www.renewables.ninja/api"
	// TokenVariable names the environment variable with the user's token.
	TokenVariable = "RENEWABLES_NINJA_TOKEN"

	requestTimeout = 5 * time.Minute
	maxReplyBytes  = 16 << 20 // a year is under 1 MB
	maxAttempts    = 5
)

// Client downloads sites one by one. It is not safe for concurrent use.
type Client struct {
	URL   string
	Token string
	// CacheDir keeps the replies, and the times of the last hour's requests.
	CacheDir string
	// MaxWait is the longest that the rate limit is waited out.
	MaxWait time.Duration
	// Log gets a line for each download and each wait.
	Log io.Writer

	clock clock
}

// Fetch returns a site's capacity factors for a year, from the cache if it has them.
func (c *Client) Fetch(ctx context.Context, site Site, year int) (*profile.Series, error) {
	const firstYear = 1980 // of MERRA-2
	if err := errors.Join(site.Check(), checkAddress(c.URL)); err != nil {
		return nil, inputerr.Wrap(err)
	}
	if lastYear := c.clock.now().Year() - 1; year < firstYear || year > lastYear {
		return nil, inputerr.Errorf("the year must be from %d to %d", firstYear, lastYear)
	}
	address := strings.TrimSuffix(c.URL, "/") + site.path(year)
	cached := filepath.Join(
		c.CacheDir,
		fmt.Sprintf("%s-%d-%.12x.csv", site.Model, year, sha256.Sum256([]byte(address))),
	)
	if reply, err := os.ReadFile(cached); err == nil {
		// A damaged copy is simply fetched again.
		if series, err := readReply(reply, year); err == nil {
			fmt.Fprintf(c.Log, "%s (from the cache)\n", site)
			return series, nil
		}
	}

	if c.Token == "" || strings.ContainsFunc(c.Token, func(r rune) bool { return r <= ' ' || r > '~' }) {
		return nil, inputerr.Errorf("set %s to your API token, and nothing else; "+
			"a free account at renewables.ninja shows it on its profile page", TokenVariable)
	}
	if err := os.MkdirAll(c.CacheDir, 0o700); err != nil {
		return nil, fmt.Errorf("making the cache: %w; name another folder with --cache-dir", err)
	}
	fmt.Fprintln(c.Log, site)
	reply, err := c.download(ctx, address)
	if err != nil {
		return nil, err
	}
	series, err := readReply(reply, year)
	if err != nil {
		return nil, fmt.Errorf(
			"renewables.ninja did not send the year that was asked for; try again later (%s)",
			err.Error(),
		)
	}
	return series, os.WriteFile(cached, reply, 0o600)
}

// checkAddress keeps the token from crossing a network in the clear.
func checkAddress(address string) error {
	parsed, err := url.Parse(address)
	if err == nil && parsed.Host != "" && parsed.User == nil {
		ip, _ := netip.ParseAddr(parsed.Hostname())
		if parsed.Scheme == "https" ||
			parsed.Scheme == "http" && (ip.IsLoopback() || parsed.Hostname() == "localhost") {
			return nil
		}
	}
	return errors.New("the API's address must be https, or http on this machine, with no user name")
}

func readReply(reply []byte, year int) (*profile.Series, error) {
	file, err := profile.Open("the reply", reply)
	if err != nil {
		return nil, err
	}
	series, err := file.Read(profile.Options{Column: "electricity"})
	if err != nil {
		return nil, err
	}
	start := time.Date(year, 1, 1, 0, 0, 0, 0, time.UTC)
	if series.StartHour != start.Unix()/3600 || len(series.Values) != int(start.AddDate(1, 0, 0).Sub(start).Hours()) {
		return nil, fmt.Errorf("the reply runs from %s", series.Span())
	}
	return series, nil
}

func (c *Client) download(ctx context.Context, address string) ([]byte, error) {
	for attempt := 1; ; attempt++ {
		if err := c.awaitTurn(ctx); err != nil {
			return nil, err
		}
		status, header, body, err := c.get(ctx, address)
		if err != nil {
			return nil, fmt.Errorf("reaching renewables.ninja: %w", err)
		}
		said := detect.Printable(string(body), 300)
		switch {
		case status == http.StatusOK:
			return body, nil
		case status == http.StatusUnauthorized || status == http.StatusForbidden:
			return nil, inputerr.Errorf(
				"renewables.ninja refused the token in %s (HTTP %d: %s); copy it again from your profile page there. "+
					"An account may also be limited to certain years",
				TokenVariable,
				status,
				said,
			)
		case status == http.StatusBadRequest:
			return nil, inputerr.Errorf(
				"renewables.ninja refused the request (HTTP 400: %s); check the year, the place and the turbine's name",
				said,
			)
		case attempt == maxAttempts || status != http.StatusTooManyRequests && status < http.StatusInternalServerError:
			return nil, fmt.Errorf("renewables.ninja answered HTTP %d (%s); "+
				"try again later, and finished downloads will come from the cache", status, said)
		case status == http.StatusTooManyRequests:
			err = c.wait(ctx, retryAfter(header, body, c.clock.now()), "renewables.ninja asks for a pause (HTTP 429)")
		default:
			err = c.wait(ctx, time.Second<<attempt, fmt.Sprintf("renewables.ninja answered HTTP %d", status))
		}
		if err != nil {
			return nil, err
		}
	}
}

// get returns a body without the token, should the server echo it.
func (c *Client) get(ctx context.Context, address string) (status int, header http.Header, body []byte, err error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return 0, nil, nil, err
	}
	request.Header.Set("Authorization", "Token "+c.Token)
	client := http.Client{
		Timeout: requestTimeout,
		// The token goes to the given address alone.
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
	response, err := client.Do(request)
	if err != nil {
		return 0, nil, nil, err
	}
	defer response.Body.Close()
	body, err = io.ReadAll(io.LimitReader(response.Body, maxReplyBytes))
	if err != nil {
		return 0, nil, nil, err
	}
	// A token too short to be real could match the data itself.
	const shortestToken = 12
	if response.StatusCode != http.StatusOK || len(c.Token) >= shortestToken {
		body = []byte(strings.ReplaceAll(string(body), c.Token, "[token]"))
	}
	return response.StatusCode, response.Header, body, nil
}
