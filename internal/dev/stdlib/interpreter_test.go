package stdlib

import (
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/load"
	"github.com/janus2go/janus2go/internal/interp"
)

// The within takes every step back, and fails unless its variables come back to zero.
const usesAll = `
#include <heap>
#include <rand>
#include <search>
#include <sort>
#include <varint>

procedure deal(trail t, Pcg g, int cards[], int sorted[], stack queue, stack<u8> bytes)
    iterate int i = 0 to size(cards) - 1
        call pcg_int(t, g, 1000, cards[i])
    end
    call pcg_shuffle(t, g, cards)
    iterate int i = 0 to size(cards) - 1
        sorted[i] += cards[i]
        call heap_push(t, queue, cards[i])
    end
    call sort(t, sorted)
    while !empty(queue) do
        var int least = 0
        call heap_pop(t, queue, least)
        var i64 below = (i64) (least - 500)
        call varint_put(below, bytes)
    end

procedure main()
    Pcg g = {11, 12}
    int cards[40]
    int sorted[40]
    stack queue
    stack<u8> bytes
    within
        var trail t
        call deal(t, g, cards, sorted, queue, bytes)
        var f64 chance = 0, int at = 0, i64 first = 0, int place = 0
        call pcg_float(g, chance)
        call varint_get(bytes, at, first)
        call bsrch(sorted, sorted[7] + 0, place)
    apply
        printf("%a %a %g %d %d %d", cards, sorted, chance, size(bytes), first, place)
    end
`

func TestInterpreterGivesGosAnswers(t *testing.T) {
	random, cards := rand.New(rand.NewPCG(11, 12)), make([]int, 40)
	for i := range cards {
		cards[i] = random.IntN(1000)
	}
	random.Shuffle(len(cards), func(i, j int) { cards[i], cards[j] = cards[j], cards[i] })
	sorted := slices.Sorted(slices.Values(cards))
	var bytes []byte
	for _, card := range sorted {
		bytes = binary.AppendVarint(bytes, int64(card-500))
	}
	last, _ := slices.BinarySearch(sorted, sorted[7]+1)
	braced := strings.NewReplacer("[", "{", "]", "}", " ", ", ").Replace
	want := fmt.Sprintln(braced(fmt.Sprint(cards)), braced(fmt.Sprint(sorted)), random.Float64(), len(bytes), sorted[0]-500, last-1)

	for _, mode := range []check.IntMode{check.Int64, check.Int32, check.IntBig} {
		program, err := load.Text("all.ja", usesAll, check.Options{Root: check.MainName, Int: mode})
		must(t, err)
		var printed strings.Builder
		machine, main := interp.New(program, interp.Options{Out: &printed}), program.Proc(check.MainName)
		vars, err := machine.Arguments(main, nil)
		must(t, err)
		must(t, machine.Run(t.Context(), main, false, vars))
		if printed.String() != want {
			t.Errorf("--int=%s: got %swant %s", mode, &printed, want)
		}
	}
}
