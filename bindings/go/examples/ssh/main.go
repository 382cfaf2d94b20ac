// Ssh serves a key viewer: `go run . 2222`, and then `ssh -p 2222 localhost`. It asks for no password, and so listens
// on loopback only. viewer.go has all that concerns vtin.
package main

import (
	"crypto/ed25519"
	"log"
	"net"
	"os"

	"golang.org/x/crypto/ssh"

	"vtin"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: ssh PORT")
	}
	config := &ssh.ServerConfig{NoClientAuth: true}
	_, key, _ := ed25519.GenerateKey(nil)
	signer, err := ssh.NewSignerFromKey(key)
	if err != nil {
		log.Fatal(err)
	}
	config.AddHostKey(signer)
	listener, err := net.Listen("tcp", "127.0.0.1:"+os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	log.Print("listening on ", listener.Addr())
	for {
		client, err := listener.Accept()
		if err != nil {
			log.Fatal(err)
		}
		go serveClient(client, config)
	}
}

func serveClient(client net.Conn, config *ssh.ServerConfig) {
	_, channels, requests, err := ssh.NewServerConn(client, config)
	if err != nil {
		log.Print(err)
		return
	}
	go ssh.DiscardRequests(requests)
	for offered := range channels {
		if offered.ChannelType() != "session" {
			offered.Reject(ssh.UnknownChannelType, "only sessions")
		} else if channel, requests, err := offered.Accept(); err == nil {
			go serveSession(channel, requests)
		}
	}
}

type window struct {
	Columns, Rows, Width, Height uint32
	Rest                         []byte `ssh:"rest"`
}

func sizeIn(payload []byte) vtin.Size {
	var w window
	ssh.Unmarshal(payload, &w)
	return vtin.Size{Columns: int(w.Columns), Rows: int(w.Rows), PixelWidth: int(w.Width), PixelHeight: int(w.Height)}
}

func serveSession(channel ssh.Channel, requests <-chan *ssh.Request) {
	var pty struct {
		Term string
		Rest []byte `ssh:"rest"`
	}
	var resizes chan vtin.Size
	for request := range requests {
		switch isRunning := resizes != nil; {
		case request.Type == "pty-req" && !isRunning:
			request.Reply(ssh.Unmarshal(request.Payload, &pty) == nil, nil)
		case request.Type == "window-change" && isRunning:
			resizes <- sizeIn(request.Payload)
		case request.Type == "shell" && !isRunning:
			request.Reply(true, nil)
			resizes = make(chan vtin.Size)
			go func() {
				var exit struct{ Status uint32 }
				if err := view(channel, pty.Term, sizeIn(pty.Rest), resizes); err != nil {
					log.Print(err)
					exit.Status = 1
				}
				channel.SendRequest("exit-status", false, ssh.Marshal(exit))
				channel.Close()
				// The pump may never have opened.
				for range resizes {
				}
			}()
		default:
			request.Reply(false, nil)
		}
	}
	if resizes != nil {
		close(resizes)
	}
}
