package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io/fs"
	"path"
)

// eachFile visits the files of a tree, with names under a folder, so that an archive unpacks into that folder.
func eachFile(tree fs.FS, folder string, visit func(name string, info fs.FileInfo, contents []byte) error) error {
	return fs.WalkDir(tree, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		info, err := entry.Info()
		if err != nil {
			return err
		}
		contents, err := fs.ReadFile(tree, name)
		if err != nil {
			return err
		}
		return visit(path.Join(folder, name), info, contents)
	})
}

func tarball(tree fs.FS, folder string) ([]byte, error) {
	var b bytes.Buffer
	compressor := gzip.NewWriter(&b)
	w := tar.NewWriter(compressor)
	err := eachFile(tree, folder, func(name string, info fs.FileInfo, contents []byte) error {
		header := &tar.Header{Name: name, Mode: 0o644, Size: int64(len(contents)), ModTime: info.ModTime()}
		if name == path.Join(folder, "deriv") {
			header.Mode = 0o755
		}
		if err := w.WriteHeader(header); err != nil {
			return err
		}
		_, err := w.Write(contents)
		return err
	})
	err = errors.Join(err, w.Close(), compressor.Close())
	return b.Bytes(), err
}

func zipped(tree fs.FS, folder string) ([]byte, error) {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	err := eachFile(tree, folder, func(name string, info fs.FileInfo, contents []byte) error {
		file, err := w.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: info.ModTime()})
		if err == nil {
			_, err = file.Write(contents)
		}
		return err
	})
	err = errors.Join(err, w.Close())
	return b.Bytes(), err
}
