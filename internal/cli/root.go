// Package cli is the stacklife command line, a file to a command.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/version"
)

// The exit codes are a contract with users' scripts.
const (
	ExitOK       = 0
	ExitFailure  = 1
	ExitBadInput = 2
)

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "stacklife",
		Short: "Find when to replace an electrolyzer's stacks",
		Long: `stacklife finds the degradation threshold, and so the stack life, with the least
levelized cost of hydrogen (LCOH). It reads the same manifests as the operator.

Exit codes: 0 it ran; 2 the input is wrong, or a study has no answer; 1 anything else.`,
		Version:       version.String(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(newExportCommand())
	root.AddCommand(newInitCommand())
	root.AddCommand(newInspectCommand())
	root.AddCommand(newPackCommand())
	root.AddCommand(newReportCommand())
	root.AddCommand(newResultsCommand())
	root.AddCommand(newRunCommand())
	root.AddCommand(newValidateCommand())
	root.AddCommand(newVerifyCommand())
	root.AddCommand(newVersionCommand())
	root.AddCommand(newWearCommand())
	root.AddCommand(newWeatherCommand())
	return root
}

// Main runs one command line and returns its exit code. A command marks the
// user's faults with package inputerr; wrong flags and arguments count as such.
func Main(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	root := newRootCommand()
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)
	started := false
	onStart(root, func() { started = true })

	command, err := root.ExecuteContextC(ctx)
	switch {
	case err == nil:
		return ExitOK
	case !started:
		fmt.Fprintf(stderr, "Error: %v\nSee '%s --help'.\n", err, command.CommandPath())
		return ExitBadInput
	case ctx.Err() != nil && errors.Is(err, context.Canceled):
		fmt.Fprintln(stderr, "Interrupted.")
		return ExitFailure
	}
	fmt.Fprintf(stderr, "Error: %v\n", err)
	if inputerr.Is(err) {
		return ExitBadInput
	}
	return ExitFailure
}

// onStart calls notify when cobra has accepted the command line. Cobra's own
// errors have no type, so this is the only way to tell them from a command's.
func onStart(command *cobra.Command, notify func()) {
	if run := command.RunE; run != nil {
		command.RunE = func(cmd *cobra.Command, args []string) error {
			notify()
			return run(cmd, args)
		}
	}
	for _, child := range command.Commands() {
		onStart(child, notify)
	}
}
