package int64

// Failure is what Probe returns.
var Failure error

func Probe([]int) error        { return Failure }
func ProbeInverse([]int) error { return Failure }
