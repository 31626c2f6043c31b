package results

// StacksDue says when the measured stacks should be replaced: so long after the end of their log as the
// schedule keeps them. A date is written as 2031-04-30, and is empty where the stacks last to the project's end.
type StacksDue struct {
	// Log names the log as the tables do.
	Log string `json:"log"`
	On  string `json:"on,omitempty"`
	// AtHighRate and AtLowRate are the dates at the ends of the rate's interval.
	AtHighRate string `json:"atHighRate,omitempty"`
	AtLowRate  string `json:"atLowRate,omitempty"`
}
