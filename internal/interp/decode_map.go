package interp

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/janus2go/janus2go/internal/front/types"
)

var errNoPair = errors.New("in a map that is written as a list, each item is [key, value]")

func notAMap(token json.Token) error {
	return fmt.Errorf("expected an object in { } or a list of [key, value], found %s", describe(token))
}

// entries reads a map, whose first token is given.
func (d *decoder) entries(token json.Token, l layout, done receiver) error {
	whole := l.zero()
	r := &reading{finish: func() error { return done(whole) }}
	// value starts on that of a key.
	value := func(key number) error {
		shown := d.machine.variable("", l.Key(), keyValue(key)).TextPieces().Head(longestText)
		if _, present := whole.node.entries[hashOf(key)]; present {
			return fmt.Errorf("key %.40s is given twice", shown)
		} else if !d.machine.admits(entryBytes + cellBytes) {
			return d.noRoom("this map")
		}
		r.part, d.decl = fmt.Sprintf("key %.40s", shown), nil
		return d.begin(layout{Type: l.Elem()}, func(value ref) error {
			whole.node.put(key, value)
			return nil
		})
	}
	switch token {
	case nil:
		return done(whole)
	case json.Delim('['):
		r.next = func() error { return d.pair(l.Key(), value) }
	case json.Delim('{'):
		r.next = func() error {
			key, err := d.name(l.Key())
			if err != nil {
				return err
			}
			return value(key)
		}
	default:
		return notAMap(token)
	}
	d.open = append(d.open, r)
	return nil
}

// name reads a key of an object as a value of the type.
func (d *decoder) name(t types.Type) (number, error) {
	token, spelling, err := d.spelt()
	switch {
	case err != nil:
		return number{}, err
	case t.Kind == types.Record:
		return number{}, errors.New("a map whose keys are records is written as a list of [key, value]")
	case t.Kind == types.Foreign:
		return d.kept(string(spelling))
	case t.Kind == types.Bool && (token == "true" || token == "false"):
		token = token == "true"
	case t.IsInteger():
		if n, ok := parseInteger(token.(string)); ok {
			token = json.Number(n.String())
		}
	}
	key, err := d.scalar(token, spelling, t)
	if err != nil {
		return key, fmt.Errorf("a key: %w", err)
	}
	return key, nil
}

// pair starts on [key, value].
func (d *decoder) pair(keys types.Type, value func(key number) error) error {
	if token, err := d.Token(); err != nil || token != json.Delim('[') {
		return errNoPair
	}
	var key number
	items := 0
	r := &reading{finish: func() error {
		if items < 2 {
			return errNoPair
		}
		return nil
	}}
	r.next = func() error {
		switch items++; items {
		case 1:
			r.part, d.decl = "a key", nil
			return d.begin(layout{Type: keys}, func(read ref) error {
				key = asKey(read)
				return nil
			})
		case 2:
			return value(key)
		}
		return errNoPair
	}
	d.open = append(d.open, r)
	return nil
}
