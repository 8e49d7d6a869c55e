// Package embedded carries the runtime's sources from the module's root package,
// which embeds them but must export nothing, to package standalone.
package embedded

import "io/fs"

// Sources holds runtime/*.go once the root package is initialised.
var Sources fs.FS
