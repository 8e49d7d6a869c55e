package studio

import (
	"errors"
	"fmt"
	"strings"

	"github.com/janus2go/janus2go/runtime"
)

// pageWording turns advice about the command line into advice about the page's own controls.
var pageWording = strings.NewReplacer(
	"; --memory sets it", ", which is all that a run has in the playground",
	"with --int=big", `with "int: exact"`,
	"for both with --int", `for both in the "int" list`,
	"use run --inverse", `tick "uncall"`,
	fileName+" is in no directory to look in", "the playground has no other files, so paste its text here",
	"from Go; compile the program with janus2go gen and", "from Go; press Download, and",
	"execute; compile the program with janus2go gen and", "execute; compile the program beside that code, outside the playground, and", // it has no download
)

// failureLine is what failed, or one of the calls that led there.
type failureLine struct {
	At   *span  `json:"at,omitempty"` // if it is in the page's text, and not in a library
	Text string `json:"text"`
}

// failureOf gives what failed and then the calls, innermost first. It is empty if err is nil.
func failureOf(err error) []failureLine {
	if err == nil {
		return nil
	}
	var failed *runtime.Error
	if !errors.As(err, &failed) {
		return []failureLine{{Text: pageWording.Replace(err.Error())}}
	}
	// The message is left out until the positions are read, since a program can make it look like one.
	chain := *failed
	chain.Message = ""
	var lines []failureLine
	for _, text := range strings.Split(chain.Error(), "\n\t") {
		lines = append(lines, located(text))
	}
	if failed.Kind == runtime.KindUser {
		lines[0].Text += failed.Message
	} else {
		lines[0].Text += pageWording.Replace(failed.Message)
	}
	if lead := strings.TrimSuffix(err.Error(), failed.Error()); lead != "" { // it says what the failure prevents
		return append([]failureLine{{Text: strings.TrimSpace(lead)}}, lines...)
	}
	return lines
}

// located takes the position out of a line such as "playground.ja:3:5: called from main".
func located(text string) failureLine {
	place, rest, _ := strings.Cut(text, ": ")
	var line, col int
	if _, err := fmt.Sscanf(place, fileName+":%d:%d", &line, &col); err != nil {
		return failureLine{Text: text}
	}
	return failureLine{&span{line, col, line, col}, rest}
}
