package s3

import (
	"cmp"
	"errors"
	"net/http"
	"net/url"
	"regexp"
	"strings"

	"github.com/minio/minio-go/v7"
	"github.com/minio/minio-go/v7/pkg/credentials"
	"github.com/minio/minio-go/v7/pkg/s3utils"
	"github.com/minio/minio-go/v7/pkg/signer"

	"github.com/stacklife/stacklife/api/v1alpha1"
)

// defaultRegion is signed for until the server names another. Asking it first
// would need the right to GetBucketLocation.
const defaultRegion = "us-east-1"

// route is the host that requests go to, and the region that they are signed for.
type route struct {
	client   minio.Core
	endpoint url.URL
	// host is the endpoint's, after the bucket's name if the addressing is virtual.
	host string
	// region is empty if the client is to ask the server.
	region string
}

func (s *Store) newRoute(endpoint url.URL, region string) (*route, error) {
	defaultPort := map[string]string{"http": ":80", "https": ":443"}[endpoint.Scheme]
	r := &route{endpoint: endpoint, host: strings.TrimSuffix(endpoint.Host, defaultPort), region: region}
	options := &minio.Options{
		Creds:        s.identity.credentials,
		Secure:       endpoint.Scheme == "https",
		Transport:    s.transport,
		Region:       region,
		BucketLookup: minio.BucketLookupPath,
		// The client's own retries miss a body that is cut short.
		MaxRetries: 1,
	}
	if addressing := s.location.Addressing; addressing == v1alpha1.S3AddressingVirtual ||
		addressing != v1alpha1.S3AddressingPath && s3utils.IsVirtualHostSupported(endpoint, s.location.Bucket) {
		options.BucketLookup, r.host = minio.BucketLookupDNS, s.location.Bucket+"."+r.host
	}
	// Directory buckets are signed with a session that only the client has.
	if s3utils.IsAmazonEndpoint(endpoint) && !s3utils.IsS3ExpressBucket(s.location.Bucket) {
		options.Transport = fixedHost{s.transport, r, s.identity.credentials}
	}
	client, err := minio.New(endpoint.Host, options)
	if err != nil {
		return nil, err
	}
	client.SetS3EnableDualstack(strings.Contains(endpoint.Host, ".dualstack."))
	r.client = minio.Core{Client: client}
	return r, nil
}

// fixedHost sends requests to the route's host. minio-go replaces an AWS host
// with one from its own table, which private endpoints and egress lists do not
// know, and has no option that leaves every name alone.
type fixedHost struct {
	next        http.RoundTripper
	route       *route
	credentials *credentials.Credentials
}

func (f fixedHost) RoundTrip(request *http.Request) (*http.Response, error) {
	if request.URL.Host == f.route.host {
		return f.next.RoundTrip(request)
	}
	keys, err := f.credentials.GetWithContext(nil)
	if err != nil {
		return nil, err
	}
	request = request.Clone(request.Context())
	request.Host, request.URL.Host = f.route.host, f.route.host
	// The signature covers the host.
	return f.next.RoundTrip(
		signer.SignV4(
			*request,
			keys.AccessKeyID,
			keys.SecretAccessKey,
			keys.SessionToken,
			cmp.Or(f.route.region, defaultRegion),
		),
	)
}

var regionName = regexp.MustCompile(`^[A-Za-z0-9_-]*$`)

// reroute changes the route if the server says that the bucket is in another
// region, and reports whether it did.
func (s *Store) reroute(from *route, err error) bool {
	response, _ := errors.AsType[minio.ErrorResponse](err)
	endpoint, region := from.endpoint, cmp.Or(s.location.Region, response.Region)
	switch {
	case !regionName.MatchString(region):
		return false
	case response.Code == minio.AuthorizationHeaderMalformed, response.Code == minio.InvalidRegion:
	case isWrongHost(response) && region != "" && isPublicAWS(endpoint):
		// AWS's global name does not serve every bucket. A name that fits the region stays.
		if named := s3utils.GetRegionFromURL(endpoint); named == region || named != "" && s.location.Region == "" {
			return false
		}
		endpoint.Host = "s3." + region + ".amazonaws.com"
		if strings.Contains(from.endpoint.Host, ".dualstack.") {
			endpoint.Host = "s3.dualstack." + region + ".amazonaws.com"
		}
	default:
		return false
	}
	if endpoint == from.endpoint && region == from.region {
		return false
	}
	to, err := s.newRoute(endpoint, region)
	if err == nil {
		s.route.Store(to)
	}
	return err == nil
}

func isWrongHost(response minio.ErrorResponse) bool {
	return response.StatusCode == http.StatusMovedPermanently || response.StatusCode == http.StatusTemporaryRedirect ||
		response.Code == "IllegalLocationConstraintException"
}

func isPublicAWS(endpoint url.URL) bool {
	return s3utils.IsAmazonEndpoint(endpoint) && strings.HasSuffix(endpoint.Hostname(), ".amazonaws.com") &&
		!s3utils.IsAmazonFIPSEndpoint(endpoint) && !s3utils.IsAmazonPrivateLinkEndpoint(endpoint)
}
