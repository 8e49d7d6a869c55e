package runtime

// The limits of generated code. To pass one is an error of [KindLimit].
const (
	// MaxDepth is how deep calls may nest. A call with a large frame counts as several.
	MaxDepth = 100_000
	// MaxCells is the most cells that an array made by a Janus program may have.
	MaxCells = 1 << 28
	// MaxBits bounds the results of ** and << on exact integers.
	MaxBits = 1 << 24
)
