package grammar

// What a line that is no step was meant as.

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/deriv/deriv/derivation"
)

type linePatterns struct{ prose, comment, bar, condition, system, define, label *regexp.Regexp }

var patterns = sync.OnceValue(func() linePatterns {
	return linePatterns{
		prose:     regexp.MustCompile(`^[\pL\d ().,'-]+[:.)]$|^\pL{2,}( [\pL\d.,']+)+$`),
		comment:   regexp.MustCompile(`^(#|%|--\s*\pL|/\*|;;|"|\{-)|\*/$`),
		bar:       regexp.MustCompile(`^[-─_=]{3,}`),
		condition: regexp.MustCompile(`[∈∉=≠]|\bin\b|\bfresh\b|\bfree\b`),
		system:    regexp.MustCompile(`(?i)^(sy[stem]{3,4}|use|using|import)\b[\s:=]*([\w-]+)[;.]?$`),
		define:    regexp.MustCompile(`(?i)^((define|def|let|where)\s+[\pL\d']+|[\pL\d']+\s*:?=)`),
		label:     regexp.MustCompile(`(?i)^(proof|exercise|lemma|theorem)\s+([\w.-]+)\s*:?$`),
	}
})

// ruleAtEnd returns the last word of a line, if that names a rule.
func (s *sorter) ruleAtEnd(line string) string {
	words := strings.Fields(withoutEnding(line))
	if len(words) < 2 {
		return ""
	}
	last := words[len(words)-1]
	for _, name := range []string{last, strings.Trim(last, "()[]"), strings.TrimPrefix(last, "by")} {
		if s.parser.System().Rule(name) != nil {
			return name
		}
	}
	return ""
}

func withoutEnding(line string) string {
	return strings.TrimSpace(strings.TrimSuffix(strings.TrimRight(line, ";, "), "{}"))
}

// stray returns the fault of a text that is no step. Below is the step among whose premises it stands, or nil.
func (s *sorter) stray(at derivation.Span, below *derivation.Step) *derivation.Diagnostic {
	text := s.text(at)
	s.meter.Spend(len(text))
	fault := func(cause, template string, parts ...string) *derivation.Diagnostic {
		d := s.Source.Fault(at, "syntax", template, parts...)
		d.Cause = cause
		return d
	}
	rule, is := s.ruleAtEnd(text), patterns()
	switch {
	case is.bar.MatchString(text):
		return fault("bar", "no bar is drawn here; the conclusion comes first, as in `CONCLUSION by RULE { PREMISE; PREMISE }`")
	case is.comment.MatchString(text):
		return fault("comment", "a comment begins with `//`, or stands between `(*` and `*)`")
	case strings.Trim(text, ".…⋮; ") == "":
		return fault("dots", "dots stand for no steps here; a step that is not yet proved is written `JUDGMENT by ?`")
	case rule != "":
		start := strings.LastIndex(text, rule)
		at = derivation.Span{Start: at.Start + start, End: at.Start + start + len(rule)}
		before := strings.TrimRight(text[:start], " ([")
		last := strings.LastIndexAny(before, " \t") + 1
		if word := before[last:]; word == "by" {
			return fault("by", "a space is missing between `by` and the rule name %s", rule)
		} else if !s.reads(before) && s.reads(before[:last]) {
			return fault("by "+word, "a rule is introduced by the word `by`, not `%s`; write `by %s`", word, rule)
		}
		return fault("by", "`by` is missing before the rule name %s; write `by %s`", rule, rule)
	case s.turnstile(text) && s.parser.System().Rule(strings.Trim(strings.Fields(text)[0], "()[]:")) != nil:
		return fault("rule first", "the name of the rule comes after the judgment, as in `JUDGMENT by %s`", strings.Trim(strings.Fields(text)[0], "()[]:"))
	case s.reads(withoutEnding(text)) || s.reads(text):
		return fault("no rule", "this judgment has no rule; add `by` and the name of one, or `by ?` to leave it open")
	case s.condition(text, below) != "":
		return fault("condition", "%s takes %s: a lookup in the context or a side condition is checked for you, so delete this line", below.Rule, s.condition(text, below))
	case below == nil && is.label.MatchString(text):
		words, keyword := is.label.FindStringSubmatch(text), "proof"
		if strings.EqualFold(words[1], "exercise") {
			keyword = "exercise"
		}
		return fault("label", "a label is written `%s %s:`, in lower case and with a colon", keyword, words[2])
	case below == nil && is.define.MatchString(text) && !s.turnstile(text):
		return fault("define", "a definition is written `define NAME = …`, on a line of its own")
	case below == nil && !s.turnstile(text) || is.prose.MatchString(text) || text == "and":
		return fault("prose", "this line is not part of a derivation; to keep it as a heading or a remark, make it a comment by beginning it with `//`")
	}
	_, err := s.parse(withoutEnding(text))
	d := fault("unread "+err.Cause, "this line has no `by` and rule, and cannot be read as a judgment: ")
	if d.Message += err.Message; below == nil {
		d.Message += "; if it is a heading or a remark, begin it with `//`"
	}
	return d
}

func (s *sorter) turnstile(text string) bool {
	return strings.Contains(text, "⊢") || strings.Contains(text, "|-")
}

// condition says how many premises a step's rule takes, if it has too many and the text is like a side condition.
func (s *sorter) condition(text string, below *derivation.Step) string {
	if below == nil || s.turnstile(text) {
		return ""
	}
	s.meter.Spend(len(below.Premises))
	rule := s.parser.System().Rule(below.Rule)
	takes := func(n int) bool {
		return rule != nil && slices.ContainsFunc(rule.Cases, func(c *derivation.Clause) bool { return c.Takes(n) })
	}
	read := 0
	for _, p := range below.Premises {
		if p.Judgment != nil {
			read++
		}
	}
	switch {
	case !takes(read) || takes(len(below.Premises)):
		return ""
	case read == 0:
		return "no premise"
	case !patterns().condition.MatchString(text):
		return ""
	case read == 1:
		return "only 1 premise"
	}
	return "only " + strconv.Itoa(read) + " premises"
}

// longRule says what to write for several words after `by`.
func (s *sorter) longRule(d *derivation.Diagnostic, text string) {
	words, system := strings.Fields(text), s.parser.System()
	d.Cause = "words after by"
	if rest := strings.TrimSpace(strings.TrimPrefix(text, words[0])); patterns().comment.MatchString(rest) {
		d.Cause, d.Message = "comment", "a comment begins with `//`, or stands between `(*` and `*)`"
		return
	}
	for _, name := range append([]string{strings.Join(words, "-"), strings.Join(words, "")}, words...) {
		if name = strings.Trim(name, ",.;()"); system.Rule(name) != nil {
			d.Message += derivation.Phrase("; write `by %s`", name)
			return
		}
	}
}
