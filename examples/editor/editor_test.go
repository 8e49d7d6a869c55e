package main

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"
)

// view is all that a user can see of an editor.
type view struct{ before, selected, after, clipboard string }

func viewOf(text []byte, start, cursor int, clipboard string) view {
	return view{string(text[:start]), string(text[start:cursor]), string(text[cursor:]), clipboard}
}

func (v view) text() string { return v.before + v.selected + v.after }

// snapshots is the plain editor that the others must match. It keeps every view whole.
type snapshots struct {
	view
	past, future []view
}

var errRefused = errors.New("refused")

// become takes a step to v, if ok.
func (s *snapshots) become(ok bool, v view) error {
	if !ok {
		return errRefused
	}
	s.past, s.view, s.future = append(s.past, s.view), v, nil
	return nil
}

func (s *snapshots) travel(from, to *[]view) error {
	if len(*from) == 0 {
		return errRefused
	}
	*to = append(*to, s.view)
	s.view, *from = (*from)[len(*from)-1], (*from)[:len(*from)-1]
	return nil
}

// selecting returns the view in which a range is selected, if there is one.
func (s *snapshots) selecting(start, stop int) (view, bool) {
	if start < 0 || start > stop || stop > len(s.text()) {
		return view{}, false
	}
	v := viewOf([]byte(s.text()), start, stop, s.clipboard)
	return v, utf8.ValidString(v.before) && utf8.ValidString(v.after)
}

func (s *snapshots) Undo() error  { return s.travel(&s.past, &s.future) }
func (s *snapshots) Redo() error  { return s.travel(&s.future, &s.past) }
func (s *snapshots) Paste() error { return s.Type(s.clipboard) }

func (s *snapshots) Select(start, stop int) error {
	v, ok := s.selecting(start, stop)
	return s.become(ok, v)
}

func (s *snapshots) Type(text string) error {
	return s.become(utf8.ValidString(text), view{s.before + text, "", s.after, s.clipboard})
}

func (s *snapshots) Backspace() error {
	if s.selected != "" {
		return s.Type("")
	}
	characters := []rune(s.before)
	kept := string(characters[:max(0, len(characters)-1)])
	return s.become(s.before != "", view{kept, "", s.after, s.clipboard})
}

func (s *snapshots) Copy() error {
	return s.become(s.selected != "", view{s.before, s.selected, s.after, s.selected})
}

func (s *snapshots) Cut() error {
	return s.become(s.selected != "", view{s.before, "", s.after, s.selected})
}

func (s *snapshots) PasteRange(start, stop int) error {
	source, ok := s.selecting(start, stop)
	if !ok {
		return errRefused
	}
	return s.Type(source.selected)
}

func (s *snapshots) ReplaceAll(old, text string) error {
	if old == "" || !strings.Contains(s.text(), old) {
		return errRefused
	}
	parts := strings.Split(s.text(), old)
	before, after := strings.Join(parts[:len(parts)-1], text)+text, parts[len(parts)-1]
	return s.become(utf8.ValidString(old) && utf8.ValidString(text), view{before, "", after, s.clipboard})
}

type editing interface {
	Select(start, stop int) error
	Type(s string) error
	Backspace() error
	Copy() error
	Cut() error
	Paste() error
	PasteRange(start, stop int) error
	ReplaceAll(old, s string) error
	Undo() error
	Redo() error
}

type command struct {
	name string
	run  func(editing) error
}

// randomCommand may pick a bad position, or a text that is not UTF-8.
func randomCommand(r *rand.Rand, length int) command {
	texts := []string{"", "a", "aa", "ab", "é", "aéa", "世界", "🙂", "e\u0301", "\uFFFD", "%d\n\x00", "\xc3", "\xa9"}
	old, s := texts[r.IntN(len(texts))], texts[r.IntN(len(texts))]
	start := r.IntN(length+3) - 1
	stop := start + r.IntN(10) - 1
	commands := []command{
		{"select", func(e editing) error { return e.Select(start, stop) }},
		{"select", func(e editing) error { return e.Select(start, stop) }},
		{"type", func(e editing) error { return e.Type(s) }},
		{"type", func(e editing) error { return e.Type(s) }},
		{"paste range", func(e editing) error { return e.PasteRange(start, stop) }},
		{"replace", func(e editing) error { return e.ReplaceAll(old, s) }},
		{"backspace", editing.Backspace},
		{"copy", editing.Copy},
		{"cut", editing.Cut},
		{"paste", editing.Paste},
		{"undo", editing.Undo},
		{"undo", editing.Undo},
		{"redo", editing.Redo},
	}
	return commands[r.IntN(len(commands))]
}

func TestAgainstSnapshots(t *testing.T) {
	succeeded, failed := map[string]int{}, map[string]int{}
	for seed := range uint64(200) {
		var editor Editor
		var hand handEditor
		var want snapshots
		try := func(c command) bool {
			wantErr, err, handErr := c.run(&want), c.run(&editor), c.run(&hand)
			if (err == nil) != (wantErr == nil) || fmt.Sprint(handErr) != words(err) {
				t.Fatalf("seed %d, %s: Janus gives %v, by hand %v, snapshots %v", seed, c.name, err, handErr, wantErr)
			}
			got := viewOf(editor.Bytes, editor.Start, editor.Cursor, editor.Clipboard)
			byHand := viewOf(hand.bytes, hand.start, hand.cursor, hand.clipboard)
			if got != want.view || byHand != want.view {
				t.Fatalf("seed %d, %s: Janus has %q, by hand %q, snapshots %q", seed, c.name, got, byHand, want.view)
			}
			return err == nil
		}
		r := rand.New(rand.NewPCG(seed, 0))
		for range 200 {
			c := randomCommand(r, len(want.text()))
			if try(c) {
				succeeded[c.name]++
			} else {
				failed[c.name]++
			}
		}
		for try(command{"undo all", editing.Undo}) {
		}
		for try(command{"redo all", editing.Redo}) {
		}
	}
	// Ten commands can succeed, and all but paste can fail.
	if len(succeeded) != 10 || len(failed) != 9 {
		t.Errorf("some outcome was never tried: %v succeeded and %v failed", succeeded, failed)
	}
}

func words(err error) string {
	if err == nil {
		return fmt.Sprint(err)
	}
	return message(err)
}

func TestScripts(t *testing.T) {
	for script, want := range map[string]string{
		demo: `type "naïve café"    naïve café|
select 0 3           error: position 3 is inside a character
select 0 7           [naïve ]café
cut                  |café
select 5 5           café|
type ", "            café, |
paste                café, naïve |
backspace            café, naïve|
select 3 7           caf[é, ]naïve
paste 0 5            cafcafé|naïve
replace "caf" "☕"    ☕☕|énaïve
undo                 cafcafé|naïve
undo                 caf[é, ]naïve
redo                 cafcafé|naïve
`,
		"type \"a\"\r\n\n select 0 1\ncopy": "type \"a\"             a|\nselect 0 1           [a]\ncopy                 [a]\n",
		"paste 1":                           "paste 1              error: the commands are " + commands + "\n",
		"undo twice":                        "undo twice           error: the commands are " + commands + "\n",
		"type bare":                         "type bare            error: the commands are " + commands + "\n",
	} {
		var got strings.Builder
		if err := run(strings.NewReader(script), &got); err != nil || got.String() != want {
			t.Errorf("%q gives %v and\n%s\nwant\n%s", script, err, &got, want)
		}
	}
}
