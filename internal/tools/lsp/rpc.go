package lsp

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
)

// The protocol's error codes.
const (
	parseError     = -32700
	invalidRequest = -32600
	methodNotFound = -32601
	invalidParams  = -32602
	internalError  = -32603
	notInitialized = -32002
	requestFailed  = -32803
)

// longestMessage holds the largest source file, however it is escaped.
const longestMessage = 128 << 20

type rpcError struct {
	Code    int    `json:"code"`
	Message string `json:"message"`
}

func (e *rpcError) Error() string { return e.Message }

func errorf(code int, format string, args ...any) *rpcError {
	return &rpcError{code, fmt.Sprintf(format, args...)}
}

type message struct {
	Version string          `json:"jsonrpc"`
	ID      json.RawMessage `json:"id,omitempty"`
	Method  string          `json:"method,omitempty"`
	Params  json.RawMessage `json:"params,omitempty"`
	Result  json.RawMessage `json:"result,omitempty"`
	Error   *rpcError       `json:"error,omitempty"`
}

var null = json.RawMessage("null")

// incoming is a message, or what is wrong with it.
type incoming struct {
	message
	fault *rpcError
}

// receive reads one message. Its error is the end of the input.
func receive(in *bufio.Reader) (incoming, error) {
	const lengthHeader = "content-length:"
	length, junk := -1, false
	for {
		line, err := in.ReadString('\n')
		if err != nil {
			return incoming{}, err
		}
		line = strings.ToLower(strings.TrimSpace(line))
		// After a message without a length, its body runs into the next header.
		if i := strings.LastIndex(line, lengthHeader); i >= 0 {
			if length, err = strconv.Atoi(strings.TrimSpace(line[i+len(lengthHeader):])); err != nil {
				length = -1
			}
		}
		if line != "" {
			junk = true
		} else if length >= 0 {
			break
		} else if junk {
			return incoming{fault: errorf(parseError, "the header has no valid Content-Length")}, nil
		}
	}
	if length > longestMessage {
		// Such a length is more likely wrong than real, so the next header is looked for at once.
		return incoming{fault: errorf(parseError, "the message is longer than the limit of 128 MiB")}, nil
	}
	body := make([]byte, length)
	if _, err := io.ReadFull(in, body); err != nil {
		return incoming{}, err
	}
	return decode(body), nil
}

func decode(body []byte) (in incoming) {
	err := json.Unmarshal(body, &in.message)
	_, unparsed := errors.AsType[*json.SyntaxError](err)
	isResponse := in.Method == "" && (in.Result != nil || in.Error != nil)
	if in.ID != nil && !strings.ContainsAny(string(in.ID[:1]), `"-0123456789`) && !isResponse {
		in.ID, err = nil, errors.ErrUnsupported
	}
	switch {
	case unparsed:
		in.fault = errorf(parseError, "the message is not JSON: %v", err)
	case err != nil || in.Version != "2.0" || in.Method == "" && !isResponse:
		in.fault = errorf(invalidRequest, "the message is no JSON-RPC 2.0 request or notification")
	}
	return in
}

func send(out io.Writer, m message) error {
	m.Version = "2.0"
	body := marshal(m)
	_, err := fmt.Fprintf(out, "Content-Length: %d\r\n\r\n%s", len(body), body)
	return err
}

func marshal[T any](value T) json.RawMessage {
	text, _ := json.Marshal(value) // the protocol's types all have a JSON form
	return text
}
