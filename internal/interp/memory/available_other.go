//go:build !linux && !darwin

package memory

import "runtime"

func available() Size {
	if runtime.GOARCH == "wasm" { // its addresses have 32 bits, though its ints have 64
		return 2 * GiB
	}
	return assumed
}
