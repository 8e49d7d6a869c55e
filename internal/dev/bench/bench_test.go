package main

import "testing"

// One untimed round shows that every contestant does the same job.
func TestJobsAgree(t *testing.T) {
	for _, newJob := range jobs() {
		j := newJob()
		if _, err := j.time(0); err != nil {
			t.Errorf("%s: %v", j.name, err)
		}
	}
}
