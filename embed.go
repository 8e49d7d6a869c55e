// Package janus2go has no API. It embeds the sources of package runtime, which gen --standalone
// copies, and the libraries that #include <name> reads. The command is in cmd/janus2go.
package janus2go

import (
	"embed"

	"github.com/janus2go/janus2go/internal/base/embedded"
)

//go:embed runtime/*.go programs/lib/*.ja programs/search/*.ja
var sources embed.FS

// A package can embed only from its own directory and below, so this has to happen
// here. Whatever it exported would be public for good, so it hands the files over.
func init() { embedded.Sources = sources }
