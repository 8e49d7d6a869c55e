//go:build linux

package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/internal/dev/scratch"
)

// shell prepares a script in a directory that holds the program as p.ja.
func shell(t testing.TB, program, script string) *exec.Cmd {
	command := exec.CommandContext(t.Context(), "sh", "-ec", script)
	command.Dir, command.Env = t.TempDir(), append(os.Environ(), scratch.Environment(t)...)
	if err := os.WriteFile(filepath.Join(command.Dir, "p.ja"), []byte(program), 0o666); err != nil {
		t.Fatal(err)
	}
	return command
}

func TestInterrupt(t *testing.T) {
	const program = "procedure main()\n int i\n print(\"started\")\n from i = 0 loop i += 1 until false"
	command := shell(t, program, "exec janus2go run p.ja --json --timeout 1m")
	pipe, err := command.StderrPipe()
	if err == nil {
		err = command.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	stderr := bufio.NewReader(pipe)
	if _, err := stderr.ReadString('\n'); err != nil {
		t.Fatal(err)
	}
	if err := command.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	said, _ := io.ReadAll(stderr)
	if err := command.Wait(); command.ProcessState.ExitCode() != exitInterrupted || !strings.HasPrefix(string(said), "p.ja:4:2: main (forward): interrupted") {
		t.Errorf("%v\n%s", err, said)
	}
}

func TestAddressSpaceLimit(t *testing.T) {
	const limited = "ulimit -v 4000000; "
	var locals []string
	for i := range 800 {
		locals = append(locals, fmt.Sprintf("int v%d = a[%[1]d]", i))
	}
	list := strings.Join(locals, ", ")
	deep := "procedure down(int n, int a[])\nlocal " + list + " if n > 0 then n -= 1\ncall down(n, a)\nn += 1 fi n > 0 delocal " + list +
		"\nprocedure main() int n = 99990 int a[800] call down(n, a)"
	const tooDeep = "p.ja:3:1: down (forward): calling down goes past the limit of 100000 nested calls; down has so large a frame that each call of it counts as 3"
	for name, c := range map[string]struct{ program, script, want string }{
		"array":       {"procedure main()\nlocal u8 a[268435456]\ndelocal u8 a[268435456]", limited + "janus2go run p.ja", "p.ja:2:10: main (forward): array a goes past the memory"},
		"push":        {"procedure main() stack s from empty(s) do\npush(1, s) until false", limited + "janus2go run p.ja", "p.ja:2:1: main (forward): pushing onto s goes past the memory"},
		"built":       {deep, "janus2go build p.ja -o p; " + limited + "./p", tooDeep},
		"interpreted": {deep, "janus2go run p.ja --memory 2GiB", tooDeep},
	} {
		t.Run(name, func(t *testing.T) {
			if said, _ := shell(t, c.program, c.script).CombinedOutput(); !strings.HasPrefix(string(said), c.want) {
				t.Errorf("got %.500s", said)
			}
		})
	}
}

// The limit on data stands for any small machine, and is reached sooner than one on addresses.
func TestLargePrograms(t *testing.T) {
	const limited = "ulimit -d 250000; janus2go "
	const refusal = "p.ja:1:1: this program needs more memory than the "
	updates := strings.Repeat("x+=1\n", 3_000_000)
	for name, program := range map[string]string{"classic": "x procedure main\n" + updates, "parameters": "procedure main() int x\n" + updates} {
		for _, command := range []string{"check", "gen --package p", "fmt"} {
			if said, err := shell(t, program, limited+command+" p.ja").CombinedOutput(); err == nil || !strings.HasPrefix(string(said), refusal) {
				t.Errorf("%s, %s: %v: %.500s", name, command, err, said)
			}
		}
	}
	sums := "x y procedure main\n" + strings.Repeat("x += y"+strings.Repeat("+y", 990)+"\n", 40)
	if said, err := shell(t, sums, limited+"check p.ja").CombinedOutput(); err != nil {
		t.Errorf("long sums: %v: %.500s", err, said)
	}
}

func TestFullDisk(t *testing.T) {
	const printing = "procedure main() int i\nfrom i = 0 loop i += 1 show(i) until false"
	const silent = "procedure main() int i\nfrom i = 0 loop i += 1 until false"
	for _, c := range []struct{ program, script string }{
		{printing, "janus2go run p.ja --timeout 1m"},
		{printing, "janus2go build p.ja -o p; timeout 60 ./p"},
		{printing, "echo continue | timeout 60 janus2go debug p.ja"},
		{silent, "janus2go run p.ja --trace --timeout 1m"},
	} {
		said, err := shell(t, c.program, c.script+" >/dev/full").CombinedOutput()
		if err == nil || !strings.Contains(string(said), "no space left on device") {
			t.Errorf("%s: %v: %.500s", c.script, err, said)
		}
	}
}
