//go:build cluster

package cluster

import (
	"bytes"
	"io"
	"maps"
	"net/http"
	"net/http/httptest"
	"path"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/minio/minio-go/v7"
	corev1 "k8s.io/api/core/v1"

	"github.com/stacklife/stacklife/api/v1alpha1"
)

func TestS3DownMidRun(t *testing.T) {
	n := newTenant(t)
	p := n.newPlainProxy(passOn)
	release := cluster.Node.Hold(n.podsOfIndex(2))
	n.createStudy(threeShards, p.output())
	n.awaitShardsDone(2)
	p.intercept(func(http.ResponseWriter, *http.Request, http.Handler) { cut() })
	release()
	n.awaitState(reconciling, v1alpha1.ReasonStorageUnavailable, p.URL, "the Job tries again")
	n.awaitState(stalled, v1alpha1.ReasonStorageUnavailable, p.URL, "the operator keeps trying")
	p.intercept(passOn)
	n.awaitSameAsLocal()
	n.checkTimesSolved(3)
}

func TestS3Slow(t *testing.T) {
	n := newTenant(t)
	var requests atomic.Int32
	p := n.newPlainProxy(func(w http.ResponseWriter, r *http.Request, server http.Handler) {
		time.Sleep(700 * time.Millisecond)
		if requests.Add(1)%3 == 0 {
			w.WriteHeader(http.StatusServiceUnavailable)
			_, _ = io.WriteString(w, "<Error><Code>SlowDown</Code></Error>")
			return
		}
		server.ServeHTTP(w, r)
	})
	n.createStudy(threeShards, p.output())
	n.awaitSameAsLocal()
	n.checkTimesSolved(3)
}

// Each request is cut three times before it works: in its body, after the server has acted, and in the answer's body.
func TestS3CuttingConnections(t *testing.T) {
	n := newTenant(t)
	var mu sync.Mutex
	tries := map[string]int{}
	p := n.newPlainProxy(func(w http.ResponseWriter, r *http.Request, server http.Handler) {
		mu.Lock()
		try := tries[r.Method+r.URL.Path]
		tries[r.Method+r.URL.Path]++
		mu.Unlock()
		answer := httptest.NewRecorder()
		switch try % 4 {
		case 0:
			r.Body = io.NopCloser(io.LimitReader(r.Body, r.ContentLength/2))
			server.ServeHTTP(answer, r)
		case 1:
			server.ServeHTTP(answer, r)
		case 2:
			server.ServeHTTP(answer, r)
			maps.Copy(w.Header(), answer.Header())
			w.WriteHeader(answer.Code)
			_, _ = w.Write(answer.Body.Bytes()[:answer.Body.Len()/2])
			_ = http.NewResponseController(w).Flush()
		default:
			server.ServeHTTP(w, r)
			return
		}
		cut()
	})
	n.createStudy(threeChains, p.output())
	if study := n.awaitSameAsLocal(); study.Status.Checkpoint.Setbacks > 0 {
		t.Errorf("cut connections set the run back %d times", study.Status.Checkpoint.Setbacks)
	}
}

func TestWrongKeys(t *testing.T) {
	t.Parallel()
	for _, key := range []string{v1alpha1.SecretKeyAccessKeyID, v1alpha1.SecretKeySecretAccessKey} {
		t.Run(key, func(t *testing.T) {
			n := newTenant(t)
			n.patch(&corev1.Secret{ObjectMeta: n.meta("s3")}, "stringData: {"+key+": "+wrongKey+"}")
			n.createStudy(oneChain)
			n.awaitState(stalled, v1alpha1.ReasonAccessDenied, `Secret "s3"`)
			must(t, cluster.AddTenant(t.Context(), n.namespace))
			n.awaitSameAsLocal()
		})
	}
}

func TestASecretWithoutTheKeys(t *testing.T) {
	n := newTenant(t)
	n.create(&corev1.Secret{ObjectMeta: n.meta("other"), StringData: map[string]string{"accesskey": wrongKey}})
	n.createStudy(oneChain, outputAt(cluster.S3.Endpoint, cluster.S3.Bucket, "secretRef: {name: other}"))
	n.awaitState(stalled, v1alpha1.ReasonSecretNotFound, v1alpha1.SecretKeyAccessKeyID, "other")
}

func TestAMissingBucket(t *testing.T) {
	n := newTenant(t)
	n.createStudy(oneChain, outputAt(cluster.S3.Endpoint, n.namespace, "secretRef: {name: s3}"))
	n.awaitState(stalled, v1alpha1.ReasonBucketNotFound, "s3://"+n.namespace)
	must(t, cluster.S3.Client().MakeBucket(t.Context(), n.namespace, minio.MakeBucketOptions{}))
	n.awaitSameAsLocal()
}

func TestDamagedWorkIsDoneAgain(t *testing.T) {
	t.Parallel()
	truncate := func(n *tenant, key string) {
		content := n.object(cluster.S3.Bucket, key)
		n.putObject(key, content[:len(content)/2])
	}
	flipBit := func(n *tenant, key string) {
		content := bytes.Clone(n.object(cluster.S3.Bucket, key))
		content[len(content)/2] ^= 1
		n.putObject(key, content)
	}
	// The stored series lie beside the runs, under their hashes.
	flipInput := func(n *tenant, _ string) {
		options := minio.ListObjectsOptions{Prefix: path.Join(n.namespace, n.studyName, "work/inputs") + "/"}
		for object := range cluster.S3.Client().ListObjectsIter(t.Context(), cluster.S3.Bucket, options) {
			flipBit(n, object.Key)
		}
	}
	for name, c := range map[string]struct {
		damage      map[string]func(*tenant, string)
		solvedAgain int
	}{
		"truncated and corrupt shards": {
			map[string]func(*tenant, string){"shards/000000": truncate, "shards/000002": flipBit}, 2,
		},
		"missing shard":        {map[string]func(*tenant, string){"shards/000001": (*tenant).removeObject}, 1},
		"corrupt plan":         {map[string]func(*tenant, string){"plan": flipBit}, 0},
		"corrupt stored input": {map[string]func(*tenant, string){"": flipInput}, 0},
	} {
		t.Run(name, func(t *testing.T) {
			n := newTenant(t)
			release := cluster.Node.Hold(n.podsOf("aggregate"))
			n.createStudy(threeShards)
			study := n.awaitState(reconciling, v1alpha1.ReasonAggregating)
			for object, damage := range c.damage {
				damage(n, workKey(study, object))
			}
			release()
			n.awaitSameAsLocal()
			n.awaitEvent("Repairing")
			n.checkTimesSolved(3 + c.solvedAgain)
		})
	}
}

func TestARunWithAMissingShardIsNeverReady(t *testing.T) {
	n := newTenant(t)
	p := n.newPlainProxy(func(w http.ResponseWriter, r *http.Request, server http.Handler) {
		if strings.HasSuffix(r.URL.Path, "/summary.json") && r.Method == http.MethodPut {
			t.Error("summary.json was written")
		}
		if writesShard(r, 1) {
			_, _ = io.Copy(io.Discard, r.Body)
			return // The server takes the shard, and loses it.
		}
		server.ServeHTTP(w, r)
	})
	n.createStudy(threeShards, p.output())
	n.awaitState(stalled, v1alpha1.ReasonRunDamaged, "shard 1")
	p.intercept(passOn)
	n.awaitSameAsLocal()
}
