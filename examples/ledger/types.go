package main

//go:generate go run ../../cmd/janus2go gen ledger.ja --history

import (
	"time"

	"github.com/janus2go/janus2go/examples/ledger/model"
)

// Each type that ledger.ja declares is the Go type of the same name here.
type (
	Cents   = model.Cents
	Time    = time.Time
	Entry   = model.Entry
	Account = model.Account
	Bank    = model.Bank
)
