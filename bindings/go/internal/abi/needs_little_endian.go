//go:build !vtin_cgo && (mips || mips64 || ppc64 || s390x)

package abi

// Structs are shared with WebAssembly's memory. A missing import is reported first, so this path is the message.
import _ "vtin_on_a_big_endian_processor/build_with_the_tag_vtin_cgo"
