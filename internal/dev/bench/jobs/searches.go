package jobs

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/generated/search"
)

func searchJobs() (jobs []func(Variants) job) {
	add := func(newJob func(Variants, queries) job, sizes ...int) {
		for _, size := range sizes {
			jobs = append(jobs, func(v Variants) job { return newJob(v, queries{size: size}) })
		}
	}
	add(binarySearch("`Bsrch`", "Bsrch"), 1_000, 70_000, 1_000_000, 1<<20, 10_000_000)
	add(stringSearch, 1_000)
	add(funcSearch, 1_000)
	add(find("`Find`", "Find"), 1_000, 70_000, 1_000_000, 1<<20, 10_000_000)
	add(stringFind, 1_000)
	add(funcFind, 1_000)
	add(binarySearch("bisection with no garbage", "Bisect"), 1_000, 1_000_000)
	add(find("bisection in a `within`", "BisectPlainly"), 1_000, 1_000_000)
	add(arraySearch, 1_000, 1_000_000)
	add(dlistSearch, 1_000, 1_000_000)
	add(mutableListSearch, 1_000)
	return jobs
}

// queries is a batch of random keys for a file of the even numbers from 0, so that
// half of them miss, in no order that the processor could learn.
type queries struct {
	size          int
	keys          []int
	want, answers []int
}

// draw picks the keys and returns the file.
func (q *queries) draw(count int) (file []int) {
	random := rand.New(rand.NewPCG(1, 2))
	for range count {
		q.keys = append(q.keys, random.IntN(2*q.size))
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
	return job{
		name: fmt.Sprintf("%s, %s keys", name, grouped(q.size)), calls: len(q.keys),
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

// binarySearch times a function that is called as Bsrch is.
func binarySearch(title, function string) func(Variants, queries) job {
	return func(v Variants, q queries) job {
		file := q.draw(binaryBatch)
		j := q.job(title, func(key int) int { return indexOrMinusOne(slices.BinarySearch(file, key)) })
		call := func(f func([]int, int, int) (int, error), key, u int) (int, error) { return f(file, key, u) }
		j.translations = translate(v, function, batch(&q, call))
		return j
	}
}

// find times a function that is called as Find is.
func find(title, function string) func(Variants, queries) job {
	return func(v Variants, q queries) job {
		file := q.draw(binaryBatch)
		j := q.job(title, func(key int) int { return indexOrMinusOne(slices.BinarySearch(file, key)) })
		call := func(f func([]int, int) (int, error), key, _ int) (int, error) { return f(file, key) }
		uncall := func(f func([]int, int, int) error, key, u int) (int, error) { return 0, f(file, key, u) }
		j.translations = translatePair(v, function, batch(&q, call), batch(&q, uncall))
		return j
	}
}

// A binary batch has too many keys for the processor to learn their branches, or
// to keep a large file's probed cells in its cache from one round to the next.
const binaryBatch = 300_000

func indexOrMinusOne(i int, found bool) int {
	if found {
		return i
	}
	return -1
}

// words gives count different words in ascending order.
func words(count int) []string {
	random, all := rand.New(rand.NewPCG(3, 4)), map[string]bool{}
	for len(all) < count {
		word := make([]byte, 3+random.IntN(8))
		for i := range word {
			word[i] = 'a' + byte(random.IntN(26))
		}
		all[string(word)] = true
	}
	return slices.Sorted(maps.Keys(all))
}

// onStrings returns a job without translations, its file, and the word for each key.
func (q *queries) onStrings(name string) (j job, file, word []string) {
	word = words(2 * q.size)
	for _, key := range q.draw(binaryBatch) {
		file = append(file, strings.Clone(word[key]))
	}
	return q.job(name+" on strings", func(key int) int { return indexOrMinusOne(slices.BinarySearch(file, word[key])) }), file, word
}

func stringSearch(v Variants, q queries) job {
	j, file, word := q.onStrings("`BsrchOf`")
	call := func(f func([]string, string, int) (int, error), key, u int) (int, error) {
		return f(file, word[key], u)
	}
	j.translations = translate(v, "BsrchStrings", batch(&q, call))
	return j
}

func stringFind(v Variants, q queries) job {
	j, file, word := q.onStrings("`FindOf`")
	call := func(f func([]string, string) (int, error), key, _ int) (int, error) { return f(file, word[key]) }
	uncall := func(f func([]string, string, int) error, key, u int) (int, error) { return 0, f(file, word[key], u) }
	j.translations = translatePair(v, "FindStrings", batch(&q, call), batch(&q, uncall))
	return j
}

type comparison = func(Account, string) int

func byName(a Account, name string) int { return strings.Compare(a.Name, name) }

// onStructs is onStrings for accounts that ascend by name.
func (q *queries) onStructs(name string) (j job, file []Account, word []string) {
	word = words(2 * q.size)
	for _, key := range q.draw(binaryBatch) {
		file = append(file, Account{Name: strings.Clone(word[key])})
	}
	return q.job(name+" on structs", func(key int) int { return indexOrMinusOne(slices.BinarySearchFunc(file, word[key], byName)) }), file, word
}

func funcSearch(v Variants, q queries) job {
	j, file, word := q.onStructs("`BsrchFunc`")
	call := func(f func([]Account, string, int, comparison) (int, error), key, u int) (int, error) {
		return f(file, word[key], u, byName)
	}
	j.translations = translate(v, "BsrchAccounts", batch(&q, call))
	return j
}

func funcFind(v Variants, q queries) job {
	j, file, word := q.onStructs("`FindFunc`")
	call := func(f func([]Account, string, comparison) (int, error), key, _ int) (int, error) {
		return f(file, word[key], byName)
	}
	uncall := func(f func([]Account, string, int, comparison) error, key, u int) (int, error) {
		return 0, f(file, word[key], u, byName)
	}
	j.translations = translatePair(v, "FindAccounts", batch(&q, call), batch(&q, uncall))
	return j
}

func arraySearch(v Variants, q queries) job {
	file := append(q.draw(linearBatch/q.size), 0)
	j := q.job("`Srch1`", func(key int) int {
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
	j := q.job("`Srch3`", func(key int) int { return walk(list.Head, list.Next, key) })
	call := func(f func([]int, []int, []int, int, int) (int, error), key, flag int) (int, error) {
		return f(list.Head, list.Next, list.Prev, key, flag)
	}
	j.translations = translate(v, "Srch3", batch(&q, call))
	return j
}

// mutableListSearch is here because it is the search that has something to roll back.
func mutableListSearch(v Variants, q queries) job {
	list := search.NewList(q.draw(linearBatch / q.size))
	j := q.job("`MutableListFlag`", func(key int) int { return walk(list.Head, list.Next, key) })
	call := func(f func([]int, []int, int, int) (int, error), key, flag int) (int, error) {
		return f(list.Head, list.Next, key, flag)
	}
	j.translations = translate(v, "MutableListFlag", batch(&q, call))
	return j
}
