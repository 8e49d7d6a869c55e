package intbig

import "github.com/janus2go/janus2go/runtime"

// Failure is what Probe returns.
var Failure error

func Probe([]runtime.BigInt) error        { return Failure }
func ProbeInverse([]runtime.BigInt) error { return Failure }
