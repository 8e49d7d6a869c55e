package jobs

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/janus2go/janus2go/generated/search"
)

func searchJobs() (jobs []func(Variants) job) {
	for _, newJob := range []func(Variants, queries) job{binarySearch, arraySearch, dlistSearch} {
		for _, size := range []int{1_000, 1_000_000} {
			for _, hit := range []bool{true, false} {
				jobs = append(jobs, func(v Variants) job { return newJob(v, queries{size: size, hit: hit}) })
			}
		}
	}
	return append(jobs, func(v Variants) job { return mutableListSearch(v, queries{size: 1_000, hit: true}) })
}

// queries is a batch of random keys for a file of the even numbers from 0.
type queries struct {
	size          int
	hit           bool
	keys          []int
	want, answers []int
}

// draw picks the keys and returns the file.
func (q *queries) draw(count int) (file []int) {
	random := rand.New(rand.NewPCG(1, 2))
	for range count {
		key := 2 * random.IntN(q.size)
		if !q.hit {
			key++
		}
		q.keys = append(q.keys, key)
	}
	q.want, q.answers = make([]int, count), make([]int, count)
	for i := range q.size {
		file = append(file, 2*i)
	}
	return file
}

// A linear batch visits about this many cells.
const linearBatch = 4_000_000

func (q *queries) job(name string, plain func(key int) int) job {
	outcome := map[bool]string{true: "hit", false: "miss"}[q.hit]
	return job{
		name: fmt.Sprintf("`%s`, %s keys, %s", name, map[int]string{1_000: "1,000", 1_000_000: "1,000,000"}[q.size], outcome), calls: len(q.keys),
		reset: func() { clear(q.answers) },
		plain: func() {
			for i, key := range q.keys {
				q.want[i] = plain(key)
			}
		},
		matches:  func() bool { return slices.Equal(q.answers, q.want) },
		restored: func() bool { return slices.Max(q.answers) == 0 && slices.Min(q.answers) == 0 },
	}
}

// batch turns the way to ask a generated function one query into the way to ask it all.
func batch[F any](q *queries, call func(f F, key, answer int) (int, error)) func(F) error {
	return func(f F) (err error) {
		for i, key := range q.keys {
			if q.answers[i], err = call(f, key, q.answers[i]); err != nil {
				return err
			}
		}
		return nil
	}
}

func binarySearch(v Variants, q queries) job {
	file := q.draw(50_000) // too many for the processor to learn their branches
	j := q.job("Bsrch", func(key int) int {
		if i, found := slices.BinarySearch(file, key); found {
			return i
		}
		return -1
	})
	call := func(f func([]int, int, int) (int, error), key, u int) (int, error) { return f(file, key, u) }
	j.translations = translate(v, "Bsrch", batch(&q, call))
	return j
}

func arraySearch(v Variants, q queries) job {
	file := append(q.draw(linearBatch/q.size), 0)
	j := q.job("Srch1", func(key int) int {
		return cmp.Or(slices.Index(file[:q.size], key)+1, q.size+1) - 1
	})
	call := func(f func([]int, int, int, int) (int, error), key, i int) (int, error) {
		file[q.size] = key
		return f(file, q.size, key, i)
	}
	j.translations = translate(v, "Srch1", batch(&q, call))
	return j
}

//go:noinline
func walk(head, next []int, key int) int {
	for cell := 0; next[cell] != -1; cell = next[cell] {
		if head[cell] == key {
			return 1
		}
	}
	return 0
}

func dlistSearch(v Variants, q queries) job {
	list := search.NewDList(q.draw(linearBatch / q.size))
	j := q.job("Srch3", func(key int) int { return walk(list.Head, list.Next, key) })
	call := func(f func([]int, []int, []int, int, int) (int, error), key, flag int) (int, error) {
		return f(list.Head, list.Next, list.Prev, key, flag)
	}
	j.translations = translate(v, "Srch3", batch(&q, call))
	return j
}

// mutableListSearch is here because it is the search that has something to roll back.
func mutableListSearch(v Variants, q queries) job {
	list := search.NewList(q.draw(linearBatch / q.size))
	j := q.job("MutableListFlag", func(key int) int { return walk(list.Head, list.Next, key) })
	call := func(f func([]int, []int, int, int) (int, error), key, flag int) (int, error) {
		return f(list.Head, list.Next, key, flag)
	}
	j.translations = translate(v, "MutableListFlag", batch(&q, call))
	return j
}
