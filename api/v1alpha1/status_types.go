package v1alpha1

import metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

// RerunAnnotation makes the operator read a study's inputs again whenever its
// value changes. If they are as before, no shard is solved again.
const RerunAnnotation = "stacklife.io/rerun"

// The labels on a study's Jobs and pods.
const (
	// StudyLabel holds the study's name, shortened and hashed past 63 characters.
	StudyLabel    = "stacklife.io/study"
	StudyUIDLabel = "stacklife.io/study-uid"
	// StageLabel holds prepare, solve or aggregate.
	StageLabel = "stacklife.io/stage"
)

// The condition types, as kstatus reads them. Exactly one is true at a time.
const (
	ConditionReady       = "Ready"
	ConditionReconciling = "Reconciling"
	ConditionStalled     = "Stalled"
)

// ConditionUpToDate is a further condition of a study with spec.interval. It
// says whether the answer is that of the inputs as they were last read.
const ConditionUpToDate = "UpToDate"

// Reasons of a study that is done, or on its way.
const (
	ReasonSucceeded     = "Succeeded"
	ReasonPreparing     = "Preparing"
	ReasonSolving       = "Solving"
	ReasonAggregating   = "Aggregating"
	ReasonSuspended     = "Suspended"
	ReasonQueued        = "Queued"
	ReasonQuotaExceeded = "QuotaExceeded"
	ReasonUnschedulable = "Unschedulable"
)

// Reasons of a study that waits for something to be put right. It counts as
// stalled once the wait has grown long, and goes on by itself either way.
const (
	ReasonScenarioNotFound    = "ScenarioNotFound"
	ReasonConfigMapNotFound   = "ConfigMapNotFound"
	ReasonSecretNotFound      = "SecretNotFound"
	ReasonImagePullFailed     = "ImagePullFailed"
	ReasonJobRefused          = "JobRefused"
	ReasonPodRefused          = "PodRefused"
	ReasonPodNotStarting      = "PodNotStarting"
	ReasonSidecarStillRunning = "SidecarStillRunning"
	ReasonReconcileFailed     = "ReconcileFailed"
)

// Reasons of a stalled study that the operator tries again, ever less often.
const (
	ReasonAccessDenied       = "AccessDenied"
	ReasonBucketNotFound     = "BucketNotFound"
	ReasonStorageUnavailable = "StorageUnavailable"
	ReasonRunDamaged         = "RunDamaged"
	ReasonPodFailed          = "PodFailed"
	ReasonNodeLost           = "NodeLost"
)

// Reasons of a study that stays stalled until it, or the operator's set-up, changes.
const (
	ReasonInvalidInput = "InvalidInput"
	ReasonNoResult     = "NoResult"
	ReasonNoOutput     = "NoOutput"
	ReasonNotAllowed   = "NotAllowed"
	ReasonOutOfMemory  = "OutOfMemory"
	ReasonOutOfDisk    = "OutOfDisk"
)

// Stage is a step of a run.
type Stage string

// The stages, in their order.
const (
	StagePrepare   Stage = "Prepare"
	StageSolve     Stage = "Solve"
	StageAggregate Stage = "Aggregate"
	StageDone      Stage = "Done"
)

// DegradationStudyStatus is what the operator knows of a study's current run.
// Its size does not grow with the grid.
type DegradationStudyStatus struct {
	// The generation that this status describes; -1 until the operator has seen the study.
	// +optional
	ObservedGeneration int64 `json:"observedGeneration,omitempty"`

	// Ready, Reconciling and Stalled. One is true, and all give the same reason.
	// With spec.interval, UpToDate reports on the last refresh.
	// +optional
	// +listType=map
	// +listMapKey=type
	// +kubebuilder:validation:MaxItems=8
	Conditions []metav1.Condition `json:"conditions,omitempty"`

	// How far the run has come: Prepare, Solve, Aggregate or Done.
	// +optional
	Stage Stage `json:"stage,omitempty"`

	// The size of the run, and how much of it is solved.
	// +optional
	Progress *Progress `json:"progress,omitempty"`

	// A hash of all that decides the numbers: the resolved spec, the inputs'
	// bytes and the solver's version.
	// +optional
	RunID string `json:"runID,omitempty"`

	// The folder of the result files, as s3://bucket/key/. Set once they are whole.
	// +optional
	ResultsURL string `json:"resultsURL,omitempty"`

	// The bucket that the run writes to: spec.output's, or the operator's default.
	// +optional
	Output *Output `json:"output,omitempty"`

	// When to replace the stacks in the project. It needs analyses.schedule, and is then the answer.
	// +optional
	Schedule *Schedule `json:"schedule,omitempty"`

	// The cheapest row of the results.
	// +optional
	Optimum *Optimum `json:"optimum,omitempty"`

	// When the measured stacks are to be replaced. Of several logs, it is the one that is due first.
	// It needs degradation.measured and analyses.schedule.
	// +optional
	StacksDue *StacksDue `json:"stacksDue,omitempty"`

	// How many rows results.csv has, and how many of them are OK.
	// +optional
	Rows *RowCounts `json:"rows,omitempty"`

	// True if the run uses the built-in synthetic year in place of real weather.
	// +optional
	SyntheticWeather bool `json:"syntheticWeather,omitempty"`

	// When the run began.
	// +optional
	StartTime *metav1.Time `json:"startTime,omitempty"`

	// When the result files were whole.
	// +optional
	CompletionTime *metav1.Time `json:"completionTime,omitempty"`

	// When spec.interval last found the inputs unchanged. Omitted: not since completionTime.
	// +optional
	LastRefreshTime *metav1.Time `json:"lastRefreshTime,omitempty"`

	// The operator's own notes, from which it goes on after a restart.
	// +optional
	Checkpoint *Checkpoint `json:"checkpoint,omitempty"`
}

// Progress is the size of a run, and how much of it is solved.
type Progress struct {
	// Points of the grid.
	Points int64 `json:"points"`

	// Degradation chains to solve. Points that differ only in accounting share one.
	Chains int64 `json:"chains"`

	// Shards that the chains are split into; a pod solves one.
	Shards int32 `json:"shards"`

	// Shards that are solved and stored.
	ShardsDone int32 `json:"shardsDone"`

	// The last two as text, such as 3/10.
	Summary string `json:"summary"`
}

// Optimum is the cheapest row of a run's results.
type Optimum struct {
	// The rise in energy demand at which the stacks are replaced, in percent.
	ThresholdPercent float64 `json:"thresholdPercent"`

	// The stacks' life at that threshold, in years.
	ReplacementYears int32 `json:"replacementYears"`

	// The levelized cost of hydrogen, in the scenario's currency per kg.
	LCOHPerKg float64 `json:"lcohPerKg"`

	// The row's point, as numbered in the result tables.
	Point int64 `json:"point"`

	// The point's grid values by parameter. Left out where they are too long for a status.
	// +optional
	Parameters map[string]string `json:"parameters,omitempty"`
}

// Schedule is the best schedule of one point.
type Schedule struct {
	// The first 40 replacements, in years since the project's start. 0 is now, and 4.5 is after 54 months.
	// Omitted: the first stacks stay to the end.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=40
	ReplaceAfterYears []float64 `json:"replaceAfterYears,omitempty"`

	// How many replacements the project has.
	Replacements int32 `json:"replacements"`

	// The first replacements as text, such as 6,12,19 or never.
	Summary string `json:"summary"`

	// The price of hydrogen at which the project just pays its costs, in the scenario's currency per kg.
	BreakEvenPerKg float64 `json:"breakEvenPerKg"`

	// The net present value. It needs a price for hydrogen.
	// +optional
	NPV *float64 `json:"npv,omitempty"`

	// True if no other schedule is better. Otherwise the Ready message says why one may be.
	Exact bool `json:"exact"`

	// The point, as numbered in the result tables. It has the highest NPV or else the lowest break-even price.
	Point int64 `json:"point"`
}

// StacksDue is the date of a replacement, as in 2031-04-30.
type StacksDue struct {
	// The date at the measured rate of wear. Omitted: the stacks last until the project's end.
	// +optional
	Date string `json:"date,omitempty"`

	// The date at the upper end of the rate's 90 % interval.
	// +optional
	AtHighRate string `json:"atHighRate,omitempty"`

	// The date at the lower end of the rate's 90 % interval.
	// +optional
	AtLowRate string `json:"atLowRate,omitempty"`

	// The log of these stacks. Left out where its name is too long for a status.
	// +optional
	Log string `json:"log,omitempty"`
}

// RowCounts counts the rows of results.csv.
type RowCounts struct {
	// All rows: one for each point and threshold.
	Total int64 `json:"total"`

	// Rows whose status is OK.
	OK int64 `json:"ok"`
}

// Checkpoint is what the operator must remember of a run.
type Checkpoint struct {
	// A hash of the spec, less execution, interval and suspend, and of the rerun annotation.
	// +optional
	SpecDigest string `json:"specDigest,omitempty"`

	// A hash of the referenced Scenario and of the ConfigMaps' data.
	// +optional
	InputsDigest string `json:"inputsDigest,omitempty"`

	// A hash of the operator's settings that an unfinished run depends on.
	// +optional
	OperatorDigest string `json:"operatorDigest,omitempty"`

	// A hash of the pod settings in use.
	// +optional
	ExecutionDigest string `json:"executionDigest,omitempty"`

	// Counts the study's Jobs, so that each has a name of its own.
	// +optional
	JobNumber int64 `json:"jobNumber,omitempty"`

	// The run that new inputs have started, while the status still holds the last answer.
	// +optional
	NextRunID string `json:"nextRunID,omitempty"`

	// The last run, if none of its rows is OK. A refresh does not repeat it.
	// +optional
	EmptyRun *EmptyRun `json:"emptyRun,omitempty"`

	// The shards that may be unsolved, as ranges such as 3,7-20.
	// +optional
	PendingShards string `json:"pendingShards,omitempty"`

	// The memory that prepare expects a solver thread to need, in bytes.
	// +optional
	ThreadMemoryBytes int64 `json:"threadMemoryBytes,omitempty"`

	// The most threads that a solve pod can keep busy.
	// +optional
	MaxBusyThreads int64 `json:"maxBusyThreads,omitempty"`

	// True once a namespace's default queue has taken one of the run's Jobs.
	// +optional
	InDefaultQueue bool `json:"inDefaultQueue,omitempty"`

	// The answer in words, with which the Ready message begins.
	// +optional
	Headline string `json:"headline,omitempty"`

	// Jobs of this run that ended badly. The pause before the next grows with it.
	// +optional
	Setbacks int32 `json:"setbacks,omitempty"`

	// Why the last Job failed, until one gets further.
	// +optional
	Failure *Failure `json:"failure,omitempty"`

	// Since when the study has waited for something that is missing or refused.
	// +optional
	BlockedSince *metav1.Time `json:"blockedSince,omitempty"`
}

// EmptyRun is a finished run without an answer.
type EmptyRun struct {
	// The run's id.
	RunID string `json:"runID"`

	// Why no row is OK.
	Message string `json:"message"`
}

// Failure is why a Job failed.
type Failure struct {
	// The reason, as in the conditions.
	Reason string `json:"reason"`

	// The cause and its remedy.
	Message string `json:"message"`

	// The number of the Job that failed.
	JobNumber int64 `json:"jobNumber"`

	// When the operator saw the failure.
	// +optional
	Time *metav1.Time `json:"time,omitempty"`

	// When the operator tries again. Omitted: not until something changes.
	// +optional
	RetryTime *metav1.Time `json:"retryTime,omitempty"`
}
