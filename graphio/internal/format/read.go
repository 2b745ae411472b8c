package format

import (
	"fmt"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio/internal/choose"
	"github.com/nucleus/nucleus/graphio/internal/collect"
	"github.com/nucleus/nucleus/graphio/internal/guess"
	"github.com/nucleus/nucleus/graphio/internal/text"
	"github.com/nucleus/nucleus/graphio/internal/unpack"
	"github.com/nucleus/nucleus/internal/job"
)

// Read detects the format of an unpacked file, and reads it. The rules may be nil.
func Read(j *job.Job, raw unpack.File, options Options, rules *choose.Rules) (*File, *graph.Labeled[string], error) {
	f := &File{Context: j.Context(), Sink: collect.Sink{Job: j}, Options: options, Hint: ofFileName(raw.Name), Raw: raw}
	if rules != nil {
		f.Rows, f.Attributes.Own = choose.NewTaker(j, rules), "weight"
	}
	labels, err := f.parse()
	if err != nil || options.Copy != nil {
		return nil, nil, err
	}
	if rules != nil {
		f.Listed = f.Sink.Listed()
	}
	g, err := f.Sink.Graph(len(labels))
	if err != nil {
		return nil, nil, err
	}
	_, f.Summary.Repeats = g.Dropped()
	if f.Verify != nil {
		if err := f.Verify(g); err != nil {
			return nil, nil, err
		}
	}
	labeled, err := graph.WithLabels(g, labels)
	return f, labeled, err
}

func (f *File) parse() ([]string, error) {
	format, err := f.detect()
	if err != nil {
		return nil, err
	}
	if f.Options.Copy != nil && !format.HasRows {
		return nil, fmt.Errorf("%s is %w", format.Title, ErrNoTable)
	}
	if f.Options.Columns != [2]string{} && !format.HasColumns {
		return nil, fmt.Errorf("columns were given, but the file is %s, which has none", format.Title)
	}
	if f.Options.Bipartite == Yes && format.HasNodes {
		return nil, fmt.Errorf("two sides were asked for, but the file is %s, which declares each vertex once", format.Title)
	}
	if f.Options.Sheet != "" && format.Magic != OfficeMagic {
		return nil, fmt.Errorf("a sheet was given, but the file is %s, which has none", format.Title)
	}
	if err := f.prepareRows(format); err != nil {
		return nil, err
	}
	f.Summary.Format = format.Name
	if f.In == nil {
		return format.Read(f)
	}
	if format.Fits != nil && f.Sample().Err != nil {
		return nil, f.Sample().Err
	}
	f.In.Release()
	labels, err := format.Read(f)
	if f.In.Err() != nil { // and so any complaint of the reader is only a symptom
		return nil, f.Errorf("%w", f.In.Err())
	}
	return labels, err
}

// detect returns the format of the file, and sets f.In if that is text.
func (f *File) detect() (format Format, err error) {
	if err := f.refuseAbsent(); err != nil {
		return format, err
	}
	given, isGiven := named(f.Options.Format)
	binary, isBinary := find(func(format Format) bool { return format.Magic != "" && f.Raw.BeginsWith(format.Magic) })
	switch {
	case !isGiven && f.Options.Format != "":
		return format, fmt.Errorf("%q is not a format; these are: %s", f.Options.Format, Names())
	case given.Magic != "":
		return given, nil
	case isBinary && !isGiven:
		return binary, nil
	}
	if err := f.refuseBinary(); err != nil {
		return format, err
	}
	if f.decoder, err = text.NewDecoder(f.Raw, f.Options.Encoding); err != nil {
		return format, err
	}
	f.In = text.NewScanner(f.decoder)
	if isGiven {
		return given, nil
	}
	if format, found := find(func(format Format) bool { return format.Opens != nil && format.Opens(f) }); found {
		return format, nil
	}
	if err := f.refuseText(); err != nil {
		return format, err
	}
	return f.weighFormats()
}

// weighFormats chooses among the formats that are only rows of words.
func (f *File) weighFormats() (Format, error) {
	s := f.Sample()
	if s.Err != nil {
		return Format{}, s.Err
	}
	var readings []guess.Reading[Format]
	for _, format := range registry {
		if format.Fits != nil && (format.HasColumns || !f.Options.DescribeTable()) {
			readings = append(readings, guess.Reading[Format]{Value: format, Evidence: format.Fits(f, s), About: format.Title, Setting: format.Name})
		}
	}
	return guess.Weigh(&f.Summary, guess.Question{Subject: "the format", Option: "Format"}, readings...)
}
