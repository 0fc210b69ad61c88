package build

import "testing"

func TestCarriedNamesAreReadableAndStayApart(t *testing.T) {
	var names Names
	target := Bundled("lmmt").System
	for _, c := range [][2]string{
		{"x", "x"}, {"mu", "mu'"}, {"mu'", "mu''"}, {"μ", "mu'''"}, {"μ1", "mu1'"}, {"mu1'", "mu1''"}, {"λ2", "x2'"}, {"mu", "mu'"},
	} {
		if got := names.Carry(target, c[0]); got != c[1] {
			t.Errorf("%s becomes %s, want %s", c[0], got, c[1])
		}
	}
}
