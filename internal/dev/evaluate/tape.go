package evaluate

import (
	"sync"

	"github.com/janus2go/janus2go/runtime"
)

// The real tape reads and prints through the runtime's globals, so runs take turns.
var globalsLock sync.Mutex

// onTape calls a method of the run's tape.
func (fr *frame) onTape(name string, args []Value) Value {
	if fr.tape == nil {
		globalsLock.Lock()
		fr.tape = new(runtime.Tape)
		runtime.SetInput(fr.In)
		runtime.SetOutput(fr.out)
	}
	switch name {
	case "Read":
		return truth(fr.tape.Read(args[0].n != 0, int(args[1].n), args[2].n != 0))
	case "Write":
		fr.tape.Write(args[0].n != 0, args[1].big)
		return Value{}
	case "Value":
		return exact(fr.tape.Value())
	}
	return textValue(fr.tape.Problem())
}

func (m *Machine) releaseTape() {
	if m.tape != nil {
		m.tape = nil
		globalsLock.Unlock()
	}
}
