package probe

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A snapshot spells out values, so that two are the same only if no Go program could tell them apart.
type snapshot struct {
	facts        []fact
	typeArgument reflect.Type
	seen         map[visit]bool
	alike        bool             // see filler.alike
	onlyListed   bool             // it leaves out all that may hold an address
	older        map[uintptr]bool // see trial.older
	records      map[uintptr]int  // the records behind refs, numbered as they are met
}

type fact struct{ path, value string }

// A visit is memory that has been spelt out, which ends a cycle.
type visit struct {
	address uintptr
	size    int
	of      reflect.Type
}

func (s *snapshot) note(path, format string, args ...any) {
	s.facts = append(s.facts, fact{path, fmt.Sprintf(format, args...)})
}

// listed notes what Janus sees: the values in a slice, a stack or a map, but not where they lie.
func (s *snapshot) listed(path string, v reflect.Value) {
	switch t := v.Type(); {
	case t == s.typeArgument:
		s.unlisted(path, v)
	case isStack(t):
		s.listed(path, itemsOf(v))
	case isTrail(t):
		s.note(path, "%v values", v.MethodByName("Len").Call(nil)[0])
	case isForeign(t) || isFloat(t):
		s.scalar(path, v)
	case t.Kind() == reflect.Pointer:
		s.ref(path, v)
	case t.Kind() == reflect.Map:
		keys := v.MapKeys()
		slices.SortFunc(keys, func(a, b reflect.Value) int { return strings.Compare(fmt.Sprint(a), fmt.Sprint(b)) })
		s.note(path, "%d keys", len(keys))
		for _, key := range keys {
			s.listed(fmt.Sprintf("%s[%#v]", path, key), addressable(v.MapIndex(key)))
		}
	case t.Kind() == reflect.Slice || t.Kind() == reflect.Array:
		s.note(path, "%d cells", v.Len())
		s.cells(path, v, s.listed)
	case t.Kind() == reflect.Struct:
		eachField(v, func(name string, unlisted bool, field reflect.Value) {
			if unlisted {
				s.unlisted(path+"."+name, field)
			} else {
				s.listed(path+"."+name, field)
			}
		})
	default:
		s.note(path, "%#v", v)
	}
}

// scalar notes a float or a foreign value. Where Janus may take one for its like, so does the snapshot.
func (s *snapshot) scalar(path string, v reflect.Value) {
	switch moment, isTime := reflect.TypeAssert[time.Time](v); {
	case s.alike && isTime:
		s.note(path, "%v", moment.UTC())
	case s.alike && v.Kind() != reflect.Chan:
		s.note(path, "%v", v)
	default:
		s.unlisted(path, v)
	}
}

// ref notes an address and, the first time, what lies there.
func (s *snapshot) ref(path string, v reflect.Value) {
	address := v.Pointer()
	if _, met := s.records[address]; !met {
		s.records[address] = len(s.records)
	}
	if s.older == nil || s.older[address] || v.IsNil() {
		s.note(path, "pointer %#x", address)
	} else {
		s.note(path, "new record %d", s.records[address])
	}
	if s.isNew(v, 0) {
		s.listed(path, v.Elem())
	}
}

func (s *snapshot) addresses() map[uintptr]bool {
	all := map[uintptr]bool{}
	for address := range s.records {
		all[address] = true
	}
	return all
}

func (s *snapshot) cells(path string, v reflect.Value, note func(string, reflect.Value)) {
	for i := range v.Len() {
		note(path+"["+strconv.Itoa(i)+"]", v.Index(i))
	}
}

// unlisted notes every bit and pointer of v, and of all that it leads to.
func (s *snapshot) unlisted(path string, v reflect.Value) {
	if s.onlyListed {
		return
	}
	switch v.Kind() {
	case reflect.Struct:
		eachField(v, func(name string, _ bool, field reflect.Value) { s.unlisted(path+"."+name, field) })
	case reflect.Array:
		if isNumber(v.Type().Elem()) {
			s.note(path, "bytes %x", memoryOf(v))
		} else {
			s.cells(path, v, s.unlisted)
		}
	case reflect.Slice:
		s.note(path, "slice at %#x, len %d, cap %d", v.Pointer(), v.Len(), v.Cap())
		if s.isNew(v, v.Cap()) {
			s.cells(path, v.Slice(0, v.Cap()), s.unlisted)
		}
	case reflect.Pointer:
		s.note(path, "pointer %#x", v.Pointer())
		if s.isNew(v, 1) {
			s.unlisted("*"+path, v.Elem())
		}
	case reflect.Map:
		s.note(path, "map at %#x, len %d", v.Pointer(), v.Len())
		keys := v.MapKeys()
		slices.SortFunc(keys, func(a, b reflect.Value) int { return strings.Compare(a.String(), b.String()) })
		for _, key := range keys {
			s.unlisted(path+"["+key.String()+"]", addressable(v.MapIndex(key)))
		}
	case reflect.Interface:
		if v.IsNil() {
			s.note(path, "nil")
		} else {
			s.note(path, "holds %v", v.Elem().Type())
			s.unlisted(path, addressable(v.Elem()))
		}
	case reflect.String:
		s.note(path, "%q", v.String())
	default:
		s.note(path, "%v with bytes %x", v.Kind(), memoryOf(v))
	}
}

func (s *snapshot) isNew(v reflect.Value, size int) bool {
	key := visit{v.Pointer(), size, v.Type()}
	if v.IsNil() || s.seen[key] {
		return false
	}
	s.seen[key] = true
	return true
}

func elsewhere(was, now fact) string {
	if now.path != was.path {
		return " at " + now.path
	}
	return ""
}

// difference describes the first change, or returns "". Each length is noted
// before the cells, so snapshots differ before the shorter one ends.
func (s *snapshot) difference(after *snapshot) string {
	for i, was := range s.facts {
		if now := after.facts[i]; now != was {
			return fmt.Sprintf("%s from %.80s to %.80s", was.path, was.value, now.value+elsewhere(was, now))
		}
	}
	return ""
}
