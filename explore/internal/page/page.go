// Package page writes the explorer's web page.
//
// The files in assets go into the page as they are. The scripts share one global
// scope, as modules could not import each other inside one file. The tree and the
// names travel as gzipped JSON in base64, so no label ever meets the HTML parser, and a
// content security policy lets nothing run or load but those files.
package page

import (
	"bytes"
	"context"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"math"
	"strings"
	"sync"

	"github.com/nucleus/nucleus/explore/internal/overview"
)

//go:embed assets/*.html assets/*.css assets/*.js
var assets embed.FS

// scripts are in the order in which they run.
var scripts = []string{
	"common.js", "model.js", "store.js", "layout.js", "tree.js",
	"scatter.js", "list.js", "drawing.js", "detail.js", "search.js", "main.js",
}

// code is what all pages have in common.
type code struct {
	template *template.Template
	Policy   string
	Style    template.CSS
	Script   template.JS
}

var loadCode = sync.OnceValue(func() code {
	style, script := source("page.css"), source(scripts...)
	return code{
		template: template.Must(template.New("page").Parse(source("page.html"))),
		Policy: fmt.Sprintf("default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; style-src %s; script-src %s",
			hash(style), hash(script)),
		Style:  template.CSS(style),
		Script: template.JS(script),
	}
})

// source joins embedded files. A browser drops carriage returns, which a checkout on
// Windows may add, before it checks a hash.
func source(names ...string) string {
	var files []string
	for _, name := range names {
		file, err := assets.ReadFile("assets/" + name)
		if err != nil {
			panic(err)
		}
		files = append(files, strings.ReplaceAll(string(file), "\r", ""))
	}
	return strings.Join(files, "\n")
}

func hash(source string) string {
	sum := sha256.Sum256([]byte(source))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}

// Write writes the page of an overview in at most maxBytes, unless that is negative.
func Write(ctx context.Context, w io.Writer, o *overview.Overview, maxBytes int64) error {
	if maxBytes < 0 {
		maxBytes = math.MaxInt64
	}
	page, err := fit(ctx, o, maxBytes)
	if err != nil {
		return err
	}
	_, err = w.Write(page)
	return err
}

// render returns the page with a part of an overview, or errTooLarge.
func render(ctx context.Context, whole *overview.Overview, p part, maxBytes int64) ([]byte, error) {
	var data []byte
	if whole.WhyEmpty() == "" {
		var err error
		if data, err = pack(ctx, p, maxBytes); err != nil {
			return nil, err
		}
	}
	var page bytes.Buffer
	c := loadCode()
	err := c.template.Execute(&page, struct {
		code
		*overview.Overview
		Cliques string
		LeftOut []string
		Data    template.HTML // base64 needs no escaping, which would lengthen each +
	}{c, whole, overview.Clique(whole.R)[1], p.leftOut(), template.HTML(data)})
	if err != nil {
		return nil, err
	}
	if int64(page.Len()) > maxBytes {
		return nil, errTooLarge
	}
	return page.Bytes(), nil
}
