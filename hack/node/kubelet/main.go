// Command kubelet is the kubelet and kube-scheduler in one binary, which acts
// as the program that it is called by. Its dependencies have the versions of
// hack/tools/controlplane, so that Go compiles their shared packages once.
package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"k8s.io/component-base/cli"
	scheduler "k8s.io/kubernetes/cmd/kube-scheduler/app"
	kubelet "k8s.io/kubernetes/cmd/kubelet/app"
)

func main() {
	switch name := filepath.Base(os.Args[0]); {
	case name == "kube-scheduler":
		os.Exit(cli.Run(scheduler.NewSchedulerCommand()))
	case name == "kubelet" && inTestMachine():
		os.Exit(cli.Run(kubelet.NewKubeletCommand(context.Background())))
	default:
		fmt.Fprintln(os.Stderr, "link this file as kube-scheduler; the kubelet rewrites cgroups and sysctls, "+
			"so it runs only in the virtual machine of `make test-node`")
		os.Exit(2)
	}
}

func inTestMachine() bool {
	arguments, err := os.ReadFile("/proc/cmdline")
	return err == nil && slices.Contains(strings.Fields(string(arguments)), "stacklife.guest")
}
