//go:build !unix

package gobuild

import (
	"os"
	"os/exec"
)

// stopSignals are those that a terminal sends.
var stopSignals = []os.Signal{os.Interrupt}

// cancelWithChildren has nothing to do: a console interrupts all its processes.
func cancelWithChildren(*exec.Cmd) {}
