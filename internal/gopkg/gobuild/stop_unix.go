//go:build unix

package gobuild

import (
	"os"
	"os/exec"
	"syscall"
)

// stopSignals are those that a terminal sends.
var stopSignals = []os.Signal{os.Interrupt, syscall.SIGHUP, syscall.SIGQUIT}

// cancelWithChildren makes cancelling reach the compiler and the linker, which a
// killed go command leaves running.
func cancelWithChildren(command *exec.Cmd) {
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	command.Cancel = func() error { return syscall.Kill(-command.Process.Pid, syscall.SIGKILL) }
}
