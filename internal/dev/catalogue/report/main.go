// Command report measures every search, and writes the table in docs/search.md
// and the chart beside it. It runs in its own directory.
package main

//go:generate go run .

import (
	"context"
	"errors"
	"log"
	"os"
	"runtime"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/janus2go/janus2go/internal/dev/catalogue"
	"github.com/janus2go/janus2go/internal/gopkg/output"
)

const (
	root       = "../../../../"
	page       = root + "docs/search.md"
	tableStart = "<!-- go generate writes from here -->\n"
	tableEnd   = "<!-- to here -->\n"
)

var sizes = []int{100, 1_000, 10_000, 100_000}

// run names one measurement.
type run struct {
	search string
	hit    bool
}

type costs map[run]catalogue.Cost

func main() {
	if err := write(); err != nil {
		log.Fatal(err)
	}
}

func write() error {
	text, err := os.ReadFile(page)
	if err != nil {
		return err
	}
	before, rest, _ := strings.Cut(string(text), tableStart)
	_, after, found := strings.Cut(rest, tableEnd)
	if !found {
		return errors.New(page + " lacks the marks around its table")
	}
	measured, err := measureAll()
	if err != nil {
		return err
	}
	return errors.Join(
		output.Replace(page, []byte(before+tableStart+tables(measured)+tableEnd+after)),
		output.Replace(root+"docs/search.svg", []byte(chart(measured))),
	)
}

func measureAll() (costs, error) {
	program, err := catalogue.Load(root + "programs/search")
	if err != nil {
		return nil, err
	}
	measured := costs{}
	var lock sync.Mutex
	var workers errgroup.Group
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for _, search := range catalogue.All() {
		for _, hit := range []bool{true, false} {
			workers.Go(func() error {
				cost, err := search.Measure(context.Background(), program, sizes, hit)
				lock.Lock()
				defer lock.Unlock()
				measured[run{search.Name, hit}] = cost
				return err
			})
		}
	}
	return measured, workers.Wait()
}
