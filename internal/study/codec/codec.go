// Package codec writes and reads the binary objects that a run's steps hand to each other.
//
// It walks a type's fields, so that none can be forgotten. gob does that too, but
// cannot read one value of a million without its own copy of the type's description.
package codec

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
)

// ErrLayout says that bytes are not those of a value of the codec's type.
var ErrLayout = errors.New("a work file has another layout than this release writes")

// Codec encodes values of one type, bit for bit. It is safe for concurrent use.
type Codec[T any] struct {
	coder  coder
	layout string
}

// For returns the codec of T, which leaves out the fields of the omitted types. It
// panics if T holds anything else that it cannot carry, such as a pointer or a private field.
func For[T any](omitted ...reflect.Type) Codec[T] {
	b := builder{omitted: omitted}
	return Codec[T]{coder: b.build(reflect.TypeFor[T]()), layout: b.layout.String()}
}

// Layout names every field that is encoded, so it changes whenever the bytes would.
func (c Codec[T]) Layout() string { return c.layout }

// Encode returns a value's bytes.
func (c Codec[T]) Encode(value *T) []byte { return c.coder.encode(nil, reflect.ValueOf(value).Elem()) }

// Decode returns the value of Encode's bytes. An empty slice comes back as nil, and a slice of bytes shares data.
func (c Codec[T]) Decode(data []byte) (*T, error) {
	value, r := new(T), reader{data: data}
	c.coder.decode(&r, reflect.ValueOf(value).Elem())
	if r.failed || len(r.data) > 0 {
		return nil, ErrLayout
	}
	return value, nil
}

type coder struct {
	encode func(data []byte, value reflect.Value) []byte
	decode func(r *reader, into reflect.Value)
}

type builder struct {
	omitted []reflect.Type
	layout  strings.Builder
}

func (b *builder) build(t reflect.Type) coder {
	fmt.Fprintf(&b.layout, "%v(", t.Kind())
	defer b.layout.WriteString(")")
	switch t.Kind() {
	case reflect.Struct:
		return b.structCoder(t)
	case reflect.Array:
		fmt.Fprint(&b.layout, t.Len())
		return elementsCoder(b.build(t.Elem()))
	case reflect.Slice:
		if t.Elem().Kind() == reflect.Uint8 {
			return bytesCoder
		}
		return sliceCoder(elementsCoder(b.build(t.Elem())))
	}
	scalar, known := scalarCoders[t.Kind()]
	if !known {
		panic(fmt.Sprintf("codec: a %v cannot be stored; use a plain value, or omit the type", t))
	}
	return scalar
}

func (b *builder) structCoder(t reflect.Type) coder {
	var indexes []int
	var coders []coder
	for field := range t.Fields() {
		if slices.Contains(b.omitted, field.Type) {
			continue
		}
		if !field.IsExported() {
			panic(fmt.Sprintf("codec: the private field %v.%s cannot be stored", t, field.Name))
		}
		b.layout.WriteString(field.Name + " ")
		indexes, coders = append(indexes, field.Index[0]), append(coders, b.build(field.Type))
	}
	return coder{
		encode: func(data []byte, value reflect.Value) []byte {
			for i, index := range indexes {
				data = coders[i].encode(data, value.Field(index))
			}
			return data
		},
		decode: func(r *reader, into reflect.Value) {
			for i, index := range indexes {
				coders[i].decode(r, into.Field(index))
			}
		},
	}
}

func elementsCoder(element coder) coder {
	return coder{
		encode: func(data []byte, value reflect.Value) []byte {
			for i := range value.Len() {
				data = element.encode(data, value.Index(i))
			}
			return data
		},
		decode: func(r *reader, into reflect.Value) {
			for i := range into.Len() {
				element.decode(r, into.Index(i))
			}
		},
	}
}

func sliceCoder(elements coder) coder {
	return coder{
		encode: func(data []byte, value reflect.Value) []byte {
			return elements.encode(binary.AppendVarint(data, int64(value.Len())), value)
		},
		decode: func(r *reader, into reflect.Value) {
			length := r.length()
			into.Grow(length)
			into.SetLen(length)
			elements.decode(r, into)
		},
	}
}

var bytesCoder = coder{
	encode: func(data []byte, value reflect.Value) []byte {
		return append(binary.AppendVarint(data, int64(value.Len())), value.Bytes()...)
	},
	decode: func(r *reader, into reflect.Value) { into.SetBytes(r.take(r.length())) },
}

var scalarCoders = map[reflect.Kind]coder{
	// Most figures of a year are zero, for parts that the plant lacks. Those take one byte.
	reflect.Float64: {
		encode: func(data []byte, value reflect.Value) []byte {
			if bits := math.Float64bits(value.Float()); bits != 0 {
				return binary.LittleEndian.AppendUint64(append(data, 1), bits)
			}
			return append(data, 0)
		},
		decode: func(r *reader, into reflect.Value) {
			if r.take(1)[0] != 0 {
				into.SetFloat(math.Float64frombits(binary.LittleEndian.Uint64(r.take(8))))
			}
		},
	},
	reflect.Int: {
		encode: func(data []byte, value reflect.Value) []byte { return binary.AppendVarint(data, value.Int()) },
		decode: func(r *reader, into reflect.Value) { into.SetInt(r.integer()) },
	},
	reflect.Bool: {
		encode: func(data []byte, value reflect.Value) []byte {
			if value.Bool() {
				return append(data, 1)
			}
			return append(data, 0)
		},
		decode: func(r *reader, into reflect.Value) { into.SetBool(r.take(1)[0] != 0) },
	},
	reflect.String: {
		encode: func(data []byte, value reflect.Value) []byte {
			return append(binary.AppendVarint(data, int64(value.Len())), value.String()...)
		},
		decode: func(r *reader, into reflect.Value) { into.SetString(string(r.take(r.length()))) },
	},
}

// reader gives zeros once it has failed, so that its callers need no checks.
type reader struct {
	data   []byte
	failed bool
}

func (r *reader) fail() { r.data, r.failed = nil, true }

func (r *reader) take(size int) []byte {
	if size > len(r.data) {
		r.fail()
		return make([]byte, size)
	}
	taken := r.data[:size:size]
	r.data = r.data[size:]
	return taken
}

func (r *reader) integer() int64 {
	value, size := binary.Varint(r.data)
	if size <= 0 {
		r.fail()
		return 0
	}
	r.data = r.data[size:]
	return value
}

// length reads a number of elements, each of which takes at least a byte.
func (r *reader) length() int {
	length := r.integer()
	if length < 0 || length > int64(len(r.data)) {
		r.fail()
		return 0
	}
	return int(length)
}
