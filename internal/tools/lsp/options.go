package lsp

import (
	"encoding/json"
	"regexp"
	"strings"

	"github.com/janus2go/janus2go/internal/front/check"
)

// emptyTable matches [] and {}, and strings so as to pass over what is in them.
var emptyTable = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|\[\s*\]|\{\s*\}`)

// unmarshalParams takes [] for {} and {} for [], which clients in Lua cannot tell apart.
func unmarshalParams[Params any](raw json.RawMessage) (Params, error) {
	var strict, lenient Params
	if json.Unmarshal(raw, &strict) == nil {
		return strict, nil
	}
	err := json.Unmarshal(emptyTable.ReplaceAllFunc(raw, func(match []byte) []byte {
		if match[0] == '"' {
			return match
		}
		return null
	}), &lenient)
	return lenient, err
}

// intOption reads the option int, as 32 or "32". It is empty if the client gives none.
func intOption(initializationOptions json.RawMessage) (check.IntMode, error) {
	var options struct{ Int *json.RawMessage }
	// The protocol allows any value, and only an object can hold the option.
	if json.Unmarshal(initializationOptions, &options) != nil || options.Int == nil {
		return "", nil
	}
	mode := strings.Trim(string(*options.Int), `"`)
	if mode != "" && !isIntMode(mode) {
		return "", errorf(invalidParams, `the option int is %s, but must be 64, 32 or "big"`, *options.Int)
	}
	return check.IntMode(mode), nil
}
