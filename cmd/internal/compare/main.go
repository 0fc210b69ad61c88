//go:build unix

// Compare times a built deriv against CoPL's checker, and against itself on
// larger inputs, and prints the tables of docs/reference/speed.md.
//
//	go run ./cmd/internal/compare -deriv PATH [-peer PATH]
package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"syscall"
	"time"

	"github.com/deriv/deriv/cmd/internal/workload"
)

// A cost is milliseconds of wall and CPU time, and MiB of peak resident memory.
type cost struct{ wall, cpu, memory float64 }

func (c cost) String() string {
	return fmt.Sprintf("%.1f ms, %.1f ms CPU, %.0f MiB", c.wall, c.cpu, c.memory)
}

// A job is a command with the exit status that it must have.
type job struct {
	args   []string
	status int
}

func (j job) run() cost {
	cmd := exec.Command(j.args[0], j.args[1:]...)
	start := time.Now()
	err := cmd.Run()
	wall := time.Since(start)
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited || cmd.ProcessState.ExitCode() != j.status {
		log.Fatalf("%s: exit status %d, not %d: %v", j.args[0], cmd.ProcessState.ExitCode(), j.status, err)
	}
	peak := float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) / (1 << 10)
	if runtime.GOOS == "darwin" {
		peak /= 1 << 10
	}
	return cost{wall.Seconds() * 1000, (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds() * 1000, peak}
}

// inTurns returns the median run of each of two jobs.
func inTurns(runs int, a, b job) (x, y cost) {
	var costs [2][]cost
	for range runs {
		costs[0], costs[1] = append(costs[0], a.run()), append(costs[1], b.run())
	}
	for _, list := range costs {
		slices.SortFunc(list, func(p, q cost) int { return cmp.Compare(p.wall, q.wall) })
	}
	return costs[0][runs/2], costs[1][runs/2]
}

type folder string

func (f folder) path(name string) string { return filepath.Join(string(f), name) }

func (f folder) write(name, text string) {
	if err := os.WriteFile(f.path(name), []byte(text), 0o644); err != nil {
		log.Fatal(err)
	}
}

const files = 900

func (f folder) generate() {
	f.write("large", workload.Sized(65535, 1))
	for i := range files {
		f.write(strconv.Itoa(i), workload.Sized(61, uint64(i)))
	}
	for _, s := range workload.Shapes() {
		f.write(s.System+s.Grows+"-small", s.Text(s.Small))
		f.write(s.System+s.Grows+"-large", s.Text(s.Large))
	}
}

func (f folder) size(name string) float64 {
	info, err := os.Stat(f.path(name))
	if err != nil {
		log.Fatal(err)
	}
	return float64(info.Size()) / 1e6
}

func (f folder) againstPeer(deriv, peer string, runs int) {
	var many []string
	for i := range files {
		many = append(many, f.path(strconv.Itoa(i)))
	}
	fmt.Println("| Work | deriv | CoPL's checker | Time ratio | Memory ratio |\n| --- | --- | --- | --- | --- |")
	for _, work := range []struct {
		name  string
		paths []string
		runs  int
	}{
		{fmt.Sprintf("65,535 steps, %.1f MB", f.size("large")), []string{f.path("large")}, runs},
		{"900 files of 61 steps", many, runs}, {"One file of 61 steps", many[:1], 10 * runs},
	} {
		ours, theirs := inTurns(work.runs, job{args: append([]string{deriv, "check", "--system", "TypingML4"}, work.paths...)}, job{args: append([]string{peer, "-game", "TypingML4"}, work.paths...)})
		fmt.Printf("| %s | %v | %v | %.2f | %.2f |\n", work.name, ours, theirs, ours.wall/theirs.wall, ours.memory/theirs.memory)
	}
	fmt.Println()
}

func (f folder) growth(deriv string, runs int) {
	fmt.Println("| System | Grows in | MB | Larger run | Time, per ten times the bytes | Memory |\n| --- | --- | --- | --- | --- | --- |")
	for _, s := range workload.Shapes() {
		status, name := 0, s.System+s.Grows
		if s.Grows == "errors" {
			status = 1
		}
		small, large := inTurns(runs, job{[]string{deriv, "check", f.path(name + "-small")}, status}, job{[]string{deriv, "check", f.path(name + "-large")}, status})
		from, to := f.size(name+"-small"), f.size(name+"-large")
		scale := 10 * from / to
		fmt.Printf("| %s | %s | %.1f to %.1f | %v | %.1f | %.1f |\n", s.System, s.Grows, from, to, large, scale*large.wall/small.wall, scale*large.memory/small.memory)
	}
}

func main() {
	deriv, peer := flag.String("deriv", "deriv", "the built deriv"), flag.String("peer", "", "CoPL's checker, already built")
	runs, grow := flag.Int("runs", 11, "runs of each job"), flag.Bool("growth", true, "also measure how costs grow")
	only := flag.String("generate", "", "only write the inputs, to this folder")
	flag.Parse()
	if *only != "" {
		folder(*only).generate()
		return
	}
	dir, err := os.MkdirTemp("", "deriv-compare")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	// A child's peak memory counts its parent's, so another process writes the inputs.
	job{args: []string{os.Args[0], "-generate", dir}}.run()
	if *peer != "" {
		folder(dir).againstPeer(*deriv, *peer, *runs)
	}
	if *grow {
		folder(dir).growth(*deriv, (*runs+1)/2)
	}
}
