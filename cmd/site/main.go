// Site builds the playground as a static site, whose checker is WebAssembly. Run it in a clone:
//
//	go run ./cmd/site [-out site] [-assignment FILE [-hints] [-fill] [-premises]]
package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/deriv/deriv/cmd/internal/notices"
	"github.com/deriv/deriv/cmd/internal/playground"
	"github.com/deriv/deriv/cmd/internal/playground/web"
)

func main() {
	log.SetFlags(0)
	out, assignment := flag.String("out", "site", "the folder to write"), flag.String("assignment", "", "a file of exercises to open")
	var allowed playground.Allowed
	flag.BoolVar(&allowed.Hints, "hints", false, "allow hints in the assignment")
	flag.BoolVar(&allowed.Fill, "fill", false, "allow filling in the assignment")
	flag.BoolVar(&allowed.Premises, "premises", false, "supply a rule's premises when it is chosen in the assignment")
	flag.Parse()
	sheet, err := playground.LoadSheet(*assignment, allowed)
	if err == nil {
		err = build(*out, sheet)
	}
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("Put the folder", *out, "on any web server.")
}

func build(out string, sheet []byte) error {
	// An instructor's own index.html must not be lost.
	if entries, _ := os.ReadDir(out); len(entries) > 0 {
		if _, err := os.Stat(filepath.Join(out, "deriv.wasm.gz")); err != nil {
			return errors.New(out + " holds other files; give an empty or new folder")
		}
	}
	files, err := checker()
	if err != nil {
		return err
	}
	files["sheet.json"] = sheet
	err = fs.WalkDir(web.Page(), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[name], err = fs.ReadFile(web.Page(), name)
		}
		return err
	})
	files["index.html"] = bytes.Replace(files["index.html"], []byte(`data-checker="server"`), []byte(`data-checker="wasm"`), 1)
	files["help.html"] = bytes.Replace(files["help.html"], []byte(`href="lib/LICENSE"`), []byte(`href="`+notices.File+`"`), 1)
	for name, contents := range files {
		path := filepath.Join(out, filepath.FromSlash(name))
		err = errors.Join(err, os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, contents, 0o644))
	}
	return err
}

// checker returns the compiled checker, the script of Go's that runs it, and the site's notices.
func checker() (map[string][]byte, error) {
	const source = "github.com/deriv/deriv/cmd/internal/wasm"
	env := []string{"GOOS=js", "GOARCH=wasm"}
	licences, err := notices.For(source, env...)
	if err != nil {
		return nil, err
	}
	dir, err := os.MkdirTemp("", "deriv-site")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	program := filepath.Join(dir, "deriv.wasm")
	compile := exec.Command("go", "build", "-trimpath", "-ldflags", "-s -w", "-o", program, source)
	compile.Env, compile.Stderr = append(os.Environ(), env...), os.Stderr
	if err := compile.Run(); err != nil {
		return nil, err
	}
	root, rootErr := exec.Command("go", "env", "GOROOT").Output()
	runner, runnerErr := os.ReadFile(filepath.Join(strings.TrimSpace(string(root)), "lib", "wasm", "wasm_exec.js"))
	wasm, readErr := os.ReadFile(program)
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, writeErr := w.Write(wasm)
	err = errors.Join(rootErr, runnerErr, readErr, writeErr, w.Close())
	return map[string][]byte{"deriv.wasm.gz": packed.Bytes(), "wasm_exec.js": runner, notices.File: licences}, err
}
