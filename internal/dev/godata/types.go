package godata

import "time"

// The types are hand-written, as a Go program's would be.
type (
	Cents int64
	Stamp = time.Time

	Account struct {
		Owner   string
		Balance Cents
		Moves   int
		Seen    time.Time
		Recent  []Cents
	}

	Point struct{ X, Y int }

	Bank struct {
		Accounts map[string]*Account
		Branches map[string]Point
	}

	Particle struct{ X, Y, VX, VY float64 }

	Document struct{ Bytes []byte }
)
