// Package guess is the one rule by which a file's open questions are answered.
// Whoever has a question lists the readings with the evidence for each, and
// [Weigh] takes the best. A rival that is one step behind is said aloud, and one
// that is level stops the reading.
package guess

import (
	"fmt"

	"github.com/nucleus/nucleus/graphio/internal/report"
)

// Evidence is how much speaks for a reading.
type Evidence int

// The steps of evidence.
const (
	None      Evidence = iota // the file contradicts it, or gives no cause to think of it
	Possible                  // there is a sign of it, which may be chance
	Plausible                 // it is the custom for such a file, or there are several signs
	Likely                    // the signs are hardly chance
	_                         // so that nothing rivals what is certain
	Certain                   // the file says so, or has a structure that nothing else has
)

// A Reading is one answer to a question. Those of one question give different graphs.
type Reading[T any] struct {
	Value    T
	Evidence Evidence
	About    string // what the subject then is, such as "a header"
	Setting  string // the value of the question's option that chooses it, as the command spells it
}

// An Answer is what an option says to a question of yes or no.
type Answer int

// The answers.
const (
	Open Answer = iota
	Yes
	No
)

// A Question is something that a file does not say outright.
type Question struct {
	Subject string // such as "this row"
	Line    int    // where it shows, or 0
	Option  string // the field of graphio.ReadOptions that answers it
}

// Weigh returns the value of the best reading, and adds a warning to the summary
// if it has a close rival. The error is for a tie, or for no evidence at all.
func Weigh[T any](summary *report.Summary, q Question, readings ...Reading[T]) (T, error) {
	var best, rival Reading[T]
	for _, r := range readings {
		if r.Evidence > best.Evidence {
			best, rival = r, best
		} else if r.Evidence > rival.Evidence {
			rival = r
		}
	}
	switch {
	case best.Evidence == None:
		return best.Value, report.ErrorAt(q.Line, "no reading of %s is evident", q.Subject).SettledBy(q.Option)
	case rival.Evidence == best.Evidence:
		return best.Value, report.ErrorAt(q.Line, "%s may be %s or %s", q.Subject, best.About, rival.About).SettledBy(q.Option)
	case rival.Evidence == best.Evidence-1 && rival.Evidence > None:
		summary.Warnings = append(summary.Warnings, report.Warning{
			Line: q.Line, Option: q.Option, Other: rival.Setting,
			Text: fmt.Sprintf("took %s to be %s rather than %s", q.Subject, best.About, rival.About),
		})
	}
	return best.Value, nil
}
