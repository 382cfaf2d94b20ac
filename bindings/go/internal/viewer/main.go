//go:build unix

// Viewer is tests/hosts/viewer.c in Go, for the scenarios: `viewer LOG [WORD...]`.
package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"slices"
	"syscall"
	"time"

	"vtin"
)

var (
	ctx = context.Background()
	out io.Writer
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func has(word string) bool { return slices.Contains(os.Args[2:], word) }

func show(event vtin.Event, err error) {
	if err == nil {
		fmt.Fprintf(out, "%.199s\n", event)
	}
}

func runChild() {
	child := exec.Command("sh", "-c", os.Getenv("CHILD"))
	child.Stdin, child.Stdout, child.Stderr = os.Stdin, os.Stdout, os.Stderr
	_ = child.Run()
	fmt.Fprintln(out, "child", child.ProcessState.ExitCode())
}

func view(pump *vtin.Pump) {
	for event, err := range pump.Events(ctx) {
		show(event, err)
		switch is := func(keys string) bool { return vtin.MustParseShortcut(keys).Matches(event) }; {
		case is("ctrl+c"), is("q"):
			return
		case is("ctrl+z"):
			pump.StopJob()
		case is("f6"):
			pump.Suspend()
			runChild()
			pump.Resume()
		case is("f7"):
			runChild()
		case is("f8"):
			pump.Resume()
		case is("f9"):
			pump.SetModes(vtin.ModesDefault | vtin.ModeMouseMotion)
		}
	}
}

func options() *vtin.PumpOptions {
	options := &vtin.PumpOptions{
		Modes: vtin.ModesDefault, QueryTimeout: 3 * time.Second, KeyReleases: has("releases"), PasteBursts: has("bursts"),
	}
	if has("motion") {
		options.Modes |= vtin.ModeMouseMotion
	}
	if has("typed") {
		options.Modes |= vtin.ModeTypedPaste
	}
	return options
}

func open() *vtin.Pump {
	pump := must(vtin.OpenPump(options()))
	if has("probe") {
		if support := must(pump.Probe(ctx, options().Modes)); support.Answered {
			pump.SetModes(support.Best)
		}
	}
	if has("learnt") {
		support, canTell := must(pump.Support()), 0
		if pump.CanTell(vtin.MustParseShortcut("shift+enter")) {
			canTell = 1
		}
		fmt.Fprintf(out, "learnt %s keyboard=%x shift+enter=%d\n", support.Name, uint32(support.Keyboard), canTell)
	}
	if has("typed") {
		pump.SetPasteTypes(os.Getenv("TYPES"))
	}
	if has("cursor") {
		pump.SetRestoreBytes("\x1b[?25h")
	}
	if has("swapped") {
		defer pump.Close()
		return must(vtin.OpenPump(nil))
	}
	return pump
}

func main() {
	out = must(os.OpenFile(os.Args[1], os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600))
	if has("handler") {
		signals := make(chan os.Signal, 1)
		signal.Notify(signals, syscall.SIGUSR1)
		go func() {
			for range signals {
				vtin.RestoreTerminals()
			}
		}()
	}
	pump := open()
	if has("size") {
		show(&vtin.ResizeEvent{Size: must(pump.Size())}, nil)
	}
	if has("background") {
		show(pump.Query(ctx, vtin.Query{Kind: vtin.QueryBackground}))
	}
	if has("da2") {
		pump.Query(ctx, vtin.Query{Kind: vtin.QueryDA2})
	}
	if has("nested") {
		must(vtin.OpenPump(nil)).Close()
	}
	fmt.Fprintln(out, "ready", os.Getpid())
	if !has("brief") {
		view(pump)
	}
	if err := pump.Close(); err != nil {
		fmt.Fprintln(out, "closed", err)
	} else {
		fmt.Fprintln(out, "closed 0")
	}
}
