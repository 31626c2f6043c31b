package download

import (
	"encoding/base64"
	"fmt"
	"net/http"
	"net/http/httptest"
	"testing"
	"time"

	"k8s.io/client-go/rest"
	clientcmdapi "k8s.io/client-go/tools/clientcmd/api"

	"github.com/stacklife/stacklife/internal/inputerr"
)

func TestAKubeconfigWithAnOIDCProviderSendsItsToken(t *testing.T) {
	claims := fmt.Appendf(nil, `{"exp": %d}`, time.Now().Add(time.Hour).Unix())
	token := "header." + base64.RawURLEncoding.EncodeToString(claims) + ".signature"
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Header.Get("Authorization") != "Bearer "+token {
			w.WriteHeader(http.StatusUnauthorized)
			return
		}
		http.NotFound(w, r)
	}))
	defer server.Close()
	namespace, err := NewNamespace(&rest.Config{Host: server.URL, AuthProvider: &clientcmdapi.AuthProviderConfig{
		Name:   "oidc",
		Config: map[string]string{"idp-issuer-url": server.URL, "client-id": "kubectl", "id-token": token},
	}}, "team")
	if err != nil {
		t.Fatal(err)
	}
	// Only a request that was let in learns that there is no such study.
	if _, err := namespace.FinishedStudy(t.Context(), "none"); !inputerr.Is(err) {
		t.Errorf("got %v", err)
	}
}
