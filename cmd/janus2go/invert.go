package main

import (
	"github.com/janus2go/janus2go/internal/front/classic"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/invert"
)

type invertCommand struct {
	File string `arg:"" help:"A Janus file."`
}

func (i *invertCommand) Run(c *console) error {
	tree, err := c.parse(i.File)
	if err != nil {
		return err
	}
	if err := classic.CheckInvertible(tree).Err(); err != nil {
		return err
	}
	_, err = c.out.Write(format.File(invert.File(tree)))
	return err
}
