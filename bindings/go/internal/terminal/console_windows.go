package terminal

import (
	"bytes"
	"cmp"
	"io"
	"os"
	"slices"
	"sync"
	"syscall"
	"time"
	"unicode/utf16"
	"unicode/utf8"
	"unsafe"

	"vtin/internal/abi"
)

const (
	echoInput     = 0x4
	windowInput   = 0x8
	mouseInput    = 0x10
	quickEdit     = 0x40
	extendedFlags = 0x80
	// What a mode with extendedFlags overwrites, and a mode without it leaves alone.
	extended = 0x1e0
	vtInput  = 0x200

	vtOutput     = 0x5
	noAutoReturn = 0x8

	mouseRecord, sizeRecord = 0x2, 0x4

	// Old consoles fail a call that does not fit their heap of 64 KiB.
	mostRecords, mostUnits = 2048, 8192

	modeCheckInterval = 30 * time.Second
	// Without VT input, the console's own window sends no record when only its height changes.
	heightCheckInterval = 250 * time.Millisecond
)

// A console has two states: as it was found, and as its pumps want it.
type console struct {
	input, output, bell syscall.Handle
	facts               Facts
	hasVTOutput         bool
	watchesHeight       bool

	// Keeps the handles open for the calls that are made outside the user's lock.
	open     sync.RWMutex
	isClosed bool
	// Keeps a change of the input mode for one write from looking like another program's.
	switching sync.Mutex

	// The input and the output mode. Of the latter, wanted has only our bits.
	found, wanted *[2]uint32
	records       [mostRecords]abi.Record
	// The start of a character that the last write cut.
	unwritten []byte
}

func modeOf(handle syscall.Handle) (mode uint32, err error) {
	err = syscall.GetConsoleMode(handle, &mode)
	return mode, err
}

// setMode reads the mode back, since the call can apply one and still fail, as for echo without line input.
func setMode(handle syscall.Handle, mode uint32) error {
	err := succeeded(setConsoleMode.Call(uintptr(handle), uintptr(mode)))
	if now, readErr := modeOf(handle); readErr == nil && (now^mode)&^extended == 0 {
		return nil
	}
	return err
}

// accepts tells whether the console takes some mode bits. An old one fails on a bit that it does not know, and keeps it.
func accepts(handle syscall.Handle, without, bits uint32) bool {
	found, _ := modeOf(handle)
	defer setMode(handle, found)
	err := succeeded(setConsoleMode.Call(uintptr(handle), uintptr(found&^without|bits)))
	now, _ := modeOf(handle)
	return err == nil && now&bits == bits
}

func openHandle(name string) (syscall.Handle, error) {
	wide, _ := syscall.UTF16PtrFromString(name)
	return syscall.CreateFile(wide, syscall.GENERIC_READ|syscall.GENERIC_WRITE,
		syscall.FILE_SHARE_READ|syscall.FILE_SHARE_WRITE, nil, syscall.OPEN_EXISTING, 0, 0)
}

// OpenFile is for Unix.
func OpenFile(uintptr, bool) (Device, error) { return nil, ErrNone }

// Open opens the console, whether or not the standard handles are redirected.
func Open(isNative bool) (Device, error) {
	if isHidden() {
		return nil, ErrHidden
	}
	c := &console{bell: syscall.Handle(value(createEvent.Call(0, 0, 0, 0)))}
	c.input, _ = openHandle("CONIN$")
	c.output, _ = openHandle("CONOUT$")
	if _, err := c.modes(); err != nil || c.bell == 0 {
		c.Close()
		return nil, ErrNone
	}
	hasOwnWindow := hasOwnWindow()
	c.facts = Facts{
		Term: os.Getenv("TERM"), TermProgram: os.Getenv("TERM_PROGRAM"),
		Source: abi.SourceConsoleNative, HasWin32Input: hasOwnWindow || isWindowsTerminal(),
	}
	c.hasVTOutput = accepts(c.output, 0, vtOutput)
	c.facts.PrintsSequences = !c.hasVTOutput
	// Echo without line input is an error of its own.
	if c.hasVTOutput && !isNative && accepts(c.input, echoInput, vtInput) {
		c.facts.Source = abi.SourceConsoleVT
	} else {
		c.watchesHeight = hasOwnWindow
	}
	return c, nil
}

func (c *console) modes() ([2]uint32, error) {
	c.switching.Lock()
	defer c.switching.Unlock()
	input, inputErr := modeOf(c.input)
	output, outputErr := modeOf(c.output)
	return [2]uint32{input, output}, cmp.Or(inputErr, outputErr)
}

func (c *console) setModes(input, output uint32) error {
	c.switching.Lock()
	defer c.switching.Unlock()
	return cmp.Or(setMode(c.output, output), setMode(c.input, input))
}

func (c *console) Facts() Facts { return c.facts }

func (c *console) Is(Device) bool { return true }

// window may take a round trip to the terminal, on hosts from 1.25 on.
func (c *console) window() (*[4]int16, error) {
	var info [11]int16
	err := succeeded(getConsoleScreenBufferInfo.Call(uintptr(c.output), uintptr(unsafe.Pointer(&info))))
	return (*[4]int16)(info[5:]), err
}

func (c *console) Size() (Size, error) {
	window, err := c.window()
	if err != nil {
		return Size{}, err
	}
	return Size{Columns: int(window[2]-window[0]) + 1, Rows: int(window[3]-window[1]) + 1}, nil
}

func (c *console) Take(wants Wants) error {
	now, err := c.modes()
	if err != nil {
		return err
	}
	c.found = cmp.Or(c.found, &now)
	input, output := uint32(windowInput), uint32(0)
	// Without the flag in the mode found, Quick Edit's state is unknown, and could not be put back.
	if c.found[0]&extendedFlags != 0 {
		input |= c.found[0] & extended
	}
	if c.facts.Source == abi.SourceConsoleVT {
		input |= vtInput
	} else if wants.Mouse {
		input = input&^quickEdit | mouseInput
	}
	if wants.SignalKeys {
		const processedInput = 0x1
		input |= processedInput
	}
	if c.hasVTOutput {
		output = vtOutput
		if wants.RawOutput {
			output |= noAutoReturn
		}
	}
	c.wanted = &[2]uint32{input, output}
	// Wrapping lives in the output mode too, and is the program's.
	return c.setModes(input, now[1]&(c.found[1]|^uint32(noAutoReturn))|output)
}

// IsDisturbed puts the output's bits back itself, since their loss leaves the terminal's modes alone.
func (c *console) IsDisturbed() bool {
	now, err := c.modes()
	if err != nil || c.wanted == nil {
		return false
	}
	if now[1]&c.wanted[1] != c.wanted[1] {
		_ = setMode(c.output, now[1]|c.wanted[1])
	}
	return (now[0]^c.wanted[0])&^extended != 0
}

func (c *console) Release() error {
	if c.wanted == nil {
		return nil
	}
	c.wanted = nil
	return c.setModes(c.found[0], c.found[1])
}

func (c *console) Raise(control byte) bool {
	const ctrlC = 0x03
	return control == ctrlC && succeeded(generateConsoleCtrlEvent.Call(syscall.CTRL_C_EVENT, 0)) == nil
}

func (c *console) Wait(deadline time.Time) (isSilent bool) {
	c.open.RLock()
	defer c.open.RUnlock()
	if c.isClosed {
		return false
	}
	wait := modeCheckInterval
	if c.watchesHeight {
		wait = heightCheckInterval
	}
	isLast := !deadline.IsZero() && time.Until(deadline) <= wait
	if isLast {
		wait = max(time.Until(deadline), 0) + time.Millisecond - 1
	}
	handles := [...]syscall.Handle{c.bell, c.input}
	result := value(waitForMultipleObjects.Call(uintptr(len(handles)), uintptr(unsafe.Pointer(&handles)), 0, uintptr(wait.Milliseconds())))
	return isLast && uint32(result) == syscall.WAIT_TIMEOUT
}

func (c *console) Interrupt() {
	c.open.RLock()
	defer c.open.RUnlock()
	if !c.isClosed {
		_, _, _ = setEvent.Call(uintptr(c.bell))
	}
}

// IsHangUp knows the errors of a console that is gone.
func IsHangUp(err error) bool {
	const invalidHandle, notConnected = syscall.Errno(6), syscall.Errno(233)
	return err == syscall.ERROR_BROKEN_PIPE || err == invalidHandle || err == notConnected
}

func (c *console) Read(most int) (Input, error) {
	var count uint32
	err := succeeded(getNumberOfConsoleInputEvents.Call(uintptr(c.input), uintptr(unsafe.Pointer(&count))))
	if err == nil && count > 0 {
		err = succeeded(readConsoleInput.Call(uintptr(c.input), uintptr(unsafe.Pointer(&c.records)),
			uintptr(min(int(count), most, mostRecords)), uintptr(unsafe.Pointer(&count))))
	}
	if IsHangUp(err) {
		return Input{}, io.EOF
	} else if err != nil {
		return Input{}, err
	}
	input := Input{Records: c.records[:count], MayBeResized: c.watchesHeight}
	if slices.ContainsFunc(input.Records, func(r abi.Record) bool { return r.EventType == mouseRecord || r.EventType == sizeRecord }) {
		if window, err := c.window(); err == nil {
			input.Window = window
		}
	}
	return input, nil
}

// TryWrite writes nothing, since a write waits for as long as text is selected in the console's window.
func (c *console) TryWrite([]byte) (int, error) { return 0, nil }

func (c *console) Write(bytes []byte) (int, error) { return len(bytes), c.write(bytes) }

func (c *console) write(text []byte) error {
	text = append(c.unwritten, text...)
	whole := len(text)
	for start := max(len(text)-utf8.UTFMax, 0); start < len(text); start++ {
		if !utf8.FullRune(text[start:]) {
			whole = start
			break
		}
	}
	text, c.unwritten = text[:whole], slices.Clone(text[whole:])
	const win32InputOff = "\x1b[?9001l"
	before, after, found := bytes.Cut(text, []byte(win32InputOff))
	if err := c.writeWide(string(before)); err != nil || !found {
		return err
	}
	// While VT input is on, ConPTY up to 1.18 passes this on to the terminal, and so loses the mode itself.
	c.switching.Lock()
	mode, _ := modeOf(c.input)
	err := cmp.Or(setMode(c.input, mode&^vtInput), c.writeWide(win32InputOff), setMode(c.input, mode))
	c.switching.Unlock()
	return cmp.Or(err, c.writeWide(string(after)))
}

// writeWide writes as UTF-16, which needs no code page.
func (c *console) writeWide(text string) error {
	for units := utf16.Encode([]rune(text)); len(units) > 0; {
		length := min(len(units), mostUnits)
		if length < len(units) && units[length]&0xfc00 == 0xdc00 {
			length--
		}
		var written uint32
		if err := syscall.WriteConsole(c.output, &units[0], uint32(length), &written, nil); err != nil || written == 0 {
			return cmp.Or(err, io.ErrShortWrite)
		}
		units = units[written:]
	}
	return nil
}

func (c *console) Close() {
	c.Interrupt()
	c.open.Lock()
	defer c.open.Unlock()
	c.isClosed = true
	for _, handle := range []syscall.Handle{c.input, c.output, c.bell} {
		_ = syscall.CloseHandle(handle)
	}
}
