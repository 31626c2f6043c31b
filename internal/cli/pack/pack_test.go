package pack

import (
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	apivalidation "k8s.io/apimachinery/pkg/api/validation"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/spec/manifest"
	"github.com/stacklife/stacklife/internal/timeseries/cells"
)

var (
	weather = "onshore,offshore,solar\n" + strings.Repeat("0.5,0.6,0.1\n0.3,0.4,0\n", 4380)
	bucket  = &v1alpha1.S3Location{Endpoint: "https://s3.example.com", Bucket: "studies"}
)

func resource(kind, name, fields string) string {
	return fmt.Sprintf(
		"---\n{apiVersion: stacklife.io/v1alpha1, kind: %s, metadata: {name: %s}, spec: {%s}}\n",
		kind,
		name,
		fields,
	)
}

func site(fields string) string  { return resource("Scenario", "site", fields) }
func sweep(fields string) string { return resource("DegradationStudy", "sweep", fields) }

// write lays out in/manifests.yaml, and the weather at each path relative to it.
func write(t *testing.T, manifests string, paths ...string) (dir string) {
	t.Helper()
	dir = filepath.Join(t.TempDir(), "in")
	for _, path := range paths {
		writeFile(t, filepath.Join(dir, path), weather)
	}
	writeFile(t, filepath.Join(dir, "manifests.yaml"), manifests)
	return dir
}

func writeFile(t *testing.T, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
}

func packFolder(t *testing.T, dir string, to *v1alpha1.S3Location) (*Packed, error) {
	t.Helper()
	set, err := manifest.Read(dir)
	if err != nil {
		t.Fatal(err)
	}
	return Pack(t.Context(), set, to)
}

func mustPack(t *testing.T, dir string, to *v1alpha1.S3Location) (*Packed, string) {
	t.Helper()
	packed, err := packFolder(t, dir, to)
	if err != nil {
		t.Fatal(err)
	}
	text, err := packed.YAML()
	if err != nil {
		t.Fatal(err)
	}
	return packed, string(text)
}

// outline says, for each resource, which files it names and which keys its inputs hold.
func outline(p *Packed) []string {
	var lines []string
	describe := func(name string, spec *v1alpha1.DegradationStudySpec) {
		var names, keys []string
		for _, name := range ownNames(spec) {
			names = append(names, *name)
		}
		if spec.Scenario != nil && spec.Scenario.Inputs != nil {
			keys = keysIn(p, spec.Scenario.Inputs)
		}
		lines = append(lines, fmt.Sprintf("%s names %v in %v", name, names, keys))
	}
	for _, scenario := range p.Scenarios {
		describe(scenario.Name, &v1alpha1.DegradationStudySpec{Scenario: &scenario.Spec})
	}
	for _, study := range p.Studies {
		describe(study.Name, &study.Spec)
	}
	return lines
}

func keysIn(p *Packed, inputs *v1alpha1.Inputs) (keys []string) {
	for _, reference := range inputs.ConfigMaps {
		held := []string{"<" + reference.Name + ">"}
		for _, configMap := range p.ConfigMaps {
			if configMap.Name == reference.Name {
				held = slices.Sorted(maps.Keys(configMap.BinaryData))
			}
		}
		keys = append(keys, held...)
	}
	for _, upload := range slices.Sorted(maps.Keys(p.Uploads)) {
		if key, found := strings.CutPrefix(upload, inputs.S3.Prefix+"/"); found {
			keys = append(keys, key)
		}
	}
	return keys
}

func TestPack(t *testing.T) {
	const onSite = "scenarioRef: {name: site}, "
	const sunGrid = `grid: [{parameter: ppas.solar.profile.file, files: ["sun/*.csv"]}]`
	for _, test := range []struct {
		name, manifests string
		files           []string
		to              *v1alpha1.S3Location
		want            []string
		note            string
	}{
		{name: "no files", manifests: sweep(""), want: []string{"sweep names [] in []"}},
		{
			name: "a study leaves the Scenario's files to the Scenario", files: []string{"data/w.csv"},
			manifests: site("weather: {file: data/w.csv}") +
				sweep(onSite+"scenario: {inputs: {configMaps: [{name: old}]}}"),
			want: []string{"site names [data/w.csv] in [w.csv]", "sweep names [] in []"},
		},
		{
			name:      "a pattern does not come to match the Scenario's file",
			files:     []string{"w.csv", "sun/a.csv", "sun/b.csv"},
			manifests: site("weather: {file: w.csv}") + sweep(onSite+sunGrid),
			want: []string{
				"site names [w.csv] in [w.csv]",
				"sweep names [sun/a.csv sun/b.csv] in [w.csv a.csv b.csv]",
			},
		},
		{
			name: "one file under two spellings", files: []string{"w.csv"},
			manifests: site("weather: {file: w.csv}") +
				sweep(onSite+"scenario: {ppas: [{name: solar, pricePerKWh: 0.05, profile: {file: ../in/w.csv}}]}"),
			want: []string{"site names [w.csv] in [w.csv]", "sweep names [w.csv] in [w.csv]"},
		},
		{
			name: "a study replaces the Scenario's file with one of its name", files: []string{"w.csv", "other/w.csv"},
			manifests: site("weather: {file: w.csv}") + sweep(onSite+"scenario: {weather: {file: other/w.csv}}"),
			want:      []string{"site names [w.csv] in [w.csv]", "sweep names [other/w.csv] in [w.csv]"},
		},
		{
			name:      "an interval cannot follow packed files",
			files:     []string{"w.csv"},
			manifests: sweep("interval: 24h, scenario: {weather: {file: w.csv}}"),
			want:      []string{"sweep names [w.csv] in [w.csv]"},
			note:      "its packed files never change",
		},
		{
			name:      "a name that is no key",
			files:     []string{"Süd (1).csv"},
			manifests: site(`weather: {file: "Süd (1).csv"}`),
			want:      []string{"site names [S_d_1_.csv] in [S_d_1_.csv]"}, note: "is called S_d_1_.csv on the cluster",
		},
		{
			name: "files that are on the cluster already", files: []string{"sun/a.csv"},
			manifests: site("weather: {file: w.csv}, inputs: {configMaps: [{name: there}]}") + sweep(onSite+sunGrid),
			want:      []string{"site names [w.csv] in [<there>]", "sweep names [sun/a.csv] in [<there> a.csv]"},
			note:      "sweep is not checked",
		},
		{
			name:      "a Scenario that is on the cluster already",
			files:     []string{"sun/a.csv"},
			manifests: sweep(onSite + sunGrid),
			want:      []string{"sweep names [sun/a.csv] in [a.csv]"}, note: "pack the two together",
		},
		{
			name:      "a bucket keeps folders, and no name leads out of it",
			files:     []string{"../a.csv", "sun/a.csv"},
			to:        bucket,
			manifests: site("weather: {file: ../a.csv}") + sweep(onSite+sunGrid),
			want:      []string{"site names [a.csv] in [a.csv]", "sweep names [sun/a.csv] in [a.csv sun/a.csv]"},
		},
	} {
		t.Run(test.name, func(t *testing.T) {
			packed, text := mustPack(t, write(t, test.manifests, test.files...), test.to)
			if diff := cmp.Diff(test.want, outline(packed)); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
			if notes := strings.Join(packed.Notes, "\n"); !strings.Contains(notes, test.note) {
				t.Errorf("the notes %q lack %q", notes, test.note)
			}
			// Read also proves that the API server would admit the output.
			if _, again := mustPack(t, write(t, text), nil); again != text {
				t.Errorf("packing the output changed it:\n%s", cmp.Diff(text, again))
			}
		})
	}
}

func TestPackRefuses(t *testing.T) {
	for _, test := range []struct {
		manifests string
		files     []string
		want      string
	}{
		{site("weather: {file: absent.csv}"), nil, "there is no file"},
		{sweep("scenario: {weather: {file: manifests.yaml}}"), nil, "manifests.yaml"},
		{
			sweep(`scenarioRef: {name: away}, grid: [{parameter: weather.file, files: ["*.csv"]}]`),
			nil,
			"no file matches",
		},
		{
			sweep(`grid: [{parameter: weather.file, files: ["*/w.csv"]}]`),
			[]string{"a/w.csv", "b/w.csv"},
			"would both be called w.csv",
		},
	} {
		_, err := packFolder(t, write(t, test.manifests, test.files...), nil)
		if !inputerr.Is(err) || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%s\ngot %v, want an input error with %q", test.manifests, err, test.want)
		}
	}
}

func TestPackKeepsWhatWasWritten(t *testing.T) {
	const secret = "apiVersion: v1\nkind: Secret\nmetadata: {name: s3}\n"
	study := sweep("scenario: {weather: {file: w.csv}, economics: {interestPercent: 0}, degradation: {alpha: 1e-12}}")
	packed, text := mustPack(t, write(t, secret+study, "w.csv"), nil)
	for _, want := range []string{secret, "interestPercent: 0\n", "alpha: 1e-12\n"} {
		if !strings.Contains(text, want) {
			t.Errorf("want %q in:\n%s", want, text)
		}
	}
	for _, unwanted := range []string{"status", "creationTimestamp", "capexPerKW"} {
		if strings.Contains(text, unwanted) {
			t.Errorf("the output has %s:\n%s", unwanted, text)
		}
	}
	content, err := cells.Gunzip(packed.ConfigMaps[0].BinaryData["w.csv"])
	if err != nil || string(content) != weather {
		t.Errorf("the file does not come back: %v", err)
	}
}

func TestUseWeather(t *testing.T) {
	dir := write(t, site("weather: {file: w.csv}")+sweep("scenarioRef: {name: site}"), "w.csv", "../mine.csv")
	set, err := manifest.Read(dir)
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(filepath.Dir(dir))
	if err := UseWeather(set, "mine.csv"); err != nil {
		t.Fatal(err)
	}
	packed, err := Pack(t.Context(), set, nil)
	if err != nil {
		t.Fatal(err)
	}
	if got, want := outline(packed)[1], "sweep names [../mine.csv] in [mine.csv]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestChangedFileChangesTheBucketFolder(t *testing.T) {
	dir := write(t, site("weather: {file: w.csv}"), "w.csv")
	before, _ := mustPack(t, dir, bucket)
	writeFile(t, filepath.Join(dir, "w.csv"), strings.Replace(weather, "0.5", "0.4", 1))
	after, _ := mustPack(t, dir, bucket)
	if prefix := before.Scenarios[0].Spec.Inputs.S3.Prefix; prefix == after.Scenarios[0].Spec.Inputs.S3.Prefix {
		t.Errorf("both versions are under %s", prefix)
	}
}

func TestConfigMapsFitClientSideApply(t *testing.T) {
	random := rand.NewChaCha8([32]byte{})
	p := &Packed{}
	b := p.newBundle(metav1.ObjectMeta{Name: strings.Repeat("n.", 126) + "n"}, "scenario")
	for i, size := range []int{193_000, 1, 100_000, 93_000, 100_000, 94_000} {
		content := make([]byte, size)
		_, _ = random.Read(content)
		b.files[fmt.Sprint(i)] = file{content: content}
	}
	if _, err := p.placeInConfigMaps(b); err != nil || len(p.ConfigMaps) != 4 {
		t.Fatalf("got %d ConfigMaps, %v; want 4", len(p.ConfigMaps), err)
	}
	for _, configMap := range p.ConfigMaps {
		applied, _ := json.Marshal(configMap)
		annotations := map[string]string{"kubectl.kubernetes.io/last-applied-configuration": string(applied)}
		if err := apivalidation.ValidateAnnotationsSize(annotations); err != nil {
			t.Error(err)
		}
		if problems := apivalidation.NameIsDNSSubdomain(configMap.Name, false); len(problems) > 0 {
			t.Errorf("%s: %v", configMap.Name, problems)
		}
	}
}

func TestAPlantOnTheGridKeepsItsEmptyListAndItsPrices(t *testing.T) {
	dir := write(t, site(`ppas: [], market: {prices: {file: data/prices.csv}, purchase: {}}`)+
		sweep(`scenarioRef: {name: site}, grid: [{parameter: market.prices.file, files: ["data/p*.csv"]}]`))
	writeFile(t, filepath.Join(dir, "data/prices.csv"), "price (EUR/MWh)\n"+strings.Repeat("40\n-5\n", 4380))
	packed, text := mustPack(t, dir, nil)
	if !strings.Contains(text, "ppas: []") || !strings.Contains(text, "purchase: {}") {
		t.Errorf("the manifests are\n%s", text)
	}
	want := []string{"site names [data/prices.csv] in [prices.csv]", "sweep names [data/prices.csv] in [prices.csv]"}
	if diff := cmp.Diff(want, outline(packed)); diff != "" {
		t.Error(diff)
	}
}
