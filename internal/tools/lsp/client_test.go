package lsp

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/gopkg/gen"
)

// client talks to a server over pipes, about files in a folder whose name needs escaping.
type client struct {
	testing.TB
	dir     string
	in      io.WriteCloser
	out     chan incoming
	exited  chan error
	id      int
	texts   map[string]string
	reports map[string][]diagnostic // by file name
}

func beside(path string, mode check.IntMode, load func(check.Options) (*check.Program, error)) (*check.Program, map[string]gocode.Struct, error) {
	return gen.LoadBeside(path, gen.Request{Int: mode, Load: load})
}

func connect(t testing.TB) *client {
	c := &client{
		TB: t, dir: filepath.Join(t.TempDir(), "a b%é#"), out: make(chan incoming, 1000), exited: make(chan error, 1),
		texts: map[string]string{}, reports: map[string][]diagnostic{},
	}
	serverIn, in := io.Pipe()
	out, serverOut := io.Pipe()
	c.in = in
	go func() {
		c.exited <- Serve(serverIn, serverOut, Options{Beside: beside})
		serverOut.Close()
	}()
	go func() {
		defer close(c.out)
		for reader := bufio.NewReader(out); ; {
			m, err := receive(reader)
			if err != nil {
				return
			}
			c.out <- m
		}
	}()
	t.Cleanup(func() { in.Close() })
	return c
}

// start saves files, given as names and texts, and initializes a server.
func start(t testing.TB, files ...string) *client {
	c := connect(t)
	c.save(files...)
	c.call("initialize", `{"rootUri":%q,"capabilities":{"textDocument":{"documentSymbol":{"hierarchicalDocumentSymbolSupport":true}}}}`, c.uri(""))
	return c
}

// save writes files, given as names and texts.
func (c *client) save(files ...string) {
	for i := 0; i < len(files); i += 2 {
		path := filepath.Join(c.dir, files[i])
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			c.Fatal(err)
		} else if err := os.WriteFile(path, []byte(files[i+1]), 0o666); err != nil {
			c.Fatal(err)
		}
		c.texts[files[i]] = files[i+1]
	}
}

func (c *client) uri(name string) string { return uriOf(filepath.Join(c.dir, name)) }

func (c *client) name(uri string) string {
	name, _ := filepath.Rel(c.dir, pathOf(uri))
	return filepath.ToSlash(name)
}

func (c *client) write(body string) {
	fmt.Fprintf(c.in, "Content-Length: %d\r\n\r\n%s", len(body), body)
}

func (c *client) notify(method, params string, args ...any) {
	c.write(fmt.Sprintf(`{"jsonrpc":"2.0","method":%q,"params":%s}`, method, fmt.Sprintf(params, args...)))
}

// reply notes the diagnostics that come before the next response.
func (c *client) reply() message {
	c.Helper()
	for m := range c.out {
		if m.Method == "" {
			return m.message
		} else if m.Method != "textDocument/publishDiagnostics" {
			c.Fatalf("the server says %s", m.Params)
		}
		var p published
		if err := json.Unmarshal(m.Params, &p); err != nil || p.Diagnostics == nil {
			c.Fatalf("bad diagnostics %s: %v", m.Params, err)
		}
		c.reports[c.name(p.URI)] = p.Diagnostics
	}
	c.Fatal("the server has gone")
	return message{}
}

func (c *client) call(method, params string, args ...any) message {
	c.Helper()
	c.id++
	c.write(fmt.Sprintf(`{"jsonrpc":"2.0","id":%d,"method":%q,"params":%s}`, c.id, method, fmt.Sprintf(params, args...)))
	return c.reply()
}

func (c *client) open(name, text string) {
	c.texts[name] = text
	c.notify("textDocument/didOpen", `{"textDocument":{"uri":%q,"version":1,"text":%s}}`, c.uri(name), marshal(text))
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// ask asks about the place in a file that the last | marks in a piece of its text.
func ask[Result any](c *client, method, name, piece, more string) (result Result, _ *rpcError) {
	c.Helper()
	text := lineEnds.Replace(c.texts[name])
	mark := max(0, strings.LastIndex(piece, "|"))
	i := strings.Index(text, piece[:mark]+strings.TrimPrefix(piece[mark:], "|"))
	if i < 0 {
		c.Fatalf("%s has no %q", name, piece)
	}
	lines := strings.Split(text[:i+mark], "\n")
	m := c.call("textDocument/"+method, `{"textDocument":{"uri":%q},"position":{"line":%d,"character":%d}%s}`,
		c.uri(name), len(lines)-1, len(utf16.Encode([]rune(lines[len(lines)-1]))), more)
	if m.Error == nil {
		if err := json.Unmarshal(m.Result, &result); err != nil {
			c.Fatal(err)
		}
	} else if m.Error.Code == internalError {
		c.Fatalf("%s at %q in\n%s\n%v", method, piece, text, m.Error)
	}
	return result, m.Error
}

// show writes a range on one line as "file:line «text»", counting as an editor would.
func (c *client) show(at location) string {
	line := utf16.Encode([]rune(strings.Split(lineEnds.Replace(c.texts[c.name(at.URI)]), "\n")[at.Range.Start.Line]))
	return fmt.Sprintf("%s:%d «%s»", c.name(at.URI), at.Range.Start.Line+1, string(utf16.Decode(line[at.Range.Start.Character:at.Range.End.Character])))
}

func (c *client) showAll(locations []location) string {
	var shown []string
	for _, at := range locations {
		shown = append(shown, c.show(at))
	}
	return strings.Join(shown, ", ")
}

// problems waits for the server, and lists the diagnostics of these files.
func (c *client) problems(names ...string) string {
	c.call("$/sync", "null")
	var shown []string
	for _, name := range names {
		for _, d := range c.reports[name] {
			shown = append(shown, c.show(location{c.uri(name), d.Range})+" "+d.Message)
		}
	}
	return strings.Join(shown, "\n")
}

func (c *client) equal(got, want string) {
	c.Helper()
	if got != want {
		c.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
