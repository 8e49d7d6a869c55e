// Package embedded carries files from the module's root package, which embeds them but
// must export nothing: the runtime to package standalone, and the libraries to package source.
package embedded

import "io/fs"

// Sources holds runtime/*.go and the libraries' files under programs, once the root package is initialised.
var Sources fs.FS
