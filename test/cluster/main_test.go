//go:build cluster

// Package cluster tests the operator as its users meet it: installed by Helm on
// a real control plane, with a real S3 server.
//
// All tests share one cluster, each in a namespace of its own. Those that kill
// or reconfigure the manager run first and alone; the rest run in parallel.
// They wait far more than they work, so run them with -parallel 16.
package cluster

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/go-logr/logr"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/runtime"
	clientscheme "k8s.io/client-go/kubernetes/scheme"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/log"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/cli"
	"github.com/stacklife/stacklife/internal/testkit/localcluster"
)

var (
	cluster *localcluster.Cluster
	admin   client.WithWatch
)

// impatient shortens the manager's pauses, which are sized for people.
var impatient = []string{"--stall-after=3s", "--retry-delay=1s", "--leader-lease-duration=8s"}

func TestMain(m *testing.M) {
	// Under this name the test binary is the command line, which spares a second build.
	if filepath.Base(os.Args[0]) == "stacklife" {
		os.Exit(cli.Main(context.Background(), os.Args[1:], os.Stdout, os.Stderr))
	}
	log.SetLogger(logr.Discard())
	if err := runOnCluster(m); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func runOnCluster(m *testing.M) (err error) {
	ctx := context.Background()
	cluster, err = localcluster.Start(ctx, localcluster.Options{})
	if err != nil {
		return err
	}
	defer cluster.Stop()
	if err := installOperator(ctx, nil); err != nil {
		return err
	}
	scheme := runtime.NewScheme()
	if err := errors.Join(clientscheme.AddToScheme(scheme), v1alpha1.AddToScheme(scheme)); err != nil {
		return err
	}
	admin, err = client.NewWithWatch(cluster.Config, client.Options{Scheme: scheme})
	if err != nil {
		return err
	}
	if m.Run() != 0 {
		err = errors.New("tests failed")
	}
	return errors.Join(err, checkManagerLogs())
}

// installOperator installs or upgrades the chart, with further flags of the manager and Helm values.
func installOperator(ctx context.Context, flags []string, values ...string) error {
	for i, flag := range slices.Concat(impatient, flags) {
		values = append(values, fmt.Sprintf("extraArgs[%d]=%s", i, flag))
	}
	return cluster.InstallOperator(ctx, values...)
}

// reconfigure upgrades the operator for the length of a test that runs alone.
func reconfigure(t testing.TB, flags []string, values ...string) {
	t.Helper()
	t.Cleanup(func() { must(t, installOperator(context.Background(), nil)) })
	must(t, installOperator(t.Context(), flags, values...))
}

func isManager(pod *corev1.Pod) bool { return pod.Namespace == localcluster.OperatorNamespace }

// checkManagerLogs looks, after every failure of the suite, for what no manager may ever have logged.
func checkManagerLogs() error {
	for _, run := range cluster.Node.Runs(isManager) {
		for line := range strings.Lines(run.Log) {
			lacksRight := strings.Contains(line, "forbidden: User")
			if lacksRight || strings.Contains(line, "panic") || holdsCredential(line) {
				return fmt.Errorf("the manager logged: %s", line)
			}
		}
	}
	return nil
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
