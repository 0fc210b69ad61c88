package cli

import (
	"bytes"
	"context"
	"errors"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/deriv/deriv/cmd/internal/playground"
	"github.com/deriv/deriv/cmd/internal/server"
)

func (a *app) serveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Serve the playground, a page that checks as you type",
		Example: `  deriv serve
  deriv serve --addr localhost:9000 --assignment sheet.deriv --hints`,
		Args: arguments(0, 0),
	}
	addr := cmd.Flags().String("addr", "127.0.0.1:8080", "where to listen, as `HOST:PORT`")
	assignment := cmd.Flags().String("assignment", "", "a `FILE` of exercises to open")
	var allowed playground.Allowed
	cmd.Flags().BoolVar(&allowed.Hints, "hints", false, "allow hints in the assignment")
	cmd.Flags().BoolVar(&allowed.Fill, "fill", false, "allow filling in the assignment")
	cmd.Flags().BoolVar(&allowed.Premises, "premises", false, "supply a rule's premises when it is chosen in the assignment")
	timeout := cmd.Flags().Duration("timeout", 10*time.Second, "the longest that one request may take")
	cmd.RunE = func(*cobra.Command, []string) error {
		if a.system != "" {
			return errors.New("serve takes no --system; name the system in the assignment, or choose it on the page")
		}
		sheet, err := playground.LoadSheet(*assignment, allowed)
		if err != nil {
			return err
		}
		self, err := os.Executable()
		if err != nil {
			return err
		}
		listener, err := net.Listen("tcp", *addr)
		if err != nil {
			return err
		}
		// A goroutine cannot be stopped at a deadline, but a process can.
		answer := func(ctx context.Context, request []byte) ([]byte, error) {
			worker := exec.CommandContext(ctx, self, answerName)
			worker.Stdin, worker.Stderr = bytes.NewReader(slices.Concat(sheet, []byte("\n"), request)), a.stderr
			return worker.Output()
		}
		handler := server.Handler(server.Options{Answer: answer, Timeout: *timeout, Local: listener.Addr().(*net.TCPAddr).IP.IsLoopback()})
		a.print("The playground is at http://" + listener.Addr().String() + "/\n")
		if err := a.out.Flush(); err != nil {
			return err
		}
		return (&http.Server{Handler: handler, ReadTimeout: 20 * time.Second, WriteTimeout: *timeout + 30*time.Second, MaxHeaderBytes: 64 << 10}).Serve(listener)
	}
	return cmd
}

const answerName = "__answer"

// answerCommand is the process that answers one request of serve: it reads a line with the sheet, and then the request.
func (a *app) answerCommand() *cobra.Command {
	return &cobra.Command{Use: answerName, Hidden: true, RunE: func(*cobra.Command, []string) error {
		input, err := io.ReadAll(a.stdin)
		sheet, request, _ := bytes.Cut(input, []byte("\n"))
		a.print(string(playground.Answer(sheet, request)))
		return err
	}}
}
