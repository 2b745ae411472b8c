package main

import (
	"context"
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
)

const (
	// progressDelay keeps quick runs from flashing a bar.
	progressDelay = 400 * time.Millisecond
	progressTick  = 100 * time.Millisecond
)

// A progress shows the current stage of long work on a terminal. The work only
// notes how far it is, and a goroutine draws. A nil *progress shows nothing.
type progress struct {
	terminal io.Writer
	cancel   context.CancelFunc
	drawing  sync.WaitGroup

	mutex       sync.Mutex
	stage       string
	done, total int64
	bar         *progressbar.ProgressBar // of this stage, once it is drawn
}

// startProgress returns nil unless w is a terminal.
func startProgress(ctx context.Context, w io.Writer) *progress {
	if terminalWidth(w) == 0 || os.Getenv("TERM") == "dumb" {
		return nil
	}
	p := &progress{terminal: w}
	ctx, p.cancel = context.WithCancel(ctx)
	p.drawing.Go(func() {
		defer p.clear()
		for wait := progressDelay; ; wait = progressTick {
			select {
			case <-ctx.Done():
				return
			case <-time.After(wait):
				p.draw()
			}
		}
	})
	return p
}

// set notes how far a stage is. A total of 0 is unknown.
func (p *progress) set(stage string, done, total int64) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if stage != p.stage || total != p.total {
		p.erase()
	}
	p.stage, p.done, p.total = stage, done, total
}

func (p *progress) draw() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.stage == "" {
		return
	}
	if p.bar == nil {
		total := p.total
		if total <= 0 {
			total = -1 // a spinner
		}
		p.bar = progressbar.NewOptions64(total,
			progressbar.OptionSetWriter(p.terminal),
			progressbar.OptionSetDescription(p.stage),
			progressbar.OptionSetWidth(max(min(terminalWidth(p.terminal)-len(p.stage)-20, 40), 1)),
			progressbar.OptionSetPredictTime(false), // peeling is far from even
			progressbar.OptionSetElapsedTime(true),
			progressbar.OptionSetSpinnerChangeInterval(0))
	}
	_ = p.bar.Set64(max(min(p.done, p.total-1), 0)) // a full bar could not be erased
}

func (p *progress) erase() {
	if p.bar != nil {
		_ = p.bar.Clear()
		p.bar = nil
	}
}

// clear frees the line until the next call of set.
func (p *progress) clear() {
	if p != nil {
		p.set("", 0, 0)
	}
}

// stop erases the bar for good.
func (p *progress) stop() {
	if p != nil {
		p.cancel()
		p.drawing.Wait()
	}
}

// reader shows the progress of reading r, unless a user is typing it.
func (p *progress) reader(r io.Reader) io.Reader {
	file, ok := r.(*os.File)
	if p == nil || !ok || terminalWidth(file) > 0 {
		return r
	}
	counted := &countedFile{file: file, Seeker: file, progress: p}
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
		counted.size = info.Size()
	}
	return counted
}

// A countedFile can seek, as a zip archive would otherwise be held in memory.
type countedFile struct {
	io.Seeker
	file       *os.File
	progress   *progress
	done, size int64
}

func (f *countedFile) Read(b []byte) (int, error) { return f.count(f.file.Read(b)) }

func (f *countedFile) ReadAt(b []byte, at int64) (int, error) { return f.count(f.file.ReadAt(b, at)) }

func (f *countedFile) count(n int, err error) (int, error) {
	f.done += int64(n)
	f.progress.set("reading", f.done, f.size)
	return n, err
}
