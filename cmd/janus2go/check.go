package main

import "github.com/janus2go/janus2go/internal/front/check"

type checkCommand struct {
	Paths []string `arg:"" name:"path" help:"Janus files, or directories of them, that form one program."`
}

func (k *checkCommand) Run(c *console) error {
	_, err := c.load(check.Options{}, k.Paths...)
	return err
}
