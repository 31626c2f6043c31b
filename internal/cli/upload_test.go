//go:build cluster

package cli_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/stacklife/stacklife/internal/testkit/localcluster"
)

func TestOnlyUploadWritesToTheBucket(t *testing.T) {
	cluster, err := localcluster.Start(t.Context(), localcluster.Options{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(cluster.Stop)
	t.Chdir(t.TempDir())
	t.Setenv("AWS_ACCESS_KEY_ID", cluster.S3.AccessKey)
	t.Setenv("AWS_SECRET_ACCESS_KEY", cluster.S3.SecretKey)
	t.Setenv("AWS_SESSION_TOKEN", "")
	uploaded := func() []string {
		files, _ := filepath.Glob(filepath.Join(cluster.S3.Dir, cluster.S3.Bucket, "h2/default/s/*/*"))
		return files
	}
	save(t, "s.yaml", studyHead+"{}")
	expectText(t, expectExit(t, 2, "run", "s.yaml", "--upload"), "--upload needs spec.output.s3")

	save(
		t,
		"s.yaml",
		fmt.Sprintf(
			"%s{output: {s3: {endpoint: %q, bucket: %s, prefix: h2, secretRef: {name: s3}}}}",
			studyHead,
			cluster.S3.Endpoint,
			cluster.S3.Bucket,
		),
	)
	expectExit(t, 0, "run", "s.yaml")
	if len(uploaded()) > 0 {
		t.Fatalf("a plain run wrote %v", uploaded())
	}
	expectText(t, expectExit(t, 0, "run", "s.yaml", "--upload"), "Uploaded: s3://studies/h2/default/s/")
	if local := filesIn(t, "results/s"); len(uploaded()) != len(local) {
		t.Errorf("of %v the bucket has %v", local, uploaded())
	}
	for _, file := range uploaded() {
		remote, _ := os.ReadFile(file)
		local, err := os.ReadFile(filepath.Join("results/s", filepath.Base(file)))
		if err != nil || !bytes.Equal(local, remote) {
			t.Errorf("%s differs", file)
		}
	}

	t.Setenv("AWS_SECRET_ACCESS_KEY", "wrong")
	expectText(t, expectExit(t, 1, "run", "s.yaml", "--upload"), "was denied")
}
