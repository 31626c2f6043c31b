package measured

import (
	"fmt"
	"path"
	"path/filepath"

	"k8s.io/utils/ptr"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/timeseries/stacklog"
)

// Name is the log's file or pattern without its folder, as a ConfigMap has it. If two logs share that, it is the path.
func (l *Logs) Name(log *Log) string {
	base := func(log *Log) string { return path.Base(filepath.ToSlash(log.Options.File)) }
	for _, other := range l.All {
		if other.Options.File != log.Options.File && base(other) == base(log) {
			return log.Options.File
		}
	}
	return base(log)
}

// Notes says where a resolved study probably does not use its logs as the user means, and then how each was read.
func (l *Logs) Notes(spec *v1alpha1.DegradationStudySpec) (notes []string) {
	d := &spec.Scenario.Degradation
	if !spec.Analyses.Schedule {
		notes = append(notes, stacklog.Field+" gives no date of replacement without analyses.schedule; "+
			"set that to true")
	}
	addsWear := ptr.Deref(d.StopMicrovolts, 0) > 0 || ptr.Deref(d.InflectionLoadPercent, 100) < 100
	if addsWear && l.Open.Rate {
		notes = append(notes, "the measured rate holds all the wear of the logged operation, but "+
			"degradation.stopMicrovolts or inflectionLoadPercent adds more; "+
			"remove them, unless the operation will change")
	}
	for _, log := range l.All {
		start, end := spec.Scenario.Economics.StartYear, log.To.Year()
		if start != nil && int(*start) != end && int(*start) != end+1 {
			notes = append(notes, fmt.Sprintf("%s ends in %d, but economics.startYear is %d; "+
				"the date of replacement counts from the end of the log", l.Name(log), end, *start))
		}
		for _, note := range log.Notes {
			notes = append(notes, l.Name(log)+": "+note)
		}
	}
	return notes
}
