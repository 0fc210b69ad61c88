// Package web holds the playground's page.
package web

import (
	"embed"
	"io/fs"
)

//go:embed page/*.html page/*.css page/*.js page/lib/*.js page/lib/LICENSE
var files embed.FS

// Page returns the page's files, with index.html at the top.
func Page() fs.FS {
	page, _ := fs.Sub(files, "page") // the path is valid
	return page
}
