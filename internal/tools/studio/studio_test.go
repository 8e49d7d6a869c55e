package studio

import (
	"encoding/json"
	"strings"
	"testing"
)

const program = `procedure shift(int a[], int i)
    a[i] += a[0]
    show(i)
    assert a[i] < 9
procedure main()
    int b[2] = {4, 1}
    call shift(b, 1)
    call shift(b, 1)`

func TestConversation(t *testing.T) {
	text, _ := json.Marshal(program)
	var s Studio
	for _, step := range [][2]string{
		{`{"kind":"move","steps":1}`, `{"error":"no run has started"`},
		{`{"kind":"check","text":"procedure p() x += 1"}`, `"message":"x is not declared","warning":false}],"sound":false`},
		{`{"kind":"check","text":` + string(text) + `}`, `{"name":"a","type":"int[]","written":true,`},
		{`{"kind":"mirror","proc":"shift"}`, `{"text":"    a[i] -= a[0]","key":"2:5"}`},
		{`{"kind":"start","proc":"shift","values":{"a":"[1"}}`, `this is not JSON`},
		{`{"kind":"start","proc":"shift","values":{"a":"[0xff]"}}`, `"text":"255"`},
		{`{"kind":"start","proc":"main"}`, `"next":"call shift(b, 1)"`},
		{`{"kind":"move","steps":2}`, `[{"kind":"cell","text":"4","mark":"read"},{"kind":"cell","text":"5","mark":"written"}]`},
		{`{"kind":"move","steps":0}`, `{"name":"a","alias":"b"`},
		{`{"kind":"move","steps":99}`, `"failure":[{"at":{"line":4,"col":12,"endLine":4,"endCol":12},"text":"shift (forward): assertion`},
		{`{"kind":"move","steps":0}`, `"output":["i = 1","i = 1"]`},
		{`{"kind":"move","steps":-1}`, `"output":["i = 1"]`},
		{`{"kind":"measure"}`, `since it fails`},
		{`{"kind":"start","proc":"shift","values":{"a":"[1,2]","i":"1"}}`, `"steps":0`},
		{`{"kind":"measure","outputs":[]}`, `"garbage":1`},
		{`{"kind":"check","text":"procedure p(trail t, int x) x := x / 2"}`, `"params":[{"name":"x","type":"int","written":true,"out":false,"initial":""}]`},
		{`{"kind":"mirror","proc":"p"}`, `undo`},
		{`{"kind":"start","proc":"p","values":{"x":"9"}}`, `"next":"x := x / 2"`},
		{`{"kind":"move","steps":1}`, `{"name":"t","alias":"","value":{"kind":"trail","mark":"written","parts":[{"kind":"cell","text":"9"}]}}`},
		{`{"kind":"measure","outputs":["x"]}`, `"garbage":1`},
		{`{"kind":"move","steps":-1}`, `{"name":"x","alias":"","value":{"kind":"cell","text":"9"`},
		{`{"kind":"check","text":"struct N { f64 x, ref N next } procedure p(trail t, map<text, ref N> m) m[\"b\"] := new N m[\"a\"].x := 0.5"}`, `"type":"map\u003ctext, ref N\u003e"`},
		{`{"kind":"start","proc":"p","values":{"m":"{\"a\":{\"$id\":1,\"next\":{\"$ref\":1}}}"}}`, `{"kind":"ref","field":"next","record":1,"cycle":true}`},
		{`{"kind":"move","steps":1}`, `{"kind":"ref","field":"\"b\"",`},
		{`{"kind":"move","steps":1}`, `{"kind":"float","text":"0.5","field":"x","mark":"written"}`},
		{`{"kind":"move","steps":-2}`, `"cycle":true}]}}],`},
		{`{"kind":"check","text":"#include <search>\nprocedure p(int a[], int u) call bsrch(a, 2, u)"}`, `"col":29,"endLine":2,"endCol":48}}]}],"names":["p"]`},
		{`{"kind":"start","proc":"p","values":{"a":"[1,2]","u":"1"}}`, `"steps":0`},
		{`{"kind":"move","steps":99}`, `"next":"assert u = 0","clause":{"key":"2:29"`},
		{`{"kind":"mirror","proc":"bsrch1"}`, `{"text":"    assert u = 0","key":""}`},
		{`{"kind":"format","text":"procedure p() skip"}`, `"procedure p()\n    skip\n"`},
		{`{"kind":`, `"error"`},
	} {
		if got := s.Answer(step[0]); !strings.Contains(got, step[1]) {
			t.Errorf("%s gives %s, which lacks %s", step[0], got, step[1])
		}
	}
}
