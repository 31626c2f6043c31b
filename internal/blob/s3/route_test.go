package s3

// mockStore's dialer ends at a loopback server, so no host named here is ever looked up or called.

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/minio/minio-go/v7/pkg/signer"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/blob"
)

func signedRegion(r *http.Request) string {
	return strings.Split(r.Header.Get("Authorization"), "/")[2]
}

// signatureFits signs the request again as it arrived. That only tells if both signatures are of one second.
func signatureFits(r *http.Request) (fits, sameSecond bool) {
	again := r.Clone(r.Context())
	again.URL.Host = r.Host
	keys := testKeys
	again = signer.SignV4(*again, keys.AccessKeyID, keys.SecretAccessKey, keys.SessionToken, signedRegion(r))
	same := func(header string) bool { return again.Header.Get(header) == r.Header.Get(header) }
	return same("Authorization"), same("X-Amz-Date")
}

func TestTheGivenHostIsCalledAndNamed(t *testing.T) {
	for _, c := range []struct{ host, region, signedFor string }{
		{"s3.eu-central-1.amazonaws.com", "", "eu-central-1"},
		{"s3.dualstack.eu-central-1.amazonaws.com", "", "eu-central-1"},
		{"s3-eu-west-1.amazonaws.com", "", "eu-west-1"},
		{"s3.xx-future-1.amazonaws.com", "", "xx-future-1"},
		{"s3.eu-central-1.amazonaws.com:8080", "", "eu-central-1"},
		{"s3.cn-north-1.amazonaws.com.cn", "", "cn-north-1"},
		{"s3-fips.us-east-2.amazonaws.com", "", "us-east-2"},
		{"bucket.vpce-1a2b.s3.eu-west-1.vpce.amazonaws.com", "", "eu-west-1"},
		{"s3.amazonaws.com", "eu-west-1", "eu-west-1"},
		{"s3.amazonaws.com", "", "us-east-1"},
	} {
		for addressing, want := range map[v1alpha1.S3Addressing]string{"": "studies." + c.host, "path": c.host} {
			location := v1alpha1.S3Location{Endpoint: "http://" + c.host, Region: c.region, Addressing: addressing}
			s := mockStore(t, location, testKeys, func(w http.ResponseWriter, r *http.Request) {
				fits, sameSecond := signatureFits(r)
				if r.Host != want || signedRegion(r) != c.signedFor || sameSecond && !fits {
					t.Errorf("%+v called %s, signed for %s (valid: %t)", location, r.Host, signedRegion(r), fits)
				}
				refuse(w, http.StatusBadRequest, "InvalidRequest", "")
			})
			_, err := s.Get(t.Context(), "key")
			if !strings.Contains(fmt.Sprint(err), "at http://"+want+": InvalidRequest") {
				t.Errorf("the error does not name %s: %v", want, err)
			}
		}
	}
}

func TestACutConnectionNamesNoOtherHost(t *testing.T) {
	t.Parallel()
	s := mockStore(
		t,
		v1alpha1.S3Location{Endpoint: "http://s3.amazonaws.com"},
		testKeys,
		func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) },
	)
	if _, err := s.Get(t.Context(), "key"); strings.Count(fmt.Sprint(err), "amazonaws") != 1 {
		t.Error(err)
	}
}

func TestAnOmittedRegionIsLearntFromARefusal(t *testing.T) {
	const global, regional = "studies.s3.amazonaws.com", "studies.s3.eu-south-1.amazonaws.com"
	for name, c := range map[string]struct {
		endpoint string
		status   int
		code     string
		// want has each request's host and region. The last one repeats, unless the write must fail.
		want  []string
		fails bool
	}{
		"signature": {
			"s3.amazonaws.com", 400, "AuthorizationHeaderMalformed",
			[]string{global + " us-east-1", global + " eu-south-1"}, false,
		},
		"own server": {
			"s3.test", 400, "AuthorizationHeaderMalformed",
			[]string{"s3.test us-east-1", "s3.test eu-south-1"}, false,
		},
		"redirect": {
			"s3.amazonaws.com", 301, "PermanentRedirect",
			[]string{global + " us-east-1", regional + " eu-south-1"}, false,
		},
		"opt-in region": {
			"s3.amazonaws.com", 400, "IllegalLocationConstraintException",
			[]string{global + " us-east-1", regional + " eu-south-1"}, false,
		},
		"another region": {
			"s3.us-west-2.amazonaws.com", 301, "PermanentRedirect",
			[]string{"studies.s3.us-west-2.amazonaws.com us-west-2"}, true,
		},
		"not AWS": {"s3.test", 301, "PermanentRedirect", []string{"s3.test us-east-1"}, true},
	} {
		var got []string
		s := mockStore(
			t,
			v1alpha1.S3Location{Endpoint: "http://" + c.endpoint},
			testKeys,
			func(w http.ResponseWriter, r *http.Request) {
				got = append(got, r.Host+" "+signedRegion(r))
				if r.URL.Query().Has("location") {
					t.Errorf("%s: the bucket's location was asked for", name)
				}
				if signedRegion(r) != "eu-south-1" {
					w.Header().Set("X-Amz-Bucket-Region", "eu-south-1")
					refuse(w, c.status, c.code, "")
				}
			},
		)
		err := blob.PutBytes(t.Context(), s, "key", []byte("content"))
		if !c.fails {
			must(t, err)
			must(t, blob.PutBytes(t.Context(), s, "next", nil))
			c.want = append(c.want, c.want[1])
		} else if !strings.Contains(fmt.Sprint(err), `in the region "eu-south-1"`) {
			t.Errorf("%s: %v", name, err)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: the requests were %q, want %q", name, got, c.want)
		}
	}
}

func TestAServerThatNamesNoRegionIsAsked(t *testing.T) {
	s := mockStore(
		t,
		v1alpha1.S3Location{Endpoint: "http://s3.test"},
		testKeys,
		func(w http.ResponseWriter, r *http.Request) {
			if r.URL.Query().Has("location") {
				_, _ = fmt.Fprint(w, "<LocationConstraint>north</LocationConstraint>")
			} else if signedRegion(r) != "north" {
				refuse(w, http.StatusBadRequest, "AuthorizationHeaderMalformed", "")
			}
		},
	)
	must(t, blob.PutBytes(t.Context(), s, "key", nil))
}
