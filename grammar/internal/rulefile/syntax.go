// Package rulefile reads the rule-file language, which docs/reference/rule-files.md
// describes, into a system.
//
// It works in three stages. The participle grammar in this file finds the
// declarations, and leaves notations and patterns as text. The declarations of
// sorts then give a grammar. With that grammar the patterns are parsed.
package rulefile

import (
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/deriv/deriv/derivation"
)

type file struct {
	Name         lexer.Token    `parser:"'system':Keyword @Word"`
	Title        *lexer.Token   `parser:"@String?"`
	Extends      *lexer.Token   `parser:"('extends':Keyword @(Word | String))?"`
	Declarations []*declaration `parser:"@@*"`
}

// A declaration has one field of one of its parts set. Each part is a [production].
type declaration struct {
	basic
	change
	computation
	reading
	properties

	source *derivation.Source
}

type basic struct {
	Premises *lexer.Token `parser:"  'premises':Keyword @('ordered' | 'unordered')"`
	Spelling *lexer.Token `parser:"| 'spelling':Keyword @('ascii' | 'unicode')"`
	Symbol   *symbolDecl  `parser:"| 'symbol':Keyword @@"`
	Sort     *sortDecl    `parser:"| @@"`
	Judgment *formDecl    `parser:"| 'judgment':Keyword @@"`
	Rule     *ruleDecl    `parser:"| @@"`
}

type change struct {
	Extend *extendDecl `parser:"  'extend':Keyword @@"`
	Remove *removeDecl `parser:"| 'remove':Keyword @@"`
	Rename *renameDecl `parser:"| 'rename':Keyword @@"`
}

type computation struct {
	Definition *definitionDecl `parser:"  @@"`
	Strategy   *strategyDecl   `parser:"| 'strategy':Keyword @@"`
	Frame      *frameDecl      `parser:"| 'frame':Keyword @@"`
	Reduction  *reductionDecl  `parser:"| 'reduction':Keyword @@"`
}

type reading struct {
	Reading *readingDecl `parser:"'reading':Keyword @@"`
}

type properties struct {
	Properties *propertiesDecl `parser:"@@"`
}

// conditions returns all the side conditions of a declaration.
func (d *declaration) conditions() (all []condition) {
	var equations []*equation
	switch {
	case d.Rule != nil:
		return d.Rule.Conditions
	case d.Frame != nil:
		return d.Frame.Conditions
	case d.Definition != nil:
		equations = d.Definition.Clauses
	case d.Reduction != nil:
		equations = d.Reduction.Clauses
	}
	for _, e := range equations {
		all = append(all, e.Conditions...)
	}
	return all
}

type symbolDecl struct {
	Text    lexer.Token `parser:"@String"`
	Options []*struct {
		Name  string      `parser:"@('ascii' | 'latex' | 'also')"`
		Value lexer.Token `parser:"@String"`
	} `parser:"@@*"`
}

type name struct {
	Token lexer.Token `parser:"@(Word | Number)"`
}

type sortDecl struct {
	Keyword    string          `parser:"@('names' | 'integers' | 'sort' | 'type' | 'context' | 'collection' | 'subset')"`
	Name       lexer.Token     `parser:"@String"`
	Metas      []name          `parser:"@@ (',' @@)*"`
	Sigil      *lexer.Token    `parser:"( 'sigil' @String"`
	Negative   *lexer.Token    `parser:"| 'negative' @Number"`
	Decimal    bool            `parser:"| @'decimal'"`
	Base       *lexer.Token    `parser:"| 'of' @Word )?"`
	Collection *collectionDecl `parser:"('::=' ( @@"`
	Forms      []*formDecl     `parser:"       | '|'? @@ ('|' @@)* ))?"`
}

type collectionDecl struct {
	Discipline lexer.Token  `parser:"@('list' | 'multiset' | 'set' | 'map' | 'disjoint-map' | 'renamer') 'of'"`
	Entry      formDecl     `parser:"@@"`
	Key        *lexer.Token `parser:"( 'key' @Word"`
	Separator  *lexer.Token `parser:"| 'separator' @String"`
	Flags      []string     `parser:"| @('braces' | 'spaced' | 'show-empty' | 'distinct') )*"`
}

// A formDecl is a formSyntax that the productions share.
type formDecl formSyntax

type formSyntax struct {
	Notation  lexer.Token  `parser:"@String"`
	Fixity    string       `parser:"( @('left' | 'right' | 'prefix' | 'nonassoc')"`
	Level     *lexer.Token `parser:"  @Number"`
	Inner     *lexer.Token `parser:"| 'inner' @Number"`
	Strict    bool         `parser:"| @'strict'"`
	Binds     []*bindsDecl `parser:"| 'binds' @@"`
	Means     *lexer.Token `parser:"| 'means' @String"`
	Preferred bool         `parser:"| @'preferred'"`
	LaTeX     *lexer.Token `parser:"| 'latex' @String )*"`
}

type bindsDecl struct {
	Binders []name `parser:"@@ (',' @@)*"`
	Scope   []name `parser:"'in' @@ (',' @@)*"`
}

type extendDecl struct {
	Sort     lexer.Token  `parser:"@Word"`
	Negative *lexer.Token `parser:"( 'negative' @Number"`
	Forms    []*formDecl  `parser:"| '::=' '|'? @@ ('|' @@)* )"`
}

type removeDecl struct {
	Rules     []name       `parser:"  'rule' @@ (',' @@)*"`
	Reduction *name        `parser:"| 'reduction':Word @@"`
	Notation  *lexer.Token `parser:"| @String"`
	From      *lexer.Token `parser:"  'from' @Word"`
}

type renameDecl struct {
	From name `parser:"'rule' @@"`
	To   name `parser:"'to' @@"`
}

type definitionDecl struct {
	Keyword string       `parser:"@('function' | 'predicate')"`
	Form    formDecl     `parser:"@@"`
	Result  *lexer.Token `parser:"(':' @Word)?"`
	Needs   *lexer.Token `parser:"('needs' @String)?"`
	Clauses []*equation  `parser:"@@*"`
}

type equation struct {
	Text       lexer.Token `parser:"@Equation"`
	Conditions []condition `parser:"@@*"`
}

type strategyDecl struct {
	Name       name  `parser:"@@"`
	Everywhere bool  `parser:"( @'everywhere'"`
	Includes   *name `parser:"| 'includes' @@ )*"`
}

type frameDecl struct {
	Hole       name        `parser:"@@ 'in'"`
	Pattern    lexer.Token `parser:"@String"`
	For        []name      `parser:"'for' @@ (',' @@)*"`
	Conditions []condition `parser:"@@*"`
}

type reductionDecl struct {
	Name    name        `parser:"@@"`
	For     []name      `parser:"'for' @@ (',' @@)*"`
	Flags   []string    `parser:"@('top' | 'late' | 'start')*"`
	Clauses []*equation `parser:"@@+"`
}

type condition struct {
	Text lexer.Token `parser:"@Condition"`
}

type ruleDecl struct {
	Premises []struct {
		Text lexer.Token `parser:"@Premise"`
	} `parser:"@@* Bar"`
	Another    bool        `parser:"@Or?"`
	Name       name        `parser:"@@"`
	Aliases    []name      `parser:"( 'also' @@ (',' @@)*"`
	Derived    []name      `parser:"| 'derived' 'from' @@ (',' @@)* )*"`
	Conclusion lexer.Token `parser:"@Conclusion"`
	Conditions []condition `parser:"@@*"`
}
