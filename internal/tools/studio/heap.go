package studio

import "github.com/janus2go/janus2go/internal/interp"

// record is a record behind a ref.
type record struct {
	Number int    `json:"number"`
	Type   string `json:"type"`
	Refs   int    `json:"refs"` // those that lead to it, not counting a trail's
	Value  value  `json:"value"`
}

// heap draws each record behind a ref once, under a number that the refs to it show.
type heap struct {
	stepper *interp.Stepper
	fields  drawing
	records []record                // in the order in which they were met
	places  map[interp.Address]int  // in records
	open    map[interp.Address]bool // those being drawn: a ref to one closes a cycle

	// A record keeps its number from the drawing before, so that the eye can follow it.
	numbers, earlier map[interp.Address]int
	taken            map[int]bool
}

func newHeap(stepper *interp.Stepper, earlier map[interp.Address]int) *heap {
	h := &heap{
		stepper: stepper, records: []record{}, places: map[interp.Address]int{}, open: map[interp.Address]bool{},
		numbers: map[interp.Address]int{}, earlier: earlier, taken: map[int]bool{},
	}
	h.fields = drawing{heap: h, room: mostDrawn}
	for _, number := range earlier {
		h.taken[number] = true
	}
	return h
}

// follow says in drawn where a ref leads, and draws the record there if it is new.
func (h *heap) follow(ref interp.Variable, drawn *value, onTrail bool) {
	behind, address, ok := ref.Follow()
	if !ok {
		drawn.Text = "nil"
		return
	}
	place, met := h.places[address]
	if !met {
		if h.fields.room <= 0 {
			drawn.Text = "→ …"
			return
		}
		place = len(h.records)
		h.places[address], h.numbers[address] = place, h.numberFor(address)
		h.records = append(h.records, record{Number: h.numbers[address], Type: behind.Type.String()})
		h.open[address] = true
		fields := h.fields.value(behind, false) // this may move h.records
		h.records[place].Value, h.open[address] = fields, false
	}
	drawn.Record, drawn.Cycle = h.numbers[address], h.open[address]
	if !onTrail {
		h.records[place].Refs++
	}
}

func (h *heap) numberFor(address interp.Address) int {
	if number, had := h.earlier[address]; had {
		return number
	}
	number := 1
	for h.taken[number] {
		number++
	}
	h.taken[number] = true
	return number
}
