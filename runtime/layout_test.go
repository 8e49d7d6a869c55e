package runtime

import (
	"math"
	"math/big"
	"net"
	"strings"
	"testing"
	"time"
)

type cents int64

func (cents) String() string { panic("Janus knows nothing of this method") }

type point struct{ y, x int }

// everything has each kind of field, none of them exported.
type everything struct {
	ratio    float32
	name     string
	recent   []cents
	stamps   StackOf[time.Time]
	amount   *big.Int
	hosts    []net.IP
	anything any
	byPoint  map[point]map[bool][]float64
	next     *everything
	unlisted float64
}

var (
	stampLayout      = ForeignLayout(time.Time.Equal)
	hostLayout       = ForeignLayout(net.IP.Equal)
	pointLayout      = Layout{{Janus: "x", Go: "x"}, {Janus: "y", Go: "y"}}
	byPointLayout    = MapLayout(pointLayout, MapLayout(nil, nil, true), false)
	everythingLayout = func() Layout {
		layout := Layout{
			{Janus: "ratio", Go: "ratio"},
			{Janus: "name", Go: "name"},
			{Janus: "recent", Go: "recent", Stack: true},
			{Janus: "stamps", Go: "stamps", Stack: true, Of: stampLayout},
			{Janus: "amount", Go: "amount", Of: ForeignLayout(func(a, b *big.Int) bool { return a.Cmp(b) == 0 })},
			{Janus: "hosts", Go: "hosts", Of: hostLayout},
			{Janus: "anything", Go: "anything", Of: ComparableLayout[any]()},
			{Janus: "byPoint", Go: "byPoint", Of: byPointLayout},
			{Janus: "next", Go: "next"},
		}
		layout[8].Of = layout
		return layout
	}()
)

func deepFloat(x float64) map[point]map[bool][]float64 {
	return map[point]map[bool][]float64{{}: {true: {1, x}}}
}

func TestChecksAndEqualityOfEachKind(t *testing.T) {
	type e = everything
	nan, noon, cells, other := math.NaN(), time.Unix(43200, 0).UTC(), []int{1}, new(e)
	at := func(stamp time.Time) e { return e{stamps: *NewStack(stamp)} }
	zone := time.FixedZone("east", 3600)
	for name, c := range map[string]struct {
		a, b         e
		holds, equal bool
	}{
		"zeros":                  {e{ratio: float32(negativeZero)}, e{}, false, true},
		"NaNs":                   {e{ratio: float32(nan)}, e{ratio: -float32(nan)}, true, false},
		"texts":                  {e{name: "ab"}, e{name: strings.Clone("ab")}, true, true},
		"an empty slice":         {e{recent: []cents{}}, e{}, true, true},
		"slices":                 {e{recent: []cents{1}}, e{recent: []cents{2}}, false, false},
		"one time in two zones":  {at(noon), at(noon.In(zone)), true, true},
		"two times":              {at(noon), at(noon.Add(1)), false, false},
		"what equals a zero":     {at(time.Time{}.In(zone)), at(time.Time{}), false, true},
		"equal pointers":         {e{amount: big.NewInt(5)}, e{amount: big.NewInt(5)}, true, true},
		"nil and 0":              {e{amount: big.NewInt(0)}, e{}, false, false},
		"foreign slices":         {e{hosts: []net.IP{net.IPv4(1, 2, 3, 4)}}, e{hosts: []net.IP{{1, 2, 3, 4}}}, true, true},
		"an empty foreign slice": {e{hosts: []net.IP{{}}}, e{hosts: []net.IP{nil}}, false, false},
		"what == panics on":      {e{anything: cells}, e{anything: []int{1}}, false, false},
		"the very same one":      {e{anything: cells}, e{anything: cells}, true, true},
		"an empty map":           {e{byPoint: map[point]map[bool][]float64{}}, e{}, true, true},
		"maps":                   {e{byPoint: deepFloat(2)}, e{byPoint: deepFloat(2)}, true, true},
		"zeros in maps":          {e{byPoint: deepFloat(0)}, e{byPoint: deepFloat(negativeZero)}, false, true},
		"NaNs in maps":           {e{byPoint: deepFloat(nan)}, e{byPoint: deepFloat(-nan)}, true, false},
		"keys":                   {e{byPoint: map[point]map[bool][]float64{{}: nil}}, e{byPoint: map[point]map[bool][]float64{{x: 1}: nil}}, false, false},
		"one ref":                {e{next: other}, e{next: other}, true, true},
		"refs to equal records":  {e{next: other}, e{next: new(e)}, false, false},
		"an unlisted field":      {e{unlisted: 1}, e{}, false, false},
	} {
		for range 2 {
			holds, equal := HoldsRecord(&c.a, &c.b, everythingLayout), EqualRecords(&c.a, &c.b, everythingLayout)
			if holds != c.holds || equal != c.equal {
				t.Errorf("%s: holds is %v, and equal %v", name, holds, equal)
			}
			if HoldsRecord(&c.a, nil, everythingLayout) != HoldsRecord(&c.a, new(e), everythingLayout) {
				t.Errorf("%s: nil does not stand for zero", name)
			}
			if !HoldsValues([]e{*CopyRecord(&c.a, everythingLayout), {}}, []e{c.a}, everythingLayout) {
				t.Errorf("%s: a copy differs", name)
			}
			c.a, c.b = c.b, c.a
		}
	}
	if own := (e{ratio: float32(nan)}); EqualRecords(&own, &own, everythingLayout) {
		t.Error("a NaN equals itself")
	}
}

func TestComparingDoesNotAllocate(t *testing.T) {
	noon, five, alsoFive, empty := time.Unix(43200, 0), big.NewInt(5), big.NewInt(5), map[point]map[bool][]float64{}
	if n := testing.AllocsPerRun(5, func() {
		a, b := everything{amount: five, byPoint: empty}, everything{amount: alsoFive}
		if !HoldsRecord(&a, &b, everythingLayout) || !EqualRecords(&a, &b, everythingLayout) ||
			!Holds(noon, noon.UTC(), stampLayout) || !Equal(noon, noon.UTC(), stampLayout) ||
			!Holds(empty, nil, MapLayout(pointLayout, MapLayout(nil, nil, true), false)) {
			t.Error("equal values differ")
		}
	}); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func TestACopySharesOnlyRefsAndForeignValues(t *testing.T) {
	original := everything{recent: []cents{1}, hosts: []net.IP{{1}}, byPoint: deepFloat(2), next: new(everything)}
	clone, cloneOfMap := CopyRecord(&original, everythingLayout), CopyMap(original.byPoint, byPointLayout)
	clone.recent[0]++
	clone.byPoint[point{}][true][0]++
	clone.byPoint[point{1, 1}] = nil
	cloneOfMap[point{}][true][1]++
	cloneOfMap[point{}][false] = nil
	if original.recent[0] != 1 || !Holds(original.byPoint, deepFloat(2), byPointLayout) {
		t.Errorf("the original became %s", Format(original, everythingLayout))
	}
	if clone.next != original.next || &clone.hosts[0][0] != &original.hosts[0][0] || &clone.hosts[0] == &original.hosts[0] {
		t.Error("the copy goes too deep, or not deep enough")
	}
}

func TestFormatOfEachKind(t *testing.T) {
	ring := &everything{
		ratio: 0.1, name: "é\xff", recent: []cents{1, 2}, amount: big.NewInt(7), hosts: []net.IP{{1, 2, 3, 4}}, anything: []int{1},
		byPoint: map[point]map[bool][]float64{{x: 2, y: 1}: {true: {1e21, 2}, false: nil}, {x: 1, y: 2}: nil},
	}
	ring.next = ring
	shared := &point{}
	type holder struct{ Stack }
	for _, c := range []struct {
		value  any
		layout Layout
		want   string
	}{
		{ring, everythingLayout, `&{ratio = 0.1, name = "é\xff", recent = <2, 1], stamps = nil, amount = 7, hosts = {1.2.3.4}, anything = [1], ` +
			`byPoint = {{x = 1, y = 2}: {}, {x = 2, y = 1}: {false: nil, true: <2, 1e+21]}}, next = &…}`},
		{NewStack(shared, nil, shared), pointLayout, "<&{x = 0, y = 0}, nil, &…]"},
		{(*point)(nil), pointLayout, "nil"},
		{&holder{*NewStack(1)}, Layout{{Janus: "s", Go: "Stack", Stack: true}}, "&{s = <1]}"},
		{NewStack[cents](1, 2), nil, "<1, 2]"},
		{[][]string{{"a"}}, nil, `{{"a"}}`},
		{net.IP{1, 2, 3, 4}, hostLayout, "1.2.3.4"},
		{NewStack(net.IP{1, 2, 3, 4}), hostLayout, "<1.2.3.4]"},
		{nil, ComparableLayout[error](), "<nil>"},
		{map[time.Duration]cents{time.Minute: 1, 2 * time.Second: 2}, MapLayout(ComparableLayout[time.Duration](), nil, false), "{2s: 2, 1m0s: 1}"},
		{map[BigInt]bool{Big(1).Lsh(64): true, Big(9): false}, MapLayout(nil, nil, false), "{9: false, 18446744073709551616: true}"},
	} {
		if got := Format(c.value, c.layout); got != c.want {
			t.Errorf("got  %s\nwant %s", got, c.want)
		}
	}
}

func TestALongListIsCutShort(t *testing.T) {
	type node struct{ next *node }
	layout := Layout{{Janus: "next", Go: "next"}}
	layout[0].Of = layout
	var head *node
	for range 10_001 {
		head = &node{head}
	}
	if want := strings.Repeat("&{next = ", 10_000) + "&…" + strings.Repeat("}", 10_000); Format(head, layout) != want {
		t.Error("the list does not end after 10,000 refs")
	}
}
