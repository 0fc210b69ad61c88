// Package server serves the playground.
package server

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"net"
	"net/http"
	"runtime"
	"time"

	"github.com/deriv/deriv/cmd/internal/playground"
	"github.com/deriv/deriv/cmd/internal/playground/web"
)

// Options says how to answer.
type Options struct {
	// Answer gives the response to a request, and must stop when the context ends.
	Answer func(ctx context.Context, request []byte) ([]byte, error)
	// Timeout bounds a request, including its wait for a turn.
	Timeout time.Duration
	// Local means that only this machine's own names are served, so that
	// another site cannot reach the server by pointing its name here.
	Local bool
}

// Handler serves the page, and its requests at /api.
func Handler(o Options) http.Handler {
	mux, turns := http.NewServeMux(), make(chan struct{}, runtime.GOMAXPROCS(0)+1)
	mux.Handle("GET /", http.FileServerFS(web.Page()))
	mux.HandleFunc("POST /api", func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "application/json")
		request, err := io.ReadAll(http.MaxBytesReader(w, r.Body, playground.MaxRequest))
		if err != nil {
			refuse(w, http.StatusRequestEntityTooLarge, "this work passes the playground's limit of 1 MiB; check it with the command")
			return
		}
		ctx, cancel := context.WithTimeout(r.Context(), o.Timeout)
		defer cancel()
		var response []byte
		select {
		case turns <- struct{}{}:
			response, err = o.Answer(ctx, request)
			<-turns
		case <-ctx.Done():
		}
		switch {
		case errors.Is(ctx.Err(), context.DeadlineExceeded):
			refuse(w, http.StatusServiceUnavailable, "this passed the playground's limit of "+o.Timeout.String())
		case err != nil:
			refuse(w, http.StatusInternalServerError, "the checker stopped before it had an answer")
		default:
			_, _ = w.Write(response) // the browser may have left
		}
	})
	guarded := http.NewCrossOriginProtection().Handler(mux)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("X-Content-Type-Options", "nosniff")
		if o.Local && !isLocal(r.Host) {
			http.Error(w, "this server answers only to localhost", http.StatusForbidden)
			return
		}
		guarded.ServeHTTP(w, r)
	})
}

func isLocal(address string) bool {
	host, _, err := net.SplitHostPort(address)
	if err != nil {
		host = address
	}
	return host == "localhost" || net.ParseIP(host).IsLoopback()
}

func refuse(w http.ResponseWriter, status int, message string) {
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(playground.Response{Error: message}) // the browser may have left
}
