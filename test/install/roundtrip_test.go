//go:build cluster

package install

import (
	"encoding/pem"
	"fmt"
	"math"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/cli"
)

const siteScenario = "{apiVersion: stacklife.io/v1alpha1, kind: Scenario, metadata: {name: site}, " +
	"spec: {weather: {file: %q}}}\n---\n"

// TestRoundTrip sets the process's AWS variables, so it runs alone.
func TestRoundTrip(t *testing.T) {
	shared := startOperator(t)
	useOwnKeys := func(t *testing.T) {
		t.Setenv("AWS_ACCESS_KEY_ID", shared.S3.AccessKey)
		t.Setenv("AWS_SECRET_ACCESS_KEY", shared.S3.SecretKey)
	}

	t.Run("files in ConfigMaps", func(t *testing.T) {
		c := shared.tenant(t, "maps")
		files := map[string]string{
			"my weather (1).csv": weatherCSV(8760, 4, 1),
			"study.yaml": fmt.Sprintf(siteScenario, "my weather (1).csv") +
				studyOf("plain", "scenarioRef: {name: site}") + "---\n" +
				studyOf("years", `scenarioRef: {name: site}, thresholdsPercent: [10],
				  grid: [{parameter: ppas.solar.profile.file, files: ["sun/*.csv"]}]`),
		}
		for i := range 3 {
			files[fmt.Sprintf("sun/%d.csv", i)] = weatherCSV(8760, 6, 0.9+0.01*float64(i))
		}
		dir := writeFiles(t, files)
		packed, _ := stacklife(t, cli.ExitOK, "pack", dir)
		wantIn(t, c.apply("maps", packed), "years-study-files-2 created")
		c.matchesLocalRun("maps", "plain", dir)
		c.matchesLocalRun("maps", "years", dir)

		again, _ := stacklife(t, cli.ExitOK, "pack", dir)
		if said := c.apply("maps", again); strings.Count(said, "unchanged") != strings.Count(said, "\n") {
			t.Errorf("packing and applying again changed something:\n%s", said)
		}

		before := c.study("maps", "plain").Status.RunID
		must(t, os.WriteFile(filepath.Join(dir, "my weather (1).csv"), []byte(weatherCSV(8760, 4, 0.9)), 0o644))
		changed, _ := stacklife(t, cli.ExitOK, "pack", dir)
		c.apply("maps", changed)
		c.eventually(func() error {
			if id := c.study("maps", "plain").Status.RunID; id == "" || id == before {
				return fmt.Errorf("the run is still %q after the file changed", id)
			}
			return nil
		})
		c.matchesLocalRun("maps", "plain", dir)
	})

	t.Run("years that differ", func(t *testing.T) {
		c := shared.tenant(t, "timeline")
		dir := writeFiles(t, map[string]string{
			"site_2022.csv": strings.ReplaceAll(weatherCSV(8760, 3, 0.9), "\n2023-", "\n2022-"),
			"site_2023.csv": weatherCSV(8760, 3, 1),
			"study.yaml": studyOf("project", `thresholdsPercent: [5], analyses: {schedule: true, scheduleStepMonths: 6},
  grid: [{parameter: timeline.2031.market.purchase.feePerKWh, values: [0.015, 0.04]}],
  scenario: {weather: {file: "site_*.csv", years: {from: 2022, to: 2023}}, demand: {asProduced: true, pricePerKg: 6},
    ppas: [{name: onshore, bookedKW: 400000}], electrolyzer: {curvePoints: 2},
    market: {pricePerKWh: 0.05, purchase: {}, sale: {}}, economics: {startYear: 2029, projectYears: 4},
    timeline: [{year: 2031, parameter: market.purchase.feePerKWh, value: 0.015, ramp: true},
      {year: 2032, parameter: market.matching.period, value: hour}]}`),
		})
		packed, _ := stacklife(t, cli.ExitOK, "pack", dir)
		c.apply("timeline", packed)
		c.matchesLocalRun("timeline", "project", dir)
	})

	t.Run("files in the bucket", func(t *testing.T) {
		c := shared.tenant(t, "bucket")
		dir := writeFiles(t, map[string]string{
			"weather.csv": weatherCSV(8760, 16, math.Sqrt(0.99)),
			"studies/study.yaml": fmt.Sprintf(siteScenario, "../weather.csv") +
				studyOf("large", "scenarioRef: {name: site}"),
		})
		manifests := filepath.Join(dir, "studies")
		_, refusal := stacklife(t, cli.ExitBadInput, "pack", manifests)
		wantIn(t, refusal, "weather.csv is", "--upload")

		upload := []string{
			"pack",
			manifests,
			"--upload",
			"--s3-endpoint",
			c.S3.Endpoint,
			"--s3-bucket",
			c.S3.Bucket,
			"--s3-prefix",
			"h2",
		}
		if printed, _ := stacklife(t, cli.ExitFailure, upload...); printed != "" {
			t.Error("pack printed manifests though its upload was refused")
		}
		useOwnKeys(t)
		packed, _ := stacklife(t, cli.ExitOK, upload...)
		if strings.Contains(packed, c.S3.AccessKey) || strings.Contains(packed, c.S3.SecretKey) {
			t.Error("the packed manifests hold a key")
		}
		c.apply("bucket", packed)
		c.matchesLocalRun("bucket", "large", manifests)
	})

	t.Run("results behind a private CA", func(t *testing.T) {
		c := shared.tenant(t, "private")
		target, err := url.Parse(c.S3.Endpoint)
		must(t, err)
		server := httptest.NewTLSServer(httputil.NewSingleHostReverseProxy(target))
		defer server.Close()
		ca := pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: server.Certificate().Raw})
		caMap := fmt.Sprintf("{apiVersion: v1, kind: ConfigMap, metadata: {name: ca}, data: {ca.crt: %q}}\n---\n", ca)
		const output = "output: {s3: {endpoint: %q, bucket: %s, prefix: deep/er, " +
			"caRef: {name: ca}, secretRef: {name: s3}}}"
		study := studyOf("tls", fmt.Sprintf(output, server.URL, c.S3.Bucket))
		dir := writeFiles(t, map[string]string{"study.yaml": caMap + study})
		packed, _ := stacklife(t, cli.ExitOK, "pack", dir)
		c.apply("private", packed)
		c.matchesLocalRun("private", "tls", dir)
	})

	t.Run("results that cannot be had", func(t *testing.T) {
		c := shared.tenant(t, "errors")
		out := t.TempDir()
		download := func(code int, name string, flags ...string) string {
			t.Helper()
			_, said := stacklife(
				t,
				code,
				append(
					[]string{"results", name, "--kubeconfig", c.Kubeconfig, "-n", "errors", "--out", out},
					flags...)...)
			return said
		}
		_, said := stacklife(t, cli.ExitBadInput, "results", "any")
		wantIn(t, said, "no cluster is set up")
		wantIn(t, download(cli.ExitBadInput, "absent"), `no DegradationStudy "absent" in the namespace errors`)
		wantIn(t, download(cli.ExitBadInput, "absent", "--context", "other"), `"other"`)

		c.apply("errors", studyOf("one", ""))
		study := c.awaitReady("errors", "one")
		c.kubectl("create", "rolebinding", "reader", "-n", "errors", "--clusterrole", "view", "--user", "reader")
		wantIn(t, download(cli.ExitFailure, "one", "--as", "reader"), "forbidden", "set AWS_ACCESS_KEY_ID")
		useOwnKeys(t)
		download(cli.ExitOK, "one", "--as", "reader")
		good := readFile(t, out, "one", "years.csv")

		stored := filepath.Join(c.S3.Dir, strings.TrimPrefix(study.Status.ResultsURL, "s3://"), "years.csv")
		must(t, os.WriteFile(stored, []byte(strings.Replace(good, "1", "2", 1)), 0o644))
		wantIn(t, download(cli.ExitFailure, "one"), "years.csv is not as the run wrote it", v1alpha1.RerunAnnotation)
		if readFile(t, out, "one", "years.csv") != good {
			t.Error("a failed download changed the earlier one")
		}
		c.kubectl("annotate", "degradationstudy/one", "-n", "errors", v1alpha1.RerunAnnotation+"=1")
		c.eventually(func() error {
			if readFile(t, stored) != good {
				return fmt.Errorf("the remedy did not restore %s", stored)
			}
			return nil
		})

		c.apply("errors", studyOf("one", "thresholdsPercent: [10], suspend: true"))
		c.awaitReason("errors", "one", v1alpha1.ReasonSuspended)
		wantIn(t, download(cli.ExitFailure, "one"), "has no results yet (Suspended")

		c.apply("errors", studyOf("infeasible", "scenario: {demand: {kgPerHour: 6000}}"))
		c.awaitReason("errors", "infeasible", v1alpha1.ReasonNoResult)
		wantIn(t, download(cli.ExitBadInput, "infeasible"), "no row is OK")
		wantIn(t, readFile(t, out, "infeasible", "results.csv"), "Infeasible")
	})
}
