package vtin_test

import (
	"cmp"
	"errors"
	"io"
	"strings"
	"sync"
	"testing"
	"time"

	"vtin"
)

type endless struct{}

func (endless) Read(out []byte) (int, error) { return copy(out, "\x1b[200~paste\x1b[201~"), nil }

// An object, with each of its calls that reach the library.
type closable struct {
	io.Closer
	uses []func() error
}

func decoderUses(d *vtin.Decoder) closable {
	return closable{d, []func() error{
		func() error { return second(d.Feed(nil, []byte("\x1b[200~paste\x1b[201~"), time.Now())) },
		func() error { return second(d.FeedRecords(nil, make([]vtin.Record, 1), time.Now())) },
		func() error { d.Deadline(); return second(d.Expire(nil, time.Now())) },
		func() error { return second(d.Finish(nil)) },
		func() error { return d.SetOptions(nil) },
		func() error { return d.SetCursorQueries(1) },
		func() error { return cmp.Or(d.DefineKey("\x1b[M", vtin.Shortcut{Key: vtin.KeyF1}), d.ForgetKeys()) },
		func() error { return d.SetWindow(0, 0, 1, 1) },
	}}
}

func connectionUses(c *vtin.Connection) closable {
	return closable{c, []func() error{
		func() error { return second(c.Feed(nil, []byte("\x1b[200~paste\x1b[201~"), time.Now())) },
		func() error { return second(c.FeedRecords(nil, make([]vtin.Record, 1), time.Now())) },
		func() error { c.Deadline(); return second(c.Expire(nil, time.Now())) },
		func() error {
			return cmp.Or(second(c.Resize(nil, usualSize, time.Now())), second(c.Output(time.Now())))
		},
		func() error {
			return cmp.Or(c.Leave(time.Now()), second(c.RestoreBytes()), c.NoteLeft(true), c.Resume())
		},
		func() error { c.CanTell(vtin.Shortcut{Key: 'a'}); return cmp.Or(c.Probe(), second(c.Support())) },
		func() error { return cmp.Or(c.SetOptions(nil), c.SetPasteTypes("image/*"), c.SetWindow(0, 0, 1, 1)) },
		func() error { return cmp.Or(c.DefineKey("\x1b[M", vtin.Shortcut{Key: vtin.KeyF1}), c.ForgetKeys()) },
		func() error {
			request, err := c.Ask(vtin.Query{Kind: vtin.QueryVersion}, time.Second, time.Now())
			return cmp.Or(err, c.Cancel(request), second(c.Finish(nil, time.Now())))
		},
	}}
}

func gesturesUses(g *vtin.Gestures) closable {
	return closable{g, []func() error{
		func() error { return second(g.Feed([]vtin.Event{&vtin.MouseLeaveEvent{}}, time.Now())) },
		func() error { g.Deadline(); return second(g.Expire(time.Now())) },
		g.Reset,
	}}
}

func routerUses(r *vtin.Router) closable {
	return closable{r, []func() error{
		func() error { return r.SetRegions(vtin.Region{Width: 1, Height: 1}) },
		func() error { return r.SetGrab(0) },
		func() error { return second(r.Route(&vtin.MouseEvent{Action: vtin.Move})) },
	}}
}

func encoderUses(e *vtin.Encoder) closable {
	return closable{e, []func() error{
		func() error { _, _, err := e.Encode(nil, &vtin.PasteEvent{Text: "paste"}); return err },
		func() error { return e.SetModes(vtin.ModesLegacy) },
	}}
}

func scannerUses(s *vtin.Scanner) closable {
	return closable{s, []func() error{func() error { return second(take(s.Events(), 1)) }}}
}

func translatorUses(r *vtin.Translator) closable {
	return closable{r, []func() error{
		func() error { return second(r.Read(make([]byte, 64))) },
		func() error { return r.SetModes(vtin.ModesLegacy) },
	}}
}

// raceWithClose runs each use in a loop of its own, and closes the object twice at once under them.
func (c closable) raceWithClose(t *testing.T) {
	var started, done sync.WaitGroup
	started.Add(len(c.uses))
	done.Add(len(c.uses))
	for index, use := range c.uses {
		go func() {
			defer done.Done()
			err := use()
			started.Done()
			for err == nil {
				err = use()
			}
			if !errors.Is(err, vtin.ErrClosed) {
				t.Errorf("use %d of %T: %v", index, c.Closer, err)
			}
		}()
	}
	started.Wait()
	other := inBackground(c.Close)
	succeed(t, errors.Join(c.Close(), <-other))
	done.Wait()
}

func (c closable) wantClosed(t *testing.T) {
	for _, use := range c.uses {
		wantError(t, use(), vtin.ErrClosed)
	}
	succeed(t, c.Close())
}

func TestCloseMayRaceWithEveryUse(t *testing.T) {
	for range 5 {
		for _, object := range []closable{
			decoderUses(must(vtin.NewDecoder(nil))),
			connectionUses(must(vtin.NewConnection(nil))),
			gesturesUses(must(vtin.NewGestures(nil))),
			routerUses(must(vtin.NewRouter())),
			encoderUses(must(vtin.NewEncoder(vtin.ModesLegacy))),
			scannerUses(must(vtin.NewScanner(endless{}, &vtin.ScanOptions{Gestures: &vtin.GestureOptions{}}))),
			translatorUses(must(vtin.NewTranslator(endless{}, vtin.ModesLegacy, nil))),
		} {
			object.raceWithClose(t)
			object.wantClosed(t)
		}
	}
}

func TestZeroValuesAreClosed(t *testing.T) {
	for _, object := range []closable{
		decoderUses(new(vtin.Decoder)), gesturesUses(new(vtin.Gestures)), routerUses(new(vtin.Router)),
		encoderUses(new(vtin.Encoder)), scannerUses(new(vtin.Scanner)), translatorUses(new(vtin.Translator)),
		connectionUses(new(vtin.Connection)),
	} {
		object.wantClosed(t)
	}
}

func TestCopyIsClosedWithItsOriginal(t *testing.T) {
	decoder := must(vtin.NewDecoder(nil))
	copied := *decoder
	succeed(t, decoder.Close())
	decoderUses(&copied).wantClosed(t)
}

func TestScannerFreesItsDecoderAtTheEndOfInput(t *testing.T) {
	scanner := must(vtin.NewScanner(strings.NewReader("a"), nil))
	wantLines(t, must(take(scanner.Events(), -1)), `key press a text="a"`)
	decoderUses(scanner.Decoder()).wantClosed(t)
}
