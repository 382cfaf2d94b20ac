//go:build linux || darwin

package vtin_test

import (
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"

	"vtin"
	"vtin/internal/pty"
)

// A terminal is the far end of a pump.
type terminal struct {
	*pty.Pair
	t    *testing.T
	seen string
}

func openPump(t *testing.T, options vtin.PumpOptions) (*vtin.Pump, *terminal) {
	pair := must(pty.Open())
	succeed(t, pair.Resize(80, 24))
	options.Terminal, options.NoHandshake = pair.Slave, true
	pump := must(vtin.OpenPump(&options))
	t.Cleanup(func() { pump.Close(); pair.Slave.Close(); pair.Master.Close() })
	return pump, &terminal{Pair: pair, t: t}
}

func (term *terminal) send(text string) { must(term.Master.WriteString(text)) }

func (term *terminal) expect(text string) {
	term.t.Helper()
	succeed(term.t, term.Master.SetReadDeadline(time.Now().Add(patience)))
	for buffer := make([]byte, 4096); !strings.Contains(term.seen, text); {
		length, err := term.Master.Read(buffer)
		if err != nil {
			term.t.Fatalf("no %q in %q: %v", text, term.seen, err)
		}
		term.seen += string(buffer[:length])
	}
	_, term.seen, _ = strings.Cut(term.seen, text)
}

// blockedRead starts a read, and returns once it is inside the library.
func blockedRead(t *testing.T, ctx context.Context, pump *vtin.Pump, events *[]vtin.Event) <-chan error {
	done := inBackground(func() (err error) { *events, err = pump.Read(ctx, nil); return err })
	eventually(t, "the read blocks", func() bool { return inStacks("_Cfunc_vtin_pump_read(")+inStacks("(*tty).Wait(") > 0 })
	return done
}

func TestPumpTakesAndRestoresTheTerminal(t *testing.T) {
	pump, term := openPump(t, vtin.PumpOptions{Modes: vtin.ModePaste, Gestures: &vtin.GestureOptions{}})
	term.expect("\x1b[?2004h")
	wantEqual(t, term.IsRaw(), true)
	wantEqual(t, must(pump.Source()), vtin.SourceTTY)
	wantEqual(t, must(pump.Size()), vtin.Size{Columns: 80, Rows: 24})
	term.send("\x1b[<0;2;3M\x1b[<0;2;3m\x1b")
	wantLines(t, must(take(pump.Events(t.Context()), 1)), "mouse press left 1,2")
	wantLines(t, must(take(pump.Events(t.Context()), 3)), "mouse release left 1,2", "click left 1,2 count=1", "key press escape")
	term.send("é")
	wantLines(t, must(pump.Read(t.Context(), new(vtin.Batch))), `key press é text="é"`)
	succeed(t, pump.SetModes(vtin.ModeFocus))
	term.expect("\x1b[?2004l\x1b[?1004h")
	succeed(t, pump.Close())
	term.expect("\x1b[?1004l")
	wantEqual(t, term.IsRaw(), false)
}

func TestPumpHonoursItsContext(t *testing.T) {
	pump, term := openPump(t, vtin.PumpOptions{})
	var events []vtin.Event
	ctx, cancel := context.WithCancel(t.Context())
	done := blockedRead(t, ctx, pump, &events)

	brief, stop := context.WithTimeout(t.Context(), time.Millisecond)
	defer stop()
	wantError(t, second(pump.Read(brief, nil)), context.DeadlineExceeded)
	cancel()
	wantError(t, <-done, context.Canceled)

	term.send("\r")
	wantError(t, second(take(pump.Events(ctx), -1)), context.Canceled)
	wantLines(t, must(pump.Read(t.Context(), nil)), "key press enter")
}

func TestCallsGetPastABlockedRead(t *testing.T) {
	pump, term := openPump(t, vtin.PumpOptions{QueryTimeout: patience})
	var events []vtin.Event
	done := blockedRead(t, t.Context(), pump, &events)
	for range 200 {
		must(io.WriteString(pump, "frame"))
		term.expect("frame")
	}
	var answer vtin.Event
	asked := inBackground(func() (err error) {
		answer, err = pump.Query(t.Context(), vtin.Query{Kind: vtin.QueryTermcap, Name: "Co"})
		return err
	})
	term.expect("\x1b[c")
	term.send("\t\x1bP1+r436f=3235\x1b\\\x1b[?62c")
	succeed(t, errors.Join(<-asked, <-done))
	wantLines(t, append(events, answer), "key press tab", `reply termcap name="Co" text="25"`)
}

func TestWakerAndCloseEndARead(t *testing.T) {
	pump, _ := openPump(t, vtin.PumpOptions{})
	var events []vtin.Event
	succeed(t, pump.Waker().Wake())
	wantError(t, second(pump.Read(t.Context(), nil)), vtin.ErrWoken)
	done := blockedRead(t, t.Context(), pump, &events)
	succeed(t, pump.Waker().Wake())
	wantError(t, <-done, vtin.ErrWoken)
	done = blockedRead(t, context.Background(), pump, &events)
	succeed(t, pump.Close())
	wantError(t, <-done, vtin.ErrClosed)
}

func TestPumpCloseMayRaceWithEveryUse(t *testing.T) {
	uses := func(pump *vtin.Pump, waker *vtin.Waker) closable {
		read := func() error {
			if _, err := take(pump.Events(t.Context()), 1); !errors.Is(err, vtin.ErrWoken) {
				return err
			}
			return nil
		}
		return closable{pump, []func() error{
			read, read, waker.Wake, waker.CheckTerminal, pump.Resume,
			func() error { return second(pump.Write(nil)) },
			func() error { return second(pump.Size()) },
			func() error { return second(pump.Probe(t.Context(), 0)) },
		}}
	}
	for range 5 {
		pump, term := openPump(t, vtin.PumpOptions{Modes: vtin.ModesNone, QueryTimeout: time.Millisecond})
		go io.Copy(io.Discard, term.Master)
		object := uses(pump, pump.Waker())
		object.raceWithClose(t)
		object.wantClosed(t)
	}
	uses(new(vtin.Pump), new(vtin.Waker)).wantClosed(t)
}

func TestEventsLeftByABreakEndWithClose(t *testing.T) {
	pump, term := openPump(t, vtin.PumpOptions{})
	term.send("abc")
	must(take(pump.Events(t.Context()), 1))
	succeed(t, pump.Close())
	wantError(t, second(pump.Read(t.Context(), nil)), vtin.ErrClosed)
}

func TestReadWaitsOutASuspension(t *testing.T) {
	pump, term := openPump(t, vtin.PumpOptions{})
	var events []vtin.Event
	done := blockedRead(t, t.Context(), pump, &events)
	succeed(t, pump.Suspend())
	wantEqual(t, term.IsRaw(), false)
	wantError(t, second(pump.Query(t.Context(), vtin.Query{Kind: vtin.QueryDA1})), vtin.ErrState)
	term.send("for the editor\n")
	line := make([]byte, 64)
	wantEqual(t, string(line[:must(term.Slave.Read(line))]), "for the editor\n")
	succeed(t, term.Resize(100, 30))
	succeed(t, errors.Join(pump.Resume(), <-done))
	wantLines(t, events, "resize 100x30")

	succeed(t, pump.Suspend())
	done = inBackground(func() error { return second(pump.Read(context.Background(), nil)) })
	eventually(t, "the read waits", func() bool { return inStacks("(*linkedPump).readOnce(")+inStacks("(*session).awaitChange(") > 0 })
	succeed(t, pump.Close())
	wantError(t, <-done, vtin.ErrClosed)
}

// The signal goes to the whole process group, so the test runs in a session of its own, where no shell lets it stop.
func TestStopJobGivesTheTerminalBackAndTakesItAgain(t *testing.T) {
	if os.Getenv("VTIN_OWN_SESSION") == "" {
		child := exec.Command(os.Args[0], "-test.v", "-test.run", t.Name())
		child.Env, child.SysProcAttr = append(os.Environ(), "VTIN_OWN_SESSION=1"), &syscall.SysProcAttr{Setsid: true}
		if output, err := child.CombinedOutput(); err != nil || !strings.Contains(string(output), "--- PASS") {
			t.Fatalf("%v: %s", err, output)
		}
		return
	}
	pump, term := openPump(t, vtin.PumpOptions{Modes: vtin.ModePaste})
	succeed(t, pump.StopJob())
	term.expect("\x1b[?2004h\x1b[?2004l")
	term.expect("\x1b[?2004h")
	wantEqual(t, term.IsRaw(), true)
}

func TestResizeReachesThePumpAndTheHost(t *testing.T) {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, syscall.SIGWINCH)
	defer signal.Stop(signals)
	for _, noSignals := range []bool{false, true} {
		pump, term := openPump(t, vtin.PumpOptions{NoSignals: noSignals})
		succeed(t, term.Resize(90, 20))
		succeed(t, syscall.Kill(os.Getpid(), syscall.SIGWINCH))
		<-signals
		if noSignals {
			succeed(t, pump.Waker().CheckTerminal())
		}
		wantLines(t, must(pump.Read(t.Context(), nil)), "resize 90x20")
		succeed(t, pump.Close())
	}
}

func TestPumpOptions(t *testing.T) {
	const input = "\x1b[57441;2u\x1b[97;1:3u\x1b[<35;1;1M\x1b[<35;2;2M\b"
	pump, term := openPump(t, vtin.PumpOptions{
		KeyReleases: true, ModifierKeys: true, Coalesce: true, RawOutput: true, Decoder: vtin.Options{BackspaceBS: true},
	})
	term.send(input)
	wantLines(t, must(take(pump.Events(t.Context()), 4)),
		"key press shift+leftshift", "key release a", "mouse move none 1,1", "key press backspace")
	must(io.WriteString(pump, "a\nb"))
	term.expect("a\nb")

	relay, term := openPump(t, vtin.PumpOptions{Relay: true})
	term.send("\x1b[A")
	wantLines(t, must(relay.Read(t.Context(), nil)), `bytes text="\e[A"`)
}

func TestPumpTakesDefinedKeysAndTellsDarkFromLight(t *testing.T) {
	pump, term := openPump(t, vtin.PumpOptions{QueryTimeout: patience})
	succeed(t, pump.DefineKey("\x1b[A", vtin.MustParseShortcut("ctrl+f1")))
	wantError(t, pump.DefineKey("a", vtin.Shortcut{Key: vtin.KeyF1}), vtin.ErrValue)
	term.send("\x1b[A")
	wantLines(t, must(pump.Read(t.Context(), nil)), "key press ctrl+f1")
	succeed(t, pump.ForgetKeys())
	term.send("\x1b[A")
	wantLines(t, must(pump.Read(t.Context(), nil)), "key press up")
	wantError(t, pump.SetSize(vtin.Size{}), errors.ErrUnsupported)

	var answer vtin.Event
	asked := inBackground(func() (err error) {
		answer, err = pump.Query(t.Context(), vtin.Query{Kind: vtin.QueryAppearance})
		return err
	})
	term.expect("\x1b]11;?")
	term.send("\x1b]11;rgb:ff/ff/ff\a\x1b[?62c")
	succeed(t, <-asked)
	wantEqual(t, answer.String(), "scheme light")
}

func TestSignalKeysAndFlowControl(t *testing.T) {
	for _, c := range []struct {
		term             string
		options          vtin.PumpOptions
		signals, hasFlow bool
	}{
		{"xterm", vtin.PumpOptions{}, false, false},
		{"vte", vtin.PumpOptions{SignalKeys: true}, true, false},
		{"xterm", vtin.PumpOptions{FlowControl: true}, false, true},
		{"vt220", vtin.PumpOptions{}, false, true},
		{"vt220", vtin.PumpOptions{NoFlowControl: true}, false, false},
	} {
		t.Setenv("TERM", c.term)
		pump, term := openPump(t, c.options)
		attributes := term.Attributes()
		wantEqual(t, [2]bool{attributes.Lflag&syscall.ISIG != 0, attributes.Iflag&syscall.IXON != 0}, [2]bool{c.signals, c.hasFlow})
		succeed(t, pump.Close())
	}
}

func TestHangUp(t *testing.T) {
	pump, term := openPump(t, vtin.PumpOptions{})
	term.Master.Close()
	wantLines(t, must(take(pump.Events(t.Context()), -1)))
	wantError(t, second(pump.Read(t.Context(), nil)), io.EOF)
	wantError(t, second(io.WriteString(pump, "gone")), vtin.ErrIO)
}

func TestFileIsNoTerminal(t *testing.T) {
	file := must(os.Open("go.mod"))
	wantError(t, second(vtin.OpenPump(&vtin.PumpOptions{Terminal: file})), vtin.ErrNoTerminal)
	file.Close()
	if _, err := vtin.OpenPump(&vtin.PumpOptions{Terminal: file}); err == nil {
		t.Fatal("a closed file was opened")
	}
}

func TestGarbageCollectorClosesWhatWasForgotten(t *testing.T) {
	pair := must(pty.Open())
	defer pair.Master.Close()
	pump := must(vtin.OpenPump(&vtin.PumpOptions{Terminal: pair.Slave}))
	wantEqual(t, pair.IsRaw(), true)
	runtime.KeepAlive(pump)
	eventually(t, "the terminal is restored", func() bool { runtime.GC(); return !pair.IsRaw() })
	pair.Slave.Close()
}
