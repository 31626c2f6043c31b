package cli

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/blob/s3"
	"github.com/stacklife/stacklife/internal/cli/pack"
	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/spec/manifest"
	"github.com/stacklife/stacklife/internal/words"
)

type packOptions struct {
	weatherFile                              string
	upload                                   bool
	endpoint, bucket, prefix, region, secret string
}

func newPackCommand() *cobra.Command {
	var options packOptions
	cmd := &cobra.Command{
		Use:   "pack PATH...",
		Short: "Print manifests with the files that they name, ready for a cluster",
		Long: `Check the manifests, and print them together with ConfigMaps of the files that
they name, compressed to fit kubectl apply. No cluster is contacted.

With --upload the files go to a bucket instead, signed with AWS_ACCESS_KEY_ID and
AWS_SECRET_ACCESS_KEY from the environment. The bucket is that of the first
spec.output.s3 in the manifests; the --s3 flags override its fields, or stand in for it.`,
		Example: `  stacklife pack study.yaml | kubectl apply -f -
  stacklife pack study.yaml --upload --s3-endpoint https://s3.example.com --s3-bucket studies > packed.yaml`,
		Args:              needManifests,
		ValidArgsFunction: completeManifests,
		RunE:              options.run,
	}
	flags := cmd.Flags()
	flags.BoolVar(&options.upload, "upload", false, "put the files in a bucket, not in ConfigMaps")
	flags.StringVar(
		&options.endpoint,
		"s3-endpoint",
		"",
		"`URL` of the S3 server, as both this machine and the cluster reach it",
	)
	flags.StringVar(&options.bucket, "s3-bucket", "", "the bucket's `NAME`")
	flags.StringVar(&options.prefix, "s3-prefix", "", "a `FOLDER` within the bucket")
	flags.StringVar(&options.region, "s3-region", "", "the `REGION` that requests are signed for")
	flags.StringVar(
		&options.secret,
		"s3-secret",
		"",
		"`NAME` of the Secret with the cluster's keys to the bucket (without spec.output: s3)",
	)
	addWeatherFlag(cmd, &options.weatherFile)
	return cmd
}

func (o *packOptions) run(cmd *cobra.Command, paths []string) error {
	set, err := manifest.Read(paths...)
	if err != nil {
		return err
	}
	if len(set.Studies)+len(set.Scenarios) == 0 {
		return inputerr.Errorf(
			"there is nothing to pack in %s: no Scenario and no DegradationStudy. Subfolders are not searched",
			strings.Join(paths, ", "),
		)
	}
	if o.weatherFile != "" {
		if err := pack.UseWeather(set, o.weatherFile); err != nil {
			return err
		}
	}
	location, err := o.location(set)
	if err != nil {
		return err
	}
	packed, err := pack.Pack(cmd.Context(), set, location)
	if err != nil {
		return err
	}
	text, err := packed.YAML()
	if err != nil {
		return err
	}
	if len(packed.Uploads) > 0 {
		if err := uploadInputs(cmd.Context(), *location, packed.Uploads); err != nil {
			return err
		}
		fmt.Fprintf(
			cmd.ErrOrStderr(),
			"Uploaded %s to the bucket %s.\n",
			words.Counted(len(packed.Uploads), "file"),
			location.Bucket,
		)
	}
	for _, note := range packed.Notes {
		fmt.Fprintf(cmd.ErrOrStderr(), "Note: %s\n", note)
	}
	// Last, so that a failure never leaves half a manifest in the pipe to kubectl.
	_, err = cmd.OutOrStdout().Write(text)
	return err
}

// location is the bucket for the files, or nil for ConfigMaps.
func (o *packOptions) location(set *manifest.Set) (*v1alpha1.S3Location, error) {
	if !o.upload {
		if cmp.Or(o.endpoint, o.bucket, o.prefix, o.region, o.secret) != "" {
			return nil, inputerr.Errorf("the --s3 flags say where --upload puts the files; add --upload, or drop them")
		}
		return nil, nil
	}
	location := &v1alpha1.S3Location{SecretRef: &v1alpha1.SecretReference{Name: "s3"}}
	for _, written := range slices.Backward(set.Studies) {
		if output := written.Object.Spec.Output; output != nil && output.S3 != nil {
			location = output.S3.DeepCopy()
		}
	}
	location.Endpoint, location.Bucket = cmp.Or(o.endpoint, location.Endpoint), cmp.Or(o.bucket, location.Bucket)
	location.Prefix, location.Region = cmp.Or(o.prefix, location.Prefix), cmp.Or(o.region, location.Region)
	if o.secret != "" {
		location.SecretRef, location.WorkloadIdentity = &v1alpha1.SecretReference{Name: o.secret}, false
	}
	switch {
	case location.Endpoint == "" || location.Bucket == "":
		return nil, inputerr.Errorf(
			"--upload needs a bucket, and no study has spec.output.s3; give --s3-endpoint and --s3-bucket",
		)
	case strings.Contains(location.Bucket, "/"):
		return nil, inputerr.Errorf("--s3-bucket takes the bucket's bare name; a folder goes in --s3-prefix")
	case slices.Contains(strings.Split(location.Prefix, "/"), ".."):
		return nil, inputerr.Errorf("--s3-prefix must not have .. as a folder")
	}
	return location, nil
}

func uploadInputs(ctx context.Context, location v1alpha1.S3Location, files map[string][]byte) error {
	// The Secret and the pod's identity are the cluster's way in, not this machine's.
	location.SecretRef, location.WorkloadIdentity = nil, false
	bucket, err := s3.New(location, s3.Access{Keys: s3.KeysFromEnv("")})
	if err != nil {
		return err
	}
	for _, key := range slices.Sorted(maps.Keys(files)) {
		if err := blob.PutBytes(ctx, bucket, key, files[key]); err != nil {
			return err
		}
	}
	return nil
}
