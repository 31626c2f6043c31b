//go:build !linux

package ipm

func newSlab(length int) []float64 { return make([]float64, length) }
