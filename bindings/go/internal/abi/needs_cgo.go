//go:build vtin_cgo && !cgo

package abi

// The compiler reports a missing import before anything else, so this path is the message.
import _ "vtin_needs_cgo/set_CGO_ENABLED_to_1_and_install_a_C_compiler"
