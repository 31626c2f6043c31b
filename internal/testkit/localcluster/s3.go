package localcluster

import (
	"context"
	"crypto/rand"
	"os"
	"path/filepath"
	"strings"

	"github.com/minio/minio-go/v7"
	"github.com/minio/minio-go/v7/pkg/credentials"
)

// S3 is the cluster's S3 server, with one bucket.
type S3 struct {
	// Endpoint includes its scheme.
	Endpoint             string
	Bucket               string
	AccessKey, SecretKey string
	// Dir holds each object as the file Dir/bucket/key.
	Dir string

	client *minio.Client
}

// Client returns a client with the server's keys.
func (s S3) Client() *minio.Client { return s.client }

func (c *Cluster) startS3(ctx context.Context) error {
	if err := c.linkTool(ctx, "versitygw", "versitygw"); err != nil {
		return err
	}
	addresses, err := FreeAddresses(1)
	if err != nil {
		return err
	}
	s := S3{
		Endpoint:  "http://" + addresses[0],
		Bucket:    "studies",
		AccessKey: rand.Text(),
		SecretKey: strings.ToLower(rand.Text()),
		Dir:       filepath.Join(c.Dir, "s3"),
	}
	if err := os.MkdirAll(s.Dir, 0o755); err != nil {
		return err
	}
	s.client, err = minio.New(
		addresses[0],
		&minio.Options{Creds: credentials.NewStaticV4(s.AccessKey, s.SecretKey, ""), Region: "us-east-1"},
	)
	if err != nil {
		return err
	}
	args := []string{"--port", addresses[0], "--quiet", "--keep-alive", "posix", s.Dir}
	keys := []string{"ROOT_ACCESS_KEY=" + s.AccessKey, "ROOT_SECRET_KEY=" + s.SecretKey}
	if _, err := c.serve(ctx, "versitygw", args, keys, listensOn(addresses[0])); err != nil {
		return err
	}
	c.S3 = s
	return s.client.MakeBucket(ctx, s.Bucket, minio.MakeBucketOptions{})
}
