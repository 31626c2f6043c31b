package s3

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"net"
	"net/http"
	"net/netip"
	"syscall"
	"time"

	"github.com/stacklife/stacklife/internal/inputerr"
)

const (
	dialTimeout = 10 * time.Second
	// idleTimeout ends a request on which no byte has moved. A slow one may take any time.
	idleTimeout = 30 * time.Second
)

var (
	errMetadataAddress = errors.New(
		"the endpoint resolves to a link-local or cloud metadata address, which is never contacted",
	)

	// Metadata services outside the link-local ranges: AWS over IPv6, and Alibaba Cloud.
	metadataRanges = []netip.Prefix{netip.MustParsePrefix("fd00:ec2::/32"), netip.MustParsePrefix("100.100.100.200/32")}
)

func newTransport(caPEM []byte, idle time.Duration) (patientTransport, error) {
	config := &tls.Config{MinVersion: tls.VersionTLS12}
	if len(caPEM) > 0 {
		roots, err := x509.SystemCertPool()
		if err != nil {
			roots = x509.NewCertPool()
		}
		if !roots.AppendCertsFromPEM(caPEM) {
			return patientTransport{}, inputerr.Errorf("the CA of the S3 endpoint holds no PEM certificate; " +
				"give one that begins with -----BEGIN CERTIFICATE-----")
		}
		config.RootCAs = roots
	}
	return patientTransport{
		usual:       newHTTPTransport(config, idle),
		completions: newHTTPTransport(config, completionTimeout),
	}, nil
}

func newHTTPTransport(config *tls.Config, idle time.Duration) *http.Transport {
	dialer := net.Dialer{
		Timeout: dialTimeout,
		Control: func(_, address string, _ syscall.RawConn) error { return refuseMetadataAddress(address) },
	}
	return &http.Transport{
		Proxy: http.ProxyFromEnvironment,
		DialContext: func(ctx context.Context, network, address string) (net.Conn, error) {
			conn, err := dialer.DialContext(ctx, network, address)
			if err != nil {
				return nil, err
			}
			return idleConn{conn, idle}, nil
		},
		TLSClientConfig:     config,
		MaxIdleConnsPerHost: 16,
		IdleConnTimeout:     min(idle, idleTimeout) / 2,
		TLSHandshakeTimeout: idleTimeout,
		// A gzipped object must arrive as it was stored.
		DisableCompression: true,
	}
}

// refuseMetadataAddress sees the address after name resolution, so no name gets round it.
func refuseMetadataAddress(address string) error {
	target, err := netip.ParseAddrPort(address)
	if err != nil {
		return err
	}
	ip := target.Addr().Unmap().WithZone("")
	if ip.IsLinkLocalUnicast() {
		return errMetadataAddress
	}
	for _, metadata := range metadataRanges {
		if metadata.Contains(ip) {
			return errMetadataAddress
		}
	}
	return nil
}

// idleConn pushes its deadline back whenever bytes move in either direction.
type idleConn struct {
	net.Conn
	timeout time.Duration
}

func (c idleConn) Read(p []byte) (int, error) {
	_ = c.SetDeadline(time.Now().Add(c.timeout))
	return c.Conn.Read(p)
}

func (c idleConn) Write(p []byte) (int, error) {
	_ = c.SetDeadline(time.Now().Add(c.timeout))
	return c.Conn.Write(p)
}
