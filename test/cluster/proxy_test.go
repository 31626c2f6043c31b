//go:build cluster

package cluster

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"strings"
	"sync/atomic"
)

// interceptor stands between the pods and the S3 server. Calling server passes a request on.
type interceptor func(w http.ResponseWriter, r *http.Request, server http.Handler)

// proxy is a test's own way to the S3 server, on which it can make trouble.
type proxy struct {
	*httptest.Server
	current atomic.Pointer[interceptor]
}

func (n *tenant) newProxy(start func(*httptest.Server), first interceptor) *proxy {
	n.t.Helper()
	target, err := url.Parse(cluster.S3.Endpoint)
	must(n.t, err)
	// It keeps the Host header, which the signature covers.
	server := httputil.NewSingleHostReverseProxy(target)
	server.ErrorHandler = func(http.ResponseWriter, *http.Request, error) { cut() }
	p := &proxy{}
	p.intercept(first)
	p.Server = httptest.NewUnstartedServer(
		http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { (*p.current.Load())(w, r, server) }),
	)
	start(p.Server)
	n.t.Cleanup(func() {
		p.CloseClientConnections()
		p.Close()
	})
	return p
}

func (n *tenant) newPlainProxy(first interceptor) *proxy {
	return n.newProxy((*httptest.Server).Start, first)
}

func (p *proxy) intercept(with interceptor) { p.current.Store(&with) }

// output is the piece of a spec that sends results through the proxy.
func (p *proxy) output() string { return outputAt(p.URL, cluster.S3.Bucket, "secretRef: {name: s3}") }

func outputAt(endpoint, bucket, more string) string {
	return fmt.Sprintf("output: {s3: {endpoint: %q, bucket: %s, %s}}", endpoint, bucket, more)
}

func passOn(w http.ResponseWriter, r *http.Request, server http.Handler) { server.ServeHTTP(w, r) }

// cut closes the request's connection where it stands.
func cut() { panic(http.ErrAbortHandler) }

func writesShard(r *http.Request, index int) bool {
	return r.Method == http.MethodPut && strings.HasSuffix(r.URL.Path, fmt.Sprintf("/shards/%06d", index))
}
