package autograder

import (
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/deriv/deriv/checker/internal/rulepath"
)

// Gradescope runs this once, when it builds its image. A binary that cannot mark
// the assignment fails here, before any student meets it.
const setup = `#!/bin/bash
# Made by deriv autograder. There is nothing to install, so this only tries the marking.
set -e
source=$(cd "$(dirname "$0")" && pwd)
[ -f "$source/deriv" ] || source=/autograder/source
chmod +x "$source/deriv"
trial=$(mktemp -d)
trap 'rm -rf "$trial"' EXIT
cd "$trial"
mkdir submission
echo '// no answers' > submission/trial.deriv
@RESTORE@@GRADE@ > results.json
echo 'deriv can mark this assignment.'
`

// The results for a failure are written first, so that they stand even if the script is killed.
// deriv indents its JSON, so a last line of one brace means that all of it was written.
const run = `#!/bin/bash
# Made by deriv autograder. Marks submission/, and writes results/results.json.
cd "$(dirname "$0")" && [ -d source ] || cd /autograder || exit
source=$PWD/source
mkdir -p results
echo '{"score": 0, "output": "This submission could not be marked, so the score is not a mark. Please tell your instructor."}' > results/results.json
@RESTORE@@GRADE@ > results/marked.json
if [ "$(tail -n 1 results/marked.json)" = '}' ]; then
	mv results/marked.json results/results.json
else
	rm -f results/marked.json
fi
`

// script fills a template with the commands that restore the files' names and mark a submission.
func (b *bundle) script(template string) []byte {
	var restore strings.Builder
	for _, name := range slices.Sorted(maps.Keys(b.files)) {
		if stored := storedName(name); stored != name {
			restore.WriteString("mkdir -p " + inSource(path.Dir(name)) + "\n")
			restore.WriteString("cp " + inSource(stored) + " " + inSource(name) + "\n")
		}
	}
	return []byte(strings.NewReplacer("@RESTORE@", restore.String(), "@GRADE@", b.command()).Replace(template))
}

func (b *bundle) command() string {
	words := []string{`"$source/deriv" grade --class submission --layout one --format gradescope`}
	o := b.options
	if o.Partial {
		words = append(words, "--partial")
	}
	if o.Strict {
		words = append(words, "--strict")
	}
	if o.Encoding != "" {
		words = append(words, "--encoding", quoted(o.Encoding))
	}
	if rulepath.Is(o.System) {
		words = append(words, "--system", inSource(o.System))
	} else if o.System != "" {
		words = append(words, "--system", quoted(o.System))
	}
	if o.Root != "" {
		words = append(words, "--root", inSource(o.Root))
	}
	for _, name := range o.Macros {
		words = append(words, "--macros", inSource(name))
	}
	words = append(words, inSource(b.assignment))
	return strings.Join(words, " ")
}

func inSource(name string) string { return `"$source"/` + quoted(name) }

// quoted returns a text as one word of the shell, in which nothing is expanded.
func quoted(text string) string { return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'" }
