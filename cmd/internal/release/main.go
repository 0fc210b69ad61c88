// Release builds deriv's archives and their checksums. Run it at the top of a clone:
//
//	go run ./cmd/internal/release [-version 1.2.0] [-out dist]
package main

import (
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra/doc"

	"github.com/deriv/deriv/cmd/internal/cli"
	"github.com/deriv/deriv/cmd/internal/notices"
)

func main() {
	version := flag.String("version", "0.1.0", "the version that the program reports")
	out := flag.String("out", "dist", "the folder for the archives")
	targets := flag.String("targets", "linux/amd64,linux/arm64,darwin/amd64,darwin/arm64,windows/amd64,windows/arm64", "the systems to build for")
	flag.Parse()
	if err := release(*version, *out, strings.Split(*targets, ",")); err != nil {
		log.Fatal(err)
	}
}

func release(version, out string, targets []string) error {
	stage, err := os.MkdirTemp("", "deriv-release")
	if err != nil {
		return err
	}
	defer os.RemoveAll(stage)
	if err := errors.Join(os.MkdirAll(out, 0o755), common(stage, version)); err != nil {
		return err
	}
	var sums strings.Builder
	for _, target := range targets {
		name, contents, err := pack(stage, version, target)
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		if err := os.WriteFile(filepath.Join(out, name), contents, 0o644); err != nil {
			return err
		}
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(contents), name)
		fmt.Println(filepath.Join(out, name))
	}
	return os.WriteFile(filepath.Join(out, "SHA256SUMS"), []byte(sums.String()), 0o644)
}

// common writes what every archive holds besides the program.
func common(stage, version string) error {
	root, in := cli.Command(), func(name string) string { return filepath.Join(stage, filepath.FromSlash(name)) }
	root.DisableAutoGenTag = true
	readme, err := os.ReadFile("README.md")
	if err != nil {
		return err
	}
	return errors.Join(
		os.WriteFile(in("README.md"), readme, 0o644),
		os.CopyFS(in("docs"), os.DirFS("docs")),
		os.Mkdir(in("completions"), 0o755),
		root.GenBashCompletionFileV2(in("completions/deriv.bash"), true),
		root.GenZshCompletionFile(in("completions/_deriv")),
		root.GenFishCompletionFile(in("completions/deriv.fish"), true),
		root.GenPowerShellCompletionFileWithDesc(in("completions/deriv.ps1")),
		os.MkdirAll(in("man/man1"), 0o755),
		doc.GenManTree(root, &doc.GenManHeader{Section: "1", Source: "deriv " + version, Manual: "deriv manual"}, in("man/man1")),
	)
}

func pack(stage, version, target string) (name string, contents []byte, err error) {
	system, architecture, _ := strings.Cut(target, "/")
	program, ending, archive := filepath.Join(stage, "deriv"), ".tar.gz", tarball
	if system == "windows" {
		program, ending, archive = program+".exe", ".zip", zipped
	}
	env := []string{"CGO_ENABLED=0", "GOOS=" + system, "GOARCH=" + architecture}
	licences, err := notices.For("./cmd/deriv", env...)
	if err != nil {
		return "", nil, err
	}
	if err := os.WriteFile(filepath.Join(stage, notices.File), licences, 0o644); err != nil {
		return "", nil, err
	}
	build := exec.Command("go", "build", "-trimpath", "-o", program, "-ldflags", "-s -w -X github.com/deriv/deriv/cmd/internal/cli.Version="+version, "./cmd/deriv")
	build.Env, build.Stderr = append(os.Environ(), env...), os.Stderr
	if err := build.Run(); err != nil {
		return "", nil, err
	}
	folder := "deriv_" + version + "_" + system + "_" + architecture
	contents, err = archive(os.DirFS(stage), folder)
	return folder + ending, contents, errors.Join(err, os.Remove(program))
}
