package evaluate

import (
	"slices"
	"testing"

	"github.com/janus2go/janus2go/internal/back/helper"
)

func TestEveryHelperHasAMeaning(t *testing.T) {
	// These look at Go's addresses, and only a function's Entry calls them.
	ofEntry := []*helper.Helper{
		helper.Overlap, helper.SpanOfField, helper.SpanOfMap, helper.Uses, helper.Arguments, helper.Clash,
	}
	for _, h := range helper.All() {
		if has := meanings[h] != nil; has == slices.Contains(ofEntry, h) {
			t.Errorf("%v has a meaning: %v", h, has)
		}
	}
}
