package jobs

import (
	"bytes"
	"cmp"
	"container/heap"
	"encoding/binary"
	"math/rand/v2"
	"slices"

	"github.com/janus2go/janus2go/internal/dev/stdlib"
	"github.com/janus2go/janus2go/runtime"
)

// This file sets the standard library, run forwards, against Go's own.

var libraryDuels = duelTable{
	heading: "| Library | Go's own | Ours ÷ Go's | Allocations |\n|---|--:|--:|--:|",
	rows: []duelRow{
		{"`pcg_next` in a Janus loop", func() duel {
			return drawDuel(func(g *rand.PCG, _ *rand.Rand, out []uint64) {
				clear(out) // as the other side must
				for i := range out {
					out[i] = g.Uint64()
				}
			}, func(_ *runtime.Trail, g *stdlib.Pcg, out []uint64) error {
				clear(out)
				return stdlib.Fill(g, out)
			})
		}},
		{"`pcg_next`", func() duel {
			return drawDuel(func(g *rand.PCG, _ *rand.Rand, out []uint64) {
				for i := range out {
					out[i] = g.Uint64()
				}
			}, func(_ *runtime.Trail, g *stdlib.Pcg, out []uint64) (err error) {
				for i := 0; i < len(out) && err == nil; i++ {
					out[i], err = stdlib.PcgNext(g)
				}
				return err
			})
		}},
		{"`pcg_float`", func() duel {
			return drawDuel(func(_ *rand.PCG, r *rand.Rand, out []float64) {
				for i := range out {
					out[i] = r.Float64()
				}
			}, func(_ *runtime.Trail, g *stdlib.Pcg, out []float64) (err error) {
				for i := 0; i < len(out) && err == nil; i++ {
					out[i], err = stdlib.PcgFloat(g)
				}
				return err
			})
		}},
		{"`pcg_int`", func() duel {
			return drawDuel(func(_ *rand.PCG, r *rand.Rand, out []int) {
				for i := range out {
					out[i] = r.IntN(i + 1)
				}
			}, func(t *runtime.Trail, g *stdlib.Pcg, out []int) (err error) {
				for i := 0; i < len(out) && err == nil; i++ {
					out[i], err = stdlib.PcgInt(t, g, i+1)
				}
				return err
			})
		}},
		{"`pcg_shuffle`, an item", func() duel {
			return drawDuel(func(_ *rand.PCG, r *rand.Rand, out []int) {
				out[0]++ // so that the items come to differ
				r.Shuffle(len(out), func(i, j int) { out[i], out[j] = out[j], out[i] })
			}, func(t *runtime.Trail, g *stdlib.Pcg, out []int) error {
				out[0]++
				return stdlib.PcgShuffle(t, g, out)
			})
		}},
		{"`heap_push` and `heap_pop`, 10,000 keys", heapDuel},
		{"`sort`, 20 random keys", func() duel { return sortDuel(randomInts(31, 20_000, 1<<40), 20) }},
		{"`sort`, 10,000 random keys", func() duel { return sortDuel(randomInts(32, 100_000, 1<<40), 10_000) }},
		{"`sort`, 1,000,000 random keys", func() duel { return sortDuel(randomInts(33, 1_000_000, 1<<40), 1_000_000) }},
		{"`sort`, 10,000 keys in order", func() duel { return sortDuel(slices.Sorted(slices.Values(randomInts(34, 100_000, 1<<40))), 10_000) }},
		{"`sort`, 10,000 keys with 10 values", func() duel { return sortDuel(randomInts(35, 100_000, 10), 10_000) }},
		{"`sort_func`, 10,000 structs", sortFuncDuel},
		{"`uvarint_put`", putDuel},
		{"`uvarint_get`", getDuel},
	},
}

// drawDuel has each side fill a slice from a generator of its own, with one seed.
func drawDuel[T comparable](byHand func(*rand.PCG, *rand.Rand, []T), generated func(*runtime.Trail, *stdlib.Pcg, []T) error) duel {
	const count = 10_000
	source, g := rand.NewPCG(1, 2), &stdlib.Pcg{Hi: 1, Lo: 2}
	random, theirs, ours := rand.New(source), make([]T, count), make([]T, count)
	var trail runtime.Trail
	return duel{
		calls:     count,
		byHand:    func() error { byHand(source, random, theirs); return nil },
		generated: func() error { trail.Reset(); return generated(&trail, g, ours) },
		agree:     func() bool { return slices.Equal(ours, theirs) },
	}
}

// intHeap is a heap.Interface, whose methods have to take and give an any.
type intHeap []int

func (h intHeap) Len() int           { return len(h) }
func (h intHeap) Less(i, j int) bool { return h[i] < h[j] }
func (h intHeap) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *intHeap) Push(x any)        { *h = append(*h, x.(int)) }
func (h *intHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

func heapDuel() duel {
	keys := randomInts(30, 10_000, 1<<40)
	theirs, ours := make([]int, len(keys)), make([]int, len(keys))
	var theirHeap intHeap
	var ourHeap runtime.Stack
	var trail runtime.Trail
	return duel{
		calls: len(keys),
		byHand: func() error {
			for _, key := range keys {
				heap.Push(&theirHeap, key)
			}
			for i := range theirs {
				theirs[i] = heap.Pop(&theirHeap).(int)
			}
			return nil
		},
		generated: func() (err error) {
			trail.Reset()
			for i := 0; i < len(keys) && err == nil; i++ {
				err = stdlib.HeapPush(&trail, &ourHeap, keys[i])
			}
			for i := 0; i < len(keys) && err == nil; i++ {
				ours[i], err = stdlib.HeapPop(&trail, &ourHeap, 0)
			}
			return err
		},
		agree: func() bool { return slices.Equal(ours, theirs) },
	}
}

func sortDuel(keys []int, size int) duel { return chunkDuel(keys, size, slices.Sort, stdlib.Sort) }

func sortFuncDuel() duel {
	type order struct{ price, amount, time int }
	var orders []order
	for i, price := range randomInts(36, 100_000, 1<<60) {
		orders = append(orders, order{price, i % 7, i})
	}
	byPrice := func(a, b order) int { return cmp.Compare(a.price, b.price) }
	return chunkDuel(orders, 10_000, func(a []order) { slices.SortFunc(a, byPrice) },
		func(t *runtime.Trail, a []order) error { return stdlib.SortFunc(t, a, byPrice) })
}

// chunkDuel sorts many different runs of one size, so that the processor cannot learn the branches of one.
func chunkDuel[T comparable](items []T, size int, byHand func([]T), generated func(*runtime.Trail, []T) error) duel {
	theirs, ours := slices.Clone(items), slices.Clone(items)
	var trail runtime.Trail
	return duel{
		calls: len(items) / size,
		byHand: func() error {
			copy(theirs, items)
			for chunk := range slices.Chunk(theirs, size) {
				byHand(chunk)
			}
			return nil
		},
		generated: func() error {
			copy(ours, items)
			for chunk := range slices.Chunk(ours, size) {
				trail.Reset()
				if err := generated(&trail, chunk); err != nil {
					return err
				}
			}
			return nil
		},
		agree: func() bool { return slices.Equal(ours, theirs) },
	}
}

// varints returns numbers of every length, and their code.
func varints() (numbers []uint64, code []byte) {
	random := rand.New(rand.NewPCG(37, 0))
	for range 100_000 {
		numbers = append(numbers, random.Uint64()>>random.IntN(64))
		code = binary.AppendUvarint(code, numbers[len(numbers)-1])
	}
	return numbers, code
}

func putDuel() duel {
	numbers, theirs := varints()
	var ours runtime.StackOf[byte]
	return duel{
		calls: len(numbers),
		byHand: func() error {
			theirs = theirs[:0]
			for _, x := range numbers {
				theirs = binary.AppendUvarint(theirs, x)
			}
			return nil
		},
		generated: func() (err error) {
			ours.Set(ours.Slice()[:0])
			for i := 0; i < len(numbers) && err == nil; i++ {
				_, err = stdlib.UvarintPut(numbers[i], &ours)
			}
			return err
		},
		agree: func() bool { return bytes.Equal(ours.Slice(), theirs) },
	}
}

func getDuel() duel {
	theirs, code := varints()
	ours := make([]uint64, len(theirs))
	return duel{
		calls: len(theirs),
		byHand: func() error {
			for i, at, length := 0, 0, 0; i < len(theirs); i, at = i+1, at+length {
				theirs[i], length = binary.Uvarint(code[at:])
			}
			return nil
		},
		generated: func() (err error) {
			for i, at := 0, 0; i < len(ours) && err == nil; i++ {
				at, ours[i], err = stdlib.UvarintGet(code, at)
			}
			return err
		},
		agree: func() bool { return slices.Equal(ours, theirs) },
	}
}
