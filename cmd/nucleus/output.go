package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/cmd/nucleus/internal/atomicfile"
	"github.com/nucleus/nucleus/graphio"
	"github.com/nucleus/nucleus/internal/emit"
)

// formatOfExtension has every extension that promises some format. An empty
// format is one that --output-format cannot name.
var formatOfExtension = map[string]graphio.Format{
	".tsv": graphio.TSV, ".tab": graphio.TSV, ".csv": graphio.CSV,
	".jsonl": graphio.JSONLines, ".ndjson": graphio.JSONLines, ".parquet": graphio.Parquet,
	".graphml": graphio.GraphML, ".gexf": graphio.GEXF, ".dot": graphio.DOT, ".gv": graphio.DOT,
	".gz": "", ".bz2": "", ".zst": "", ".zip": "", ".xlsx": "", ".xls": "", ".xz": "",
	".html": "html", ".htm": "html", ".svg": "svg", ".gml": "", ".png": "", ".pdf": "",
	".json": "", savedExtension: "",
}

// An output is where and how a subcommand writes: standard output or -o FILE.
type output struct {
	cmd     *cobra.Command
	formats []graphio.Format // the first is the default
	file    string
	asked   string         // --output-format
	format  graphio.Format // settled by check
}

// newTableOutput is newOutput for a subcommand that writes a table.
func newTableOutput(cmd *cobra.Command) *output {
	return newOutput(cmd, graphio.TSV, graphio.CSV, graphio.JSONLines, graphio.Parquet)
}

// newOutput adds -o to cmd, and --output-format if there are formats to choose
// from. It sets cmd.PreRunE, so that a mistake in those shows before the long work.
func newOutput(cmd *cobra.Command, formats ...graphio.Format) *output {
	o := &output{cmd: cmd, formats: formats}
	cmd.Flags().StringVarP(&o.file, "output", "o", "", "write to this `file` (default: standard output)")
	if len(formats) > 0 {
		cmd.Flags().StringVar(&o.asked, "output-format", "",
			fmt.Sprintf("format `name`: %s (default: by the extension, or %s)", o.formatNames(), formats[0]))
	}
	cmd.PreRunE = func(_ *cobra.Command, args []string) error { return o.check(args) }
	return o
}

func (o *output) formatNames() string {
	names := make([]string, len(o.formats))
	for i, format := range o.formats {
		names[i] = string(format)
	}
	return strings.Join(names, ", ")
}

func (o *output) check(args []string) error {
	if o.file == "-" {
		o.file = ""
	}
	if len(o.formats) > 0 {
		name := "." + o.asked
		if o.asked == "" {
			name = filepath.Ext(o.file)
		}
		format, known := formatOfExtension[strings.ToLower(name)]
		if o.format = format; !known && o.asked == "" {
			o.format = o.formats[0]
		}
		if !slices.Contains(o.formats, o.format) {
			return fmt.Errorf("%s does not write %s: choose from %s, by the extension or with --output-format",
				o.cmd.Name(), name[1:], o.formatNames())
		}
	}
	if o.file == "" && o.format == graphio.Parquet && terminalWidth(o.cmd.OutOrStdout()) > 0 {
		return errors.New("parquet is not text: name a file with -o")
	}
	if o.file == "" {
		return nil
	}
	if len(args) > 0 && o.overwrites(args[0]) {
		return fmt.Errorf("%s is the input, and would be overwritten", o.file)
	}
	return atomicfile.Check(o.file)
}

// overwrites reports whether the output is the input file, also if that is standard input.
func (o *output) overwrites(input string) bool {
	first, errFirst := os.Stat(input)
	if stdin, ok := o.cmd.InOrStdin().(*os.File); ok && input == "-" {
		first, errFirst = stdin.Stat()
	}
	second, errSecond := os.Stat(o.file)
	return errFirst == nil && errSecond == nil && first.Mode().IsRegular() && os.SameFile(first, second)
}

// isForPeople reports whether the output is a terminal, and no format was asked for.
func (o *output) isForPeople() bool {
	return o.file == "" && o.asked == "" && terminalWidth(o.cmd.OutOrStdout()) > 0
}

// write calls produce on the output. A file is replaced only if all goes well.
func (o *output) write(produce func(io.Writer) error) error {
	if o.file == "" {
		return produce(o.cmd.OutOrStdout())
	}
	return atomicfile.Write(o.cmd.Context(), o.file, produce)
}

// writeTable is write for a table, which it flushes.
func (o *output) writeTable(produce func(*emit.Table) error) error {
	return o.write(func(w io.Writer) error {
		t := emit.NewTable(o.cmd.Context(), w, string(o.format))
		t.Terminal = terminalWidth(w) > 0
		if err := produce(t); err != nil {
			return err
		}
		return t.Flush()
	})
}

// writeLevels is writeTable for a table with the k of a result.
func (o *output) writeLevels(result *nucleus.Result[string], produce func(*emit.Table) error) error {
	return o.writeTable(func(t *emit.Table) error {
		t.Decimals = result.Model().Decimals
		return produce(t)
	})
}

// terminalWidth returns 0 unless w is a terminal. Tests stand in for one with a Width method.
func terminalWidth(w io.Writer) int {
	const usualWidth = 80
	switch w := w.(type) {
	case interface{ Width() int }:
		return w.Width()
	case *os.File:
		if term.IsTerminal(int(w.Fd())) {
			width, _, _ := term.GetSize(int(w.Fd()))
			return cmp.Or(max(width, 0), usualWidth)
		}
	}
	return 0
}
