package main

//go:generate go run ../../cmd/janus2go gen buffer.ja --history

import (
	"bytes"
	"unicode/utf8"

	"github.com/janus2go/janus2go/runtime"
)

// Buffer is all that an edit can change. Positions count bytes.
type Buffer struct {
	Bytes         []byte
	Start, Cursor int // the selection
	Clipboard     string
}

// Editor is a Buffer with Undo and Redo, which the History brings. Its zero value is empty.
// Each method below is one step, even if it only selects or copies; buffer.ja says what it does.
type Editor struct {
	Buffer
	runtime.History
}

func (e *Editor) Select(start, stop int) error { return DoSelect(&e.History, &e.Buffer, start, stop) }
func (e *Editor) Type(s string) error          { return DoType(&e.History, &e.Buffer, s) }
func (e *Editor) Backspace() error             { return DoBackspace(&e.History, &e.Buffer) }
func (e *Editor) Copy() error                  { return DoCopy(&e.History, &e.Buffer) }
func (e *Editor) Cut() error                   { return DoCut(&e.History, &e.Buffer) }
func (e *Editor) Paste() error                 { return e.Type(e.Clipboard) }

func (e *Editor) PasteRange(start, stop int) error {
	return DoPasteRange(&e.History, &e.Buffer, start, stop)
}

func (e *Editor) ReplaceAll(old, s string) error { return DoReplaceAll(&e.History, &e.Buffer, old, s) }

// The rest are the external funcs of buffer.ja.

// IsUtf8 reports whether s is made of whole characters.
func IsUtf8(s string) bool { return utf8.ValidString(s) }

// Between copies a range of the text.
func Between(b *Buffer, start, stop int) string { return string(b.Bytes[start:stop]) }

// Find returns the position of the first s from start on, or -1.
func Find(b *Buffer, start int, s string) int {
	if i := bytes.Index(b.Bytes[start:], []byte(s)); i >= 0 {
		return start + i
	}
	return -1
}
