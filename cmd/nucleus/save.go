package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/emit"
	"github.com/nucleus/nucleus/internal/nucfile"
)

const savedExtension = ".nuc"

func newSaveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "save -o X.nuc FILE",
		Short: "Keep a result, to ask it more without computing it again",
		Long: `Store the result with its graph and labels.

Every command takes the saved file as its FILE, with no need for -r and -s.
If those are given and differ, the saved graph is decomposed anew, unless the
result is a model's.`,
		Example: `  nucleus save -r 3 -o result.nuc edges.csv
  nucleus top result.nuc`,
		Args: oneFile,
	}
	out, job := newOutput(cmd), newJob(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if out.isForPeople() {
			return usageError(cmd, errors.New("a saved result is not text: name a file with -o"))
		}
		extension := strings.ToLower(filepath.Ext(out.file))
		if _, taken := formatOfExtension[extension]; taken && extension != savedExtension {
			return fmt.Errorf("save does not write %s: end the name in %s", extension[1:], savedExtension)
		}
		return job.run(args[0], func(result *nucleus.Result[string]) error {
			return out.write(func(w io.Writer) error { return result.Save(cmd.Context(), w) })
		})
	}
	return cmd
}

// readInput returns the graph of the input, and its result too if that is saved there.
// Beside the first bytes the extension counts, so that a saved result that has lost
// those is not taken for an edge list.
func (j *job) readInput(ctx context.Context, in io.Reader, bar *progress) (*graph.Labeled[string], *nucleus.Result[string], error) {
	head, in, err := peek(in, len(nucfile.Magic))
	if err != nil {
		return nil, nil, err
	}
	isNamed := strings.EqualFold(filepath.Ext(j.read.Name), savedExtension) && j.read.Format == ""
	if !nucfile.Begins(head) && !isNamed {
		g, err := j.readGraph(ctx, in, bar)
		return g, nil, err
	}
	saved, err := nucleus.Load[string](ctx, in, &j.options)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", j.read.Name, err)
	}
	if err := j.checkSaved(saved); err != nil {
		return nil, nil, err
	}
	if flags := j.cmd.Flags(); !flags.Changed("r") {
		if j.r = saved.R(); !flags.Changed("s") {
			j.s = saved.S()
		}
	}
	if !j.quiet {
		note := ""
		if !j.isAnsweredBy(saved) {
			note = fmt.Sprintf("; decomposing it anew at (%d,%d)", j.r, j.s)
		}
		bar.clear()
		j.cmd.PrintErrf("%s: saved result %s: %d vertices, %d edges%s\n",
			emit.Terminal(j.read.Name), emit.Terminal(describeResult(saved)), saved.Graph().NumVertices(), saved.Graph().NumEdges(), note)
	}
	return saved.Graph(), saved, nil
}

func (j *job) isAnsweredBy(saved *nucleus.Result[string]) bool {
	return saved != nil && saved.R() == j.r && saved.S() == j.s
}

// peek returns up to the first n bytes of in, and a reader that still has them.
// A file stays as it is, as a zip archive needs to seek.
func peek(in io.Reader, n int) ([]byte, io.Reader, error) {
	head := make([]byte, n)
	if file, ok := in.(interface {
		io.ReaderAt
		io.Seeker
	}); ok {
		if at, err := file.Seek(0, io.SeekCurrent); err == nil {
			if _, err := file.ReadAt(head, at); err == nil {
				return head, in, nil
			}
		}
	}
	n, err := io.ReadFull(in, head)
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return head[:n], bytes.NewReader(head[:n]), nil // a terminal must not be read past its end
	}
	return head, io.MultiReader(bytes.NewReader(head), in), err
}
