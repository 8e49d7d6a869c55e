package probe

import (
	"maps"
	"math"
	"slices"
	"strings"
	"testing"
)

type account struct {
	owed  map[string]float64
	next  *account
	cells []int
	tags  map[string]int `probe:"unlisted"`
	log   []byte         `probe:"unlisted"`
	rate  float64        `probe:"unlisted"`
	note  any            `probe:"unlisted"`
}

// Each function here loses something that reflect.DeepEqual or == would overlook, or breaks another promise.
func TestEachLossIsNoticed(t *testing.T) {
	for _, test := range []struct {
		want string
		step func(a *account, cells []int)
	}{
		{"", func(a *account, _ []int) { a.cells = slices.Clone(a.cells) }},
		{"", func(a *account, _ []int) { a.owed = maps.Clone(a.owed) }},
		{"a.owed from", func(a *account, _ []int) { maps.DeleteFunc(a.owed, func(_ string, x float64) bool { return x == 0 }) }},
		{`a.owed["`, func(a *account, _ []int) {
			for key := range a.owed {
				a.owed[key] += 0 // which turns -0 into 0
			}
		}},
		{"a.next from pointer", func(a *account, _ []int) {
			if a.next != nil {
				a.next = new(*a.next)
			}
		}},
		{"a.tags from map", func(a *account, _ []int) { a.tags = maps.Clone(a.tags) }},
		{"a.log from slice", func(a *account, _ []int) { a.log = slices.Clip(a.log) }},
		{"a.log[", func(a *account, _ []int) { clear(a.log[len(a.log):cap(a.log)]) }},
		{"a.rate from float64", func(a *account, _ []int) { a.rate = math.Abs(a.rate) }},
		{"panic", func(a *account, _ []int) {
			if note := a.note; note != a.note {
				a.note = note
			}
		}},
		{"cells = the end of a.cells", func(a *account, cells []int) {
			if len(cells) == 1 && len(a.cells) > 0 {
				a.cells[len(a.cells)-1] ^= cells[0]
			}
		}},
	} {
		f := func(a *account, cells []int, _ int) error {
			test.step(a, cells)
			return nil
		}
		problem := Subject{Seed: 1, Params: []string{"a", "cells", "fuse"}, Forward: f, Inverse: f}.Try().Problem
		if !strings.Contains(problem, test.want) || test.want == "" && problem != "" {
			t.Errorf("the problem is %q, want %q", problem, test.want)
		}
	}
}
