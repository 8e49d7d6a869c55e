package main

import (
	"bytes"
	"slices"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/load"
	"github.com/janus2go/janus2go/internal/gopkg/output"
)

type fmtCommand struct {
	Paths []string `arg:"" name:"path" help:"Janus files, or directories of them."`
	Write bool     `short:"w" help:"Rewrite the files, and print nothing."`
}

func (f *fmtCommand) Run(c *console) error {
	if f.Write && slices.Contains(f.Paths, source.StdinPath) {
		return usagef("-w cannot rewrite standard input")
	}
	files, err := c.read(f.Paths...)
	if err != nil {
		return err
	}
	var wrong diag.List
	for _, file := range files {
		tree, list := load.Syntax(file)
		if wrong = append(wrong, list...); len(list) > 0 {
			continue
		}
		if text := format.File(tree); !f.Write {
			_, err = c.out.Write(text)
		} else if !bytes.Equal(text, file.Bytes) {
			err = output.Replace(file.Name, text)
		}
		if err != nil {
			return err
		}
	}
	return wrong.Err()
}
