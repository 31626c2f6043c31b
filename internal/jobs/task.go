// Package jobs is what the controller and solverjob say to each other: a Task
// goes to the pod in its environment, and an Outcome comes back in its
// termination message.
package jobs

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/base64"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	corev1 "k8s.io/api/core/v1"

	"github.com/stacklife/stacklife/api/v1alpha1"
)

// Task is the work of one Job. It holds no credential.
type Task struct {
	Namespace string `json:"namespace"`
	Study     string `json:"study"`
	Output    Bucket `json:"output"`

	// For prepare.
	Spec        *v1alpha1.DegradationStudySpec `json:"spec,omitempty"`
	Referenced  *v1alpha1.ScenarioSpec         `json:"referenced,omitempty"`
	ConfigMaps  []ConfigMap                    `json:"configMaps,omitempty"`
	InputBucket *Bucket                        `json:"inputBucket,omitempty"`
	MaxPoints   int                            `json:"maxPoints,omitempty"`

	// For solve and aggregate.
	RunID string `json:"runID,omitempty"`
	// Shards is range text. The pod of completion index i solves the i-th of them.
	Shards string `json:"shards,omitempty"`
}

// Bucket is a location, and where in the pod its references lead.
type Bucket struct {
	Location v1alpha1.S3Location `json:"location"`
	// KeysEnvPrefix stands before the names of the Secret's keys in the environment.
	KeysEnvPrefix string `json:"keysEnvPrefix"`
	CAFile        string `json:"caFile,omitempty"`
}

// ConfigMap is an input ConfigMap as the pod sees it.
type ConfigMap struct {
	Name   string `json:"name"`
	Folder string `json:"folder"`
	// Digest is that of the data which the controller saw. A node may mount an
	// older copy, whose results must not be booked as the new one's.
	Digest string `json:"digest"`
}

// DigestFiles hashes a ConfigMap's files, given by name.
func DigestFiles(files map[string][]byte) string {
	hash := sha256.New()
	for _, name := range slices.Sorted(maps.Keys(files)) {
		_, _ = fmt.Fprintf(hash, "%q %d\n", name, len(files[name]))
		hash.Write(files[name])
	}
	return hex.EncodeToString(hash.Sum(nil)[:16])
}

const (
	taskEnvPrefix = "STACKLIFE_TASK_"
	// Linux refuses to start a process with a variable of over 128 KiB.
	taskChunkBytes = 100_000
)

// Env packs the task into environment variables. Base64 keeps the kubelet from
// expanding a $(NAME) in a user's text, which might be a credential's name.
func (t *Task) Env() ([]corev1.EnvVar, error) {
	var packed bytes.Buffer
	zip := gzip.NewWriter(&packed)
	if err := errors.Join(json.NewEncoder(zip).Encode(t), zip.Close()); err != nil {
		return nil, err
	}
	var env []corev1.EnvVar
	for chunk := range slices.Chunk(base64.StdEncoding.AppendEncode(nil, packed.Bytes()), taskChunkBytes) {
		env = append(env, corev1.EnvVar{Name: taskEnvPrefix + strconv.Itoa(len(env)), Value: string(chunk)})
	}
	return env, nil
}

// TaskFromEnv unpacks what Env packed.
func TaskFromEnv(getenv func(string) string) (*Task, error) {
	var text strings.Builder
	for i := 0; getenv(taskEnvPrefix+strconv.Itoa(i)) != ""; i++ {
		text.WriteString(getenv(taskEnvPrefix + strconv.Itoa(i)))
	}
	if text.Len() == 0 {
		return nil, errors.New(taskEnvPrefix + "0 is not set; " +
			"solverjob runs in the operator's Jobs, and `stacklife run` runs a study by hand")
	}
	var task Task
	unzipped, err := gzip.NewReader(base64.NewDecoder(base64.StdEncoding, strings.NewReader(text.String())))
	if err == nil {
		decoder := json.NewDecoder(unzipped)
		// A solver that drops a newer manager's field would answer another question.
		decoder.DisallowUnknownFields()
		err = decoder.Decode(&task)
	}
	if err != nil {
		return nil, fmt.Errorf(
			"cannot read the task (%w); check that the solver's image is of the manager's version",
			err,
		)
	}
	return &task, nil
}
