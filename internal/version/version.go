// Package version says which build this is.
package version

import "runtime/debug"

// Solver counts the releases that changed a number in the results. It is part
// of every run id, so raise it with any change to the model, the solver's last
// digits, the accounting or the sampling: old shards are then not reused.
const Solver = 3

// release is set in release builds by -ldflags "-X …/internal/version.release=v1.2.3".
var release string

// String is the product's version: the release, else what the Go toolchain recorded.
func String() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
}
