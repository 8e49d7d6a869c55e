package runtime

import (
	"slices"
	"testing"
)

func saveAndTake[T any](b *testing.B, values []T) {
	var trail Trail
	for range b.N {
		for _, x := range values {
			SaveValue(&trail, x)
		}
		for i := len(values) - 1; i >= 0 && CanTakeValue[T](&trail); i-- {
			values[i] = TakeValue[T](&trail)
		}
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(values)), "ns/value")
}

func BenchmarkTrail(b *testing.B) {
	const count = 400_000
	b.Run("int", func(b *testing.B) { saveAndTake(b, make([]int, count)) })
	b.Run("float64", func(b *testing.B) {
		var trail Trail
		values := make([]float64, count)
		for range b.N {
			for _, x := range values {
				SaveFloat(&trail, x)
			}
			for i := count - 1; CanTakeFloat(&trail); i-- {
				values[i] = TakeFloat(&trail)
			}
		}
		b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*count), "ns/value")
	})
	b.Run("float32", func(b *testing.B) { saveAndTake(b, make([]float32, count)) })
	b.Run("string", func(b *testing.B) { saveAndTake(b, make([]string, count)) })
	b.Run("pointer", func(b *testing.B) { saveAndTake(b, make([]*int, count)) })
}

// Each round makes an edit near the start of a megabyte, and takes it back.
func BenchmarkSplice(b *testing.B) {
	for _, edit := range []struct {
		name    string
		out, in int
	}{{"small", 3, 8}, {"page", 4096, 6000}} {
		text, in := make([]byte, 1<<20, 2<<20), make([]byte, edit.in, 8192)
		b.Run(edit.name+"/Replace", func(b *testing.B) {
			for range b.N {
				text = slices.Replace(text, 100, 100+edit.out, in...)
				text = slices.Replace(text, 100, 100+edit.in, in[:edit.out]...)
			}
		})
		b.Run(edit.name+"/Splice", func(b *testing.B) {
			for range b.N {
				Splice(AsStack(&text), 100, edit.out, AsStack(&in))
				Splice(AsStack(&text), 100, edit.in, AsStack(&in))
			}
		})
	}
}
