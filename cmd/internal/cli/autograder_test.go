package cli

import (
	"debug/elf"
	"encoding/binary"
	"os"
	"strings"
	"testing"
)

// program returns the header of an ELF file, which is all that is looked at.
func program(t *testing.T, kind elf.Type, machine elf.Machine, system elf.OSABI) string {
	t.Helper()
	header := elf.Header64{Ident: [16]byte{0x7f, 'E', 'L', 'F', 2, 1, 1, byte(system)}, Type: uint16(kind), Machine: uint16(machine), Version: 1}
	contents, err := binary.Append(nil, binary.LittleEndian, header)
	if err != nil {
		t.Fatal(err)
	}
	return string(contents)
}

func TestAutograderRefusals(t *testing.T) {
	linux := program(t, elf.ET_EXEC, elf.EM_X86_64, elf.ELFOSABI_NONE)
	files := map[string]string{
		"sheet.deriv": smallSheet, "sheet.zip": smallSheet, "proof.deriv": validProof, "old.zip": "old", "folder.zip/x": "",
		"faulty.deriv": "system nk\nexercise e without Nope: ⊢ A by ?\n", "lost.deriv": "system \"lost.rules\"\nexercise e: ⊢ A by ?\n",
		"ruled.deriv": "system \"rules.zip\"\nexercise e: ⊢ A by ?\n", "rules.zip": "system mine\nextends nk\n",
		"linux": linux, "linux.zip": linux, "deriv.exe": "MZ",
		"freebsd": program(t, elf.ET_EXEC, elf.EM_X86_64, elf.ELFOSABI_FREEBSD), "library": program(t, elf.ET_DYN, elf.EM_X86_64, elf.ELFOSABI_NONE),
	}
	inFolder(t, files)
	for args, want := range map[string]string{
		"sheet.deriv":                                        "-o FILE.zip",
		"sheet.deriv -o sheet.deriv":                         "-o FILE.zip",
		"sheet.deriv -o old.zip":                             "_linux_amd64.tar.gz, and give the deriv in it with --binary",
		"- -o old.zip":                                       "must be a file",
		"sheet.deriv -o old.zip --system auto":               "never guesses",
		"sheet.deriv -o old.zip --binary deriv.exe":          "deriv.exe is not a Linux executable",
		"sheet.deriv -o old.zip --binary freebsd":            "freebsd is not a Linux executable",
		"sheet.deriv -o old.zip --binary library":            "library is not a Linux executable",
		"sheet.deriv -o old.zip --binary linux --encoding x": "unknown encoding",
		"absent.deriv -o old.zip --binary linux":             "absent.deriv",
		"proof.deriv -o old.zip --binary linux":              "holds no exercise",
		"faulty.deriv -o old.zip --binary linux":             "no rule Nope",
		"lost.deriv -o old.zip --binary linux":               "lost.rules",
		"sheet.zip -o ./sheet.zip --binary linux":            "one of the files to pack",
		"ruled.deriv -o rules.zip --binary linux":            "one of the files to pack",
		"sheet.deriv -o linux.zip --binary linux.zip":        "one of the files to pack",
		"sheet.deriv -o folder.zip --binary linux":           "not a regular file",
		"sheet.deriv -o absent/a.zip --binary linux":         "absent/a.zip was not written",
	} {
		if status, got := runOn("darwin", strings.Fields("autograder "+args)...); status != misuse || !strings.Contains(got, want) {
			t.Errorf("%s: status %d, %q, want %q", args, status, got, want)
		}
	}
	for name, want := range files {
		if got, err := os.ReadFile(name); err != nil || string(got) != want {
			t.Errorf("%s was changed (%v)", name, err)
		}
	}
	if left, err := os.ReadDir("."); err != nil || len(left) != len(files) {
		t.Errorf("the folder has %v (%v)", left, err)
	}
}

func TestAutograderWarnsOfAnotherProcessor(t *testing.T) {
	inFolder(t, map[string]string{"sheet.deriv": smallSheet, "arm": program(t, elf.ET_EXEC, elf.EM_AARCH64, elf.ELFOSABI_NONE)})
	status, got := runOn("windows", "autograder", "*.deriv", "--binary", "arm", "-o", "a.zip")
	for _, want := range []string{"arm is for AARCH64, but Gradescope runs x86-64", "arm does not seem to be deriv", "a.zip: 1 exercise, from 1 file"} {
		if status != success || !strings.Contains(got, want) {
			t.Errorf("status %d, %q, want %q", status, got, want)
		}
	}
}
