// Viewer prints the events of this terminal until Ctrl+C.
package main

import (
	"context"
	"fmt"
	"log"

	"vtin"
)

func main() {
	pump, err := vtin.OpenPump(nil)
	if err != nil {
		log.Fatal(err)
	}
	defer pump.Close()

	quit := vtin.MustParseShortcut("ctrl+c")
	for event, err := range pump.Events(context.Background()) {
		if err != nil || quit.Matches(event) {
			break
		}
		fmt.Println(event)
	}
}
