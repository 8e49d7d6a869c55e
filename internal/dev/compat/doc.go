// Package compat holds the test that Go from the first release, which users have
// committed, still works with today's runtime, and that its Janus still gives the
// same signatures.
//
// That release generated testdata/int*/*_janus*.go from testdata/sample.ja, one
// package for each --int mode. Never generate them again.
package compat
