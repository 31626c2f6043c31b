package localcluster

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"k8s.io/apimachinery/pkg/util/wait"

	"github.com/stacklife/stacklife/internal/testkit/localcluster/child"
)

const (
	// startTimeout allows for a machine that is busy with other work.
	startTimeout = 5 * time.Minute
	pollPeriod   = 100 * time.Millisecond
	logTailBytes = 2000
)

// BinDir holds kubectl, and helm once it has been used.
func (c *Cluster) BinDir() string { return filepath.Join(c.Dir, "bin") }

// Kubectl runs kubectl as the administrator, from the root of the checkout,
// and returns its standard output. The error holds the rest.
func (c *Cluster) Kubectl(ctx context.Context, stdin string, args ...string) (string, error) {
	command := c.command(ctx, "kubectl", args...)
	command.Stdin = strings.NewReader(stdin)
	return output(command)
}

// Helm runs helm as Kubectl runs kubectl.
func (c *Cluster) Helm(ctx context.Context, args ...string) (string, error) {
	if err := c.linkTool(ctx, "helm", "helm"); err != nil {
		return "", err
	}
	return output(c.command(ctx, "helm", args...))
}

func (c *Cluster) command(ctx context.Context, name string, args ...string) *exec.Cmd {
	command := exec.CommandContext(ctx, filepath.Join(c.BinDir(), name), args...)
	command.Dir = c.Repository
	command.Env = []string{"HOME=" + c.Dir, "KUBECONFIG=" + c.kubeconfigPath(), "PATH=/usr/bin:/bin"}
	return command
}

func output(command *exec.Cmd) (string, error) {
	var stderr bytes.Buffer
	command.Stderr = &stderr
	stdout, err := command.Output()
	if err != nil {
		err = fmt.Errorf(
			"%s %s: %w\n%s",
			filepath.Base(command.Path),
			strings.Join(command.Args[1:], " "),
			err,
			&stderr,
		)
	}
	return string(stdout), err
}

// linkTool builds a tool of hack/tools if need be, and links it into BinDir under each name.
func (c *Cluster) linkTool(ctx context.Context, tool string, names ...string) error {
	if _, err := os.Stat(filepath.Join(c.BinDir(), names[0])); err == nil {
		return nil
	}
	path, err := output(exec.CommandContext(ctx, filepath.Join(c.Repository, "hack", "tool.sh"), tool))
	if err != nil {
		return err
	}
	if err := os.MkdirAll(c.BinDir(), 0o755); err != nil {
		return err
	}
	for _, name := range names {
		err := os.Symlink(strings.TrimSpace(path), filepath.Join(c.BinDir(), name))
		if err != nil && !errors.Is(err, fs.ErrExist) {
			return err
		}
	}
	return nil
}

// serve starts a server that lives until Stop, and waits until ready returns no error.
func (c *Cluster) serve(
	ctx context.Context,
	name string,
	args, env []string,
	ready func(context.Context) error,
) (*child.Process, error) {
	command := c.command(context.WithoutCancel(ctx), name, args...)
	command.Env = append(command.Env, env...)
	logPath := filepath.Join(c.Dir, "logs", name+".log")
	server, err := child.Start(command, logPath)
	if err != nil {
		return nil, err
	}
	c.mu.Lock()
	c.servers = append(c.servers, server)
	c.mu.Unlock()

	var notReady error
	err = wait.PollUntilContextTimeout(ctx, pollPeriod, startTimeout, true, func(ctx context.Context) (bool, error) {
		select {
		case <-server.Done():
			return false, errors.New("it exited")
		default:
			notReady = ready(ctx)
			return notReady == nil, nil
		}
	})
	if err != nil {
		log, _ := os.ReadFile(logPath)
		return nil, fmt.Errorf(
			"%s did not become ready: %w\n%s",
			name,
			errors.Join(err, notReady),
			log[max(0, len(log)-logTailBytes):],
		)
	}
	return server, nil
}

func listensOn(address string) func(context.Context) error {
	return func(ctx context.Context) error {
		connection, err := new(net.Dialer).DialContext(ctx, "tcp", address)
		if err != nil {
			return err
		}
		return connection.Close()
	}
}

// FreeAddresses finds distinct loopback addresses on which nothing listens.
func FreeAddresses(count int) ([]string, error) {
	addresses := make([]string, count)
	for i := range addresses {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		if err != nil {
			return nil, err
		}
		defer listener.Close()
		addresses[i] = listener.Addr().String()
	}
	return addresses, nil
}
