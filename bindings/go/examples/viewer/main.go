// Viewer prints the events of this terminal until Ctrl+C.
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"os/signal"
	"syscall"

	"vtin"
)

func main() {
	if err := view(); err != nil {
		log.Fatal(err)
	}
}

func view() error {
	// Only Close restores the terminal, so a signal has to end the loop and not the program.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()

	pump, err := vtin.OpenPump(nil)
	if err != nil {
		return err
	}
	defer pump.Close()

	quit := vtin.MustParseShortcut("ctrl+c")
	for event, err := range pump.Events(ctx) {
		if err != nil {
			return err
		}
		fmt.Println(event)
		if quit.Matches(event) {
			break
		}
	}
	return nil
}
