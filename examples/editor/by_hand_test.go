package main

// This file is the editor as one would write it without Janus, to compare with buffer.ja and
// editor.go. The random test holds both to the same answers and the same errors.

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"unicode/utf8"
)

// handEditor keeps a journal of steps. A method makes all its checks before it changes
// anything, so it needs no rollback.
type handEditor struct {
	bytes []byte
	state
	done, undone []step
}

// state is all but the text. It is small, so a step keeps it whole.
type state struct {
	start, cursor int
	clipboard     string
}

type step struct {
	changes       []change
	before, after state
}

type change struct {
	at                int
	removed, inserted string
}

// record makes one step of the changes that have been made since the state was before.
func (e *handEditor) record(before state, changes ...change) {
	e.done = append(e.done, step{changes, before, e.state})
	e.undone = nil
}

func (e *handEditor) Undo() error {
	if len(e.done) == 0 {
		return errors.New("there is nothing to undo")
	}
	last := e.done[len(e.done)-1]
	e.done, e.undone = e.done[:len(e.done)-1], append(e.undone, last)
	for _, c := range slices.Backward(last.changes) {
		e.splice(c.at, len(c.inserted), c.removed)
	}
	e.state = last.before
	return nil
}

func (e *handEditor) Redo() error {
	if len(e.undone) == 0 {
		return errors.New("there is nothing to redo")
	}
	next := e.undone[len(e.undone)-1]
	e.done, e.undone = append(e.done, next), e.undone[:len(e.undone)-1]
	for _, c := range next.changes {
		e.splice(c.at, len(c.removed), c.inserted)
	}
	e.state = next.after
	return nil
}

func (e *handEditor) splice(at, n int, s string) {
	e.bytes = slices.Replace(e.bytes, at, at+n, []byte(s)...)
}

// replace puts s in place of a range, and the cursor after it.
func (e *handEditor) replace(start, stop int, s string) change {
	c := change{start, string(e.bytes[start:stop]), s}
	e.splice(start, stop-start, s)
	e.start, e.cursor = start+len(s), start+len(s)
	return c
}

func (e *handEditor) checkRange(start, stop int) error {
	for _, at := range []int{start, stop} {
		if at < 0 || at > len(e.bytes) {
			return fmt.Errorf("position %d is outside the text", at)
		}
		if at < len(e.bytes) && !utf8.RuneStart(e.bytes[at]) {
			return fmt.Errorf("position %d is inside a character", at)
		}
	}
	if start > stop {
		return fmt.Errorf("the range from %d to %d runs backwards", start, stop)
	}
	return nil
}

func (e *handEditor) Select(start, stop int) error {
	if err := e.checkRange(start, stop); err != nil {
		return err
	}
	before := e.state
	e.start, e.cursor = start, stop
	e.record(before)
	return nil
}

func (e *handEditor) Type(s string) error {
	if !utf8.ValidString(s) {
		return errors.New("the text is not UTF-8")
	}
	before := e.state
	e.record(before, e.replace(e.start, e.cursor, s))
	return nil
}

func (e *handEditor) Backspace() error {
	if e.cursor == 0 {
		return errors.New("there is nothing to delete")
	}
	before := e.state
	_, size := utf8.DecodeLastRune(e.bytes[:e.cursor])
	e.record(before, e.replace(min(e.start, e.cursor-size), e.cursor, ""))
	return nil
}

func (e *handEditor) Copy() error {
	if e.start == e.cursor {
		return errors.New("nothing is selected")
	}
	before := e.state
	e.clipboard = string(e.bytes[e.start:e.cursor])
	e.record(before)
	return nil
}

func (e *handEditor) Cut() error {
	if e.start == e.cursor {
		return errors.New("nothing is selected")
	}
	before := e.state
	c := e.replace(e.start, e.cursor, "")
	e.clipboard = c.removed
	e.record(before, c)
	return nil
}

func (e *handEditor) Paste() error { return e.Type(e.clipboard) }

func (e *handEditor) PasteRange(start, stop int) error {
	if err := e.checkRange(start, stop); err != nil {
		return err
	}
	return e.Type(string(e.bytes[start:stop]))
}

func (e *handEditor) ReplaceAll(old, s string) error {
	if old == "" || !utf8.ValidString(old) {
		return errors.New("the text to find is empty or not UTF-8")
	}
	at := bytes.Index(e.bytes, []byte(old))
	if at < 0 {
		return fmt.Errorf(`"%s" was not found`, old)
	}
	if !utf8.ValidString(s) {
		return errors.New("the text is not UTF-8")
	}
	before := e.state
	var changes []change
	for from := 0; at >= 0; at = bytes.Index(e.bytes[from:], []byte(old)) {
		changes = append(changes, e.replace(from+at, from+at+len(old), s))
		from = e.cursor
	}
	e.record(before, changes...)
	return nil
}
