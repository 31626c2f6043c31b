package s3

import (
	"errors"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/blob"
)

const podToken = "made-up-pod-token"

// setIdentityEnv replaces every variable that could lead the provider off loopback.
func setIdentityEnv(t *testing.T, values map[string]string) {
	for _, name := range []string{
		"AWS_WEB_IDENTITY_TOKEN_FILE", "AWS_ENDPOINT_URL_STS", "AWS_ROLE_ARN", "AWS_CONTAINER_AUTHORIZATION_TOKEN",
		"AWS_CONTAINER_AUTHORIZATION_TOKEN_FILE", "AWS_CONTAINER_CREDENTIALS_FULL_URI",
		"AWS_CONTAINER_CREDENTIALS_RELATIVE_URI",
	} {
		t.Setenv(name, values[name])
	}
}

func tokenFile(t *testing.T) string {
	name := filepath.Join(t.TempDir(), "token")
	must(t, os.WriteFile(name, []byte(podToken), 0o600))
	return name
}

func giveWebIdentity(t *testing.T, issuer http.HandlerFunc) {
	setIdentityEnv(
		t,
		map[string]string{
			"AWS_WEB_IDENTITY_TOKEN_FILE": tokenFile(t),
			"AWS_ENDPOINT_URL_STS":        serve(t, issuer).URL,
			"AWS_ROLE_ARN":                "role",
		},
	)
}

// authorization returns the Authorization header of a request from a store.
func authorization(t *testing.T, location v1alpha1.S3Location, keys Keys) string {
	s := mockStore(
		t,
		location,
		keys,
		func(w http.ResponseWriter, r *http.Request) { serveObject(w, r, "1", r.Header.Get("Authorization")) },
	)
	header, err := blob.GetBytes(t.Context(), s, "key")
	must(t, err)
	return string(header)
}

func TestAWebIdentitySigns(t *testing.T) {
	giveWebIdentity(t, func(w http.ResponseWriter, r *http.Request) {
		if r.FormValue("WebIdentityToken") != podToken || r.FormValue("RoleArn") != "role" {
			t.Errorf("the issuer was asked %v", r.Form)
		}
		_, _ = io.WriteString(w, `<AssumeRoleWithWebIdentityResponse xmlns="https://sts.amazonaws.com/doc/2011-06-15/">
			<AssumeRoleWithWebIdentityResult><Credentials>
			<AccessKeyId>issued</AccessKeyId><SecretAccessKey>secret</SecretAccessKey>
			  <SessionToken>session</SessionToken><Expiration>2999-01-01T00:00:00Z</Expiration>
			</Credentials></AssumeRoleWithWebIdentityResult></AssumeRoleWithWebIdentityResponse>`,
		)
	})
	header := authorization(t, v1alpha1.S3Location{WorkloadIdentity: true}, testKeys)
	if !strings.Contains(header, "Credential=issued/") {
		t.Errorf("signed as %q", header)
	}
}

func TestAPodIdentitySigns(t *testing.T) {
	agent := serve(t, func(w http.ResponseWriter, r *http.Request) {
		if r.Header.Get("Authorization") != podToken {
			t.Errorf("the agent was asked with %v", r.Header)
		}
		_, _ = io.WriteString(w, `{"AccessKeyId": "issued", "SecretAccessKey": "secret",
		  "Token": "session", "Expiration": "2999-01-01T00:00:00Z"}`)
	})
	setIdentityEnv(t, map[string]string{
		"AWS_CONTAINER_AUTHORIZATION_TOKEN_FILE": tokenFile(t),
		"AWS_CONTAINER_CREDENTIALS_FULL_URI":     agent.URL,
	})
	header := authorization(t, v1alpha1.S3Location{WorkloadIdentity: true}, Keys{})
	if !strings.Contains(header, "Credential=issued/") {
		t.Errorf("signed as %q", header)
	}
}

func TestWorkloadIdentityIsNoFallback(t *testing.T) {
	giveWebIdentity(t, func(http.ResponseWriter, *http.Request) {
		t.Error("the pod's identity was used without being asked for")
	})
	t.Setenv("AWS_ACCESS_KEY_ID", "ambient")
	t.Setenv("AWS_SECRET_ACCESS_KEY", "ambient")
	if header := authorization(t, v1alpha1.S3Location{}, Keys{}); header != "" {
		t.Errorf("a store without keys signed as %q", header)
	}
}

// No store comes of it, so no request can.
func TestWorkloadIdentityHasNoFallback(t *testing.T) {
	setIdentityEnv(t, nil)
	if _, err := newIdentity(v1alpha1.S3Location{WorkloadIdentity: true}, testKeys); !errors.Is(err, ErrAccessDenied) {
		t.Errorf("a pod without an identity gave %v", err)
	}
}

func TestTheIssuersRefusalIsReported(t *testing.T) {
	giveWebIdentity(t, func(w http.ResponseWriter, _ *http.Request) {
		refuse(w, http.StatusForbidden, "AccessDenied", "Not authorized to assume the role with "+podToken)
	})
	s := mockStore(
		t,
		v1alpha1.S3Location{WorkloadIdentity: true},
		Keys{},
		func(http.ResponseWriter, *http.Request) { t.Error("an unsigned request was sent") },
	)
	_, err := s.Get(t.Context(), "key")
	want := "web identity token gave no credentials (Not authorized to assume the role with [redacted])"
	if !errors.Is(err, ErrAccessDenied) || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %q", err, want)
	}
}
