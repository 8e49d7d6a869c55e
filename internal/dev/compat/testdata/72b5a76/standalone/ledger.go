package standalone

type Cents int64

type Account struct {
	Owner   string // Janus does not list it
	Balance Cents
	Grid    [2][2]int64
	Note    []byte
	History StackOf[int64]
	Audits  int
}

func Audit(a *Account) error        { a.Audits++; return nil }
func AuditInverse(a *Account) error { a.Audits--; return nil }

// Overdrawn uses the runtime's names as hand-written code does.
func Overdrawn(err error) bool {
	failure, ok := err.(*Error)
	return ok && failure.Kind == KindUser && failure.Is(UserError("insufficient funds"))
}
