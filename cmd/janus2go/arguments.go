package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/alecthomas/kong"
)

// flagsFirst moves the flags to just after the command's name. kong ends a list
// of arguments at the first flag, but users put flags anywhere.
func flagsFirst(app *kong.Application, args []string) []string {
	takesValue := map[string]bool{}
	for _, command := range append(app.Leaves(false), app.Node) {
		for _, flag := range command.Flags {
			if !flag.IsBool() {
				takesValue["--"+flag.Name], takesValue["-"+string(flag.Short)] = true, true
			}
		}
	}
	var flags, others []string
	for i := 0; i < len(args); i++ {
		switch arg := args[i]; {
		case arg == "--" || takesValue[arg] && i+1 == len(args):
			others, i = append(others, args[i:]...), len(args)
		case takesValue[arg]:
			flags, i = append(flags, arg, args[i+1]), i+1
		case strings.HasPrefix(arg, "-") && arg != "-":
			flags = append(flags, arg)
		default:
			others = append(others, arg)
		}
	}
	return slices.Insert(others, min(1, len(others)), flags...)
}

// explainUsage names the cause of a refused command line where kong's err does not.
func explainUsage(app *kong.Application, args []string, err error) error {
	args = flagsFirst(app, args)
	first, flags := args[0], app.Flags
	if i := slices.IndexFunc(app.Children, func(command *kong.Node) bool { return command.Name == first }); i >= 0 {
		flags = slices.Concat(flags, app.Children[i].Flags)
	} else if _, missing := os.Stat(first); missing == nil || filepath.Ext(first) == ".ja" {
		return fmt.Errorf("%s is not a command; did you mean janus2go run %[1]s?", first)
	}
	for _, arg := range args {
		name, _, _ := strings.Cut(arg, "=")
		if slices.ContainsFunc(flags, func(flag *kong.Flag) bool { return name == "-"+flag.Name }) {
			return fmt.Errorf("unknown flag %s; did you mean -%[1]s?", name)
		}
	}
	return err
}
