package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/render"
	"github.com/deriv/deriv/proofs/table"
)

func (a *app) tableCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "table [FILE]",
		Short: "Print the NK correspondence of a file's steps, or of a system's rules",
		Example: `  deriv table peirce.deriv
  deriv table --format latex --caption "Peirce's law" --label tab:peirce peirce.deriv
  deriv table --columns no,judgment,nk-sequent --width 60 peirce.deriv
  deriv table --system slc-bot --format latex --standalone > figure.tex`,
		Args: arguments(0, 1),
	}
	d := drawingFlags(cmd, "text", "markdown", "latex", "html", "csv")
	var limit width
	cmd.Flags().Var(&limit, "width", "fit the table to a `WIDTH`: columns of text; points, or a length such as 12cm, in LaTeX")
	landscape := cmd.Flags().Bool("landscape", false, "turn the page, in LaTeX")
	caption := cmd.Flags().String("caption", "", "the table's caption, as plain `TEXT`")
	label := cmd.Flags().String("label", "", "the `KEY` that \\ref or a link refers to the table by")
	columns := cmd.Flags().StringSlice("columns", nil, "the `NAMES` of the columns to print, in order, such as no,judgment,rule,premises,nk-sequent,nk-rules")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		t, source, err := a.table(args)
		if t == nil || err != nil {
			return err
		}
		if cmd.Flags().Changed("columns") {
			if err := keepColumns(t, *columns); err != nil {
				return err
			}
		}
		t.Caption, t.Label = *caption, *label
		o := d.options()
		o.Source, o.Width, o.Landscape = source, float64(limit), *landscape
		if o.Landscape && o.Format != render.LaTeX {
			return errors.New("--landscape needs --format latex")
		}
		if o.Format == render.Text && limit == 0 {
			o.Width = float64(a.columns())
		}
		return a.drawn(t.Draw(o))
	}
	return cmd
}

// table returns the table of a file, or of --system if there is none. It is nil if a message has said why.
func (a *app) table(paths []string) (*render.Table, *derivation.Source, error) {
	if len(paths) == 0 {
		system, err := a.needSystem()
		if err != nil {
			return nil, nil, err
		}
		t, err := table.Rules(system)
		if err != nil {
			return nil, nil, a.failed(err)
		}
		return t, nil, nil
	}
	doc, err := a.valid(paths[0])
	if doc == nil || err != nil {
		return nil, nil, err
	}
	t, err := table.Steps(doc.Proofs())
	if err != nil {
		return nil, nil, a.failed(err)
	}
	for _, e := range doc.Entries {
		if e.Definition != nil {
			t.Definitions = append(t.Definitions, e.Definition)
		}
	}
	return t, doc.Source, nil
}

// columnName makes a name of a heading: "No." is no, and "NK rules" is nk-rules.
func columnName(heading string) string {
	return strings.Join(strings.Fields(strings.ToLower(strings.TrimSuffix(heading, "."))), "-")
}

func keepColumns(t *render.Table, wanted []string) error {
	var names []string
	for _, c := range t.Columns {
		names = append(names, columnName(c.Heading))
	}
	if len(wanted) == 0 {
		return fmt.Errorf("--columns names no column; this table has %s", strings.Join(names, ", "))
	}
	var columns []render.Column
	rows := make([][]render.Cell, len(t.Rows))
	for _, name := range wanted {
		i := slices.Index(names, columnName(name))
		if i < 0 {
			return fmt.Errorf("there is no column %q; this table has %s", name, strings.Join(names, ", "))
		}
		columns = append(columns, t.Columns[i])
		for n, row := range t.Rows {
			rows[n] = append(rows[n], row[i])
		}
	}
	t.Columns, t.Rows = columns, rows
	return nil
}
