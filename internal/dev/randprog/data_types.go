package randprog

import (
	"slices"
	"strings"
	"sync"
)

// A type is spelt as in Janus, with [] after an array's. $ stands for the program's prefix.

var named = map[string]string{"$Cents": "i64", "$Name": "text", "$Real": "f64"}

// structs has each record's fields. The array cells has two.
var structs = map[string][]string{
	"$Key":  {"int a", "text s"},
	"$Vec":  {"f64 x", "f32 y", "int n"},
	"$Link": {"int key", "ref $Link next"},
	"$Node": {"int key", "ref $Node next", "$Vec v", "int[] cells", "ref $Vec at"},
	"$Acct": {"$Cents sum", "text name", "stack<int> items", "map<int, int> counts", "ref $Acct peer"},
	"$Bank": {"map<text, ref $Acct> accounts", "map<int, $Vec> at", "stack<f64> xs", "$Link first"},
	"$Tree": {"int n", "map<int, ref $Tree> kids", "stack<ref $Tree> path"},
}

// themes are the palettes.
var themes = [][]string{
	{"ref $Link", "ref $Link", "$Link", "int"},
	{"f64", "f32", "f64[]", "$Real", "int", "u8"},
	{"map<int, int>", "int", "map<bool, map<int, int>>", "map<int, int>[]"},
	{"ref $Node", "$Node", "ref $Vec", "$Node[]"},
	{"map<int, $Vec>", "map<int, $Vec>", "$Vec", "stack<$Vec>", "$Vec[]", "f64"},
	{"stack<int>", "int", "map<int, stack<int>>", "ref $Acct", "int[]", "u8"},
	{"ref $Acct", "$Acct", "map<u8, $Acct>", "stack<$Acct>", "ref $Acct", "stack<int>"},
	{"text", "map<text, f64>", "stack<text>", "$Name", "map<$Key, text>", "$Key", "text[]"},
	{"stack<u8>", "text", "u8[]", "$Name", "map<int, stack<u8>>"},
	{"map<text, ref $Link>", "stack<ref $Link>", "ref $Link[]", "map<int, $Link>", "ref $Link"},
	{"$Bank", "ref $Acct", "ref $Link", "ref $Bank"},
	{"ref $Tree", "$Tree", "int", "map<int, $Tree>"},
	{"$Cents", "stack<$Cents>", "map<$Cents, $Name>", "$Name[]", "i64", "stack<$Real>", "$Name"},
	{"stack<map<int, int>>", "map<int, int>", "map<int, map<int, $Vec>>", "map<int, $Vec>"},
	{"stack<f64>", "f64", "f32[]", "map<int, f32>", "map<text, stack<f64>>", "f32"},
}

// generics are the procedures with a type parameter, by name.
var generics = map[string]string{
	"$trade": "<T>(T a, T b)\na <=> b",
	"$order": "<ordered T>(T a, T b, int n)\nlocal bool swapped = a > b\nif swapped then a <=> b fi swapped\nshow(a)\nn += (a = b)\nif swapped then a <=> b fi swapped\ndelocal bool swapped = a > b",
	"$put":   "<comparable T>(trail t, T a, T b)\nvar T old = a\na := b\nif a != old then b := old end",
	"$turn":  "<T>(T a[], T held)\na[0] <=> held\na[size(a) - 1] <=> held",
	"$enter": "<comparable T>(trail t, map<int, T> m, T x)\nif has(m, 0) then m[0] <=> x else insert(0, x, m) end\ndelete(1, m)",
	"$clear": "<comparable T, comparable U>(trail t, T a, U b)\nvar T x, U y\na <=> x\nb <=> y",
	"$same":  "<comparable T>(T a, T b, int n)\nlocal T c = a\nn += (c = b)\ndelocal T c = a",
}

// declarationsFor declares what a program's procedures use.
func declarationsFor(procedures string) (text string) {
	declared := map[string]bool{}
	for more := true; more; {
		more = false
		for _, name := range dataNames() {
			if !declared[name] && strings.Contains(procedures+text, name) {
				declared[name], more, text = true, true, text+declarationOf(name)
			}
		}
	}
	return text
}

var dataNames = sync.OnceValue(func() (names []string) {
	for name := range named {
		names = append(names, name)
	}
	for name := range structs {
		names = append(names, name)
	}
	for name := range generics {
		names = append(names, name)
	}
	slices.Sort(names)
	return names
})

func declarationOf(name string) string {
	switch {
	case named[name] != "":
		return "type " + name + " " + named[name] + "\n"
	case generics[name] != "":
		return "private procedure " + name + generics[name] + "\n"
	}
	return "struct " + name + " { " + strings.Replace(strings.Join(structs[name], ", "), "[] cells", " cells[2]", 1) + " }\n"
}

func declare(v variable) string {
	if isArray(v.base) {
		return elemOf(v.base) + " " + v.name + "[]"
	}
	return v.base + " " + v.name
}

func isArray(t string) bool  { return strings.HasSuffix(t, "[]") }
func isMap(t string) bool    { return strings.HasPrefix(t, "map<") && !isArray(t) }
func isStack(t string) bool  { return strings.HasPrefix(t, "stack<") }
func isRef(t string) bool    { return strings.HasPrefix(t, "ref ") && !isArray(t) }
func isFloat(t string) bool  { return bare(t) == "f64" || t == "f32" }
func isWhole(t string) bool  { return t == "int" || t == "u8" || bare(t) == "i64" }
func isScalar(t string) bool { return elemOf(t) == "" && structs[t] == nil }

// isPlain reports whether := can copy a value of t.
func isPlain(t string) bool {
	return isScalar(t) || structs[t] != nil && !strings.Contains(strings.Join(structs[t], ""), "<")
}

func bare(t string) string {
	if named[t] != "" {
		return named[t]
	}
	return t
}

func keyOf(m string) string { return m[len("map<"):strings.Index(m, ",")] }

// elemOf returns what a container holds, or "".
func elemOf(t string) string {
	switch {
	case isArray(t):
		return strings.TrimSuffix(t, "[]")
	case isMap(t):
		return t[strings.Index(t, ",")+2 : len(t)-1]
	case isStack(t):
		return t[len("stack<") : len(t)-1]
	}
	return ""
}

// path leads from a variable to a place.
type path struct {
	steps []step
	end   string
}

// step selects a field of a record or a ref, or else an element of a container.
type step struct{ from, field string }

var knownPaths sync.Map

// pathsFrom returns the short paths from a variable of type t, the shortest first.
func pathsFrom(t string) []path {
	if known, ok := knownPaths.Load(t); ok {
		return known.([]path)
	}
	paths := []path{{end: t}}
	for i := 0; i < len(paths) && len(paths[i].steps) < 3; i++ {
		from := paths[i]
		add := func(field, end string) {
			paths = append(paths, path{append(slices.Clip(from.steps), step{from.end, field}), end})
		}
		if elem := elemOf(from.end); elem != "" {
			add("", elem)
		}
		for _, field := range structs[strings.TrimPrefix(from.end, "ref ")] {
			space := strings.LastIndex(field, " ")
			add(field[space+1:], field[:space])
		}
	}
	knownPaths.Store(t, paths)
	return paths
}
