package jobs

import (
	"encoding/json"
	"fmt"

	"github.com/stacklife/stacklife/api/v1alpha1"
)

// The exit codes of solverjob, on which the Jobs' failure policy acts.
const (
	// ExitRetry is a failure that another pod may not meet.
	ExitRetry = 1
	// ExitFailJob is a failure that every pod of the Job would meet.
	ExitFailJob = 2
	// ExitInterrupted follows SIGTERM, and says nothing against the work.
	ExitInterrupted = 143
)

// MaxOutcomeBytes is safe even where sidecars share the pod's 12 KiB for
// termination messages. The kubelet cuts a longer one at the front.
const MaxOutcomeBytes = 1000

// maxNameBytes is the longest name of a file for which a message is shortened.
const maxNameBytes = 100

// Outcome is how a pod ended: with a Reason if it failed, else with what it found.
type Outcome struct {
	// Reason is one of the API's condition reasons.
	Reason string `json:"reason,omitempty"`
	// Message is the cause of a failure or of a run without a result. Where the
	// run has an answer, it is the answer in words.
	Message string `json:"message,omitempty"`
	// DamagedShards is range text. RunDamaged without it means the plan or a stored input.
	DamagedShards string `json:"damagedShards,omitempty"`

	RunID string `json:"runID,omitempty"`

	// From prepare.
	Points    int  `json:"points,omitempty"`
	Chains    int  `json:"chains,omitempty"`
	Shards    int  `json:"shards,omitempty"`
	Synthetic bool `json:"synthetic,omitempty"`
	// These two size the later pods.
	ThreadMemoryBytes int64 `json:"threadMemoryBytes,omitempty"`
	MaxBusyThreads    int64 `json:"maxBusyThreads,omitempty"`

	// From aggregate. Stacks that reach no threshold have an answer, and no Optimum.
	HasAnswer bool                `json:"hasAnswer,omitempty"`
	Optimum   *v1alpha1.Optimum   `json:"optimum,omitempty"`
	Schedule  *v1alpha1.Schedule  `json:"schedule,omitempty"`
	Rows      *v1alpha1.RowCounts `json:"rows,omitempty"`
	StacksDue *v1alpha1.StacksDue `json:"stacksDue,omitempty"`
}

// Encode gives JSON of at most MaxOutcomeBytes. It shortens the message in the
// middle, since the remedy comes last, and drops grid values and names that do not fit.
func (o Outcome) Encode() ([]byte, error) {
	message := []rune(o.Message)
	for keep := min(len(message), MaxOutcomeBytes) / 2; ; keep = keep * 9 / 10 {
		text, err := json.Marshal(o)
		switch {
		case err != nil || len(text) <= MaxOutcomeBytes:
			return text, err
		case o.Optimum != nil && o.Optimum.Parameters != nil:
			o.Optimum = o.Optimum.DeepCopy()
			o.Optimum.Parameters = nil
		case o.StacksDue != nil && len(o.StacksDue.Log) > maxNameBytes:
			o.StacksDue = o.StacksDue.DeepCopy()
			o.StacksDue.Log = ""
		case keep > 0:
			o.Message = string(message[:keep]) + " … " + string(message[len(message)-keep:])
		default:
			return nil, fmt.Errorf("the outcome takes %d bytes, and %d fit", len(text), MaxOutcomeBytes)
		}
	}
}

// DecodeOutcome reads a termination message, and reports whether solverjob wrote it.
func DecodeOutcome(message string) (Outcome, bool) {
	var o Outcome
	if len(message) > MaxOutcomeBytes || json.Unmarshal([]byte(message), &o) != nil {
		return Outcome{}, false
	}
	return o, o.Reason != "" || o.RunID != ""
}
