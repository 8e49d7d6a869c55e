package memory

import (
	"encoding/binary"
	"syscall"
)

func available() Size {
	raw, err := syscall.Sysctl("hw.memsize")
	if err != nil {
		return assumed
	}
	var bytes [8]byte // Sysctl takes the value for a string, and drops its last zero
	copy(bytes[:], raw)
	return Size(binary.LittleEndian.Uint64(bytes[:]))
}
