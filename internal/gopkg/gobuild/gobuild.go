// Package gobuild compiles a standalone main package with the go command, in a
// module of its own and without the network.
package gobuild

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"syscall"

	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/emit/standalone"
)

// Build writes the executable for files to the path binary.
func Build(files []gocode.File, binary string) error {
	return BuildContext(context.Background(), files, binary)
}

// UntilSignal returns a context that ends when the process is asked to stop, so
// that a build can clean up first.
func UntilSignal() (context.Context, context.CancelFunc) {
	// Listening for a signal would undo nohup.
	heeded := slices.DeleteFunc(slices.Clone(stopSignals), signal.Ignored)
	return signal.NotifyContext(context.Background(), append(heeded, syscall.SIGTERM)...)
}

// BuildContext is Build that stops when ctx ends, and leaves no process or file behind.
func BuildContext(ctx context.Context, files []gocode.File, binary string) error {
	if _, err := exec.LookPath("go"); err != nil {
		return errors.New("build needs the go command, which is not on the PATH; janus2go run needs none")
	}
	binary, err := filepath.Abs(binary)
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "janus2go-build-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	// The oldest Go that the runtime needs, so that no newer toolchain is fetched.
	module := gocode.File{Name: "go.mod", Content: []byte("module janusprogram\n\ngo " + standalone.GoVersion + "\n")}
	for _, file := range append(files, module) {
		if err := os.WriteFile(filepath.Join(dir, file.Name), file.Content, 0o666); err != nil {
			return err
		}
	}
	command := exec.CommandContext(ctx, "go", "build", "-mod=mod", "-buildvcs=false", "-o", binary, ".")
	command.Dir, command.Env = dir, append(os.Environ(), "GOPROXY=off", "GOWORK=off", "GO111MODULE=on", "PWD="+dir, "GOTMPDIR="+dir)
	if ctx.Done() != nil {
		cancelWithChildren(command)
	}
	if said, err := command.CombinedOutput(); err != nil && ctx.Err() != nil {
		return fmt.Errorf("build stopped: %w", context.Cause(ctx))
	} else if err != nil {
		return fmt.Errorf("go build failed: %w\n%s", err, said)
	}
	return nil
}
