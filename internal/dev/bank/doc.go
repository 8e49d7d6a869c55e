// Package bank is the generated code that the runtime's examples call.
package bank

//go:generate go run ../../../cmd/janus2go gen bank.ja
