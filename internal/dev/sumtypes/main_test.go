package main

import (
	"testing"

	"golang.org/x/tools/go/analysis/analysistest"
)

func TestSwitches(t *testing.T) {
	sums["shapes.Shape"] = []string{"Base"}
	analysistest.Run(t, analysistest.TestData(), analyzer, "shapes")
}
