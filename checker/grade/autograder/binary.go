package autograder

import (
	"bytes"
	"debug/buildinfo"
	"debug/elf"
	"fmt"
	"os"
	"slices"
	"strings"
)

const module = "github.com/deriv/deriv"

// readBinary returns a Linux executable, and the reasons why it may not run on Gradescope.
func readBinary(path string) (contents []byte, warnings []string, err error) {
	if contents, err = os.ReadFile(path); err != nil {
		return nil, nil, err
	}
	f, err := elf.NewFile(bytes.NewReader(contents))
	if err != nil || !isLinuxProgram(f, len(contents)) {
		return nil, nil, fmt.Errorf("%s is not a Linux executable; unpack the release archive deriv_VERSION_linux_amd64.tar.gz, and give the deriv in it", path)
	}
	if f.Machine != elf.EM_X86_64 {
		warnings = append(warnings, fmt.Sprintf("%s is for %s, but Gradescope runs x86-64; the release archive for linux_amd64 has that build", path, strings.TrimPrefix(f.Machine.String(), "EM_")))
	}
	if info, err := buildinfo.Read(bytes.NewReader(contents)); err != nil || info.Main.Path != module {
		warnings = append(warnings, path+" does not seem to be deriv")
	}
	if slices.ContainsFunc(f.Progs, func(p *elf.Prog) bool { return p.Type == elf.PT_INTERP }) {
		warnings = append(warnings, path+" needs shared libraries, which may be older on Gradescope; a release, or a build with CGO_ENABLED=0, needs none")
	}
	return contents, warnings, nil
}

func isLinuxProgram(f *elf.File, size int) bool {
	cutShort := slices.ContainsFunc(f.Progs, func(p *elf.Prog) bool { return p.Off+p.Filesz > uint64(size) })
	linux := f.OSABI == elf.ELFOSABI_NONE || f.OSABI == elf.ELFOSABI_LINUX
	// A position-independent executable has the type of a library, but has an entry point.
	executable := f.Type == elf.ET_EXEC || f.Type == elf.ET_DYN && f.Entry != 0
	return linux && executable && !cutShort
}
