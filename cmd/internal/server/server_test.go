package server

import (
	"context"
	"errors"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/deriv/deriv/cmd/internal/playground"
)

func answer(ctx context.Context, request []byte) ([]byte, error) {
	switch string(request) {
	case "fail":
		return nil, errors.New("failed")
	case "wait":
		<-ctx.Done()
		return nil, ctx.Err()
	}
	return append([]byte("got "), request...), nil
}

func TestHandler(t *testing.T) {
	usual := Options{Answer: answer, Timeout: time.Hour, Local: true}
	for _, c := range []struct {
		options               Options
		method, address, body string
		status                int
		want                  string
	}{
		{usual, "GET", "localhost:80/", "", 200, `data-checker="server"`},
		{usual, "GET", "[::1]:80/help.html", "", 200, `href="lib/LICENSE"`},
		{usual, "GET", "127.0.0.1/lib/LICENSE", "", 200, "==== @codemirror/view "},
		{usual, "GET", "localhost/absent", "", 404, "not found"},
		{usual, "GET", "course.example/", "", 403, "only to localhost"},
		{Options{}, "GET", "course.example/", "", 200, "<html"},
		{usual, "POST", "localhost/api", "work", 200, "got work"},
		{usual, "POST", "localhost/api", "fail", 500, `{"error":"the checker stopped`},
		{usual, "POST", "localhost/api", strings.Repeat("x", playground.MaxRequest+1), 413, "1 MiB"},
		{Options{Answer: answer}, "POST", "localhost/api", "wait", 503, "limit of 0s"},
	} {
		w := httptest.NewRecorder()
		Handler(c.options).ServeHTTP(w, httptest.NewRequest(c.method, "http://"+c.address, strings.NewReader(c.body)))
		if w.Code != c.status || !strings.Contains(w.Body.String(), c.want) {
			t.Errorf("%s %s: got %d %.80q, want %d with %q", c.method, c.address, w.Code, w.Body, c.status, c.want)
		}
	}
}
