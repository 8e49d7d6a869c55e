package main

import (
	"cmp"
	"math/rand/v2"
	"slices"
)

// job is work that enters the network from outside.
type job struct{ time, work float64 }

// compareJobs orders by time. Ties go by work, so that it never matters which came first.
func compareJobs(a, b job) int {
	return cmp.Or(cmp.Compare(a.time, b.time), cmp.Compare(a.work, b.work))
}

// longestDelay is how late news of a job can be, and so how far back a rollback can go.
const longestDelay = 30

// newJobs makes up about one job for each unit of time, and returns them in the
// order that they are heard of. News of one in ten is late.
func newJobs(count int, seed uint64) []job {
	random := rand.New(rand.NewPCG(seed, 1))
	jobs, heardAt := make([]job, count), map[job]float64{}
	for i := range jobs {
		j := job{time: float64(count) * random.Float64(), work: 0.1 + random.Float64()/2}
		jobs[i], heardAt[j] = j, j.time
		if random.IntN(10) == 0 {
			heardAt[j] += float64(random.IntN(longestDelay))
		}
	}
	slices.SortFunc(jobs, func(a, b job) int { return cmp.Compare(heardAt[a], heardAt[b]) })
	return jobs
}
