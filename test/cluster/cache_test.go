//go:build cluster

package cluster

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/client-go/rest"
	"sigs.k8s.io/controller-runtime/pkg/cache"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stacklife/stacklife/controllers"
	"github.com/stacklife/stacklife/internal/testkit/localcluster"
)

// addConfigMaps adds some with the copy of their data that `kubectl apply` keeps in an annotation.
func (n *tenant) addConfigMaps(count, annotationBytes int) {
	for i := range count {
		configMap := &corev1.ConfigMap{ObjectMeta: n.meta(fmt.Sprint("other-", i))}
		configMap.Annotations = map[string]string{
			corev1.LastAppliedConfigAnnotation: strings.Repeat("x", annotationBytes),
		}
		n.create(configMap)
	}
}

// oldServer answers as an API server that cannot stream lists, and notes its largest answer.
type oldServer struct {
	next         http.RoundTripper
	largestBytes *atomic.Int64
}

func (s oldServer) RoundTrip(request *http.Request) (*http.Response, error) {
	query := request.URL.Query()
	if query.Has("sendInitialEvents") {
		return &http.Response{StatusCode: http.StatusUnprocessableEntity, Body: http.NoBody, Request: request}, nil
	}
	response, err := s.next.RoundTrip(request)
	if err != nil || query.Has("watch") || !strings.HasSuffix(request.URL.Path, "/configmaps") {
		return response, err
	}
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	s.largestBytes.Store(max(s.largestBytes.Load(), int64(len(body))))
	answer := *response
	answer.Body = io.NopCloser(bytes.NewReader(body))
	return &answer, err
}

func TestTheManagerNeverHoldsAllConfigMapsAtOnce(t *testing.T) {
	const count, annotationBytes = 160, 20_000
	n := newTenant(t)
	n.addConfigMaps(count, annotationBytes)
	var largestBytes atomic.Int64
	config := rest.CopyConfig(cluster.Config)
	config.Wrap(func(next http.RoundTripper) http.RoundTripper { return oldServer{next, &largestBytes} })
	options, err := controllers.CacheOptions([]string{n.namespace})
	must(t, err)
	cached, err := cache.New(config, options)
	must(t, err)
	_, err = cached.GetInformer(
		t.Context(),
		&metav1.PartialObjectMetadata{TypeMeta: metav1.TypeMeta{APIVersion: "v1", Kind: "ConfigMap"}},
	)
	must(t, err)
	go func() { _ = cached.Start(t.Context()) }()
	cached.WaitForCacheSync(t.Context())

	list := metav1.PartialObjectMetadataList{TypeMeta: metav1.TypeMeta{APIVersion: "v1", Kind: "ConfigMapList"}}
	must(t, cached.List(t.Context(), &list))
	if len(list.Items) < count || list.Size() > count*200 {
		t.Errorf("the cache holds %d ConfigMaps in %d bytes", len(list.Items), list.Size())
	}
	if got := largestBytes.Load(); got < annotationBytes || got > count*annotationBytes/3 {
		t.Errorf("the largest answer had %d bytes, of %d in all", got, count*annotationBytes)
	}
}

// Target: far below the chart's limit of 256Mi.
func BenchmarkManagerStartWithoutStreamedLists(b *testing.B) {
	n := addTenant(b)
	b.Cleanup(func() {
		must(b, admin.DeleteAllOf(context.Background(), &corev1.ConfigMap{}, client.InNamespace(n.namespace)))
	})
	n.addConfigMaps(800, 107<<10)
	for b.Loop() {
		_, err := cluster.Kubectl(
			b.Context(),
			"",
			"set",
			"env",
			"-n",
			localcluster.OperatorNamespace,
			"deployment/"+localcluster.Release,
			"KUBE_FEATURE_WatchListClient=false",
		)
		must(b, err)
		must(b, cluster.WaitForManager(b.Context()))
	}
	n.letManagerCatchUp()
	peak, err := cluster.Node.PeakMemoryBytes(n.leader())
	must(b, err)
	b.ReportMetric(float64(peak)/megabyte, "manager-peak-MB")
}
