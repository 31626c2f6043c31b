//go:build highs

package finance

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"testing"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// judged is a project as an outside model gets it: its terms, and each year's amounts at the first year's prices.
type judged struct {
	Project                            Project
	ReplaceAfterYears                  []float64
	HydrogenKg, PowerCost, StorageCost []float64
	// IRRPercent is ours, which SAM is to confirm.
	IRRPercent float64
}

func forJudge(p Project, life []Year, replaceAfter []float64) judged {
	c, age, running := judged{Project: p, ReplaceAfterYears: replaceAfter}, 0, 1.0
	for year := 1; year <= p.Years; year++ {
		y := life[age]
		c.HydrogenKg = append(c.HydrogenKg, running*y.DeliveredKg)
		c.PowerCost = append(c.PowerCost, y.Costs[plant.CostPPA])
		c.StorageCost = append(c.StorageCost, y.Costs[plant.CostStorage])
		age, running = age+1, 1
		if len(replaceAfter) > 0 && replaceAfter[0] == float64(year) {
			age, running, replaceAfter = 0, 1-p.LostDaysPerReplacement/365, replaceAfter[1:]
		}
	}
	return c
}

// ask runs testdata/NAME_judge.py, whose package "make test-NAME" installs.
func ask[Answer any](t *testing.T, name string, inputs []judged) (answers []Answer) {
	t.Helper()
	text, err := json.Marshal(inputs)
	if err != nil {
		t.Fatal(err)
	}
	python := exec.CommandContext(t.Context(), os.Getenv("STACKLIFE_PYTHON"), "testdata/"+name+"_judge.py")
	python.Stdin, python.Stderr = bytes.NewReader(text), os.Stderr
	text, err = python.Output()
	if err != nil {
		t.Fatalf("%v; make test-%s installs what this test needs, and runs it", err, name)
	}
	err = json.Unmarshal(text, &answers)
	if err != nil || len(answers) != len(inputs) {
		t.Fatalf("the answer of %s is %q: %v", name, text, err)
	}
	return answers
}
