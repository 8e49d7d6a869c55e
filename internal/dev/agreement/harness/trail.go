package harness

import (
	"reflect"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/runtime"
)

// EmptyTrail is the argument for a new trail. Any other stands for the one that the calls before have left.
const EmptyTrail = "[]"

var trail *runtime.Trail

// A taker takes the top off a trail, if that has its type, and says how to put it back.
type taker func(*runtime.Trail) (text string, putBack func())

var takers = []taker{take[int64], take[uint64], take[runtime.BigInt], take[float32], take[float64], take[string]}

// AddType lets the harness read values of type T on a trail.
func AddType[T any]() { takers = append(takers, take[T]) }

func take[T any](t *runtime.Trail) (text string, putBack func()) {
	if !runtime.CanTakeValue[T](t) {
		return "", nil
	}
	value := runtime.TakeValue[T](t)
	return encode(reflect.ValueOf(value)), func() { runtime.SaveValue(t, value) }
}

// encodeTrail lists a trail's values, top first. It can see them only by taking them off.
func encodeTrail(t *runtime.Trail) string {
	var texts []string
	var putBacks []func()
	for range t.Len() {
		for _, take := range takers {
			if text, putBack := take(t); putBack != nil {
				texts, putBacks = append(texts, text), append(putBacks, putBack)
				break
			}
		}
	}
	for _, putBack := range slices.Backward(putBacks) {
		putBack()
	}
	return "[" + strings.Join(texts, ",") + "]"
}
