package grade_test

import (
	"fmt"
	"log"

	"github.com/deriv/deriv/checker/grade"
	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
)

func Example() {
	sheet := &derivation.Source{Text: "system nk\nexercise same 2 points: ⊢ A ⊃ A by ?"}
	assignment, err := grade.From(verify.Source(sheet, verify.Options{}))
	if err != nil {
		log.Fatal(err)
	}
	student := assignment.Mark("student", &derivation.Source{Text: "⊢ A ⊃ A by ⊃I { A ⊢ A by Axm }"})
	fmt.Println(student.Total, "of", assignment.Points())
	// Output:
	// 2 of 2
}
