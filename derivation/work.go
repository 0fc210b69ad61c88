package derivation

// A short file can stand for vast terms, and a small step for a vast search. So
// each operation that walks or builds terms is a method of a [Meter], and pays
// as it goes. A unit of work is about one node visited.
//
// Work that runs out does not return: it unwinds to the [Meter.Within] or
// [Budget.Run] that allowed it. No caller sees half an answer, so none can take
// it for a yes or a no.

import (
	"math"
	"strconv"
	"sync/atomic"
)

// A file may take this much work, and so much more for each of its bytes.
const (
	FileWork    = 60_000_000
	WorkPerByte = 32
)

// What some things cost, beside the 1 of a visit.
const (
	buildCost    = 8  // making a node
	tableCost    = 3  // looking a name up in a table
	bytesPerUnit = 64 // reading a name
)

// A Budget is the work that one file may take in all. Goroutines may share it.
type Budget struct{ allowed, spent atomic.Int64 }

// NewBudget returns the budget for a text of so many bytes.
func NewBudget(bytes int) *Budget {
	b := &Budget{}
	b.allowed.Store(FileWork)
	b.Grant(bytes)
	return b
}

// Grant adds the allowance for more text.
func (b *Budget) Grant(bytes int) { b.allowed.Add(WorkPerByte * int64(bytes)) }

// Spent returns the work that has been done.
func (b *Budget) Spent() int64 { return b.spent.Load() }

// Exhausted reports whether more was asked for than is allowed.
func (b *Budget) Exhausted() bool { return b.spent.Load() > b.allowed.Load() }

// Fault returns the error for a file whose budget is exhausted.
func (b *Budget) Fault(source *Source) *Diagnostic {
	return source.Fault(Span{}, "limit", "this file passes the limit of %s units of work for a file of its size", strconv.FormatInt(b.allowed.Load(), 10))
}

// Run gives a task a meter that draws on the budget, and reports whether the task finished within it.
func (b *Budget) Run(task func(*Meter)) bool {
	m := &Meter{budget: b, limit: math.MaxInt}
	return finishes(func() {
		m.settle()
		task(m)
		m.settle()
	})
}

// Spare runs a task that can be done without, such as looking for advice. It gets
// so many units at most, and too few of those that are left to exhaust the budget.
func (b *Budget) Spare(units int, task func(*Meter)) {
	units = int(min(int64(units), (b.allowed.Load()-b.spent.Load())/4))
	b.Run(func(m *Meter) { m.Within(units, func() { task(m) }) })
}

// A Meter counts the work of one goroutine. A nil Meter counts nothing.
type Meter struct {
	budget *Budget
	// The budget has been told of settled units. Past due units it is told again, or the limit has been passed.
	spent, settled, due, limit int
}

// NewMeter returns a meter with no bound but those of [Meter.Within].
func NewMeter() *Meter { return &Meter{limit: math.MaxInt} }

// A meter tells its budget after this much work, so that goroutines seldom meet.
const settlement = 1 << 16

// Spend pays for work.
func (m *Meter) Spend(units int) {
	if m == nil {
		return
	}
	m.spent += units
	if m.spent > m.due {
		m.settle()
	}
}

// Spent returns the work that has been paid for.
func (m *Meter) Spent() int { return m.spent }

func (m *Meter) settle() {
	if m.budget != nil {
		m.budget.spent.Add(int64(m.spent - m.settled))
		m.settled = m.spent
		if m.budget.Exhausted() {
			m.GiveUp()
		}
	}
	if m.spent > m.limit {
		m.GiveUp()
	}
	m.due = min(m.limit, m.spent+settlement)
}

// Within runs a task that may spend so many units, and reports whether it
// finished. If it is an outer allowance that runs out, Within does not return.
func (m *Meter) Within(units int, task func()) bool {
	outer := m.limit
	m.limit = min(outer, m.spent+units)
	m.due = min(m.due, m.limit)
	finished := finishes(task)
	m.limit = outer
	if !finished {
		m.settle()
	}
	return finished
}

type outOfWork struct{}

// GiveUp ends the innermost task as if it had run out of work.
func (m *Meter) GiveUp() { panic(outOfWork{}) }

func finishes(task func()) (finished bool) {
	defer func() {
		if finished {
			return
		}
		if cause := recover(); cause != nil && cause != (outOfWork{}) {
			panic(cause)
		}
	}()
	task()
	return true
}

// Bounded returns t, and gives up if it passes [MaxSize] or [MaxDepth].
func (m *Meter) Bounded(t *Term) *Term {
	if t.Size() > MaxSize || t.Depth() > MaxDepth {
		m.GiveUp()
	}
	return t
}

// visit pays for looking at one node.
func (m *Meter) visit(t *Term) { m.Spend(1 + len(t.Name)/bytesPerUnit) }

// Walk is [Term.Walk].
func (m *Meter) Walk(t *Term, visit func(*Term) bool) {
	t.Walk(func(part *Term) bool {
		m.visit(part)
		return visit(part)
	})
}
