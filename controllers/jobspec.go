package controllers

import (
	"cmp"
	"fmt"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/util/validation"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/jobs"
	"github.com/stacklife/stacklife/internal/jobs/indexset"
)

const (
	containerName = "solverjob"
	solverPath    = "/solverjob"

	queueLabel = "kueue.x-k8s.io/queue-name"
	// shardsAnnotation lists the shards of a solve Job, in the order of its indexes.
	shardsAnnotation = "stacklife.io/shards"
	// inputsAnnotation tells the Jobs of the present inputs from earlier ones.
	inputsAnnotation = "stacklife.io/inputs"

	// podRetries is how often a Job repeats a failed pod before the study stalls.
	podRetries = 2
)

// commandName is the command of solverjob that the status calls for.
func commandName(study *v1alpha1.DegradationStudy) string {
	return strings.ToLower(string(study.Status.Stage))
}

// jobName names the Job that the status calls for. With the index that a pod's
// host name adds, it must be a DNS label: no dots, and 63 characters at most.
func jobName(study *v1alpha1.DegradationStudy) string {
	const maxStem = 63 - len("-aggregate-01234567-999999")
	stem := strings.ReplaceAll(study.Name[:min(len(study.Name), maxStem)], ".", "-")
	checkpoint := study.Status.Checkpoint
	// The digests are in it because a status may be lost, as in a restore, and count from 1 again.
	unique := digest(study.UID, checkpoint.JobNumber, inputsMark(study), checkpoint.OperatorDigest)
	return strings.TrimRight(stem, "-") + "-" + commandName(study) + "-" + unique[:8]
}

func inputsMark(study *v1alpha1.DegradationStudy) string {
	return study.Status.Checkpoint.SpecDigest + "-" + study.Status.Checkpoint.InputsDigest
}

func studyLabelValue(name string) string {
	if len(name) <= validation.LabelValueMaxLength {
		return name
	}
	return name[:validation.LabelValueMaxLength-9] + "-" + digest(name)[:8]
}

// newJob builds the Job that the status calls for.
func (s *Settings) newJob(study *v1alpha1.DegradationStudy, refs *references) (*batchv1.Job, error) {
	execution := s.execution(study)
	pod := s.newPod(study, execution)
	task := s.newTask(study, refs, pod)
	env, err := task.Env()
	if err != nil {
		return nil, err
	}
	pod.Containers[0].Env = append(pod.Containers[0].Env, env...)

	podLabels := merged(
		map[string]string{"app.kubernetes.io/managed-by": "stacklife"},
		execution.Labels,
		map[string]string{
			v1alpha1.StudyLabel:    studyLabelValue(study.Name),
			v1alpha1.StudyUIDLabel: string(study.UID),
			v1alpha1.StageLabel:    commandName(study),
		},
	)
	job := &batchv1.Job{
		ObjectMeta: metav1.ObjectMeta{
			Namespace:   study.Namespace,
			Name:        jobName(study),
			Labels:      merged(podLabels),
			Annotations: merged(execution.Annotations, map[string]string{inputsAnnotation: inputsMark(study)}),
			// Without blockOwnerDeletion, which would need a right to the study's finalizers.
			OwnerReferences: []metav1.OwnerReference{{
				APIVersion: v1alpha1.GroupVersion.String(), Kind: v1alpha1.DegradationStudyKind,
				Name: study.Name, UID: study.UID, Controller: new(true),
			}},
		},
		Spec: batchv1.JobSpec{
			PodFailurePolicy: podFailurePolicy(),
			Template: corev1.PodTemplateSpec{
				ObjectMeta: metav1.ObjectMeta{Labels: podLabels, Annotations: execution.Annotations},
				Spec:       *pod,
			},
		},
	}
	if execution.QueueName != "" {
		job.Labels[queueLabel] = execution.QueueName
	}
	if study.Status.Stage != v1alpha1.StageSolve {
		job.Spec.BackoffLimit = new(int32(podRetries))
		return job, nil
	}

	shards, err := indexset.Parse(task.Shards)
	if err != nil {
		return nil, fmt.Errorf("status.checkpoint.pendingShards: %w", err)
	}
	job.Annotations[shardsAnnotation] = task.Shards
	job.Spec.CompletionMode = new(batchv1.IndexedCompletion)
	job.Spec.Completions = new(int32(len(shards)))
	job.Spec.Parallelism = new(min(*execution.Parallelism, int32(len(shards))))
	job.Spec.BackoffLimitPerIndex = new(int32(podRetries))
	// A run without one shard is worth nothing, so the first to give up ends the Job.
	job.Spec.MaxFailedIndexes = new(int32(0))
	return job, nil
}

func merged(layers ...map[string]string) map[string]string {
	all := map[string]string{}
	for _, layer := range layers {
		maps.Copy(all, layer)
	}
	return all
}

// podFailurePolicy keeps evictions and deletions from using up a Job's retries. The first match wins.
func podFailurePolicy() *batchv1.PodFailurePolicy {
	onExit := func(code int32) *batchv1.PodFailurePolicyOnExitCodesRequirement {
		return &batchv1.PodFailurePolicyOnExitCodesRequirement{
			ContainerName: new(containerName), Operator: batchv1.PodFailurePolicyOnExitCodesOpIn, Values: []int32{code},
		}
	}
	return &batchv1.PodFailurePolicy{Rules: []batchv1.PodFailurePolicyRule{
		{
			Action: batchv1.PodFailurePolicyActionIgnore,
			OnPodConditions: []batchv1.PodFailurePolicyOnPodConditionsPattern{
				{Type: corev1.DisruptionTarget, Status: corev1.ConditionTrue},
			},
		},
		{Action: batchv1.PodFailurePolicyActionIgnore, OnExitCodes: onExit(jobs.ExitInterrupted)},
		{Action: batchv1.PodFailurePolicyActionFailJob, OnExitCodes: onExit(jobs.ExitFailJob)},
	}}
}

// newPod builds a pod that passes the restricted Pod Security level.
func (s *Settings) newPod(study *v1alpha1.DegradationStudy, execution v1alpha1.Execution) *corev1.PodSpec {
	resources := podResources(study, execution.Resources)
	pod := &corev1.PodSpec{
		RestartPolicy:      corev1.RestartPolicyNever,
		ServiceAccountName: execution.ServiceAccountName,
		// Workload identity brings a token of its own.
		AutomountServiceAccountToken: new(false),
		EnableServiceLinks:           new(false),
		NodeSelector:                 execution.NodeSelector,
		Tolerations:                  execution.Tolerations,
		PriorityClassName:            execution.PriorityClassName,
		SecurityContext: &corev1.PodSecurityContext{
			RunAsNonRoot:   new(true),
			SeccompProfile: &corev1.SeccompProfile{Type: corev1.SeccompProfileTypeRuntimeDefault},
		},
		Containers: []corev1.Container{{
			Name:            containerName,
			Image:           s.Image,
			ImagePullPolicy: s.PullPolicy,
			Command:         []string{solverPath},
			Args:            []string{commandName(study)},
			Env:             runtimeEnv(resources.Limits),
			Resources:       resources,
			SecurityContext: &corev1.SecurityContext{
				AllowPrivilegeEscalation: new(false),
				ReadOnlyRootFilesystem:   new(true),
				Capabilities:             &corev1.Capabilities{Drop: []corev1.Capability{"ALL"}},
			},
		}},
	}
	for _, name := range s.PullSecrets {
		pod.ImagePullSecrets = append(pod.ImagePullSecrets, corev1.LocalObjectReference{Name: name})
	}
	mount(pod, "/tmp", corev1.VolumeSource{EmptyDir: &corev1.EmptyDirVolumeSource{}})
	return pod
}

// newTask describes the Job's work, and gives the pod the Secrets and ConfigMaps that it needs for it.
func (s *Settings) newTask(study *v1alpha1.DegradationStudy, refs *references, pod *corev1.PodSpec) *jobs.Task {
	status := &study.Status
	task := &jobs.Task{
		Namespace: study.Namespace,
		Study:     study.Name,
		Output:    *attachBucket(pod, "output", s.output(study)),
	}
	if status.Stage != v1alpha1.StagePrepare {
		task.RunID, task.Shards = workingRunID(status), status.Checkpoint.PendingShards
		return task
	}
	task.Spec, task.Referenced, task.MaxPoints = &study.Spec, refs.scenario, s.MaxPoints
	for i, name := range slices.Sorted(maps.Keys(refs.configMapDigests)) {
		folder := "/inputs/" + strconv.Itoa(i)
		mount(pod, folder, configMapVolume(name))
		task.ConfigMaps = append(
			task.ConfigMaps,
			jobs.ConfigMap{Name: name, Folder: folder, Digest: refs.configMapDigests[name]},
		)
	}
	if refs.inputs.S3 != nil {
		task.InputBucket = attachBucket(pod, "input", refs.inputs.S3)
	}
	return task
}

// attachBucket has the kubelet hand a location's keys and CA to the pod.
func attachBucket(pod *corev1.PodSpec, role string, location *v1alpha1.S3Location) *jobs.Bucket {
	bucket := &jobs.Bucket{Location: *location, KeysEnvPrefix: strings.ToUpper(role) + "_"}
	if secret := location.SecretRef; secret != nil {
		for _, key := range []string{
			v1alpha1.SecretKeyAccessKeyID,
			v1alpha1.SecretKeySecretAccessKey,
			v1alpha1.SecretKeySessionToken,
		} {
			pod.Containers[0].Env = append(pod.Containers[0].Env, corev1.EnvVar{
				Name: bucket.KeysEnvPrefix + key,
				ValueFrom: &corev1.EnvVarSource{SecretKeyRef: &corev1.SecretKeySelector{
					LocalObjectReference: corev1.LocalObjectReference{Name: secret.Name},
					Key:                  key,
					Optional:             new(key == v1alpha1.SecretKeySessionToken),
				}},
			})
		}
	}
	if ca := location.CARef; ca != nil {
		folder := "/ca/" + role
		mount(pod, folder, configMapVolume(ca.Name))
		bucket.CAFile = path.Join(folder, cmp.Or(ca.Key, v1alpha1.DefaultCAKey))
	}
	return bucket
}

func configMapVolume(name string) corev1.VolumeSource {
	return corev1.VolumeSource{
		ConfigMap: &corev1.ConfigMapVolumeSource{LocalObjectReference: corev1.LocalObjectReference{Name: name}},
	}
}

func mount(pod *corev1.PodSpec, folder string, source corev1.VolumeSource) {
	name := strings.ReplaceAll(folder[1:], "/", "-")
	pod.Volumes = append(pod.Volumes, corev1.Volume{Name: name, VolumeSource: source})
	pod.Containers[0].VolumeMounts = append(
		pod.Containers[0].VolumeMounts,
		corev1.VolumeMount{Name: name, MountPath: folder, ReadOnly: source.EmptyDir == nil},
	)
}
