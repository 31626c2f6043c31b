package resolve

import (
	"cmp"
	"fmt"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/spec/param"
	"github.com/stacklife/stacklife/internal/spec/timeline"
)

// timeline checks the entries, and then that the fields still go together in each entry's year.
func (c checker) timeline() error {
	_, projectYears, _ := c.extremes(param.EconomicsProjectYears.Path())
	if err := timeline.Check(c.Scenario, int(projectYears)); err != nil {
		return err
	}
	highest := c.Scenario.DeepCopy()
	for _, v := range c.varied {
		_, most, _ := c.extremes(v.Path)
		v.Set(highest, most)
	}
	changes, checked := timeline.Of(highest), map[*v1alpha1.ScenarioSpec]bool{}
	for _, entry := range highest.Timeline {
		year := max(int(entry.Year)-highest.Economics.FirstCalendarYear(), 0)
		spec := *c.DegradationStudySpec
		spec.Scenario = changes.In(year, year)
		if checked[spec.Scenario] {
			continue
		}
		checked[spec.Scenario] = true
		// The entries have been applied, and a long list would slow each look-up.
		spec.Scenario.Timeline = nil
		later := checker{DegradationStudySpec: &spec}
		if err := cmp.Or(later.choices(), later.rules()); err != nil {
			return fmt.Errorf("timeline: in %d, %w", entry.Year, err)
		}
	}
	return nil
}

func timelineNotes(spec *v1alpha1.DegradationStudySpec) []param.Note {
	varied, _ := variations(spec)
	_, projectYears, _ := checker{spec, varied}.extremes(param.EconomicsProjectYears.Path())
	notes := timeline.Notes(spec.Scenario, int(projectYears))
	if spec.Analyses.Schedule {
		return notes
	}
	if spec.Analyses.ScheduleStepMonths != nil {
		const field = "analyses.scheduleStepMonths"
		notes = append(notes, param.Note{Field: field, Message: field + " has" + needsSchedule})
	}
	for _, entry := range spec.Scenario.Timeline {
		if timeline.DescribesStacks(entry.Parameter) && int(entry.Year) > spec.Scenario.Economics.FirstCalendarYear() {
			message := "The timeline's later stacks have" + needsSchedule
			return append(notes, param.Note{Field: param.TimelinePath(&entry), Message: message})
		}
	}
	return notes
}
