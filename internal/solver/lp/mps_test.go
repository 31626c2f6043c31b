package lp

import (
	"errors"
	"io"
	"math"
	"strings"
	"testing"
)

func TestWriteMPS(t *testing.T) {
	var p Problem
	x := p.AddColumn(Name{Stem: "x"}, 1.0/3, 4)
	y := p.AddColumn(Name{Stem: "y", Hour: 2}, 0, math.Inf(1))
	p.AddColumn(Name{Stem: "unused"}, 0, 0)
	p.AddAtMost(Name{Stem: "limit"}, 1e21, Term{x, 1}, Term{y, 0}, Term{x, 2})
	p.AddEqual(Name{Stem: "balance"}, 0, Term{x, 1}, Term{y, -1})
	const want = `NAME my_study
ROWS
 N annual_cost
 L limit
 E balance
COLUMNS
 x annual_cost 0.3333333333333333
 x limit 3
 x balance 1
 y_h2 balance -1
 unused annual_cost 0
RHS
 rhs limit 1e+21
BOUNDS
 UP bound x 4
 FX bound unused 0
ENDATA
`
	var got strings.Builder
	if err := p.WriteMPS(&got, "my study"); err != nil || got.String() != want {
		t.Errorf("got %v and\n%s", err, &got)
	}

	reader, closed := io.Pipe()
	reader.Close()
	if err := p.WriteMPS(closed, ""); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v, want the writer's error", err)
	}
}
