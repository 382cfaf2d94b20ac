package vtin_test

import (
	"fmt"
	"io"
	"log"
	"strings"
	"time"

	"vtin"
)

func ExampleScan() {
	session := strings.NewReader("é\x1b[<0;10;5M\x1b[200~ls -l\x1b[201~\x1b[I")
	for event, err := range vtin.Scan(session) {
		if err != nil {
			log.Fatal(err)
		}
		switch event := event.(type) {
		case *vtin.KeyEvent:
			fmt.Println("typed", event.Text)
		case *vtin.MouseEvent:
			fmt.Println(event.Action, "at", event.X, event.Y)
		case *vtin.PasteEvent:
			fmt.Println("pasted", event.Text)
		}
	}
	// Output:
	// typed é
	// press at 9 4
	// pasted ls -l
}

func ExampleDecoder() {
	decoder, err := vtin.NewDecoder(nil)
	if err != nil {
		log.Fatal(err)
	}
	defer decoder.Close()

	var batch vtin.Batch
	fmt.Println(decoder.Feed(&batch, []byte("\x1b[1;5A\x1b"), time.Now()))
	if deadline, ok := decoder.Deadline(); ok {
		// No input came until the deadline.
		fmt.Println(decoder.Expire(&batch, deadline))
	}
	// Output:
	// [key press ctrl+up] <nil>
	// [key press escape] <nil>
}

func ExampleConnection() {
	connection, err := vtin.NewConnection(&vtin.ConnectionOptions{Term: "xterm"})
	if err != nil {
		log.Fatal(err)
	}
	defer connection.Close()
	// These stand for the host's I/O.
	send, reads := func(string) {}, make(chan []byte, 1)
	reads <- []byte("\x1b[13;2u\x03")

	quit := vtin.MustParseShortcut("ctrl+c")
	for {
		output, _ := connection.Output(time.Now())
		send(output)
		if support, _ := connection.Support(); support.Left {
			return
		}
		var silence <-chan time.Time
		if deadline, ok := connection.Deadline(); ok {
			silence = time.After(time.Until(deadline))
		}
		var events []vtin.Event
		select {
		case read := <-reads:
			events, _ = connection.Feed(nil, read, time.Now())
		case <-silence:
			events, _ = connection.Expire(nil, time.Now())
		}
		for _, event := range events {
			fmt.Println(event)
			if quit.Matches(event) {
				connection.Leave(time.Now())
			}
		}
	}
	// Output:
	// key press shift+enter
	// key press ctrl+c
}

func ExampleNewTranslator() {
	console := strings.NewReader("\x1b[89;21;25;1;8;1_\x1b[89;21;25;0;8;1_")
	plain, err := vtin.NewTranslator(console, vtin.ModesLegacy, &vtin.Options{Win32: true})
	if err != nil {
		log.Fatal(err)
	}
	defer plain.Close()

	bytes, err := io.ReadAll(plain)
	fmt.Printf("%q %v\n", bytes, err)
	// Output: "\x19" <nil>
}

func ExampleShortcut() {
	save := vtin.MustParseShortcut("ctrl+s")
	// Legacy, kitty and win32-input-mode, then a plain S.
	for event := range vtin.Scan(strings.NewReader("\x13\x1b[115;5u\x1b[83;31;19;1;8;1_s")) {
		fmt.Print(save.Matches(event), ";")
	}
	// Output: true;true;true;false;
}

func ExampleEncoder() {
	encoder, err := vtin.NewEncoder(vtin.ModeKittyDisambiguate)
	if err != nil {
		log.Fatal(err)
	}
	defer encoder.Close()

	bytes, exact, err := encoder.Encode(nil, &vtin.KeyEvent{Key: vtin.KeyEnter, Mods: vtin.ModShift})
	fmt.Printf("%q %v %v\n", bytes, exact, err)
	// Output: "\x1b[13;2u" true <nil>
}

func ExampleRouter() {
	router, err := vtin.NewRouter()
	if err != nil {
		log.Fatal(err)
	}
	defer router.Close()
	if err := router.SetRegions(vtin.Region{ID: 7, X: 8, Y: 4, Width: 6, Height: 1}); err != nil {
		log.Fatal(err)
	}

	session := strings.NewReader("\x1b[<0;10;5M\x1b[<0;10;5m")
	scanner, err := vtin.NewScanner(session, &vtin.ScanOptions{Gestures: &vtin.GestureOptions{}})
	if err != nil {
		log.Fatal(err)
	}
	defer scanner.Close()
	for event := range scanner.Events() {
		results, _ := router.Route(event)
		for _, routed := range results {
			if click, ok := routed.Event.(*vtin.ClickEvent); ok {
				fmt.Println("region", routed.ID, "got", click)
			}
		}
	}
	// Output: region 7 got click left 1,0 count=1
}
