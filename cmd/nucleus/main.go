// Command nucleus finds the dense parts of a graph and how they nest.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/nucleus/nucleus/internal/emit"
	work "github.com/nucleus/nucleus/internal/job"
)

const (
	exitFailure     = 1
	exitInterrupted = 130 // as shells report Ctrl-C

	// grace is how long an interrupted run may take to tidy up. One that waits
	// for its input, or for a reader of its output, would never notice.
	grace = 300 * time.Millisecond
)

func main() {
	work.OwnProcess()
	deferFirstCollection()
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE) // makes a closed pipe an ordinary error
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as under nohup
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(context.Background(), signals...)
	context.AfterFunc(ctx, func() {
		stop()
		time.Sleep(grace)
		os.Exit(exitInterrupted)
	})
	os.Exit(run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:           "nucleus",
		Short:         "Find the dense parts of a graph and how they nest",
		Version:       version(),
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	root.Flags().Bool("version", false, "print the version") // cobra's own would take -v too
	root.SetFlagErrorFunc(usageError)
	addQuestion(root, "Which groups are dense, and how do they nest?", newTopCommand(), newTreeCommand(), newDensestCommand())
	addQuestion(root, "Who is in them?", newFindCommand(), newMembersCommand(), newSubgraphCommand())
	addQuestion(root, "Where does each of my rows, vertices and edges stand?", newAnnotateCommand(), newVerticesCommand(), newNumbersCommand())
	addQuestion(root, "What does it look like?", newExploreCommand(), newExportCommand())
	addQuestion(root, "What about later?", newSaveCommand(), newFollowCommand())
	addHelp(root)
	return root
}

// version is that of the module, as the go command recorded it.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

// run is the whole command, and returns its exit status.
func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := newRootCommand()
	root.SetArgs(append([]string{}, args...)) // nil would mean os.Args
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	err := root.ExecuteContext(ctx)
	switch {
	case err == nil, isClosedPipe(err):
		return 0
	case ctx.Err() != nil:
		return exitInterrupted
	}
	fmt.Fprint(stderr, "nucleus: ")
	for line := range strings.Lines(err.Error() + advice(err)) {
		fmt.Fprintln(stderr, emit.Terminal(strings.Trim(line, "\t\n")))
	}
	return exitFailure
}

func isClosedPipe(err error) bool {
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	return errors.Is(err, syscall.EPIPE) ||
		runtime.GOOS == "windows" && (errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData))
}

func usageError(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w\nUsage: %s\nSee '%s --help'", err, cmd.UseLine(), cmd.CommandPath())
}

// oneFile is the Args of a command that takes just FILE.
func oneFile(cmd *cobra.Command, args []string) error {
	if len(args) != 1 {
		return usageError(cmd, fmt.Errorf("expected one FILE, or - for standard input, but got %d arguments", len(args)))
	}
	return nil
}
