//go:build cluster

package cluster

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/minio/minio-go/v7"
	"github.com/minio/minio-go/v7/pkg/credentials"
	corev1 "k8s.io/api/core/v1"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/blob/s3"
	"github.com/stacklife/stacklife/internal/testkit/localcluster"
	"github.com/stacklife/stacklife/internal/testkit/localcluster/child"
)

// startServerWithPolicy starts a second S3 server, outside the default region, on
// which the returned keys have the documented policy for the namespace and no other right.
func (n *tenant) startServerWithPolicy() (endpoint string, keys s3.Keys) {
	t := n.t
	const region = "eu-north-1"
	addresses, err := localcluster.FreeAddresses(1)
	must(t, err)
	keys, rootSecret := s3.Keys{AccessKeyID: "team", SecretAccessKey: rand.Text()}, rand.Text()
	users, data := t.TempDir(), t.TempDir()
	const accounts = `{"accessAccounts": {"team": {"access": "team", "secret": %q, "role": "user"}}}`
	must(t, os.WriteFile(filepath.Join(users, "users.json"), fmt.Appendf(nil, accounts, keys.SecretAccessKey), 0o600))
	command := exec.Command(filepath.Join(cluster.BinDir(), "versitygw"),
		"--port", addresses[0], "--quiet", "--region", region, "--iam-dir", users, "posix", data)
	command.Env = []string{"ROOT_ACCESS_KEY=root", "ROOT_SECRET_KEY=" + rootSecret}
	server, err := child.Start(command, filepath.Join(users, "log"))
	must(t, err)
	t.Cleanup(server.Kill)

	root, err := minio.New(
		addresses[0],
		&minio.Options{Creds: credentials.NewStaticV4("root", rootSecret, ""), Region: region},
	)
	must(t, err)
	n.eventually(
		"the S3 server",
		func() bool { return root.MakeBucket(t.Context(), "studies", minio.MakeBucketOptions{}) == nil },
	)
	policy, err := os.ReadFile(filepath.Join(cluster.Repository, "config/examples/bucket-policy.json"))
	must(t, err)
	// This server has only bucket policies, which name their user.
	forTeam := strings.NewReplacer("team-a", n.namespace, `"Effect"`, `"Principal": "team", "Effect"`)
	must(t, root.SetBucketPolicy(t.Context(), "studies", forTeam.Replace(string(policy))))
	return "http://" + addresses[0], keys
}

func TestTheDocumentedPolicyIsEnoughAndKeepsTeamsApart(t *testing.T) {
	n := newTenant(t)
	endpoint, keys := n.startServerWithPolicy()
	n.create(&corev1.Secret{ObjectMeta: n.meta("team"), StringData: map[string]string{
		v1alpha1.SecretKeyAccessKeyID: keys.AccessKeyID, v1alpha1.SecretKeySecretAccessKey: keys.SecretAccessKey,
	}})
	n.createStudy(oneChain, outputAt(endpoint, "studies", "secretRef: {name: team}"))
	n.awaitReady()

	ctx := t.Context()
	bucket, err := s3.New(v1alpha1.S3Location{Endpoint: endpoint, Bucket: "studies"}, s3.Access{Keys: keys})
	must(t, err)
	large := bytes.Repeat([]byte("in several parts "), 600_000)
	must(t, blob.PutBytes(ctx, bucket, n.namespace+"/large", large))
	if got, err := blob.GetBytes(ctx, bucket, n.namespace+"/large"); err != nil || !bytes.Equal(got, large) {
		t.Errorf("%d bytes came back as %d others: %v", len(large), len(got), err)
	}
	_, getErr := bucket.Get(ctx, "other/key")
	_, listErr := bucket.List(ctx, "other/")
	writeErr := blob.PutBytes(ctx, bucket, "other/key", nil)
	for verb, err := range map[string]error{"read": getErr, "list": listErr, "write": writeErr} {
		if !errors.Is(err, s3.ErrAccessDenied) {
			t.Errorf("to %s another team's folder gives %v", verb, err)
		}
	}
}

// The proxy answers as Ceph does for a missing key, and as Google does for a second write without the right to delete.
func TestABucketThatDeniesMissingKeysAndReplacing(t *testing.T) {
	n := newTenant(t)
	var written sync.Map
	p := n.newPlainProxy(func(w http.ResponseWriter, r *http.Request, server http.Handler) {
		answer, again := httptest.NewRecorder(), false
		if r.Method == http.MethodPut {
			_, again = written.LoadOrStore(r.URL.Path, nil)
		}
		if !again {
			server.ServeHTTP(answer, r)
		}
		if again || answer.Code == http.StatusNotFound {
			_, _ = io.Copy(io.Discard, r.Body)
			w.WriteHeader(http.StatusForbidden)
			_, _ = io.WriteString(w, "<Error><Code>AccessDenied</Code></Error>")
			return
		}
		maps.Copy(w.Header(), answer.Header())
		w.WriteHeader(answer.Code)
		_, _ = answer.Body.WriteTo(w)
	})
	n.createStudy(oneChain, p.output())
	first := n.awaitSameAsLocal()
	n.patchStudy("metadata: {annotations: {" + v1alpha1.RerunAnnotation + ": again}}")
	if again := n.awaitRunAfter(first); again.Status.Checkpoint.Setbacks > 0 {
		t.Errorf("the same run had %d setbacks", again.Status.Checkpoint.Setbacks)
	}
}
