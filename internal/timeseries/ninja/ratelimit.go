package ninja

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"time"
)

// The service allows a request a second, and 50 an hour.
const (
	requestSpacing  = 1100 * time.Millisecond
	requestsPerHour = 50
)

// clock is the real one when zero. Tests make it skip its sleeps.
type clock struct {
	skip    bool
	skipped time.Duration
}

func (c *clock) now() time.Time { return time.Now().Add(c.skipped) }

func (c *clock) sleep(ctx context.Context, duration time.Duration) error {
	if c.skip {
		c.skipped += duration
		return ctx.Err()
	}
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(duration):
		return nil
	}
}

// awaitTurn waits until a request is allowed, and records it. The record is on
// disk because a script makes each request from a new process.
func (c *Client) awaitTurn(ctx context.Context) error {
	path := filepath.Join(c.CacheDir, "requests.json")
	var sent []time.Time
	if record, err := os.ReadFile(path); err == nil && json.Unmarshal(record, &sent) != nil {
		sent = nil // with the record lost, the service's own 429 still holds us back
	}
	now := c.clock.now()
	sent = slices.DeleteFunc(
		sent,
		func(t time.Time) bool { return now.Sub(t) >= time.Hour || t.After(now.Add(time.Minute)) },
	)

	var err error
	if len(sent) >= requestsPerHour {
		pause := sent[len(sent)-requestsPerHour].Add(time.Hour + requestSpacing).Sub(now)
		err = c.wait(ctx, pause, fmt.Sprintf("the %d requests allowed in an hour are used up", requestsPerHour))
	} else if len(sent) > 0 {
		err = c.clock.sleep(ctx, max(requestSpacing-now.Sub(sent[len(sent)-1]), 0))
	}
	if err != nil {
		return err
	}
	record, err := json.Marshal(append(sent, c.clock.now()))
	if err != nil {
		return err
	}
	return os.WriteFile(path, record, 0o600)
}

func (c *Client) wait(ctx context.Context, pause time.Duration, reason string) error {
	if pause > c.MaxWait {
		return fmt.Errorf(
			"%s; run this again in %s, or raise --max-wait. Finished downloads are in the cache",
			reason,
			pause.Round(time.Second),
		)
	}
	fmt.Fprintf(c.Log, "%s; waiting %s\n", reason, pause.Round(time.Second))
	return c.clock.sleep(ctx, pause)
}

// As in "Request was throttled. Expected available in 1834 seconds."
var secondsInText = regexp.MustCompile(`(\d{1,7})(?:\.\d+)? sec`)

// retryAfter reads the pause from the header or else the text of a 429.
func retryAfter(header http.Header, body []byte, now time.Time) time.Duration {
	value := header.Get("Retry-After")
	if until, err := http.ParseTime(value); err == nil {
		return max(until.Sub(now), 0)
	}
	if match := secondsInText.FindSubmatch(body); value == "" && match != nil {
		value = string(match[1])
	}
	if seconds, err := strconv.ParseUint(value, 10, 31); err == nil {
		return time.Duration(seconds) * time.Second
	}
	return time.Minute
}
