package main

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"io"
	"log"
	"math"
	"slices"
	"strconv"
)

type instructionSet struct {
	name, registerPrefix string
	lanes                int
}

var (
	instructionSets = []instructionSet{{"AVX512", "Z", 8}, {"AVX2", "Y", 4}}
	// AX is the offset into each series, and CX their length in bytes.
	pointerRegisters = []string{"BX", "DX", "SI", "DI", "R8", "R9", "R10", "R11", "R12", "R13", "R14", "R15"}
	instructions     = map[string]string{
		"+":       "VADDPD",
		"-":       "VSUBPD",
		"*":       "VMULPD",
		"/":       "VDIVPD",
		"larger":  "VMAXPD",
		"smaller": "VMINPD",
	}
)

const (
	vectorRegisters = 16
	stepBytes       = 64
)

// compiler translates one loop, an operation at a time and in the order of the source, so the bits stay the same.
type compiler struct {
	w    io.Writer
	loop loop
	set  instructionSet
	// pointers has each series' register, and values that of each variable, parameter and constant.
	pointers, values map[string]string
	// usesLeft counts the reads to come of each register that holds a value of one pass of the loop.
	usesLeft map[string]int
	taken    [vectorRegisters]bool
}

func compile(w io.Writer, l loop, set instructionSet) {
	c := compiler{
		w:        w,
		loop:     l,
		set:      set,
		pointers: map[string]string{},
		values:   map[string]string{},
		usesLeft: map[string]int{},
	}
	fmt.Fprintf(w, "\nTEXT ·%s%s(SB), NOSPLIT, $0-%d\n", l.Name.Name, set.name, 8*(1+len(l.parameters)+len(l.results)))
	c.loadParameters()
	for _, name := range l.results {
		c.values[name] = c.zero()
	}
	for _, statement := range l.Body.List {
		switch statement := statement.(type) {
		case *ast.DeclStmt:
			for _, name := range statement.Decl.(*ast.GenDecl).Specs[0].(*ast.ValueSpec).Names {
				c.values[name.Name] = c.zero()
			}
		case *ast.ForStmt:
			c.compileLoop(statement)
		case *ast.ReturnStmt:
		default:
			c.refuse("a statement outside the loop")
		}
	}
	for k, name := range l.results {
		c.emit("MOVQ %s+%d(FP), AX", name, 8*(1+len(l.parameters)+k))
		c.emit("VMOVUPD %s, (AX)", c.values[name])
	}
	c.emit("VZEROUPPER")
	c.emit("RET")
}

func (c *compiler) emit(format string, args ...any) { fmt.Fprintf(c.w, "\t"+format+"\n", args...) }

func (c *compiler) refuse(what string) {
	log.Fatalf("%s: cannot compile %s", c.loop.Name.Name, what)
}

func (c *compiler) loadParameters() {
	for k, p := range c.loop.parameters {
		argument := fmt.Sprintf("%s+%d(FP)", p.name, 8*(k+1))
		switch p.kind {
		case series:
			if len(c.pointers) == len(pointerRegisters) {
				c.refuse("so many series")
			}
			c.pointers[p.name] = pointerRegisters[len(c.pointers)]
			c.emit("MOVQ %s, %s", argument, c.pointers[p.name])
		case scalar:
			c.values[p.name] = c.take()
			c.emit("VBROADCASTSD %s, %s", argument, c.values[p.name])
		default:
			c.values[p.name] = c.take()
			c.emit("MOVQ %s, AX", argument)
			c.emit("VMOVUPD (AX), %s", c.values[p.name])
		}
	}
}

func (c *compiler) loadConstant(literal string) {
	value, err := strconv.ParseFloat(literal, 64)
	if err != nil {
		c.refuse(literal)
	}
	if c.values[literal] == "" {
		register := c.take()
		c.values[literal] = register
		c.emit("MOVQ $%#x, AX", math.Float64bits(value))
		c.emit("VMOVQ AX, X%s", register[1:])
		c.emit("VBROADCASTSD X%s, %s", register[1:], register)
	}
}

func (c *compiler) compileLoop(loop *ast.ForStmt) {
	reads := map[string]int{}
	ast.Inspect(loop.Body, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.BasicLit:
			c.loadConstant(node.Value)
		case *ast.Ident:
			reads[node.Name]++
			if node.Name == "ifPositive" {
				c.loadConstant("0")
			}
		}
		return true
	})
	backward := loop.Post.(*ast.AssignStmt).Tok == token.SUB_ASSIGN
	c.emit("MOVQ length+0(FP), CX")
	c.emit("SHLQ $3, CX")
	if backward {
		c.emit("LEAQ -%d(CX), AX", stepBytes)
	} else {
		c.emit("XORQ AX, AX")
	}
	fmt.Fprintln(c.w, "step:")
	for _, statement := range loop.Body.List {
		assignment, ok := statement.(*ast.AssignStmt)
		if !ok || len(assignment.Lhs) != 1 {
			c.refuse("a statement that is not one assignment")
		}
		c.assign(assignment, reads)
	}
	if backward {
		c.emit("SUBQ $%d, AX", stepBytes)
		c.emit("JGE step")
	} else {
		c.emit("ADDQ $%d, AX", stepBytes)
		c.emit("CMPQ AX, CX")
		c.emit("JLT step")
	}
}

func (c *compiler) assign(assignment *ast.AssignStmt, reads map[string]int) {
	target, source := assignment.Lhs[0], assignment.Rhs[0]
	if assignment.Tok == token.ADD_ASSIGN {
		source = &ast.BinaryExpr{X: target, Op: token.ADD, Y: source}
	} else if assignment.Tok != token.ASSIGN && assignment.Tok != token.DEFINE {
		c.refuse(assignment.Tok.String())
	}
	value, name := c.evaluate(source), types.ExprString(target)
	switch _, stored := target.(*ast.IndexExpr); {
	case stored:
		c.emit("VMOVUPD %s, %s", value, c.address(target))
	case assignment.Tok == token.DEFINE:
		if c.usesLeft[value] != 1 {
			c.refuse("a second name for a value")
		}
		c.values[name], c.usesLeft[value] = value, reads[name] // The definition is one of them, used below.
	default:
		if c.usesLeft[c.values[name]] > 0 {
			c.refuse("a change to " + name)
		}
		c.emit("VMOVAPD %s, %s", value, c.values[name])
	}
	c.use(value)
}

func (c *compiler) address(element ast.Expr) string {
	return fmt.Sprintf("(%s)(AX*1)", c.pointers[types.ExprString(element.(*ast.IndexExpr).X)])
}

// evaluate returns the register that holds an expression's value. The caller must use it once.
func (c *compiler) evaluate(expression ast.Expr) string {
	switch e := expression.(type) {
	case *ast.ParenExpr:
		return c.evaluate(e.X)
	case *ast.Ident, *ast.BasicLit:
		return c.values[types.ExprString(e)]
	case *ast.IndexExpr:
		if register := c.values[types.ExprString(e.X)]; register != "" {
			return register
		}
		result := c.temporary()
		c.emit("VMOVUPD %s, %s", c.address(e), result)
		return result
	case *ast.BinaryExpr:
		return c.operate(e.Op.String(), e.X, e.Y)
	case *ast.CallExpr:
		if len(e.Args) == 1 && types.ExprString(e.Fun) == "float64" {
			return c.evaluate(e.Args[0])
		}
		return c.operate(types.ExprString(e.Fun), e.Args[0], e.Args[1])
	}
	c.refuse(types.ExprString(expression))
	return ""
}

func (c *compiler) operate(operation string, x, y ast.Expr) string {
	first, second := c.evaluate(x), c.evaluate(y)
	if operation == "ifPositive" {
		return c.selectIfPositive(first, second)
	}
	if instructions[operation] == "" {
		c.refuse(operation)
	}
	c.use(first)
	c.use(second)
	result := c.temporary()
	c.emit("%s %s, %s, %s", instructions[operation], second, first, result)
	return result
}

func (c *compiler) selectIfPositive(condition, value string) string {
	const greater = "$0x1e"
	c.use(condition)
	result := c.temporary()
	if result == value { // The condition and the value were one variable, which is still needed.
		c.refuse("this selection")
	}
	if c.set.lanes == 8 {
		c.emit("VCMPPD %s, %s, %s, K1", greater, c.values["0"], condition)
		c.emit("VMOVAPD.Z %s, K1, %s", value, result)
	} else {
		c.emit("VCMPPD %s, %s, %s, %s", greater, c.values["0"], condition, result)
		c.emit("VANDPD %s, %s, %[2]s", value, result)
	}
	c.use(value)
	return result
}

func (c *compiler) take() string {
	number := slices.Index(c.taken[:], false)
	if number < 0 {
		c.refuse("so many values at once")
	}
	c.taken[number] = true
	return c.set.registerPrefix + strconv.Itoa(number)
}

func (c *compiler) zero() string {
	register := c.take()
	c.emit("VXORPD %s, %[1]s, %[1]s", register)
	return register
}

func (c *compiler) temporary() string {
	register := c.take()
	c.usesLeft[register] = 1
	return register
}

// use frees a register after its last read. Those that outlive a pass have no count.
func (c *compiler) use(register string) {
	if c.usesLeft[register] == 0 {
		return
	}
	c.usesLeft[register]--
	if c.usesLeft[register] == 0 {
		number, _ := strconv.Atoi(register[1:])
		c.taken[number] = false
	}
}
