//go:build !unix

package output

import "io/fs"

// inherit cannot see a file's owner or links here, so it assumes that they would be lost.
func inherit(string, fs.FileInfo) bool { return false }
