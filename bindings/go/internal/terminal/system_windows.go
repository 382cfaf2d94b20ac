package terminal

import (
	"os"
	"strings"
	"sync/atomic"
	"syscall"
	"time"
	"unicode"
	"unsafe"
)

// Both libraries are known to the system, which loads them from its own folder only.
var (
	kernel32 = syscall.NewLazyDLL("kernel32.dll")
	user32   = syscall.NewLazyDLL("user32.dll")

	createEvent                   = kernel32.NewProc("CreateEventW")
	generateConsoleCtrlEvent      = kernel32.NewProc("GenerateConsoleCtrlEvent")
	getConsoleScreenBufferInfo    = kernel32.NewProc("GetConsoleScreenBufferInfo")
	getConsoleWindow              = kernel32.NewProc("GetConsoleWindow")
	getFileInformationByHandleEx  = kernel32.NewProc("GetFileInformationByHandleEx")
	getNumberOfConsoleInputEvents = kernel32.NewProc("GetNumberOfConsoleInputEvents")
	readConsoleInput              = kernel32.NewProc("ReadConsoleInputW")
	setConsoleCtrlHandler         = kernel32.NewProc("SetConsoleCtrlHandler")
	setConsoleMode                = kernel32.NewProc("SetConsoleMode")
	setEvent                      = kernel32.NewProc("SetEvent")
	waitForMultipleObjects        = kernel32.NewProc("WaitForMultipleObjects")

	getClassName             = user32.NewProc("GetClassNameW")
	getForegroundWindow      = user32.NewProc("GetForegroundWindow")
	getKeyboardLayout        = user32.NewProc("GetKeyboardLayout")
	getWindowThreadProcessID = user32.NewProc("GetWindowThreadProcessId")
	isWindowVisible          = user32.NewProc("IsWindowVisible")
	mapVirtualKey            = user32.NewProc("MapVirtualKeyExW")
)

// succeeded takes the results of a call that gives 0 when it fails.
func succeeded(result, _ uintptr, err error) error {
	if uint32(result) == 0 {
		return err
	}
	return nil
}

func value(result, _ uintptr, _ error) uintptr { return result }

// isHidden tells of mintty without ConPTY, which gives a program pipes, and a console that never gets a key.
func isHidden() bool {
	for _, handle := range []syscall.Handle{syscall.Stdin, syscall.Stdout, syscall.Stderr} {
		if _, err := modeOf(handle); err == nil {
			return false
		}
		const fileNameInfo = 2
		var info struct {
			size uint32
			name [syscall.MAX_PATH]uint16
		}
		_, _, _ = getFileInformationByHandleEx.Call(uintptr(handle), fileNameInfo, uintptr(unsafe.Pointer(&info)), unsafe.Sizeof(info))
		name := syscall.UTF16ToString(info.name[:])
		if (strings.HasPrefix(name, `\msys-`) || strings.HasPrefix(name, `\cygwin-`)) && strings.Contains(name, "-pty") {
			return true
		}
	}
	return false
}

// hasOwnWindow tells the console's own window from a terminal behind ConPTY.
func hasOwnWindow() bool {
	window := value(getConsoleWindow.Call())
	if window == 0 || uint32(value(isWindowVisible.Call(window))) == 0 {
		return false
	}
	var class [32]uint16
	_, _, _ = getClassName.Call(window, uintptr(unsafe.Pointer(&class)), uintptr(len(class)))
	return syscall.UTF16ToString(class[:]) == "ConsoleWindowClass"
}

func isWindowsTerminal() bool {
	// Programs that set one of these may have been started from Windows Terminal, and pass its variable on.
	for _, name := range []string{"TERM_PROGRAM", "SSH_CONNECTION", "ALACRITTY_LOG", "TERMINAL_EMULATOR"} {
		if os.Getenv(name) != "" {
			return false
		}
	}
	return os.Getenv("WT_SESSION") != ""
}

// CharacterOf gives a key's character on the system's layout. Another scan code than that layout's says that the key
// was pressed on another one, as over SSH.
func CharacterOf(virtualKey, scanCode uint16) (rune, bool) {
	const toScanCode, toCharacter, dead = 0, 2, 1 << 31
	layout := value(getKeyboardLayout.Call(value(getWindowThreadProcessID.Call(value(getForegroundWindow.Call()), 0))))
	character := rune(uint32(value(mapVirtualKey.Call(uintptr(virtualKey), toCharacter, layout))) &^ dead)
	isSame := uint16(value(mapVirtualKey.Call(uintptr(virtualKey), toScanCode, layout))) == scanCode
	return character, isSame && !unicode.IsControl(character)
}

// A program that still runs this long after a control event has handled it.
const survival = time.Second

var (
	watching atomic.Pointer[Watcher]
	// It leaves the event unhandled, so that the runtime's handler, or the default one, decides what follows.
	controlHandler = syscall.NewCallback(func(uintptr) uintptr {
		watcher := *watching.Load()
		watcher.Rescue()
		watcher.Survived(survival)
		return 0
	})
)

func startGuard(watcher Watcher) (stop func(), err error) {
	watching.Store(&watcher)
	return func() { _, _, _ = setConsoleCtrlHandler.Call(controlHandler, 0) }, succeeded(setConsoleCtrlHandler.Call(controlHandler, 1))
}

// HasJobs says that [StopJob] does nothing.
const HasJobs = false

// StopJob does nothing.
func StopJob() {}

// AwaitFile can poll no file here.
func AwaitFile(*os.File, time.Time) (isReady, ok bool) { return false, false }
