// Package notices gathers the licences of the code by others that a build of
// deriv holds. It reads them from the Go installation and the module cache.
package notices

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/deriv/deriv/cmd/internal/playground/web"
)

// File is the name of the notices in an archive or a site.
const File = "deriv-notices.txt"

var (
	licence = regexp.MustCompile(`(?i)^(licen[cs]e|copying)(-\w+)?(\.(txt|md))?$`)
	notice  = regexp.MustCompile(`(?i)^(notice|patents)(\.(txt|md))?$`)
)

// For returns the notices of the playground's page, and of a main package when
// it is built with some additions to the environment, such as GOOS=js.
func For(program string, env ...string) ([]byte, error) {
	var b bytes.Buffer
	b.WriteString("deriv includes the following software, under these licences.\n")
	if err := writeGo(&b, env); err != nil {
		return nil, err
	}
	modules, err := linked(program, env)
	if err != nil {
		return nil, err
	}
	for _, name := range slices.Sorted(maps.Keys(modules)) {
		if err := modules[name].write(&b, name); err != nil {
			return nil, err
		}
	}
	page, err := fs.ReadFile(web.Page(), "lib/LICENSE")
	return append(append(b.Bytes(), '\n'), page...), err
}

// A module has a folder, and those within it that hold linked code or lie above some.
type module struct {
	dir     string
	folders map[string]bool
}

// linked returns the modules, besides the main one, that a program takes a package from.
func linked(program string, env []string) (map[string]module, error) {
	out, err := goOutput(env, "list", "-deps", "-json=ImportPath,Module", program)
	if err != nil {
		return nil, err
	}
	modules := map[string]module{}
	for decoder := json.NewDecoder(bytes.NewReader(out)); decoder.More(); {
		var p struct {
			ImportPath string
			Module     *struct {
				Path, Version, Dir string
				Main               bool
			}
		}
		if err := decoder.Decode(&p); err != nil {
			return nil, err
		}
		if p.Module == nil || p.Module.Main {
			continue
		}
		name := p.Module.Path + " " + p.Module.Version
		if _, seen := modules[name]; !seen {
			modules[name] = module{p.Module.Dir, map[string]bool{".": true}}
		}
		for folder := path.Clean("." + strings.TrimPrefix(p.ImportPath, p.Module.Path)); folder != "."; folder = path.Dir(folder) {
			modules[name].folders[folder] = true
		}
	}
	return modules, nil
}

// write fails unless there is a licence at the top of the module.
func (m module) write(b *bytes.Buffer, name string) error {
	tree, licensed := os.DirFS(m.dir), false
	for _, folder := range slices.Sorted(maps.Keys(m.folders)) {
		entries, err := fs.ReadDir(tree, folder)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		for _, entry := range entries {
			isLicence := licence.MatchString(entry.Name())
			if entry.IsDir() || !isLicence && !notice.MatchString(entry.Name()) {
				continue
			}
			file := path.Join(folder, entry.Name())
			text, err := fs.ReadFile(tree, file)
			if err != nil {
				return fmt.Errorf("%s: %w", name, err)
			}
			fmt.Fprintf(b, "\n==== %s: %s ====\n\n%s\n", name, file, bytes.TrimRight(text, "\r\n"))
			if isLicence && folder == "." {
				licensed = true
			}
		}
	}
	if !licensed {
		return errors.New(name + " has no licence file")
	}
	return nil
}

func writeGo(b *bytes.Buffer, env []string) error {
	out, err := goOutput(env, "env", "GOROOT")
	if err != nil {
		return err
	}
	root := strings.TrimSpace(string(out))
	// A package manager may move Go's licence. The modules that Go vendors from its own project have the same one.
	if _, err := os.Stat(filepath.Join(root, "LICENSE")); err != nil {
		root = filepath.Join(root, "src", "vendor", "golang.org", "x", "net")
	}
	return module{root, map[string]bool{".": true}}.write(b, "Go (runtime, standard library and wasm_exec.js)")
}

func goOutput(env []string, args ...string) ([]byte, error) {
	cmd := exec.Command("go", args...)
	cmd.Env, cmd.Stderr = append(os.Environ(), env...), os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("go %s: %w", args[0], err)
	}
	return out, nil
}
