package s3

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/minio/minio-go/v7"
)

// The kinds of failure, for errors.Is. A missing object is fs.ErrNotExist.
var (
	ErrAccessDenied   = errors.New("access denied")
	ErrBucketNotFound = errors.New("bucket not found")
	ErrUnavailable    = errors.New("storage unavailable")
)

// Error is a failed request. It keeps only a redacted text of its cause, so
// that no credential can reach a log through it.
type Error struct {
	Kind    error
	Message string
	// code is the server's error code, if it gave one.
	code string
}

func (e *Error) Error() string { return e.Message }
func (e *Error) Unwrap() error { return e.Kind }

func hasCode(err error, code string) bool {
	failure, ok := errors.AsType[*Error](err)
	return ok && failure.code == code
}

const noSuchObject = "there is no such object"

// Eight tries span 8 to 16 seconds. A longer outage is left to the caller.
const (
	maxTries     = 8
	firstPause   = 250 * time.Millisecond
	maxDoublings = 4
	// maxCauseRunes keeps a proxy's error page from crowding out the remedy.
	maxCauseRunes = 200
)

// retry runs a request until it works, or fails in a way that will not pass.
func (s *Store) retry(ctx context.Context, verb, key string, request func(minio.Core) error) error {
	for try := 1; ; try++ {
		route := s.route.Load()
		err := request(route.client)
		if err == nil {
			return nil
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if try < maxTries && s.reroute(route, err) {
			continue
		}
		why := s.explain(err)
		if !why.passing || try == maxTries {
			failure := s.newError(route, verb, key, why)
			failure.code = minio.ToErrorResponse(err).Code
			return failure
		}
		pause := s.firstPause << min(try-1, maxDoublings)
		if err := sleep(ctx, pause/2+rand.N(pause/2)); err != nil {
			return err
		}
	}
}

func sleep(ctx context.Context, duration time.Duration) error {
	select {
	case <-time.After(duration):
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

// newError names the host that was called, which is what an egress list must allow.
func (s *Store) newError(called *route, verb, key string, why explanation) *Error {
	return &Error{
		Kind: why.kind,
		Message: fmt.Sprintf(
			"cannot %s %s at %s://%s: %s",
			verb,
			s.URL(key),
			called.endpoint.Scheme,
			called.host,
			why.cause,
		),
	}
}

type explanation struct {
	kind error
	// cause ends in the remedy.
	cause string
	// passing says that the same request may work later.
	passing bool
}

func (s *Store) explain(err error) explanation {
	response, _ := errors.AsType[minio.ErrorResponse](err)
	said := s.quote(err, response)
	_, noIdentity := errors.AsType[identityError](err)
	_, untrusted := errors.AsType[*tls.CertificateVerificationError](err)
	switch status := response.StatusCode; {
	case noIdentity:
		return explanation{
			ErrAccessDenied,
			fmt.Sprintf("%s gave no credentials (%s); %s", s.identity.source, said, s.identity.remedy),
			true,
		}
	case response.Code == minio.NoSuchBucket:
		return explanation{ErrBucketNotFound, "the bucket does not exist; create it, or correct its name", false}
	case response.Code == minio.NoSuchKey:
		return explanation{fs.ErrNotExist, noSuchObject, false}
	case errors.Is(err, errReplaced):
		return explanation{ErrUnavailable, errReplaced.Error(), false}
	case isWrongHost(response) && response.Region != "":
		return explanation{
			ErrUnavailable,
			fmt.Sprintf("the bucket is in the region %.63q; give that region's endpoint", response.Region),
			false,
		}
	case strings.HasPrefix(response.Code, "KMS.") && response.Code != "KMS.ThrottlingException",
		status == http.StatusForbidden && strings.Contains(response.Message, "kms:"):
		const remedy = "the bucket's KMS key must be enabled, and allow kms:GenerateDataKey and kms:Decrypt"
		cause := fmt.Sprintf("access with %s was denied (%s); %s", s.identity.source, said, remedy)
		return explanation{ErrAccessDenied, cause, false}
	case status == http.StatusUnauthorized, status == http.StatusForbidden, credentialCodes[response.Code]:
		return explanation{
			ErrAccessDenied,
			fmt.Sprintf("access with %s was denied (%s); %s", s.identity.source, said, s.identity.remedy),
			false,
		}
	case untrusted:
		return explanation{ErrUnavailable, said + "; check the endpoint's name, or give its CA in caRef", false}
	case errors.Is(err, errMetadataAddress):
		return explanation{ErrUnavailable, errMetadataAddress.Error(), false}
	case status == 0, status >= http.StatusInternalServerError, status == http.StatusRequestTimeout,
		status == http.StatusConflict, status == http.StatusTooManyRequests, transferCodes[response.Code]:
		return explanation{ErrUnavailable, said + "; check that the server is up and can be reached", true}
	default:
		return explanation{ErrUnavailable, said + "; check the endpoint, region and addressing", false}
	}
}

// Codes whose HTTP status does not tell their kind.
var (
	credentialCodes = map[string]bool{
		"ExpiredToken": true, "InvalidToken": true, "InvalidAccessKeyId": true, "AuthorizationHeaderMalformed": true,
		"XAdminUserNotFound": true, // versitygw's word for an unknown key
	}
	transferCodes = map[string]bool{
		"RequestTimeout": true, "IncompleteBody": true, "BadDigest": true, "KMS.ThrottlingException": true,
		"InternalError": true, // It may come with status 200, at the end of a multipart upload.
	}
)

// quote gives what the server or the network said, short and without credentials.
func (s *Store) quote(err error, response minio.ErrorResponse) string {
	text := err.Error()
	if request, ok := errors.AsType[*url.Error](err); ok {
		// The client quotes the URL that it built, whose host may not be the one called.
		text = strings.ReplaceAll(request.Err.Error(), " "+request.URL, "")
	}
	if response.Code != "" {
		text = response.Code + ": " + text
	}
	text = strings.TrimSuffix(strings.Join(strings.Fields(s.identity.redact(text)), " "), ".")
	if runes := []rune(text); len(runes) > maxCauseRunes {
		return string(runes[:maxCauseRunes]) + "…"
	}
	return text
}
