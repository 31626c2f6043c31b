package main

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"log"
	"maps"
	"slices"
	"strconv"
)

// The kinds of value. Any other kind is an operator or a function of package vector, such as "+" or "larger".
const (
	// These are there before the loop. A variable starts at 0, and lanes are a number for each lane in memory.
	constant = "constant"
	scalar   = "scalar"
	variable = "variable"
	lanes    = "lanes"

	load           = "load"
	loadTransposed = "transposed"
	store          = "store"
	// update sets its first operand, a variable or lanes, to the second for the next pass.
	update = "update"
)

// place is a parameter or a variable, or an element of one.
type place struct {
	name  string
	index int
}

type value struct {
	kind     string
	operands []*value
	place    place
}

// trace is one pass of a loop's body, an operation at a time and in the order of the source, so the bits stay the same.
type trace struct {
	count      int
	isBackward bool
	// inputs are the values from before the pass, by first use.
	inputs     []*value
	operations []*value
	// lengths has the number of elements that the body uses of each list.
	lengths map[string]int
}

// tracer runs a function's source with the whole numbers known, and notes what is done with all others.
type tracer struct {
	*trace
	loop      *loop
	functions []*ast.FuncDecl
	integers  map[string]int
	values    map[place]*value
}

func newTrace(l *loop, count int, functions []*ast.FuncDecl) *trace {
	t := tracer{
		trace:     &trace{count: count, lengths: map[string]int{}},
		loop:      l,
		functions: functions,
		integers:  map[string]int{"n": count},
		values:    map[place]*value{},
	}
	for _, statement := range l.Body.List {
		// The other statements declare variables, which come to exist where they are first read.
		if hours, ok := statement.(*ast.ForStmt); ok {
			t.isBackward = hours.Post.(*ast.AssignStmt).Tok == token.SUB_ASSIGN
			t.run(hours.Body)
		}
	}
	for _, input := range t.inputs {
		if last := t.values[input.place]; last != nil && last != input {
			t.addUpdate(input, last)
		}
	}
	return t.trace
}

func (t *tracer) refuse(node ast.Node) {
	log.Fatalf("%s: cannot compile the %T at offset %d", t.loop.Name.Name, node, node.Pos())
}

// addUpdate comes as early as it can, which frees the new value's register.
func (t *tracer) addUpdate(old, last *value) {
	at := slices.Index(t.operations, last)
	if at < 0 {
		log.Fatalf("%s: %s only copies another variable", t.loop.Name.Name, old.place.name)
	}
	for i, op := range t.operations {
		if slices.Contains(op.operands, old) {
			at = max(at, i)
		}
	}
	t.operations = slices.Insert(t.operations, at+1, &value{kind: update, operands: []*value{old, last}})
}

// run returns the values of a return statement.
func (t *tracer) run(block *ast.BlockStmt) []*value {
	for _, statement := range block.List {
		switch s := statement.(type) {
		case *ast.AssignStmt:
			t.assign(s)
		case *ast.IfStmt:
			if t.integer(s.Cond) != 0 {
				t.run(s.Body)
			}
		case *ast.RangeStmt:
			for k := range t.integer(s.X) {
				t.integers[types.ExprString(s.Key)] = k
				t.run(s.Body)
			}
		case *ast.ForStmt:
			t.unroll(s)
		case *ast.ReturnStmt:
			return t.evaluateAll(s.Results)
		default:
			t.refuse(s)
		}
	}
	return nil
}

func (t *tracer) unroll(s *ast.ForStmt) {
	start := s.Init.(*ast.AssignStmt)
	counter := types.ExprString(start.Lhs[0])
	step := 1
	if s.Post.(*ast.IncDecStmt).Tok == token.DEC {
		step = -1
	}
	for t.integers[counter] = t.integer(start.Rhs[0]); t.integer(s.Cond) != 0; t.integers[counter] += step {
		t.run(s.Body)
	}
}

// integer evaluates an index, or a condition as 0 or 1.
func (t *tracer) integer(expression ast.Expr) int {
	switch e := expression.(type) {
	case *ast.BasicLit:
		number, _ := strconv.Atoi(e.Value)
		return number
	case *ast.Ident:
		if number, known := t.integers[e.Name]; known {
			return number
		}
	case *ast.CallExpr:
		a, b := t.integer(e.Args[0]), t.integer(e.Args[1])
		if number, known := map[string]int{"min": min(a, b), "max": max(a, b)}[types.ExprString(e.Fun)]; known {
			return number
		}
	case *ast.BinaryExpr:
		a, b := t.integer(e.X), t.integer(e.Y)
		if number, known := map[token.Token]int{token.ADD: a + b, token.SUB: a - b, token.MUL: a * b}[e.Op]; known {
			return number
		}
		if holds, known := map[token.Token]bool{token.LSS: a < b, token.GEQ: a >= b, token.NEQ: a != b}[e.Op]; known {
			return map[bool]int{true: 1}[holds]
		}
	}
	t.refuse(expression)
	return 0
}

func (t *tracer) assign(s *ast.AssignStmt) {
	sources := s.Rhs
	switch s.Tok {
	case token.ADD_ASSIGN:
		sources = []ast.Expr{&ast.BinaryExpr{X: s.Lhs[0], Op: token.ADD, Y: s.Rhs[0]}}
	case token.SUB_ASSIGN:
		sources = []ast.Expr{&ast.BinaryExpr{X: s.Lhs[0], Op: token.SUB, Y: s.Rhs[0]}}
	case token.ASSIGN, token.DEFINE:
	default:
		t.refuse(s)
	}
	for k, result := range t.evaluateAll(sources) {
		if target, kind := t.locate(s.Lhs[k]); kind == load {
			t.add(&value{kind: store, operands: []*value{result}, place: target})
		} else {
			t.values[target] = result
		}
	}
}

// locate says what a name, a[i], a[k], a[k][i] or a[k][lane] stands for.
func (t *tracer) locate(expression ast.Expr) (at place, kind string) {
	element, isElement := expression.(*ast.IndexExpr)
	if !isElement {
		at = place{name: types.ExprString(expression)}
		if slices.Contains(t.loop.parameters, parameter{at.name, scalarType}) {
			return at, scalar
		}
		return at, variable
	}
	at, _ = t.locate(element.X)
	switch types.ExprString(element.Index) {
	case "i":
		return at, load
	case "lane":
		return at, lanes
	}
	at.index = t.integer(element.Index)
	t.lengths[at.name] = max(t.lengths[at.name], at.index+1)
	return at, variable
}

func (t *tracer) add(op *value) *value {
	t.operations = append(t.operations, op)
	return op
}

func (t *tracer) input(kind string, at place) *value {
	for _, input := range t.inputs {
		if input.place == at {
			return input
		}
	}
	t.inputs = append(t.inputs, &value{kind: kind, place: at})
	return t.inputs[len(t.inputs)-1]
}

func (t *tracer) evaluateAll(expressions []ast.Expr) (values []*value) {
	for _, expression := range expressions {
		if call, ok := expression.(*ast.CallExpr); ok {
			values = append(values, t.call(call)...)
		} else {
			values = append(values, t.evaluate(expression))
		}
	}
	return values
}

func (t *tracer) evaluate(expression ast.Expr) *value {
	switch e := expression.(type) {
	case *ast.ParenExpr:
		return t.evaluate(e.X)
	case *ast.BasicLit:
		return t.input(constant, place{name: e.Value})
	case *ast.BinaryExpr:
		return t.add(&value{kind: e.Op.String(), operands: []*value{t.evaluate(e.X), t.evaluate(e.Y)}})
	case *ast.CallExpr:
		return t.call(e)[0]
	case *ast.Ident, *ast.IndexExpr:
		at, kind := t.locate(e)
		if kind == load {
			return t.add(&value{kind: load, place: at})
		}
		if known := t.values[at]; known != nil {
			return known
		}
		return t.input(kind, at)
	}
	t.refuse(expression)
	return nil
}

func (t *tracer) call(call *ast.CallExpr) []*value {
	name := fmt.Sprint(call.Fun)
	if name == loadTransposed {
		return []*value{t.add(&value{kind: name, place: place{name: types.ExprString(call.Args[0])}})}
	}
	arguments := t.evaluateAll(call.Args)
	if name == "float64" {
		return arguments
	}
	at := slices.IndexFunc(t.functions, func(f *ast.FuncDecl) bool { return f.Name.Name == name })
	if at < 0 {
		return []*value{t.add(&value{kind: name, operands: arguments})}
	}
	inner := *t
	inner.values = maps.Clone(t.values)
	for k, p := range fieldsOf(t.functions[at].Type.Params) {
		inner.values[place{name: p.name}] = arguments[k]
	}
	return inner.run(t.functions[at].Body)
}
