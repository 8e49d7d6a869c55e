package bound

import "github.com/janus2go/janus2go/runtime"

type Cents int64

type Account struct {
	Owner   string // Janus does not list it
	Balance Cents
	Grid    [2][2]int64
	Note    []byte
	History runtime.StackOf[int64]
	Audits  int
}

func Audit(a *Account) error        { a.Audits++; return nil }
func AuditInverse(a *Account) error { a.Audits--; return nil }
