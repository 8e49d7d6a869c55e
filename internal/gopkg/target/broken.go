package target

import (
	"errors"
	"go/scanner"
	"regexp"
)

// This file tells the syntax errors that spoil a type from those that do not.

// hiddenType returns the error of a file whose text declares one of the types, though its tree does not.
func (p *Package) hiddenType(exported, plain string) error {
	for _, file := range p.built() {
		if file.syntaxErr == nil {
			continue
		}
		name := "(" + regexp.QuoteMeta(exported) + "|" + regexp.QuoteMeta(plain) + ")"
		if regexp.MustCompile(`(?m)\btype\s+` + name + `[\s\[=]|^\s*` + name + `\s+struct\b`).Match(file.content) {
			return file.syntaxErr
		}
	}
	return nil
}

// brokenType returns the first syntax error inside a type's declaration, which may have lost fields.
func (p *Package) brokenType() error {
	for _, file := range p.built() {
		list, _ := errors.AsType[scanner.ErrorList](file.syntaxErr)
		for _, err := range list {
			for _, spec := range typeSpecs(file.File) {
				// A declaration that is never closed has no end.
				if pos := p.fset.File(file.FileStart).Pos(err.Pos.Offset); spec.Pos() <= pos && (pos <= spec.End() || spec.End() < spec.Pos()) {
					return err
				}
			}
		}
	}
	return nil
}
