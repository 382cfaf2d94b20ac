//go:build linux

// Chaos is the Go host of tests/chaos/run.py, which tells what it obeys. It ends in the ways that docs/go.md asks for.
package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"sync"
	"syscall"
	"time"

	"vtin"
)

const tick = 10 * time.Millisecond

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func openBesideLog(suffix string) *os.File {
	return must(os.OpenFile(os.Args[1]+suffix, os.O_RDWR|os.O_APPEND, 0))
}

func orders(suffix string) <-chan byte {
	fifo, given := openBesideLog(suffix), make(chan byte)
	go func() {
		for order := make([]byte, 1); ; given <- order[0] {
			must(fifo.Read(order))
		}
	}()
	return given
}

var nowhere *int

func suffer(order byte) {
	switch order {
	case 'f':
		*nowhere = 1
	case 'p':
		panic("giving up")
	case 'x':
		vtin.RestoreTerminals()
		os.Exit(3)
	}
}

// A suspended pump writes what it is given, so the host keeps its frames from a child's screen.
var screen sync.Mutex

func draw(pump *vtin.Pump) {
	screen.Lock()
	defer screen.Unlock()
	fmt.Fprint(pump, "<frame>")
}

func obey(pump *vtin.Pump, order byte) {
	switch order {
	case 'a':
		pump.Query(context.Background(), vtin.Query{Kind: vtin.QueryBackground})
	case 'z':
		pump.StopJob()
	case 'c':
		screen.Lock()
		defer screen.Unlock()
		pump.Suspend()
		exec.Command("sleep", "0.04").Run()
		pump.Resume()
	default:
		suffer(order)
	}
}

func read(pump *vtin.Pump) {
	ctx, cancel := context.WithTimeout(context.Background(), tick)
	defer cancel()
	if _, err := pump.Read(ctx, nil); err != nil {
		<-ctx.Done()
	}
}

func main() {
	// The runtime's last words name the goroutines, and so cannot be compared with those of a run that has no pump.
	must(0, syscall.Dup3(int(must(os.Create(os.DevNull)).Fd()), syscall.Stderr, 0))
	own, aside := orders(".main"), orders(".side")
	go func() {
		defer vtin.RestoreTerminals()
		for order := range aside {
			suffer(order)
		}
	}()
	fmt.Fprintln(openBesideLog(""), "ready", os.Getpid())

	pump := new(vtin.Pump)
	if !slices.Contains(os.Args[2:], "bare") {
		options := vtin.PumpOptions{Modes: vtin.ModesDefault | vtin.ModeAlternateScreen, QueryTimeout: 40 * tick}
		if opened, err := vtin.OpenPump(&options); err == nil {
			pump = opened
		}
	}
	defer pump.Close()
	go func() {
		for range time.Tick(tick / 2) {
			draw(pump)
		}
	}()
	for {
		select {
		case order := <-own:
			if order == 'q' {
				return
			}
			obey(pump, order)
		default:
		}
		read(pump)
	}
}
