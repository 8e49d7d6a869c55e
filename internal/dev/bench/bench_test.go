package main

import "testing"

// One round shows that every contestant does the same job.
func TestJobsAgree(t *testing.T) {
	if err := run([]string{"-each=0"}); err != nil {
		t.Fatal(err)
	}
}
