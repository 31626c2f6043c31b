package pack

import (
	"fmt"
	"path"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stacklife/stacklife/api/v1alpha1"
)

func TestAPatternFindsItsOwnFilesOnTheCluster(t *testing.T) {
	ppa := func(name, file string) string {
		return fmt.Sprintf("{name: %s, profile: {file: %q, allowPartialYear: true}}", name, file)
	}
	for _, c := range []struct {
		name, wind, sun string
		to              *v1alpha1.S3Location
		renamed         bool
	}{
		{name: "names of their own", wind: "a/wind_*.csv", sun: "b/sun_*.csv"},
		{name: "folders, which ConfigMaps lack", wind: "a/*.csv", sun: "b/*.csv", renamed: true},
		{name: "folders in a bucket", wind: "a/*.csv", sun: "b/*.csv", to: bucket},
		{name: "a wildcard in a folder", wind: "*/wind_?.csv", sun: "*/sun_?.csv", renamed: true},
	} {
		t.Run(c.name, func(t *testing.T) {
			dir := write(t, site("ppas: ["+ppa("onshore", c.wind)+", "+ppa("solar", c.sun)+"]"))
			for day := 1; day <= 2; day++ {
				text := "time,output\n"
				for hour := range 24 {
					text += time.Date(2023, 1, day, hour, 0, 0, 0, time.UTC).Format(time.RFC3339) + ",0.5\n"
				}
				writeFile(t, filepath.Join(dir, fmt.Sprintf("a/wind_%d.csv", day)), text)
				writeFile(t, filepath.Join(dir, fmt.Sprintf("b/sun_%d.csv", day)), text)
			}
			packed, _ := mustPack(t, dir, c.to)
			spec := packed.Scenarios[0].Spec
			for i, own := range []string{"wind_", "sun_"} {
				pattern := spec.PPAs[i].Profile.File
				if strings.HasPrefix(pattern, "joined-") != c.renamed {
					t.Errorf("the pattern is %s", pattern)
				}
				if c.to == nil {
					pattern = path.Base(pattern)
				}
				var found []string
				for _, key := range keysIn(packed, spec.Inputs) {
					if matchesKey(pattern, key) {
						found = append(found, key)
					}
				}
				if len(found) != 2 || strings.Count(strings.Join(found, " "), own) != 2 {
					t.Errorf("%s finds %v", pattern, found)
				}
			}
		})
	}
}
