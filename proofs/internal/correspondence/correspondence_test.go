package correspondence_test

import (
	"testing"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/calculustest"
	"github.com/deriv/deriv/proofs/internal/correspondence"
	"github.com/deriv/deriv/proofs/internal/natural"
)

func TestOnlyAnIllogicalRuleIsAFinding(t *testing.T) {
	system := build.Bundled("mini-ml").System
	for judgment, wanted := range map[string]bool{"f : A → A ⊢ fix f : A": true, "f : A → B, x : A ⊢ f x : B": false} {
		reader, root := correspondence.NewReader(system, natural.New()), calculustest.Derive(t, system, judgment)
		if _, unread := reader.Read(&derivation.Proof{System: system, Root: root}); unread != nil {
			t.Fatalf("%s: %v", judgment, unread)
		}
		if finding := reader.Finding(root); (finding != nil) != wanted {
			t.Errorf("%s: got the finding %v", judgment, finding)
		}
	}
}

func TestAProofBecomesATerm(t *testing.T) {
	logic, writer := natural.New(), correspondence.NewWriter()
	// up is a word of slc-bot, so the atom needs another name there.
	atom := logic.Atom("up")
	root := writer.Derivation(logic.Assume(atom, natural.Axiom(atom)), derivation.Collect(writer.Sort("Γ")))
	if got, want := calculustest.Show(writer.System, root.Judgment.Args[2]), "+(up' → up')"; got != want {
		t.Errorf("the term has the type %s, want %s", got, want)
	}
	if err := build.Certify([]*derivation.Proof{{System: writer.System, Root: root}}, false); err != nil {
		t.Error(err)
	}
}
