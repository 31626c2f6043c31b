package controllers

import (
	"cmp"
	"strconv"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"

	"github.com/stacklife/stacklife/api/v1alpha1"
)

const (
	mebibyte = 1 << 20
	// These follow the peaks that `make bench-cluster` measures.
	leastMemoryRequestBytes = 128 * mebibyte
	leastMemoryLimitBytes   = 512 * mebibyte
	// diskBytes is for the log: inputs, shards and tables stream from and to the bucket.
	diskBytes = 64 * mebibyte
	// programBytes is what a pod takes beside its solver threads.
	programBytes = 64 * mebibyte
	// Aggregate keeps solved chains in memory, up to a bound.
	chainBytes, maxShardBytes = 4 << 10, 128 * mebibyte
	// highsBytes is what HiGHS takes for one year.
	highsBytes = 1024 * mebibyte
)

// defaultResources sizes a pod by the work that prepare found.
func defaultResources(study *v1alpha1.DegradationStudy, threads int64) corev1.ResourceRequirements {
	checkpoint := study.Status.Checkpoint
	cpuRequest, shardBytes := "250m", int64(0)
	switch study.Status.Stage {
	case v1alpha1.StageSolve:
		cpuRequest = "1"
		threads = min(threads, cmp.Or(checkpoint.MaxBusyThreads, threads))
	case v1alpha1.StageAggregate:
		// It solves too, on one thread: the best point's life, for its hours.
		threads = 1
		if progress := study.Status.Progress; progress != nil {
			shardBytes = min(progress.Chains*chainBytes, maxShardBytes)
		}
	default:
		threads = 0
	}
	request := max(leastMemoryRequestBytes, programBytes+shardBytes+threads*checkpoint.ThreadMemoryBytes)
	limit := int64(leastMemoryLimitBytes)
	switch engine := study.Spec.Solver.Engine; {
	case threads == 0, engine == v1alpha1.EngineStructured:
	case engine == v1alpha1.EngineHiGHS:
		request = max(request, highsBytes)
	default:
		// auto seldom needs HiGHS, but must not die when it does.
		limit = 2 * highsBytes
	}
	return corev1.ResourceRequirements{
		Requests: corev1.ResourceList{
			corev1.ResourceCPU:              resource.MustParse(cpuRequest),
			corev1.ResourceMemory:           wholeMebibytes(request),
			corev1.ResourceEphemeralStorage: wholeMebibytes(diskBytes),
		},
		// The request is an estimate, so the limit leaves as much again.
		Limits: corev1.ResourceList{
			corev1.ResourceCPU:    resource.MustParse("1"),
			corev1.ResourceMemory: wholeMebibytes(max(limit, 2*request)),
		},
	}
}

func wholeMebibytes(bytes int64) resource.Quantity {
	return *resource.NewQuantity((bytes+mebibyte-1)/mebibyte*mebibyte, resource.BinarySI)
}

// podResources lays a study's amounts over the defaults. A default gives way
// where it would put a request above its limit.
func podResources(study *v1alpha1.DegradationStudy, own *v1alpha1.Resources) corev1.ResourceRequirements {
	own = cmp.Or(own, &v1alpha1.Resources{})
	requests, limits := resourceList(own.Requests), resourceList(own.Limits)
	threads := max(1, requests.Cpu().Value(), limits.Cpu().Value())
	resources := defaultResources(study, threads)
	// Kueue never admits a Job that requests what its queue has no quota for, and most have none for disk.
	if isQueued(study) {
		delete(resources.Requests, corev1.ResourceEphemeralStorage)
	}
	for name, limit := range limits {
		resources.Limits[name] = limit
		if request, ok := resources.Requests[name]; ok && request.Cmp(limit) > 0 {
			resources.Requests[name] = limit
		}
	}
	for name, request := range requests {
		resources.Requests[name] = request
		_, chosen := limits[name]
		if limit, ok := resources.Limits[name]; ok && !chosen && request.Cmp(limit) > 0 {
			resources.Limits[name] = request
		}
	}
	return resources
}

func isQueued(study *v1alpha1.DegradationStudy) bool {
	execution := cmp.Or(study.Spec.Execution, &v1alpha1.Execution{})
	return execution.QueueName != "" || execution.Labels[queueLabel] != "" || study.Status.Checkpoint.InDefaultQueue
}

func resourceList(amounts *v1alpha1.ResourceAmounts) corev1.ResourceList {
	list := corev1.ResourceList{}
	if amounts == nil {
		return list
	}
	for name, amount := range map[corev1.ResourceName]*resource.Quantity{
		corev1.ResourceCPU:              amounts.CPU,
		corev1.ResourceMemory:           amounts.Memory,
		corev1.ResourceEphemeralStorage: amounts.EphemeralStorage,
	} {
		if amount != nil {
			list[name] = *amount
		}
	}
	return list
}

// runtimeEnv tells Go's runtime the pod's limits, so that it collects garbage
// before the kernel kills it. A limit of 0 is none.
func runtimeEnv(limits corev1.ResourceList) []corev1.EnvVar {
	var env []corev1.EnvVar
	if cores := limits.Cpu().Value(); cores > 0 {
		env = append(env, corev1.EnvVar{Name: "GOMAXPROCS", Value: strconv.FormatInt(cores, 10)})
	}
	if bytes := limits.Memory().Value(); bytes > 0 {
		env = append(env, corev1.EnvVar{Name: "GOMEMLIMIT", Value: strconv.FormatInt(bytes/4*3, 10)})
	}
	return env
}
