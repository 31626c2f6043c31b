// Package ninjatest is a stand-in for the renewables.ninja API on loopback,
// built from the description in its public clients.
package ninjatest

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"sync"
	"testing"
	"time"
)

// Token is the one that the server accepts.
const Token = "0123456789abcdef-secret"

// Server answers every hour with a thousandth of the hub height or the tilt.
type Server struct {
	// URL is the API's address.
	URL string

	mutex    sync.Mutex
	requests []*url.URL
	failures []http.HandlerFunc
}

// Start runs a server until the test ends. The failures answer its first requests.
func Start(t *testing.T, failures ...http.HandlerFunc) *Server {
	t.Helper()
	s := &Server{failures: failures}
	server := httptest.NewServer(s)
	t.Cleanup(server.Close)
	s.URL = server.URL + "/api"
	return s
}

// Requests returns those received so far.
func (s *Server) Requests() []*url.URL {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.requests
}

func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.requests = append(s.requests, r.URL)
	if len(s.requests) <= len(s.failures) {
		s.failures[len(s.requests)-1](w, r)
		return
	}
	if got := r.Header.Get("Authorization"); got != "Token "+Token {
		http.Error(w, "Invalid: "+got, http.StatusUnauthorized)
		return
	}
	query := r.URL.Query()
	from, _ := time.Parse(time.DateOnly, query.Get("date_from"))
	to, err := time.Parse(time.DateOnly, query.Get("date_to"))
	size := map[string]string{"/api/data/wind": query.Get("height"), "/api/data/pv": query.Get("tilt")}[r.URL.Path]
	if err != nil || from.Year() != to.Year() || size == "" || query.Get("format") != "csv" {
		http.Error(w, "Bad parameters", http.StatusBadRequest)
		return
	}
	fmt.Fprintf(w, "# Mock (Point API)\n# Units: time in UTC, electricity in kW\n"+
		"# {\"params\": {\"capacity\": %q}}\ntime,electricity\n", query.Get("capacity"))
	for hour := from; hour.Before(to.AddDate(0, 0, 1)); hour = hour.Add(time.Hour) {
		fmt.Fprintf(w, "%s,%se-3\n", hour.Format("2006-01-02 15:04"), size)
	}
}
