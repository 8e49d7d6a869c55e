package shapes

type Shape interface{ Area() int }

type Base struct{}

func (*Base) Area() int { return 0 }

type (
	Circle struct{ Base }
	Square struct{ Base }
	Line   struct{ Base }
)

func (*Line) Length() int { return 0 }

func switches(s Shape, other any) {
	switch s.(type) { // want `switch over shapes.Shape has no default and lacks Line, Square`
	case *Circle, nil:
	}
	switch s := s.(type) { // want `lacks Circle$`
	case *Square, interface{ Length() int }:
		_ = s
	}
	switch s.(type) {
	case *Circle, *Square, *Line:
	}
	switch s.(type) {
	case *Circle:
	default:
	}
	switch other.(type) {
	case *Circle:
	}
}
