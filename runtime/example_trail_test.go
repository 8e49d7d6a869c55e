package runtime_test

import (
	"fmt"

	"github.com/janus2go/janus2go/runtime"
)

func ExampleTrail() {
	var trail runtime.Trail
	runtime.Save(&trail, 5)
	fmt.Println(trail.Len())
	trail.Reset()
	fmt.Println(trail.Len())
	// Output:
	// 1
	// 0
}
