package s3

import (
	"fmt"
	"net/http"
	"net/url"
	"os"
	"strings"
	"sync"

	"github.com/minio/minio-go/v7/pkg/credentials"

	"github.com/stacklife/stacklife/api/v1alpha1"
)

// Keys are static S3 credentials.
type Keys struct {
	AccessKeyID     string
	SecretAccessKey string
	SessionToken    string
}

// KeysFromEnv reads AWS_ACCESS_KEY_ID, AWS_SECRET_ACCESS_KEY and
// AWS_SESSION_TOKEN, each name after the given prefix.
func KeysFromEnv(prefix string) Keys {
	return Keys{
		AccessKeyID:     os.Getenv(prefix + v1alpha1.SecretKeyAccessKeyID),
		SecretAccessKey: os.Getenv(prefix + v1alpha1.SecretKeySecretAccessKey),
		SessionToken:    os.Getenv(prefix + v1alpha1.SecretKeySessionToken),
	}
}

// identity is the one source of a store's credentials.
type identity struct {
	credentials *credentials.Credentials
	// source and remedy word a refusal.
	source, remedy string
	// secrets has every credential used so far as a key.
	secrets sync.Map
}

func newIdentity(location v1alpha1.S3Location, keys Keys) (*identity, error) {
	if location.WorkloadIdentity {
		return newWorkloadIdentity()
	}
	// A Secret made with echo and base64 ends in a newline.
	id := strings.TrimSpace(keys.AccessKeyID)
	secret := strings.TrimSpace(keys.SecretAccessKey)
	token := strings.TrimSpace(keys.SessionToken)
	i := &identity{
		credentials: credentials.NewStaticV4(id, secret, token),
		source:      "the given keys",
		remedy:      "check the keys, their rights on the bucket, and the region",
	}
	i.conceal(id, secret, token)
	if location.SecretRef != nil {
		i.source = fmt.Sprintf("the keys of Secret %q", location.SecretRef.Name)
	}
	switch {
	case id == "" && secret == "":
		i.source = "no credentials"
		i.remedy = "give AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY (on a cluster, in the Secret that secretRef names)"
	case id == "" || secret == "":
		// The client would send unsigned requests without a word.
		return nil, &Error{
			Kind:    ErrAccessDenied,
			Message: i.source + " lack AWS_ACCESS_KEY_ID or AWS_SECRET_ACCESS_KEY; give both",
		}
	}
	return i, nil
}

// newWorkloadIdentity uses what the cluster's identity webhook put in the pod.
// The library's provider asks the node's metadata service when it finds
// nothing, so it is only built once one of the two supported set-ups is seen.
func newWorkloadIdentity() (*identity, error) {
	i := &identity{remedy: "check the role that is bound to the pod's ServiceAccount, and its rights on the bucket"}
	// Its own client, since the Pod Identity agent has a link-local address.
	provider := &credentials.IAM{Client: &http.Client{Timeout: idleTimeout}}
	tokenFile := os.Getenv("AWS_WEB_IDENTITY_TOKEN_FILE")
	switch agentTokenFile := os.Getenv("AWS_CONTAINER_AUTHORIZATION_TOKEN_FILE"); {
	case tokenFile != "":
		i.source = "the pod's web identity token"
		provider.Endpoint = os.Getenv("AWS_ENDPOINT_URL_STS")
	case agentTokenFile != "" &&
		os.Getenv("AWS_CONTAINER_CREDENTIALS_FULL_URI") != "" &&
		os.Getenv("AWS_CONTAINER_CREDENTIALS_RELATIVE_URI") == "":
		i.source, tokenFile = "EKS Pod Identity", agentTokenFile
	default:
		return nil, &Error{Kind: ErrAccessDenied, Message: "workloadIdentity is set, but the pod has " +
			"neither a web identity token (AWS_WEB_IDENTITY_TOKEN_FILE) " +
			"nor EKS Pod Identity; bind a role to the ServiceAccount in execution.serviceAccountName, or use secretRef"}
	}
	i.credentials = credentials.New(workloadProvider{provider, i, tokenFile})
	return i, nil
}

// workloadProvider marks its provider's errors, and conceals the credentials that it gets.
type workloadProvider struct {
	*credentials.IAM
	identity  *identity
	tokenFile string
}

// identityError is a failure to get credentials, as opposed to their refusal.
type identityError struct{ error }

func (p workloadProvider) RetrieveWithCredContext(cc *credentials.CredContext) (credentials.Value, error) {
	token, err := os.ReadFile(p.tokenFile)
	if err != nil {
		return credentials.Value{}, identityError{err}
	}
	p.identity.conceal(strings.TrimSpace(string(token)))
	value, err := p.IAM.RetrieveWithCredContext(cc)
	if err != nil {
		return value, identityError{err}
	}
	p.identity.conceal(value.AccessKeyID, value.SecretAccessKey, value.SessionToken)
	return value, nil
}

func (i *identity) conceal(secrets ...string) {
	for _, secret := range secrets {
		if secret != "" {
			i.secrets.Store(secret, nil)
			i.secrets.Store(url.QueryEscape(secret), nil)
		}
	}
}

// redact takes the credentials out of a text; some servers repeat them in errors.
func (i *identity) redact(text string) string {
	for key := range i.secrets.Range {
		if secret, ok := key.(string); ok {
			text = strings.ReplaceAll(text, secret, "[redacted]")
		}
	}
	return text
}
