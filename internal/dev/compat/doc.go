// Package compat holds the tests that what users have from a release keeps working: the Go
// that it generated, the names that their Janus gave, its library and its command line.
//
// testdata has a folder for each release, named by its commit. That release generated the
// *_janus*.go and janus_runtime.go in it. Never generate them again. To record a new release's
// api.txt, from a checkout of it:
//
//	go test ./internal/dev/compat -run TestAPIStays -record COMMIT -checkout DIR
package compat
