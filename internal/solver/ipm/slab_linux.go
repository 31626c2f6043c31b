package ipm

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

const hugePageBytes = 2 << 20

// newSlab asks for huge pages: every iteration streams through all series, and
// small pages overflow the processor's page cache.
func newSlab(length int) []float64 {
	slab := make([]float64, length+hugePageBytes/8)
	skip := int(-uintptr(unsafe.Pointer(&slab[0])) % hugePageBytes / 8)
	slab = slab[skip:][:length]
	_ = unix.Madvise(unsafe.Slice((*byte)(unsafe.Pointer(&slab[0])), 8*length), unix.MADV_HUGEPAGE) // Only a hint.
	return slab
}
