package vtin_test

import (
	"context"
	"errors"
	"io"
	"net"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"vtin"
)

// A client is the far end of a stream. It takes all output, and answers the questions that it has answers to.
type client struct {
	net.Conn
	t     *testing.T
	mutex sync.Mutex
	seen  string
}

// withoutDeadlines is as an SSH channel is.
type withoutDeadlines struct{ io.ReadWriter }

var answers = map[string]string{
	"\x1b[c": "\x1b[?62;22c", "\x1b[>0q": "\x1bP>|model\x1b\\", "\x1b[?u": "\x1b[?0u", "\x1b[18t": "\x1b[8;30;100t",
	"\x1b]11;?": "\x1b]11;rgb:1111/2222/3333\a",
}

func newClient(t *testing.T, answers map[string]string) (*client, net.Conn) {
	near, far := net.Pipe()
	t.Cleanup(func() { near.Close(); far.Close() })
	c, replies := &client{Conn: far, t: t}, make(chan string, 1024)
	go func() {
		for reply := range replies {
			c.send(reply)
		}
	}()
	go func() {
		defer close(replies)
		for buffer := make([]byte, 4096); ; {
			length, err := far.Read(buffer)
			if err != nil {
				return
			}
			output := string(buffer[:length])
			c.mutex.Lock()
			c.seen += output
			c.mutex.Unlock()
			var reply string
			for index := range output {
				for question, answer := range answers {
					if strings.HasPrefix(output[index:], question) {
						reply += answer
					}
				}
			}
			if reply != "" {
				replies <- reply
			}
		}
	}()
	return c, near
}

func (c *client) send(text string) { _, _ = io.WriteString(c.Conn, text) }

func (c *client) expect(text string) {
	c.t.Helper()
	eventually(c.t, text, func() (found bool) {
		c.mutex.Lock()
		defer c.mutex.Unlock()
		if _, after, found := strings.Cut(c.seen, text); found {
			c.seen = after
			return true
		}
		return false
	})
}

var usualSize = vtin.Size{Columns: 80, Rows: 24}

func TestStreamPumpNegotiatesAsksAndLeaves(t *testing.T) {
	client, stream := newClient(t, answers)
	options := vtin.PumpOptions{Gestures: &vtin.GestureOptions{}, QueryTimeout: patience}
	pump := must(vtin.NewPump(withoutDeadlines{stream}, "xterm", usualSize, &options))
	wantEqual(t, must(pump.Probe(t.Context(), 0)).Name, "model")
	client.expect("\x1b[>5u")
	wantEqual(t, pump.CanTell(vtin.MustParseShortcut("shift+enter")), true)

	go client.send("\x1b[13;2u\x1b[<0;2;3M\x1b[<0;2;3m")
	answer := must(pump.Query(t.Context(), vtin.Query{Kind: vtin.QueryBackground}))
	wantEqual(t, answer.String(), "reply color background rgb=1111/2222/3333")
	wantError(t, second(pump.Query(t.Context(), vtin.Query{Kind: vtin.QueryForeground})), errors.ErrUnsupported)
	wantLines(t, must(take(pump.Events(t.Context()), 4)),
		"key press shift+enter", "mouse press left 1,2", "mouse release left 1,2", "click left 1,2 count=1")

	read := inBackground(func() error {
		wantLines(t, must(pump.Read(t.Context(), nil)), "resize 90x20")
		return nil
	})
	succeed(t, errors.Join(pump.SetSize(vtin.Size{Columns: 90, Rows: 20}), <-read))
	wantEqual(t, must(pump.Size()), vtin.Size{Columns: 90, Rows: 20})
	must(io.WriteString(pump, "a\nb"))
	client.expect("a\r\nb")
	succeed(t, pump.Close())
	client.expect("\x1b[<u")
	wantError(t, pump.SetSize(usualSize), vtin.ErrClosed)
}

func TestStreamWithNoSizeIsAsked(t *testing.T) {
	_, stream := newClient(t, answers)
	pump := must(vtin.NewPump(stream, "", vtin.Size{}, nil))
	defer pump.Close()
	wantLines(t, must(pump.Read(t.Context(), nil)), "resize 100x30")
	wantEqual(t, must(pump.Size()), vtin.Size{Columns: 100, Rows: 30})
}

func TestMoreQueriesAtOnceThanTheConnectionHolds(t *testing.T) {
	_, stream := newClient(t, answers)
	pump := must(vtin.NewPump(stream, "xterm", usualSize, &vtin.PumpOptions{QueryTimeout: patience}))
	defer pump.Close()
	var asked []<-chan error
	for range 200 {
		asked = append(asked, inBackground(func() error {
			return second(pump.Query(t.Context(), vtin.Query{Kind: vtin.QueryBackground}))
		}))
	}
	for _, done := range asked {
		succeed(t, <-done)
	}
}

// A slowLink takes 10 KB a second.
type slowLink struct {
	net.Conn
	started chan struct{}
}

func (s slowLink) Write(bytes []byte) (int, error) {
	if bytes[0] == 'x' && len(s.started) == 0 {
		s.started <- struct{}{}
	}
	time.Sleep(time.Duration(len(bytes)) * 100 * time.Microsecond)
	return s.Conn.Write(bytes)
}

func TestASlowClientGetsItsModesBackBehindALongFrame(t *testing.T) {
	client, stream := newClient(t, nil)
	link := slowLink{stream, make(chan struct{}, 2)}
	pump := must(vtin.NewPump(link, "xterm", usualSize, &vtin.PumpOptions{NoHandshake: true}))
	go io.WriteString(pump, strings.Repeat("x", 25_000))
	<-link.started
	succeed(t, pump.Close())
	client.expect("\x1b[?2004l")
}

func TestClientThatTakesNoOutputHangsNothing(t *testing.T) {
	stream, far := net.Pipe()
	defer far.Close()
	pump := must(vtin.NewPump(withoutDeadlines{stream}, "xterm", usualSize, &vtin.PumpOptions{QueryTimeout: time.Millisecond}))
	written := inBackground(func() error { return second(io.WriteString(pump, "frame")) })
	wantError(t, second(pump.Query(t.Context(), vtin.Query{Kind: vtin.QueryVersion})), context.DeadlineExceeded)
	go io.WriteString(far, "\r")
	wantLines(t, must(pump.Read(t.Context(), nil)), "key press enter")
	wantError(t, pump.Close(), vtin.ErrIO)
	wantError(t, <-written, vtin.ErrClosed)
}

func TestStreamWithDeadlinesIsPassedOnWhole(t *testing.T) {
	client, stream := newClient(t, nil)
	pump := must(vtin.NewPump(stream, "xterm", usualSize, &vtin.PumpOptions{NoHandshake: true}))
	read := inBackground(func() error { return second(pump.Read(t.Context(), nil)) })
	eventually(t, "the stream is read", func() bool { return inStacks("(*Stream).read(") > 0 })
	succeed(t, pump.Close())
	wantError(t, <-read, vtin.ErrClosed)
	go func() { client.send("next"); client.Close() }()
	wantEqual(t, string(must(io.ReadAll(stream))), "next")
}

type pipe struct {
	io.Reader
	io.Writer
}

type failing struct{ err error }

func (f failing) Read([]byte) (int, error) { return 0, f.err }

func TestEndOfAStreamResolvesWhatIsPendingAndStillRestores(t *testing.T) {
	for _, end := range []error{io.EOF, errors.New("reset")} {
		var output strings.Builder
		input := io.MultiReader(strings.NewReader("\x1b[200~cut"), failing{end})
		pump := must(vtin.NewPump(pipe{input, &output}, "xterm", usualSize, &vtin.PumpOptions{NoHandshake: true}))
		wantLines(t, must(take(pump.Events(t.Context()), 1)), `paste len=3 text="cut" unterminated=1`)
		wantError(t, second(pump.Read(t.Context(), nil)), end)
		succeed(t, pump.Close())
		wantEqual(t, strings.Contains(output.String(), "\x1b[?2004l"), true)
	}
}

func TestStreamPumpRefusesImpossibleOptions(t *testing.T) {
	for _, options := range []vtin.PumpOptions{
		{Modes: 1 << 29}, {QueryTimeout: -1}, {Decoder: vtin.Options{PasteCap: -1}}, {Decoder: vtin.Options{PasteCap: vtin.MaxPasteCap + 1}},
	} {
		wantError(t, second(vtin.NewPump(pipe{}, "", usualSize, &options)), vtin.ErrValue)
	}
}

func memoryInUse() int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc + stats.StackInuse)
}

// It measures the whole heap, so make test-go runs it alone.
func TestAConnectionStaysSmallAfterALongPaste(t *testing.T) {
	const connections, mostEach = 1000, 200_000
	text := strings.Repeat("0123456789abcde\r", vtin.MaxPasteCap/16)
	paste := strings.Repeat("é\x1b[<35;9;9M", 300) + "\x1b[200~" + text + "\x1b[201~"
	before := memoryInUse()
	var pasted sync.WaitGroup
	for range connections {
		idle, far := io.Pipe()
		defer far.Close()
		pump := must(vtin.NewPump(pipe{io.MultiReader(strings.NewReader(paste), idle), io.Discard}, "xterm", usualSize, nil))
		pasted.Add(1)
		go func() {
			defer pump.Close()
			rest := text
			for event := range pump.Events(context.Background()) {
				part, ok := event.(*vtin.PasteEvent)
				if !ok && rest == text {
					continue
				}
				if ok {
					rest, ok = strings.CutPrefix(rest, part.Text)
				}
				if !ok || part.More != (rest != "") {
					t.Errorf("got %.80s with %d bytes to go", event, len(rest))
					pasted.Done()
					return
				} else if !part.More {
					pasted.Done()
				}
			}
		}()
	}
	pasted.Wait()
	each := (memoryInUse() - before) / connections
	t.Logf("%d connections hold %d bytes each", connections, each)
	if each > mostEach {
		t.Fatal("that is over the bar")
	}
}
