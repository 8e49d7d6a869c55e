// Package model is a bank's data, in ordinary Go. It knows nothing of Janus or of undo.
package model

import "time"

// Cents is an amount of money.
type Cents int64

// Bank holds the open accounts by name.
type Bank struct {
	Accounts map[string]*Account
}

// Account is one customer's money.
type Account struct {
	Balance    Cents
	Statement  []Entry  // oldest first
	Backup     *Account // pays what this one cannot, if it is not nil
	Dependents int      // how many accounts have this one as their Backup
}

// Entry is a change to a balance.
type Entry struct {
	Time   time.Time
	Amount Cents
}
