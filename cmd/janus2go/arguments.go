package main

import (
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
