// Package ledger is generated with --history. Its tests drive runtime.History, and the
// benchmark and the runtime's examples call it.
package ledger

//go:generate go run ../../../cmd/janus2go gen --history ledger.ja
