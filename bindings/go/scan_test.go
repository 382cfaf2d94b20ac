//go:build unix

package vtin_test

import (
	"bufio"
	"errors"
	"io"
	"net"
	"os"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"vtin"
)

func send(writer io.Writer, text string) { go io.WriteString(writer, text) }

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(out []byte) (int, error) { return f(out) }

type link struct {
	reader io.Reader
	writer io.WriteCloser
}

// links gives a connection for each way in which a scanner waits.
func links(t *testing.T) map[string]link {
	plainReader, plainWriter := io.Pipe()
	near, far := net.Pipe()
	file, fileWriter, err := os.Pipe()
	succeed(t, err)
	blocking, blockingWriter, err := os.Pipe()
	succeed(t, err)
	blocking.Fd()
	t.Cleanup(func() {
		for _, end := range []io.Closer{plainWriter, far, fileWriter, blockingWriter, file, blocking} {
			end.Close()
		}
		eventually(t, "the goroutines end", func() bool { return goroutinesOfVtin() == 0 })
	})
	return map[string]link{
		"plain": {plainReader, plainWriter}, "deadlines": {near, far},
		"file": {file, fileWriter}, "blocking file": {blocking, blockingWriter},
	}
}

func goroutinesOfVtin() int { return inStacks("created by vtin.") }

func TestBreakOnEscapeLosesNothing(t *testing.T) {
	for name, link := range links(t) {
		t.Run(name, func(t *testing.T) {
			events := vtin.Scan(link.reader)
			send(link.writer, "\x1b")
			wantLines(t, must(take(events, 1)), "key press escape")
			if name == "plain" {
				wantEqual(t, goroutinesOfVtin(), 1)
			} else {
				wantEqual(t, goroutinesOfVtin(), 0)
			}
			send(link.writer, "\r\t")
			wantLines(t, must(take(events, 1)), "key press enter")
			eventually(t, "the goroutine ends", func() bool { return goroutinesOfVtin() == 0 })
			link.writer.Close()
			wantLines(t, must(take(events, -1)), "key press tab")
		})
	}
}

func TestDetachHandsOverTheRest(t *testing.T) {
	for name, link := range links(t) {
		t.Run(name, func(t *testing.T) {
			scanner := must(vtin.NewScanner(link.reader, nil))
			send(link.writer, "\x1b")
			wantLines(t, must(take(scanner.Events(), 1)), "key press escape")
			unread, rest, err := scanner.Detach()
			succeed(t, err)
			wantLines(t, unread)
			go func() {
				io.WriteString(link.writer, "for the ")
				io.WriteString(link.writer, "shell")
				link.writer.Close()
			}()
			wantEqual(t, string(must(io.ReadAll(iotest.OneByteReader(rest)))), "for the shell")
			_, _, err = scanner.Detach()
			wantError(t, err, vtin.ErrClosed)
		})
	}
	scanner := must(vtin.NewScanner(strings.NewReader("\r\t\x1b"), nil))
	must(take(scanner.Events(), 1))
	unread, _, err := scanner.Detach()
	succeed(t, err)
	wantLines(t, unread, "key press tab", "key press escape")
}

func TestSlowLoopDoesNotSplitASequence(t *testing.T) {
	reader, writer, err := os.Pipe()
	succeed(t, err)
	defer reader.Close()
	events := must(vtin.NewScanner(reader, &vtin.ScanOptions{Decoder: vtin.Options{EscTimeout: time.Millisecond}})).Events()
	must(writer.WriteString("\r\x1b"))
	must(take(events, 1))
	must(writer.WriteString("[A"))
	writer.Close()
	time.Sleep(20 * time.Millisecond)
	wantLines(t, must(take(events, -1)), "key press up")
}

// punctual is a connection whose input is always there, and that does not look at it past its deadline.
type punctual struct {
	io.Reader
	resumed time.Time
	late    bool
}

func (p *punctual) SetReadDeadline(deadline time.Time) error {
	p.late = !deadline.IsZero() && !deadline.After(p.resumed)
	return nil
}

func (p *punctual) Read(out []byte) (int, error) {
	if p.late {
		return 0, os.ErrDeadlineExceeded
	}
	return p.Reader.Read(out)
}

func TestSlowLoopSetsNoDeadlineInThePast(t *testing.T) {
	reader := &punctual{Reader: io.MultiReader(strings.NewReader("\r\x1b"), strings.NewReader("[A"))}
	events := must(vtin.NewScanner(reader, &vtin.ScanOptions{Decoder: vtin.Options{EscTimeout: time.Millisecond}})).Events()
	must(take(events, 1))
	time.Sleep(20 * time.Millisecond)
	reader.resumed = time.Now()
	wantLines(t, must(take(events, -1)), "key press up")
}

func TestNoGoroutineReadsWhileNothingIsPending(t *testing.T) {
	input := strings.NewReader("abc")
	wantEqual(t, len(must(take(vtin.Scan(readerFunc(func(out []byte) (int, error) {
		wantEqual(t, goroutinesOfVtin(), 0)
		return input.Read(out[:1])
	})), -1))), 3)
}

func TestAnyCutGivesTheSameEvents(t *testing.T) {
	input, want := allSamples(3)
	options := &vtin.ScanOptions{Decoder: vtin.Options{EscTimeout: patience, SequenceTimeout: patience}}
	for _, cut := range []func(io.Reader) io.Reader{iotest.OneByteReader, iotest.HalfReader, iotest.DataErrReader} {
		scanner := must(vtin.NewScanner(cut(strings.NewReader(string(input))), options))
		wantEvents(t, must(take(scanner.Events(), -1)), want)
	}
}

func TestErrorComesAfterWhatWasPending(t *testing.T) {
	broken := errors.New("broken")
	sequence := vtin.Scan(io.MultiReader(strings.NewReader("\r\x1b"), iotest.ErrReader(broken)))
	events, err := take(sequence, -1)
	wantLines(t, events, "key press enter", "key press escape")
	wantError(t, err, broken)
	wantLines(t, must(take(sequence, -1)))
}

func TestEmptyReadsCountAsSilence(t *testing.T) {
	silent := readerFunc(func([]byte) (int, error) { return 0, nil })
	wantLines(t, must(take(vtin.Scan(io.MultiReader(strings.NewReader("\x1b"), silent)), 1)), "key press escape")
}

func TestHostsDeadlineInterruptsAndTheScanGoesOn(t *testing.T) {
	link := links(t)["deadlines"]
	connection := link.reader.(net.Conn)
	events := must(vtin.NewScanner(connection, &vtin.ScanOptions{Decoder: vtin.Options{SequenceTimeout: time.Hour}})).Events()
	done := inBackground(func() error { return second(take(events, -1)) })
	must(io.WriteString(link.writer, "\x1b[1;5"))
	eventually(t, "the loop ends", func() bool { connection.SetReadDeadline(time.Now()); return len(done) > 0 })
	wantError(t, <-done, os.ErrDeadlineExceeded)
	send(link.writer, "A")
	wantLines(t, must(take(events, 1)), "key press ctrl+up")
}

func TestClosingAFileEndsATimedWait(t *testing.T) {
	link := links(t)["file"]
	events := must(vtin.NewScanner(link.reader, &vtin.ScanOptions{Decoder: vtin.Options{EscTimeout: time.Hour}})).Events()
	send(link.writer, "\r\x1b")
	must(take(events, 1))
	done := inBackground(func() error { return second(take(events, -1)) })
	eventually(t, "the scanner polls", func() bool { return inStacks("terminal.AwaitFile(") > 0 })
	link.reader.(*os.File).Close()
	wantError(t, <-done, os.ErrClosed)
}

func TestScannerGivesHoldsAndClicks(t *testing.T) {
	link := links(t)["plain"]
	gestures := &vtin.GestureOptions{Hold: true, HoldDelay: time.Millisecond, HoldInterval: time.Hour}
	events := must(vtin.NewScanner(link.reader, &vtin.ScanOptions{Gestures: gestures})).Events()
	send(link.writer, "\x1b[<0;2;3M\x1b[<0;2;3m\x1b[<2;9;9M")
	wantLines(t, must(take(events, 5)),
		"mouse press left 1,2", "mouse release left 1,2", "click left 1,2 count=1", "mouse press right 8,8", "hold right 8,8")
}

func TestTranslator(t *testing.T) {
	const keys = "\x1b[89;21;25;1;8;1_\x1b[89;21;25;0;8;1_\x1b[38;72;0;1;256;1_\x1b[65;30;97;1;0;3_"
	others := "\x1b[<0;2;3M\x1b[?62;4c\x1b[200~" + strings.Repeat("p", 2*vtin.MaxPasteCap) + "\x1b[201~\x1b"
	options := &vtin.Options{EscTimeout: patience, SequenceTimeout: patience, PasteTimeout: patience}
	translator := must(vtin.NewTranslator(strings.NewReader(keys+others), vtin.ModesLegacy, options))
	if got := string(must(io.ReadAll(translator))); got != "\x19\x1b[Aaaa"+others {
		t.Fatalf("got %d bytes: %.80q", len(got), got)
	}
	translator = must(vtin.NewTranslator(iotest.OneByteReader(strings.NewReader(keys)), vtin.ModesLegacy, options))
	succeed(t, iotest.TestReader(translator, []byte("\x19\x1b[Aaaa")))
}

func TestTranslatorTimesOutEscapeAndChangesModes(t *testing.T) {
	for name, link := range links(t) {
		t.Run(name, func(t *testing.T) {
			translator, out := must(vtin.NewTranslator(link.reader, vtin.ModesLegacy, nil)), make([]byte, 64)
			send(link.writer, "\x1b")
			wantEqual(t, string(out[:must(translator.Read(out))]), "\x1b")
			succeed(t, translator.SetModes(vtin.ModesLegacy|vtin.ModeKittyDisambiguate))
			send(link.writer, "\x19")
			wantEqual(t, string(out[:must(translator.Read(out))]), "\x1b[121;5u")
		})
	}
}

func TestABufferedReaderThatRunsDryStillTimesOut(t *testing.T) {
	reader, writer := io.Pipe()
	defer writer.Close()
	// The first of the scanner's reads ends within a sequence, and the second in a lone ESC.
	buffered := bufio.NewReaderSize(reader, 8192)
	go io.WriteString(writer, strings.Repeat("a", 4094)+"\x1b[A\x1b")
	wantLines(t, must(take(vtin.Scan(buffered), 4096))[4094:], "key press up", "key press escape")
}
