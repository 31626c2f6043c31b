package main

import (
	"bytes"
	"fmt"
	"io"
	"log"
	"math"
	"slices"
	"strconv"
	"strings"
)

type instructionSet struct {
	name, registerPrefix string
	// parts is the number of registers that the eight lanes take.
	parts, registers int
}

var (
	avx512 = instructionSet{name: "AVX512", registerPrefix: "Z", parts: 1, registers: 32}
	avx2   = instructionSet{name: "AVX2", registerPrefix: "Y", parts: 2, registers: 16}

	// AX counts the elements, up to CX. R15 points at the frame's vectors, and R14 is for any passing use.
	pointerRegisters = []string{"BX", "DX", "SI", "DI", "R8", "R9", "R10", "R11", "R12", "R13"}

	instructions = map[string]string{
		"+": "VADDPD", "-": "VSUBPD", "*": "VMULPD", "/": "VDIVPD", "larger": "VMAXPD", "smaller": "VMINPD",
	}
	comparisons = map[string]string{"ifLess": "$0x11", "ifEqual": "$0"}
)

const (
	width            = 8
	lanesBytes       = 8 * width
	sliceHeaderBytes = 24
	runBytes         = 8 * 64
)

// home is where an input stays for one part of the lanes: in a register, or in the frame.
type home struct {
	input *value
	part  int
}

// assembler writes one form of a loop. The values of a pass get the low registers, and inputs what is left.
type assembler struct {
	bytes.Buffer
	loop *loop
	body *trace
	set  instructionSet

	pointers   map[place]string
	homes      map[home]string
	frameBytes int

	// part is that of the lanes whose operations are being written.
	part      int
	registers map[*value]int
	usesLeft  map[*value]int
	taken     []bool
}

func assemble(w io.Writer, l *loop, set instructionSet, body *trace) {
	// A first run counts the registers that a pass needs, if no input has one.
	trial := assembler{loop: l, body: body, set: set}
	trial.writeFunction(set.registers)
	if len(trial.taken) > set.registers {
		log.Fatalf("%s needs %d registers at once", l.symbol(set, body), len(trial.taken))
	}
	a := assembler{loop: l, body: body, set: set}
	a.writeFunction(len(trial.taken))

	// The frame has room to align its vectors.
	frameBytes, argumentBytes := a.frameBytes+lanesBytes, 8*(1+len(l.parameters)+len(l.results))
	fmt.Fprintf(w, "\nTEXT ·%s(SB), $%d-%d\n%s", l.symbol(set, body), frameBytes, argumentBytes, &a.Buffer)
}

func (a *assembler) emit(format string, args ...any) { fmt.Fprintf(a, "\t"+format+"\n", args...) }

func (a *assembler) writeFunction(firstFreeRegister int) {
	a.emit("LEAQ %d(SP), R15", lanesBytes-1)
	a.emit("ANDQ $-%d, R15", lanesBytes)
	a.loadInputs(firstFreeRegister)
	a.loadPointers()
	a.emit("MOVQ length+0(FP), CX")
	if a.body.isBackward {
		a.emit("LEAQ -%d(CX), AX", width)
	} else {
		a.emit("XORQ AX, AX")
	}
	a.emit("PCALIGN $32")
	fmt.Fprintln(a, "pass:")
	for a.part = range a.set.parts {
		a.writePass()
	}
	if a.body.isBackward {
		a.emit("SUBQ $%d, AX", width)
		a.emit("JGE pass")
	} else {
		a.emit("ADDQ $%d, AX", width)
		a.emit("CMPQ AX, CX")
		a.emit("JLT pass")
	}
	a.storeResults()
	a.emit("VZEROUPPER")
	a.emit("RET")
}

// argument names a parameter or a result in the frame. It is empty for a local variable.
func (a *assembler) argument(name string) string {
	at := slices.IndexFunc(a.loop.parameters, func(p parameter) bool { return p.name == name })
	if result := slices.Index(a.loop.results, name); result >= 0 {
		at = len(a.loop.parameters) + result
	}
	if at < 0 {
		return ""
	}
	return fmt.Sprintf("%s+%d(FP)", name, 8*(at+1))
}

func (a *assembler) register(number int) string { return a.set.registerPrefix + strconv.Itoa(number) }

func (a *assembler) partOffset(part int) int { return part * lanesBytes / a.set.parts }

func (a *assembler) changes(input *value) bool {
	return slices.ContainsFunc(a.body.operations, func(op *value) bool {
		return op.kind == update && op.operands[0] == input
	})
}

// loadInputs gives registers first to the inputs that change, since each pass waits for those.
func (a *assembler) loadInputs(register int) {
	a.homes = map[home]string{}
	for _, changing := range []bool{true, false} {
		for _, input := range a.body.inputs {
			for part := range a.set.parts {
				switch at := (home{input, part}); {
				case a.changes(input) != changing:
					continue
				case part > 0 && (input.kind == constant || input.kind == scalar):
					a.homes[at] = a.homes[home{input, 0}]
					continue
				case register < a.set.registers:
					a.homes[at] = a.register(register)
					register++
				default:
					a.homes[at] = fmt.Sprintf("%d(R15)", a.frameBytes)
					a.frameBytes += lanesBytes / a.set.parts
				}
				a.loadInput(input, part)
			}
		}
	}
}

func (a *assembler) loadInput(input *value, part int) {
	first := a.register(0)
	switch input.kind {
	case constant:
		number, err := strconv.ParseFloat(input.place.name, 64)
		if err != nil {
			log.Fatal(err)
		}
		a.emit("MOVQ $%#x, R14", math.Float64bits(number))
		a.emit("VMOVQ R14, X0")
		a.emit("VBROADCASTSD X0, %s", first)
	case scalar:
		a.emit("VBROADCASTSD %s, %s", a.argument(input.place.name), first)
	case lanes:
		a.emit("VMOVUPD %s, %s", a.lanesAddress(input, part), first)
	default:
		a.emit("VXORPD %s, %[1]s, %[1]s", first)
	}
	a.emit("VMOVUPD %s, %s", first, a.homes[home{input, part}])
}

func (a *assembler) lanesAddress(input *value, part int) string {
	a.emit("MOVQ %s, R14", a.argument(input.place.name))
	return fmt.Sprintf("%d(R14)", input.place.index*lanesBytes+a.partOffset(part))
}

func (a *assembler) storeResults() {
	for _, input := range a.body.inputs {
		if !a.changes(input) || a.argument(input.place.name) == "" {
			continue
		}
		for part := range a.set.parts {
			a.emit("VMOVUPD %s, %s", a.homes[home{input, part}], a.register(0))
			a.emit("VMOVUPD %s, %s", a.register(0), a.lanesAddress(input, part))
		}
	}
}

// loadPointers keeps as many series in registers as there are. The others are looked up at each use.
func (a *assembler) loadPointers() {
	a.pointers = map[place]string{}
	for _, op := range a.body.operations {
		if op.place.name != "" && a.pointers[op.place] == "" && len(a.pointers) < len(pointerRegisters) {
			a.pointers[op.place] = a.loadPointer(op.place, pointerRegisters[len(a.pointers)])
		}
	}
}

func (a *assembler) loadPointer(series place, register string) string {
	a.emit("MOVQ %s, %s", a.argument(series.name), register)
	if slices.Contains(a.loop.parameters, parameter{series.name, listType}) {
		a.emit("MOVQ %d(%s), %[2]s", series.index*sliceHeaderBytes, register)
	}
	return register
}

func (a *assembler) pointer(series place) string {
	if register := a.pointers[series]; register != "" {
		return register
	}
	return a.loadPointer(series, "R14")
}

func (a *assembler) elementAddress(series place) string {
	return fmt.Sprintf("%d(%s)(AX*8)", a.partOffset(a.part), a.pointer(series))
}

func (a *assembler) writePass() {
	a.registers, a.usesLeft = map[*value]int{}, map[*value]int{}
	clear(a.taken)
	for _, op := range a.body.operations {
		for _, operand := range op.operands {
			a.usesLeft[operand]++
		}
	}
	for _, op := range a.body.operations {
		a.write(op)
		for _, operand := range op.operands {
			a.usesLeft[operand]--
			if register, has := a.registers[operand]; has && a.usesLeft[operand] == 0 {
				a.taken[register] = false
			}
		}
	}
}

// write gives the result a register that no operand has, so it may serve as scratch.
func (a *assembler) write(op *value) {
	switch op.kind {
	case update:
		a.emit("VMOVUPD %s, %s", a.operand(op.operands[1]), a.operand(op.operands[0]))
		return
	case store:
		a.emit("VMOVUPD %s, %s", a.operand(op.operands[0]), a.elementAddress(op.place))
		return
	}
	a.registers[op] = a.take()
	result := a.operand(op)
	switch {
	case op.kind == load:
		a.emit("VMOVUPD %s, %s", a.elementAddress(op.place), result)
	case op.kind == loadTransposed:
		a.writeTransposed(op.place, result)
	case op.kind == "sqrt":
		a.emit("VSQRTPD %s, %s", a.operand(op.operands[0]), result)
	case op.kind == "floor" && a.set == avx512:
		a.emit("VRNDSCALEPD $9, %s, %s", a.operand(op.operands[0]), result)
	case op.kind == "floor":
		a.emit("VROUNDPD $9, %s, %s", a.operand(op.operands[0]), result)
	case comparisons[op.kind] != "":
		a.writeSelection(op, result)
	case instructions[op.kind] != "":
		first := a.inRegister(op.operands[0], result)
		a.emit("%s %s, %s, %s", instructions[op.kind], a.operand(op.operands[1]), first, result)
	default:
		log.Fatalf("%s: there is no instruction for %s", a.loop.Name.Name, op.kind)
	}
}

func (a *assembler) writeSelection(op *value, result string) {
	first := a.inRegister(op.operands[0], result)
	second, selected := a.operand(op.operands[1]), a.operand(op.operands[2])
	if a.set == avx512 {
		a.emit("VCMPPD %s, %s, %s, K1", comparisons[op.kind], second, first)
		a.emit("VMOVUPD.Z %s, K1, %s", selected, result)
		return
	}
	a.emit("VCMPPD %s, %s, %s, %s", comparisons[op.kind], second, first, result)
	a.emit("VANDPD %s, %s, %[2]s", selected, result)
}

func (a *assembler) writeTransposed(series place, result string) {
	scratch, pointer, count := a.take(), a.pointer(series), width/a.set.parts
	a.emit("VBROADCASTSD %d(%s)(AX*1), %s", a.part*count*runBytes, pointer, result)
	for lane := 1; lane < count; lane++ {
		a.emit("VBROADCASTSD %d(%s)(AX*1), %s", (a.part*count+lane)*runBytes, pointer, a.register(scratch))
		a.emit("VBLENDPD $%d, %s, %s, %[3]s", 1<<lane, a.register(scratch), result)
	}
	a.taken[scratch] = false
}

func (a *assembler) operand(v *value) string {
	if register, has := a.registers[v]; has {
		return a.register(register)
	}
	return a.homes[home{v, a.part}]
}

// inRegister brings a value from the frame into the scratch register.
func (a *assembler) inRegister(v *value, scratch string) string {
	operand := a.operand(v)
	if !strings.HasSuffix(operand, ")") {
		return operand
	}
	a.emit("VMOVUPD %s, %s", operand, scratch)
	return scratch
}

func (a *assembler) take() int {
	if !slices.Contains(a.taken, false) {
		a.taken = append(a.taken, false)
	}
	number := slices.Index(a.taken, false)
	a.taken[number] = true
	return number
}
