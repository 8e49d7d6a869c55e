package int32

// Failure is what Probe returns.
var Failure error

func Probe([]int32) error        { return Failure }
func ProbeInverse([]int32) error { return Failure }
