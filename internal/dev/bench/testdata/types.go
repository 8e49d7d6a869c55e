package variant

import "github.com/janus2go/janus2go/internal/dev/bench/jobs"

// Each record is one type in every variant, so that the jobs can name it.
type (
	Account = jobs.Account
	Body    = jobs.Body
	Edge    = jobs.Edge
	Item    = jobs.Item
	Order   = jobs.Order
)

// The jobs find functions by name, which a generic one cannot be found by.

func BsrchStrings(in []string, k string, u int) (int, error) { return BsrchOf(in, k, u) }

func BsrchStringsInverse(in []string, k string, u int) (int, error) {
	return BsrchOfInverse(in, k, u)
}

func BsrchAccounts(in []Account, k string, u int, compare func(Account, string) int) (int, error) {
	return BsrchFunc(in, k, u, compare)
}

func BsrchAccountsInverse(in []Account, k string, u int, compare func(Account, string) int) (int, error) {
	return BsrchFuncInverse(in, k, u, compare)
}

func FindStrings(in []string, k string) (int, error) { return FindOf(in, k) }

func FindStringsInverse(in []string, k string, u int) error { return FindOfInverse(in, k, u) }

func FindAccounts(in []Account, k string, compare func(Account, string) int) (int, error) {
	return FindFunc(in, k, compare)
}

func FindAccountsInverse(in []Account, k string, u int, compare func(Account, string) int) error {
	return FindFuncInverse(in, k, u, compare)
}
