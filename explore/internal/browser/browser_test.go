// Package browser tests the explorer's page in Chromium, as the command writes it. It is
// a module of its own so that the project's other tests need no browser. CHROMIUM may
// name the program, which is otherwise found on PATH.
package browser

import (
	"cmp"
	"context"
	"fmt"
	"log"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	cdplog "github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

const (
	projectRoot = "../../.."
	// patience is long, as it only ever runs out in a test that fails.
	patience = 30 * time.Second
)

var (
	command  string          // the built command
	chromium context.Context // the running browser
)

func TestMain(m *testing.M) {
	if err := runAll(m); err != nil {
		log.Fatal(err)
	}
}

func runAll(m *testing.M) error {
	folder, err := os.MkdirTemp("", "nucleus")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	command = filepath.Join(folder, "nucleus.exe")
	if out, err := exec.Command("go", "build", "-C", projectRoot, "-o", command, "./cmd/nucleus").CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, out)
	}

	program, err := exec.LookPath(cmp.Or(os.Getenv("CHROMIUM"), "chromium"))
	if err != nil {
		return err
	}
	allocator, stop := chromedp.NewExecAllocator(context.Background(), append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(program), chromedp.DisableGPU, chromedp.WindowSize(1440, 1400), chromedp.StartTimeout(4*patience),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), // as root it starts no other way
	)...)
	defer stop()
	chromium, stop = chromedp.NewContext(allocator)
	defer stop()
	if err := chromedp.Do(chromium); err != nil {
		return err
	}
	m.Run()
	return nil
}

// explore runs the command with a graph on standard input, and returns the page's URL.
func explore(t *testing.T, input string, args ...string) string {
	t.Helper()
	page := filepath.Join(t.TempDir(), "page.html")
	nucleus(t, input, append([]string{"explore", "-o", page}, args...)...)
	return (&url.URL{Scheme: "file", Path: page}).String()
}

func nucleus(t *testing.T, input string, args ...string) string {
	t.Helper()
	var stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), command, append(args, "-")...)
	cmd.Stdin, cmd.Stderr = strings.NewReader(input), &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%q: %v: %s", args, err, &stderr)
	}
	return string(out)
}

// A tab fails its test if its page writes to the console, throws, or requests anything.
type tab struct {
	*testing.T
	ctx context.Context

	mu     sync.Mutex
	faults []string
}

// open returns a tab in which the page has been drawn.
func open(t *testing.T, address string) *tab {
	t.Helper()
	ctx, closeTab := chromedp.NewContext(chromium)
	b := &tab{T: t, ctx: ctx}
	t.Cleanup(func() {
		for _, fault := range b.takeFaults() {
			t.Error(fault)
		}
		closeTab()
	})
	page, _, _ := strings.Cut(address, "#")
	b.check(chromedp.Listen(ctx, func(event any) { b.watch(page, event) }))
	b.do(chromedp.Navigate(address))
	b.expect(`!!document.querySelector(".cell, #empty")`, "true")
	return b
}

func (b *tab) watch(page string, event any) {
	var fault string
	switch event := event.(type) {
	case *runtime.EventConsoleAPICalled:
		fault = "console." + string(event.Type)
	case *runtime.EventExceptionThrown:
		fault = fmt.Sprint("exception: ", event.ExceptionDetails.Text, event.ExceptionDetails.Exception)
	case *cdplog.EventEntryAdded:
		fault = "log: " + event.Entry.Text
	case *network.EventRequestWillBeSent:
		if event.Request.URL == page {
			return
		}
		fault = "request: " + event.Request.URL
	default:
		return
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	b.faults = append(b.faults, fault)
}

func (b *tab) takeFaults() (faults []string) {
	b.mu.Lock()
	defer b.mu.Unlock()
	faults, b.faults = b.faults, nil
	return faults
}

func (b *tab) check(err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

func (b *tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	ctx, cancel := context.WithTimeout(b.ctx, patience)
	defer cancel()
	b.check(chromedp.Do(ctx, steps...))
}

// eval returns the value of an expression as text, with commas between an array's elements.
func (b *tab) eval(expression string) string {
	b.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[string]("(async () => String("+expression+"))()", chromedp.EvalAwaitPromise))
	b.check(err)
	return value
}

// await waits until get returns what is wanted.
func (b *tab) await(what, want string, get func() string) {
	b.Helper()
	for start := time.Now(); ; time.Sleep(20 * time.Millisecond) {
		got := get()
		if got == want {
			return
		}
		if time.Since(start) > patience {
			b.Fatalf("%s\n got %q\nwant %q", what, got, want)
		}
	}
}

func (b *tab) expect(expression, want string) {
	b.Helper()
	b.await(expression, want, func() string { return b.eval(expression) })
}

// each returns an expression for a property of all elements that match a selector.
func each(selector, property string) string {
	return fmt.Sprintf("[...document.querySelectorAll(%q)].map((e) => e.%s)", selector, property)
}

func (b *tab) expectText(selector string, want ...string) {
	b.Helper()
	b.expect(each(selector, "textContent"), strings.Join(want, ","))
}

// click presses the mouse at the middle of an element, on whatever is on top there.
func (b *tab) click(selector string) {
	b.Helper()
	var x, y float64
	_, err := fmt.Sscanf(b.eval(fmt.Sprintf(`((e) => {
		e.scrollIntoView({ block: "nearest" });
		const box = e.getBoundingClientRect();
		return [box.x + box.width / 2, box.y + box.height / 2];
	})(document.querySelector(%q))`, selector)), "%f,%f", &x, &y)
	b.check(err)
	b.do(chromedp.MouseEvent("mouseMoved", x, y), chromedp.MouseClickXY(x, y))
}

func (b *tab) press(selector, keys string) {
	b.Helper()
	b.do(chromedp.Focus(chromedp.CSS(selector)), chromedp.KeyEvent(keys))
}

func TestFaultsAreNoticed(t *testing.T) {
	b := open(t, explore(t, "a b\n"))
	for script, want := range map[string]string{
		`console.error("wrong")`:                     "console.error",
		`setTimeout(() => { throw new Error() })`:    "exception",
		`document.body.setAttribute("style", "a:b")`: "log",
		`new Image().src = "missing.png"`:            "request",
	} {
		b.eval(script)
		b.await(script, "true", func() string { return fmt.Sprint(strings.Contains(strings.Join(b.takeFaults(), " "), want)) })
	}
	b.do(chromedp.Reload()) // which no late fault outlives
	b.takeFaults()
}
