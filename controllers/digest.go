package controllers

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/version"
)

// digest hashes API values. Finished studies keep such hashes in their status
// and run again if one changes, so it must stay the same from release to
// release: keys are sorted, and a field that is unset leaves no trace.
func digest(values ...any) string {
	var canonical any
	text, err := json.Marshal(values)
	if err == nil {
		err = json.Unmarshal(text, &canonical)
	}
	if err == nil {
		text, err = json.Marshal(canonical)
	}
	if err != nil {
		panic(fmt.Sprintf("a value that came from JSON does not go back to it: %v", err))
	}
	sum := sha256.Sum256(text)
	return hex.EncodeToString(sum[:8])
}

// specDigest covers what a study itself says of its numbers and their place.
func specDigest(study *v1alpha1.DegradationStudy) string {
	spec := study.Spec
	spec.Execution, spec.Interval, spec.Suspend = nil, nil, false
	return digest(spec, study.Annotations[v1alpha1.RerunAnnotation])
}

// runDigest covers the settings under which a run is prepared. Another image may
// hold another solver, even under the same tag, and another output lacks the plan.
func (s *Settings) runDigest(study *v1alpha1.DegradationStudy) string {
	return digest(s.Image, version.Solver, s.output(study), s.MaxPoints)
}

// executionDigest covers what a Job is replaced for.
func (s *Settings) executionDigest(study *v1alpha1.DegradationStudy) string {
	return digest(s.execution(study), study.Spec.Suspend, s.PullPolicy, s.PullSecrets)
}
