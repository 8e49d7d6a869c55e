package jobs

// Variants are the translations that are compared. They exist only while the
// benchmark runs, so the jobs find their functions by name.
type Variants struct{ Optimised, Unoptimised, NoRollback Functions }

// Functions holds a variant's exported functions, each of its own type.
type Functions map[string]any

// translation is the generated code for a job. It is zero where there is none.
type translation struct{ forward, inverse func() error }

type translations struct{ optimised, unoptimised, noRollback translation }

// translate finds a function and its inverse, which must have the type F, in each
// variant that has them.
func translate[F any](v Variants, name string, call func(F) error) translations {
	return translatePair(v, name, call, call)
}

// translatePair is translate for a procedure with an out parameter, whose two functions differ in type.
func translatePair[F, I any](v Variants, name string, call func(F) error, uncall func(I) error) translations {
	if v.Optimised[name] == nil {
		panic("no generated function is called " + name)
	}
	in := func(functions Functions) translation {
		if functions[name] == nil {
			return translation{}
		}
		forward, inverse := functions[name].(F), functions[name+"Inverse"].(I)
		return translation{func() error { return call(forward) }, func() error { return uncall(inverse) }}
	}
	return translations{in(v.Optimised), in(v.Unoptimised), in(v.NoRollback)}
}
