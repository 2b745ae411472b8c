package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/graphio"
	"github.com/nucleus/nucleus/internal/emit"
	"github.com/nucleus/nucleus/internal/nucfile"
)

// An annotation is one run of the subcommand annotate.
type annotation struct {
	*job
	out   *output
	saved string // --result
}

func newAnnotateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "annotate FILE",
		Short: "Give your table back, with k and nucleus for each row",
		Long: `Write every row of the table, in its order, with two more columns: k, the
highest k of a nucleus that holds the row's edge, and nucleus, the id of that.

They are empty for a loop, and for a row that a filter drops. If the table has
one of these names, ours gets a number. A pipe is kept in a temporary file, as
the table is read twice.`,
		Example: `  nucleus annotate payments.csv -o annotated.parquet
  nucleus annotate --result payments.nuc payments.csv`,
		Args: oneFile,
	}
	a := new(annotation)
	cmd.Flags().StringVar(&a.saved, "result", "", "take the nuclei from this saved `file`, and do not compute them")
	a.out, a.job = newTableOutput(cmd), newJob(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error { return a.annotate(args[0]) }
	return cmd
}

func (a *annotation) annotate(file string) error {
	if a.saved == "-" && file == "-" {
		return usageError(a.cmd, errors.New("the result and the table cannot both be standard input"))
	}
	table, name, done, err := a.openTwice(file)
	if err != nil {
		return err
	}
	defer done()
	if head, _, _ := peek(io.NewSectionReader(table, 0, table.Size()), len(nucfile.Magic)); nucfile.Begins(head) {
		return fmt.Errorf("%s is a saved result, which has not kept your rows\nName it with --result, and the table as FILE", name)
	}
	if a.saved == "" {
		a.opened = func() (io.Reader, string) { return table, name }
	} else {
		if err := a.out.check([]string{a.saved}); err != nil {
			return err
		}
		file, a.hasTable = a.saved, true
	}
	return a.run(file, func(result *nucleus.Result[string]) error {
		a.read.Name = name
		return a.write(table, result)
	})
}

func (a *annotation) write(table io.ReadSeeker, result *nucleus.Result[string]) error {
	var written graphio.Annotation
	err := a.out.write(func(w io.Writer) (err error) {
		if terminalWidth(w) > 0 {
			w = harmless{w}
		}
		written, err = graphio.Annotate(a.cmd.Context(), w, a.out.format, table, result, &a.read)
		return err
	})
	if errors.Is(err, graphio.ErrNoTable) {
		return fmt.Errorf("%w\nexport gives any graph back with k and nucleus", err)
	} else if err != nil {
		return err
	}
	name := emit.Terminal(a.read.Name)
	if written.Columns != [2]string{"k", "nucleus"} {
		a.cmd.PrintErrf("nucleus: warning: %s: the table has a column of the same name, so ours are %s and %s\n", name, written.Columns[0], written.Columns[1])
	}
	if a.saved != "" && written.Answered == 0 && written.Rows > 0 {
		a.cmd.PrintErrf("nucleus: warning: %s: no row is an edge of the saved result\n", name)
	}
	if !a.quiet {
		a.cmd.PrintErrf("%s: %d rows, %d of them with no edge in the graph\n", name, written.Rows, written.Rows-written.Answered)
	}
	return nil
}

// openTwice is [job.open] for an input that is read again. What cannot be, it copies to a temporary file.
func (j *job) openTwice(file string) (_ *io.SectionReader, name string, done func(), err error) {
	in, name, done, err := j.open(file)
	if err != nil {
		return nil, "", nil, err
	}
	if opened, ok := in.(*os.File); ok {
		info, errStat := opened.Stat()
		if at, errSeek := opened.Seek(0, io.SeekCurrent); errStat == nil && errSeek == nil && info.Mode().IsRegular() {
			return io.NewSectionReader(opened, at, info.Size()-at), name, done, nil
		}
	}
	defer done()
	spool, err := os.CreateTemp("", "nucleus-*")
	if err != nil {
		return nil, "", nil, fmt.Errorf("%s must be kept for a second reading: %w", name, err)
	}
	removed := os.Remove(spool.Name()) == nil // so that not even a kill leaves it, where the system allows that
	discard := func() {
		if spool.Close(); !removed {
			os.Remove(spool.Name())
		}
	}
	size, err := io.Copy(spool, in)
	if err != nil {
		discard()
		return nil, "", nil, fmt.Errorf("keeping %s for a second reading: %w", name, err)
	}
	return io.NewSectionReader(spool, 0, size), name, discard, nil
}

// harmless spells out the control characters in whole rows, other than tabs and line ends.
type harmless struct{ io.Writer }

func (h harmless) Write(rows []byte) (int, error) {
	var safe []byte
	for rest := rows; len(rest) > 0; {
		end := bytes.IndexAny(rest, "\t\n")
		if end < 0 {
			end = len(rest)
		}
		next := min(end+1, len(rest))
		safe, rest = append(append(safe, emit.Terminal(string(rest[:end]))...), rest[end:next]...), rest[next:]
	}
	_, err := h.Writer.Write(safe)
	return len(rows), err
}
