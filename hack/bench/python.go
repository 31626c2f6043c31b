//go:build unix

package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
)

// runScript gives a Python script its input as JSON, and takes its word for the measurement in its last line.
func runScript(ctx context.Context, script string, input any, arguments ...string) (measurement, error) {
	python := os.Getenv("STACKLIFE_PYTHON")
	if python == "" {
		return measurement{}, errors.New("STACKLIFE_PYTHON must name a Python with the peers; `make bench` sets it")
	}
	text, err := json.Marshal(input)
	if err != nil {
		return measurement{}, err
	}
	command := exec.CommandContext(ctx, python, append([]string{"-c", script}, arguments...)...)
	command.Stdin, command.Stderr = bytes.NewReader(text), os.Stderr
	output, err := command.Output()
	if err != nil {
		return measurement{}, fmt.Errorf("the peer's script: %w", err)
	}
	output = bytes.TrimSpace(output)
	var measured measurement
	err = json.Unmarshal(output[bytes.LastIndexByte(output, '\n')+1:], &measured)
	return measured, err
}
