package evaluate

import (
	"sync"

	"github.com/janus2go/janus2go/runtime"
)

// The real tape reads and prints through the runtime's globals, so runs take turns.
var globalsLock sync.Mutex

// openTape returns the run's tape.
func (m *Machine) openTape() *runtime.Tape {
	if m.tape == nil {
		globalsLock.Lock()
		m.tape = new(runtime.Tape)
		runtime.SetInput(m.In)
		runtime.SetOutput(m.out)
	}
	return m.tape
}

func (m *Machine) releaseTape() {
	if m.tape != nil {
		m.tape = nil
		globalsLock.Unlock()
	}
}
