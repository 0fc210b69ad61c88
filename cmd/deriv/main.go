// Deriv checks typing derivations. Run deriv help for its commands.
package main

import (
	"os"

	"github.com/deriv/deriv/cmd/internal/cli"
)

func main() {
	tuneMemory(os.Args[1:])
	os.Exit(cli.Run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
