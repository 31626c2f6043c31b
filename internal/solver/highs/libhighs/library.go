// Package libhighs binds the few calls of the HiGHS C API that the product needs.
// It loads libhighs at run time, so the product builds without cgo and runs
// without the library.
package libhighs

import (
	"fmt"
	"os"
	"sync"

	"github.com/ebitengine/purego"
)

// LibraryVariable is the environment variable that names the library's file.
const LibraryVariable = "STACKLIFE_HIGHS_LIB"

// Library is a loaded libhighs. It serves any number of goroutines.
type Library struct {
	// Each field is the C function of its name. HighsInt is int32; open checks that.
	version           func() string
	create            func() uintptr
	destroy           func(highs uintptr)
	getSizeofHighsInt func(highs uintptr) int32
	setOption         func(highs uintptr, name, value string) int32
	passLp            func(highs uintptr, columns, rows, entries, format, sense int32, offset float64,
		cost, columnLower, columnUpper, rowLower, rowUpper []float64, start, index []int32, value []float64) int32
	readModel        func(highs uintptr, path string) int32
	changeColsCost   func(highs uintptr, first, last int32, cost []float64) int32
	changeColsBounds func(highs uintptr, first, last int32, lower, upper []float64) int32
	changeRowsBounds func(highs uintptr, first, last int32, lower, upper []float64) int32
	setCallback      func(highs, callback, data uintptr) int32
	startCallback    func(highs uintptr, kind int32) int32
	run              func(highs uintptr) int32
	clearSolver      func(highs uintptr) int32
	getModelStatus   func(highs uintptr) int32
	getNumCol        func(highs uintptr) int32
	getNumRow        func(highs uintptr) int32
	getSolution      func(highs uintptr, columnValue, columnDual, rowValue, rowDual []float64) int32
	getInfo          func(highs uintptr, name string, value *float64) int32
	getBasis         func(highs uintptr, columns, rows []int32) int32
	setBasis         func(highs uintptr, columns, rows []int32) int32
}

// MissingError says that libhighs could not be loaded, and how to get it.
type MissingError struct{ Cause error }

func (e *MissingError) Error() string {
	return fmt.Sprintf("the HiGHS library could not be loaded (%v); "+
		"get it with `pip install highsbox`, then set %s to "+
		"the file %s under the folder that `python3 -c \"import highsbox; print(highsbox.highs_dist_dir())\"` prints",
		e.Cause, LibraryVariable, fileInDistribution())
}

func (e *MissingError) Unwrap() error { return e.Cause }

var load = sync.OnceValues(func() (*Library, error) { return Open(os.Getenv(LibraryVariable)) })

// Load opens, once, the library that LibraryVariable names or the system finds.
func Load() (*Library, error) { return load() }

// Open loads the library at a path, or by the system's search if the path is
// empty. Its errors are of type *MissingError.
func Open(path string) (*Library, error) {
	candidates := systemNames()
	if path != "" {
		candidates = []string{path}
	}
	var first error
	for _, candidate := range candidates {
		library, err := open(candidate)
		if err == nil {
			return library, nil
		}
		if first == nil {
			first = err
		}
	}
	return nil, &MissingError{Cause: first}
}

func open(path string) (*Library, error) {
	handle, err := openShared(path)
	if err != nil {
		return nil, err
	}
	l := &Library{}
	for _, call := range []struct {
		symbol   string
		function any
	}{
		{"Highs_version", &l.version},
		{"Highs_create", &l.create},
		{"Highs_destroy", &l.destroy},
		{"Highs_getSizeofHighsInt", &l.getSizeofHighsInt},
		// HiGHS parses the text for options of any type.
		{"Highs_setStringOptionValue", &l.setOption},
		{"Highs_passLp", &l.passLp},
		{"Highs_readModel", &l.readModel},
		{"Highs_changeColsCostByRange", &l.changeColsCost},
		{"Highs_changeColsBoundsByRange", &l.changeColsBounds},
		{"Highs_changeRowsBoundsByRange", &l.changeRowsBounds},
		{"Highs_setCallback", &l.setCallback},
		{"Highs_startCallback", &l.startCallback},
		{"Highs_run", &l.run},
		{"Highs_clearSolver", &l.clearSolver},
		{"Highs_getModelStatus", &l.getModelStatus},
		{"Highs_getNumCol", &l.getNumCol},
		{"Highs_getNumRow", &l.getNumRow},
		{"Highs_getSolution", &l.getSolution},
		{"Highs_getDoubleInfoValue", &l.getInfo},
		{"Highs_getBasis", &l.getBasis},
		{"Highs_setBasis", &l.setBasis},
	} {
		address, err := findSymbol(handle, call.symbol)
		if err != nil {
			return nil, fmt.Errorf("%s has no %s, so it is not HiGHS or is too old", path, call.symbol)
		}
		purego.RegisterFunc(call.function, address)
	}
	instance := l.create()
	defer l.destroy(instance)
	if l.getSizeofHighsInt(instance) != 4 {
		return nil, fmt.Errorf("%s was built with 64-bit indices (HIGHSINT64), not the usual 32", path)
	}
	return l, nil
}

// Version is that of the library, such as 1.15.1.
func (l *Library) Version() string { return l.version() }
