package cli

import (
	"fmt"
	"io"
	"os"
	"sync/atomic"
	"time"

	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"
	"golang.org/x/term"
)

// maxChainsShownByYear is the most chains that are too few to make a bar move smoothly.
const maxChainsShownByYear = 16

// progress is a bar of solved chains or, in a study of few chains, of solved years. For a pipe or a log it
// shows nothing.
type progress struct {
	container *mpb.Progress
	bar       *mpb.Bar

	chains, expectedYears     int64
	solvedChains, solvedYears atomic.Int64
}

func startProgress(w io.Writer, name string, chains, expectedYears int) *progress {
	p := &progress{chains: int64(chains), expectedYears: int64(expectedYears)}
	if file, ok := w.(*os.File); !ok || !term.IsTerminal(int(file.Fd())) || os.Getenv("TERM") == "dumb" {
		return p
	}
	p.container = mpb.New(mpb.WithOutput(w), mpb.WithWidth(40))
	// A bar that starts without a total stays when it is full, while the tables are written.
	p.bar = p.container.AddBar(
		0,
		mpb.PrependDecorators(decor.Name(name+" ")),
		mpb.AppendDecorators(decor.Any(p.text())),
	)
	p.update()
	return p
}

func (p *progress) byYear() bool { return p.chains <= maxChainsShownByYear }

// position is how far the run has come. The years are an estimate, which grows when it is passed.
func (p *progress) position() (done, total int64) {
	if !p.byYear() {
		return p.solvedChains.Load(), p.chains
	}
	done = p.solvedYears.Load()
	if p.solvedChains.Load() == p.chains {
		return max(done, 1), max(done, 1)
	}
	return done, max(p.expectedYears, done+1)
}

// text estimates the time left from the work since the first
// drawing, so that chains kept from an earlier run do not flatter it.
func (p *progress) text() decor.DecorFunc {
	var start time.Time
	var atStart int64
	return func(decor.Statistics) string {
		done, total := p.position()
		if start.IsZero() {
			start, atStart = time.Now(), done
		}
		text := fmt.Sprintf(" %d/%d chains", done, total)
		if p.byYear() {
			text = fmt.Sprintf(" %d of about %d years", done, total)
		}
		switch done {
		case total:
			return " writing results"
		case atStart:
			return text
		}
		left := time.Since(start) / time.Duration(done-atStart) * time.Duration(total-done)
		return fmt.Sprintf("%s, %s left", text, left.Round(time.Second))
	}
}

func (p *progress) addChains(count int) {
	p.solvedChains.Add(int64(count))
	p.update()
}

func (p *progress) addYears(count int) {
	if p.byYear() {
		p.solvedYears.Add(int64(count))
		p.update()
	}
}

func (p *progress) update() {
	if p.bar != nil {
		done, total := p.position()
		p.bar.SetTotal(total, false)
		p.bar.SetCurrent(done)
	}
}

func (p *progress) stop() {
	if p.bar != nil {
		p.bar.Abort(true)
		p.container.Wait()
	}
}
