/* Generated from ffi/src by `make header`. SPDX-License-Identifier: MIT OR Apache-2.0 */

/* ====================================================================================================================
 * vtin: turns what a terminal sends (keys, mouse, paste, focus, replies) into events.
 *
 * To read this program's terminal, start at "Pump". To talk to a terminal over your own I/O, start at "Connection".
 * To decode bytes and nothing else, start at "Decoder".
 *
 * These conventions hold for every call.
 *
 * - Status. A call gives `VTIN_OK`, a positive outcome that it names, or a negative error, for which
 *   `vtin_status_message` has words. Bad input from the terminal is an event, never an error.
 * - Pointers may be NULL only where that is said, or where their length is 0. No call keeps one.
 * - Text that a call writes to `out` ends in a NUL. `len`, which may be NULL, gets the text's length. If
 *   `capacity` is not more than that, the text is cut and the status is `VTIN_ERROR_TOO_SMALL`.
 * - Options. NULL or a zeroed struct means the defaults, and so does 0 in any field. Set `size` to the struct's
 *   `sizeof`: a program then works with older and newer libraries, unless it sets a field that the library lacks.
 * - Storage. `_init` builds an object in the host's memory, of the size that `_size` gives and aligned to
 *   `VTIN_ALIGNMENT`. That memory must not move, and needs no clean-up. `_new` and `_free` use the heap instead.
 * - Threads. There is no global state outside the pump. One thread at a time may use an object.
 * - Times are milliseconds. `now` is on any clock of the host's that does not go back.
 * - Growth. Nothing here is ever changed or removed. Skip event kinds and flags that you do not know, and zero
 *   the structs that you fill in.
 *
 * The freestanding library has all but the pump, `_new` and `_free`.
 */

#ifndef VTIN_H
#define VTIN_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ====================================================================================================================
 * Status and version
 */

// The header's version, in its three parts.
#define VTIN_VERSION_MAJOR 0
// Grows when calls or constants are added.
#define VTIN_VERSION_MINOR 3
// Grows with fixes.
#define VTIN_VERSION_PATCH 0
// The header's version as one number, to compare with `vtin_version()`.
#define VTIN_VERSION (((VTIN_VERSION_MAJOR * 1000000) + (VTIN_VERSION_MINOR * 1000)) + VTIN_VERSION_PATCH)

// The alignment that is enough for every object's storage, as that of `malloc` is.
#define VTIN_ALIGNMENT 8

// As a timeout: no limit.
#define VTIN_NEVER 4294967295

// As a deadline: there is none. It is later than any time.
#define VTIN_NO_DEADLINE 18446744073709551615ull

// How a call ended.
typedef int32_t vtin_status;

// Success.
#define VTIN_OK 0

// The timeout passed.
#define VTIN_TIMEOUT 1

// `vtin_waker_wake` was called.
#define VTIN_WOKEN 2

// The input has ended.
#define VTIN_CLOSED 3

// The terminal, the protocol or the system has no such thing.
#define VTIN_UNSUPPORTED 4

// A pointer is NULL.
#define VTIN_ERROR_NULL -1
// Storage, an array or a text buffer is too small.
#define VTIN_ERROR_TOO_SMALL -2
// A pointer is not aligned.
#define VTIN_ERROR_MISALIGNED -3
// An argument or a field has a value that this library does not know.
#define VTIN_ERROR_VALUE -4
// An option struct's `size` is impossible, or it sets a field that this library does not have.
#define VTIN_ERROR_STRUCT_SIZE -5
// The object was not initialised, was moved, or is of another type.
#define VTIN_ERROR_OBJECT -6
// The text is no shortcut or binding.
#define VTIN_ERROR_SYNTAX -7
// There is no memory for a `_new` call.
#define VTIN_ERROR_MEMORY -8
// There is no terminal to open.
#define VTIN_ERROR_NO_TERMINAL -9
// The system refused a call on the terminal; `vtin_pump_error` has its words.
#define VTIN_ERROR_IO -10
// The pump is suspended, or is a relay and was asked a query.
#define VTIN_ERROR_STATE -11
// The Windows console is hidden behind a terminal that sends it no keys: Git Bash or mintty without ConPTY.
#define VTIN_ERROR_HIDDEN_CONSOLE -12
// The process may open no more descriptors; a pump takes up to five.
#define VTIN_ERROR_TOO_MANY_FILES -13

// The library's version, in the form of `VTIN_VERSION`.
uint32_t vtin_version(void);

// The library's `VTIN_ALIGNMENT`, for bindings that do not read the header.
size_t vtin_alignment(void);

// Words for a status. The text is static, and never NULL.
const char *vtin_status_message(vtin_status status);

/* ====================================================================================================================
 * Events
 *
 * An event is flat and has no pointers. Its `kind` says which fields count; all others are 0.
 * A payload is an offset and a length in the batch's `payload`: `batch.payload + event.text_offset`.
 */

// A key or text: `action` (`VTIN_ACTION_PRESS`, `_REPEAT` or `_RELEASE`), `code` (the key), `mods`, `locks`, text (UTF-8),
// `shifted`, `base`, `count`, and with `VTIN_FLAG_RECORD` the record's fields. Insert the text `count` times.
#define VTIN_EVENT_KEY 1
// The mouse: `action`, `code` (the button, or for the wheel the direction), `mods`, `x`, `y`, `VTIN_FLAG_PIXELS`.
#define VTIN_EVENT_MOUSE 2
// The pointer left the window.
#define VTIN_EVENT_MOUSE_LEAVE 3
// From gestures: `code` (the button), `mods`, `x`, `y`, `VTIN_FLAG_PIXELS`, `count` (1 to 3).
#define VTIN_EVENT_CLICK 4
// From gestures, while a button is held: the fields of a click.
#define VTIN_EVENT_HOLD 5
// Pasted bytes, as sent: text, `dropped`, `VTIN_FLAG_MORE`, `VTIN_FLAG_UNTERMINATED`, `VTIN_FLAG_GUESSED`.
// Name is the MIME type, if the host asked for one that is not plain text.
#define VTIN_EVENT_PASTE 6
// The focus: `code` is 1 when it was gained, 0 when lost.
#define VTIN_EVENT_FOCUS 7
// A new size: `x` columns and `y` rows; `pixel_width` and `pixel_height`, or 0.
#define VTIN_EVENT_RESIZE 8
// The colour scheme: `code` is a `VTIN_SCHEME_`.
#define VTIN_EVENT_SCHEME 9
// An answer to a query: `action` is a `VTIN_REPLY_`, which names the other fields.
#define VTIN_EVENT_REPLY 10
// A sequence with no meaning here: `code` is a `VTIN_INTRODUCER_`, and text what followed that.
#define VTIN_EVENT_UNKNOWN 11
// Bytes were thrown away: `code` is a `VTIN_DROPPED_`, and `dropped` their number.
#define VTIN_EVENT_DROPPED 12
// From a pump that is a relay: undecoded bytes, as text.
#define VTIN_EVENT_BYTES 13
// The terminal's window: `code` is 1 when it can be seen, 0 when it is hidden.
#define VTIN_EVENT_VISIBILITY 14
// The pump took the terminal again by itself, and the screen may show anything. A resize follows.
#define VTIN_EVENT_RESUMED 15
// From a connection: `request` has ended with no answer. `code` is `VTIN_UNSUPPORTED` or `VTIN_TIMEOUT`.
#define VTIN_EVENT_NO_ANSWER 16

// A key or button went down.
#define VTIN_ACTION_PRESS 1
// A held key repeated.
#define VTIN_ACTION_REPEAT 2
// A key or button came up.
#define VTIN_ACTION_RELEASE 3
// The pointer moved with a button held.
#define VTIN_ACTION_DRAG 4
// The pointer moved with none held.
#define VTIN_ACTION_MOVE 5
// The wheel turned one step.
#define VTIN_ACTION_WHEEL 6

// Shift.
#define VTIN_MOD_SHIFT 1
// Alt, or Option.
#define VTIN_MOD_ALT 2
// Control.
#define VTIN_MOD_CTRL 4
// Windows, or Command.
#define VTIN_MOD_SUPER 8
// Hyper.
#define VTIN_MOD_HYPER 16
// Meta.
#define VTIN_MOD_META 32

// Caps Lock is on.
#define VTIN_LOCK_CAPS 1
// Num Lock is on.
#define VTIN_LOCK_NUM 2
// Scroll Lock is on.
#define VTIN_LOCK_SCROLL 4

// `x` and `y` count pixels.
#define VTIN_FLAG_PIXELS 1
// The paste is a part, and another follows.
#define VTIN_FLAG_MORE 2
// The paste's end marker never came.
#define VTIN_FLAG_UNTERMINATED 4
// The terminal refused the request.
#define VTIN_FLAG_FAILED 8
// The mode is a DEC private one.
#define VTIN_FLAG_PRIVATE 16
// The key came from a Windows key record or win32-input-mode report.
#define VTIN_FLAG_RECORD 32
// The paste had no markers, and was told from typing by its speed.
#define VTIN_FLAG_GUESSED 64
// The transfer is of the primary selection, not the clipboard.
#define VTIN_FLAG_PRIMARY 128
// The transfer is the result of a write.
#define VTIN_FLAG_WRITE 256

// No button is named.
#define VTIN_BUTTON_NONE 0
// Button 1.
#define VTIN_BUTTON_LEFT 1
// Button 2.
#define VTIN_BUTTON_MIDDLE 2
// Button 3.
#define VTIN_BUTTON_RIGHT 3
// Button 8.
#define VTIN_BUTTON_BACK 4
// Button 9.
#define VTIN_BUTTON_FORWARD 5
// Button 10.
#define VTIN_BUTTON_10 6
// Button 11.
#define VTIN_BUTTON_11 7

// Button 4.
#define VTIN_WHEEL_UP 1
// Button 5.
#define VTIN_WHEEL_DOWN 2
// Button 6.
#define VTIN_WHEEL_LEFT 3
// Button 7.
#define VTIN_WHEEL_RIGHT 4

// Light text on a dark background.
#define VTIN_SCHEME_DARK 1
// Dark text on a light background.
#define VTIN_SCHEME_LIGHT 2

// `ESC [`
#define VTIN_INTRODUCER_CSI 1
// `ESC O`
#define VTIN_INTRODUCER_SS3 2
// `ESC ]`
#define VTIN_INTRODUCER_OSC 3
// `ESC P`
#define VTIN_INTRODUCER_DCS 4
// `ESC _`
#define VTIN_INTRODUCER_APC 5
// Nothing: the text is all the bytes of a key that was defined as `VTIN_KEY_NONE`.
#define VTIN_INTRODUCER_DEFINED 6

// The sequence was longer than its cap.
#define VTIN_DROPPED_TOO_LONG 1
// A known sequence had impossible values.
#define VTIN_DROPPED_MALFORMED 2
// The sequence was broken into, or never ended.
#define VTIN_DROPPED_INCOMPLETE 3
// The bytes are not UTF-8.
#define VTIN_DROPPED_UTF8 4

// The cursor's position: `x`, `y`.
#define VTIN_REPLY_CURSOR 1
// Primary device attributes: text, for `vtin_params_parse`.
#define VTIN_REPLY_DA1 2
// Secondary device attributes: text, for `vtin_params_parse`.
#define VTIN_REPLY_DA2 3
// The unit's id: text.
#define VTIN_REPLY_DA3 4
// A device status report: text, for `vtin_params_parse`.
#define VTIN_REPLY_STATUS 5
// A window report: text, for `vtin_params_parse`.
#define VTIN_REPLY_WINDOW 6
// An xterm key modifier option and its level: text, for `vtin_params_parse`.
#define VTIN_REPLY_MODIFY_KEYS 7
// The terminal's name and version: text.
#define VTIN_REPLY_VERSION 8
// A setting: text, `VTIN_FLAG_FAILED`.
#define VTIN_REPLY_SETTING 9
// The answer to a kitty graphics command: text.
#define VTIN_REPLY_GRAPHICS 10
// A mode: `code` (its number), `mode_state`, `VTIN_FLAG_PRIVATE`.
#define VTIN_REPLY_MODE 11
// The kitty keyboard flags: `code`.
#define VTIN_REPLY_KEYBOARD 12
// One terminfo capability: name, text, `VTIN_FLAG_FAILED`.
#define VTIN_REPLY_TERMCAP 13
// The default text colour: `red`, `green`, `blue`.
#define VTIN_REPLY_FOREGROUND 14
// The default background: `red`, `green`, `blue`.
#define VTIN_REPLY_BACKGROUND 15
// The cursor's colour: `red`, `green`, `blue`.
#define VTIN_REPLY_CURSOR_COLOR 16
// An entry of the palette: `code` (its index), `red`, `green`, `blue`.
#define VTIN_REPLY_PALETTE 17
// A selection: name (which one), text (its decoded contents).
#define VTIN_REPLY_CLIPBOARD 18
// The mouse pointer's colour: `red`, `green`, `blue`.
#define VTIN_REPLY_POINTER_FOREGROUND 19
// The mouse pointer's outline: `red`, `green`, `blue`.
#define VTIN_REPLY_POINTER_BACKGROUND 20
// The text colour of xterm's Tektronix window: `red`, `green`, `blue`.
#define VTIN_REPLY_TEKTRONIX_FOREGROUND 21
// That window's background: `red`, `green`, `blue`.
#define VTIN_REPLY_TEKTRONIX_BACKGROUND 22
// The background of selected text: `red`, `green`, `blue`.
#define VTIN_REPLY_SELECTION_BACKGROUND 23
// The cursor of the Tektronix window: `red`, `green`, `blue`.
#define VTIN_REPLY_TEKTRONIX_CURSOR 24
// The colour of selected text: `red`, `green`, `blue`.
#define VTIN_REPLY_SELECTION_FOREGROUND 25
// How many colours a sixel image can have: `code`, or 0 for a refusal.
#define VTIN_REPLY_SIXEL_COLORS 26
// How large a sixel image can be: `pixel_width` and `pixel_height`, or 0 for a refusal.
#define VTIN_REPLY_SIXEL_SIZE 27
// A step of reading or writing the typed clipboard: `code` (a `VTIN_TRANSFER_`), name (the MIME type), text (a decoded
// part), token, `VTIN_FLAG_PRIMARY`, `VTIN_FLAG_WRITE`.
#define VTIN_REPLY_TRANSFER 28

// Data follows.
#define VTIN_TRANSFER_START 1
// A part.
#define VTIN_TRANSFER_DATA 2
// That was all.
#define VTIN_TRANSFER_DONE 3
// The system has no such selection.
#define VTIN_TRANSFER_UNSUPPORTED 4
// The user or the terminal's settings said no.
#define VTIN_TRANSFER_DENIED 5
// Another program is using the clipboard.
#define VTIN_TRANSFER_BUSY 6
// The request was invalid, or the system failed.
#define VTIN_TRANSFER_FAILED 7

// The terminal does not know the mode.
#define VTIN_STATE_UNKNOWN 0
// The mode is on.
#define VTIN_STATE_SET 1
// The mode is off.
#define VTIN_STATE_RESET 2
// The mode is on for good.
#define VTIN_STATE_ALWAYS_SET 3
// The mode is off for good.
#define VTIN_STATE_ALWAYS_RESET 4

// One thing that the terminal reported.
typedef struct vtin_event {
  // A `VTIN_EVENT_`.
  uint8_t kind;
  // A `VTIN_ACTION_`, or a `VTIN_REPLY_`.
  uint8_t action;
  // `VTIN_MOD_` bits.
  uint8_t mods;
  // `VTIN_LOCK_` bits.
  uint8_t locks;
  // The key, the button, or another number that the kind names.
  uint32_t code;
  // Where the text begins in the payload. It does not end in a NUL.
  uint32_t text_offset;
  // The text's length.
  uint32_t text_len;
  // A key's repeat count, at least 1, or a click's place in a double or triple click.
  uint16_t count;
  // `VTIN_FLAG_` bits.
  uint16_t flags;
  // The key's character with Shift, or 0.
  uint32_t shifted;
  // The key at this place on a US keyboard, or 0.
  uint32_t base;
  // The column, from 0.
  int32_t x;
  // The row, from 0.
  int32_t y;
  // How many bytes were thrown away. It stops at its largest value.
  uint32_t dropped;
  // Where the name begins in the payload.
  uint32_t name_offset;
  // The name's length.
  uint32_t name_len;
  // With `VTIN_OPTION_KEEP_BYTES`: where the bytes that the event came from begin in the payload.
  uint32_t bytes_offset;
  // Their length.
  uint32_t bytes_len;
  // The terminal's width in pixels.
  uint32_t pixel_width;
  // The terminal's height in pixels.
  uint32_t pixel_height;
  // The key record's `dwControlKeyState`.
  uint32_t control_state;
  // The key record's `wVirtualKeyCode`.
  uint16_t virtual_key;
  // The key record's `wVirtualScanCode`.
  uint16_t scan_code;
  // The key record's UTF-16 unit.
  uint16_t unit;
  // A colour's red, in 16 bits.
  uint16_t red;
  // Its green.
  uint16_t green;
  // Its blue.
  uint16_t blue;
  // A `VTIN_STATE_`.
  uint8_t mode_state;
  // Unused.
  uint8_t padding[1];
  // From a connection, with any kind: the id of the request that this event ends, or 0.
  uint16_t request;
  // Where the token begins in the payload: the password with which an offered paste can be read.
  uint32_t token_offset;
  // The token's length.
  uint32_t token_len;
  // Room to grow.
  uint8_t reserved[4];
} vtin_event;

// What a call that fills an array of events did.
typedef struct vtin_batch {
  // How many events it wrote.
  size_t count;
  // How many bytes or records it took.
  size_t consumed;
  // What the events' offsets count from. It is valid until the next call on the same object.
  const uint8_t *payload;
  // The payload's length.
  size_t payload_len;
  // Not 0 if the call stopped early. Call it again, with what it has not consumed.
  uint32_t more;
  // Room to grow.
  uint32_t reserved[3];
} vtin_batch;

// A Windows `INPUT_RECORD`. It has that size and layout, so a pointer to one may be cast.
typedef struct vtin_record {
  // `EventType`
  uint16_t event_type;
  // Unused.
  uint16_t padding;
  // The union `Event`.
  uint32_t data[4];
} vtin_record;

/* ====================================================================================================================
 * Reading events
 *
 * What an event says, as a line, as Windows records or as numbers.
 */

// Writes an event's line, such as `key press ctrl+a`. Nothing in it can act on the terminal that shows it.
vtin_status vtin_event_format(const vtin_event *event,
                              const uint8_t *payload,
                              size_t payload_len,
                              char *out,
                              size_t capacity,
                              size_t *len);

// Writes the Windows key records of a key event: exactly its own if it came from one, and none if Windows has no
// such key. `count` gets their number, also when that is more than `capacity`.
vtin_status vtin_event_to_records(const vtin_event *event,
                                  const uint8_t *payload,
                                  size_t payload_len,
                                  vtin_record *records,
                                  size_t capacity,
                                  size_t *count);

// Reads the numbers in a reply's text, such as `62;4;22`. `count` gets their number, also when that is more
// than `capacity`.
vtin_status vtin_params_parse(const uint8_t *text, size_t text_len, uint32_t *params, size_t capacity, size_t *count);

/* ====================================================================================================================
 * Options
 *
 * For a decoder, and for the one inside a pump.
 */

// Deliver a paste that is longer than the cap in parts, and drop nothing. The pump's default.
#define VTIN_OPTION_PASTE_PARTS 1
// win32-input-mode is on, so key reports are unwrapped inside a paste even before one was seen outside.
#define VTIN_OPTION_WIN32 2
// `CSI M` has UTF-8 coordinates (mode 1005).
#define VTIN_OPTION_MOUSE_UTF8 4
// SGR mouse reports count pixels (mode 1016).
#define VTIN_OPTION_MOUSE_PIXELS 8
// `CSI M` is no mouse report.
#define VTIN_OPTION_NO_X10 16
// Take no sequence whose rest came late, and no mouse report that lost its `ESC`.
#define VTIN_OPTION_NO_RECOVERY 32
// 0x08 is Backspace, not Ctrl+H.
#define VTIN_OPTION_BACKSPACE_BS 64
// Application cursor keys and keypad are on, which changes some keys of PuTTY and Konsole.
#define VTIN_OPTION_APPLICATION_KEYS 128
// Give each event the bytes that it came from, as `vtin_encoder_translate` needs them. Not for the pump.
#define VTIN_OPTION_KEEP_BYTES 256
// `ESC` before a key is Escape and that key, not Alt. For programs like vi.
#define VTIN_OPTION_NO_ALT_PREFIX 512
// Guess no base key for a chord on a letter of another script.
#define VTIN_OPTION_NO_BASE_GUESS 1024
// Guess none for Cyrillic, since the Serbian, Macedonian and Bulgarian layouts are not the Russian one.
#define VTIN_OPTION_NO_CYRILLIC_GUESS 2048
// Printable characters that arrive together are one key event, with `VTIN_KEY_NONE` and all their text.
#define VTIN_OPTION_TEXT_RUNS 4096
// `esc_timeout` is 0: an `ESC` that ends a read is the Escape key.
#define VTIN_OPTION_NO_ESC_WAIT 8192
// For the pump: cut a paste at the cap.
#define VTIN_OPTION_NO_PASTE_PARTS 16384
// LF, CR LF and CR NUL are each one Enter, as adb, telnet and some phone keyboards send it.
#define VTIN_OPTION_ANY_ENTER 32768

// xterm, and every terminal not named here.
#define VTIN_TERMINAL_XTERM 1
// kitty.
#define VTIN_TERMINAL_KITTY 2
// The Linux console.
#define VTIN_TERMINAL_LINUX 3
// PuTTY and pterm.
#define VTIN_TERMINAL_PUTTY 4
// rxvt and rxvt-unicode.
#define VTIN_TERMINAL_RXVT 5
// The suckless terminal.
#define VTIN_TERMINAL_ST 6
// Konsole and qterminal.
#define VTIN_TERMINAL_KONSOLE 7
// mintty.
#define VTIN_TERMINAL_MINTTY 8
// xterm.js, as in VS Code.
#define VTIN_TERMINAL_XTERM_JS 9
// foot.
#define VTIN_TERMINAL_FOOT 10
// tmux.
#define VTIN_TERMINAL_TMUX 11

// The most bytes in one paste event, and the default of `paste_cap`.
#define VTIN_PASTE_CAP 1048576

// How a decoder reads the bytes that have more than one meaning.
typedef struct vtin_options {
  // `sizeof(vtin_options)`
  uint32_t size;
  // `VTIN_OPTION_` bits.
  uint32_t flags;
  // The silence after which a lone `ESC` is the Escape key: at least 1, or `VTIN_NEVER`. Default 50.
  uint32_t esc_timeout;
  // The silence after which an unfinished sequence is dropped. Default 2000.
  uint32_t sequence_timeout;
  // The silence after which an open paste is delivered as unterminated, or `VTIN_NEVER`. Default 5000.
  uint32_t paste_timeout;
  // A `VTIN_TERMINAL_`, whose meaning wins where two terminals send the same bytes. The pump finds it out.
  uint32_t terminal;
  // The most bytes in a paste event; a string gets half as many, up to 102,400. With 256, a decoder is under 2 KiB.
  // Not for the pump.
  uint32_t paste_cap;
} vtin_options;

// The `VTIN_TERMINAL_` for a value of the `TERM` variable, which may be NULL.
uint32_t vtin_terminal_from_term(const char *term);

/* ====================================================================================================================
 * Decoder
 *
 * Feed each read, and take its events in batches:
 *
 *     do {
 *         vtin_decoder_feed(decoder, bytes, len, now, events, 64, &batch);
 *         bytes += batch.consumed;
 *         len -= batch.consumed;
 *         for (size_t i = 0; i < batch.count; i++) handle(&events[i], batch.payload);
 *     } while (batch.more);
 *
 * Then wait for input until `vtin_decoder_deadline`, and call `vtin_decoder_expire` if none came: that is how a
 * lone `ESC` becomes the Escape key. At the end of input, call `vtin_decoder_finish`.
 */

// Turns a terminal's input into events, in fixed memory.
typedef struct vtin_decoder vtin_decoder;

// The size of the storage for a decoder with these options; 0 if they are not valid.
size_t vtin_decoder_size(const vtin_options *options);

// Builds a decoder in `storage`, of which it touches little more than a kilobyte until payloads fill the rest.
vtin_status vtin_decoder_init(void *storage, size_t size, const vtin_options *options, struct vtin_decoder **decoder);

// Makes a decoder on the heap.
vtin_status vtin_decoder_new(const vtin_options *options, struct vtin_decoder **decoder);

// Frees a decoder from `vtin_decoder_new`. It may be NULL.
void vtin_decoder_free(struct vtin_decoder *decoder);

// Decodes one read, which arrived at `now`, into at most `capacity` events; 1 is enough. Never expires anything.
vtin_status vtin_decoder_feed(struct vtin_decoder *decoder,
                              const uint8_t *bytes,
                              size_t len,
                              uint64_t now,
                              vtin_event *events,
                              size_t capacity,
                              vtin_batch *batch);

// The same for one read of a Windows console.
vtin_status vtin_decoder_feed_records(struct vtin_decoder *decoder,
                                      const vtin_record *records,
                                      size_t len,
                                      uint64_t now,
                                      vtin_event *events,
                                      size_t capacity,
                                      vtin_batch *batch);

// Gives the time at which to call `vtin_decoder_expire` if no input has come by then, or `VTIN_NO_DEADLINE`.
vtin_status vtin_decoder_deadline(const struct vtin_decoder *decoder, uint64_t *deadline);

// Reports that no input came until `now`. Gives no event unless that is at or past the deadline.
vtin_status vtin_decoder_expire(struct vtin_decoder *decoder,
                                uint64_t now,
                                vtin_event *events,
                                size_t capacity,
                                vtin_batch *batch);

// Reports the end of input, which resolves everything pending. After the last batch the decoder is as new.
vtin_status vtin_decoder_finish(struct vtin_decoder *decoder, vtin_event *events, size_t capacity, vtin_batch *batch);

// Changes the options; what is pending stays. `paste_cap` and `VTIN_OPTION_KEEP_BYTES` have to be as at the start.
vtin_status vtin_decoder_set_options(struct vtin_decoder *decoder, const vtin_options *options);

// Makes `bytes`, which are copied, a press of `key` with `mods`, before any meaning that they have here. They are
// 2 to 16, and the first is a control or begins no UTF-8; `VTIN_ERROR_VALUE` otherwise. A later definition replaces it.
// Each key takes `len + 6` bytes off the paste cap; `VTIN_ERROR_TOO_SMALL` past half of that cap, or 8 KiB.
vtin_status vtin_decoder_define_key(struct vtin_decoder *decoder,
                                    const uint8_t *bytes,
                                    size_t len,
                                    uint32_t key,
                                    uint32_t mods);

// Forgets every defined key.
vtin_status vtin_decoder_forget_keys(struct vtin_decoder *decoder);

// Sets the number of cursor queries that await their reply; each reply takes one off. While it is not 0,
// `CSI 1;n R` is a position and not F3 with modifiers.
vtin_status vtin_decoder_set_cursor_queries(struct vtin_decoder *decoder, uint32_t count);

// Tells the console's `srWindow` for the records that follow: mouse positions become relative to it, and size
// records report its size and not the screen buffer's.
vtin_status vtin_decoder_set_window(struct vtin_decoder *decoder,
                                    int16_t left,
                                    int16_t top,
                                    int16_t right,
                                    int16_t bottom);

/* ====================================================================================================================
 * Modes and queries
 *
 * The strings that a host with its own I/O writes to the terminal. The pump writes them itself.
 */

// kitty keyboard: Escape, Alt and Ctrl combinations are told apart.
#define VTIN_MODE_KITTY_DISAMBIGUATE 1
// kitty keyboard: repeats and releases.
#define VTIN_MODE_KITTY_EVENT_TYPES 2
// kitty keyboard: the shifted and the base-layout key.
#define VTIN_MODE_KITTY_ALTERNATE_KEYS 4
// kitty keyboard: every key is a sequence, bare modifiers too.
#define VTIN_MODE_KITTY_ALL_KEYS 8
// kitty keyboard: a key's text is in its sequence.
#define VTIN_MODE_KITTY_TEXT 16
// xterm's modifyOtherKeys, level 2.
#define VTIN_MODE_MODIFY_OTHER_KEYS 256
// win32-input-mode (9001).
#define VTIN_MODE_WIN32_INPUT 512
// Application cursor keys and keypad.
#define VTIN_MODE_APPLICATION_KEYS 1024
// Mouse buttons and the wheel (1000), as SGR reports.
#define VTIN_MODE_MOUSE_BUTTONS 4096
// The same, and drags (1002).
#define VTIN_MODE_MOUSE_DRAGS 8192
// The same, and all motion (1003).
#define VTIN_MODE_MOUSE_MOTION 16384
// Mouse reports count pixels (1016). Ask first: reports of cells and of pixels look alike.
#define VTIN_MODE_MOUSE_PIXELS 32768
// Bracketed paste (2004).
#define VTIN_MODE_PASTE 65536
// Focus changes (1004).
#define VTIN_MODE_FOCUS 131072
// Resizes as part of the input (2048).
#define VTIN_MODE_RESIZE 262144
// Changes of the colour scheme (2031).
#define VTIN_MODE_SCHEME 524288
// The alternate screen (1049). It is here because kitty keeps its keyboard flags for each screen.
#define VTIN_MODE_ALTERNATE_SCREEN 1048576
// The terminal lays text out by grapheme clusters (2027).
#define VTIN_MODE_GRAPHEMES 2097152
// On the alternate screen, with no mouse tracking, the wheel sends arrow keys (1007).
#define VTIN_MODE_ALTERNATE_SCROLL 4194304
// Whether the window can be seen (2033).
#define VTIN_MODE_VISIBILITY 8388608
// A paste is offered by its MIME types (5522). The pump takes the offer: see `vtin_pump_set_paste_types`.
#define VTIN_MODE_TYPED_PASTE 16777216

// Paste, focus, the mouse with drags, and each keyboard protocol, of which the terminal takes the best it has.
#define VTIN_MODES_DEFAULT 205573
// No mode at all, for the option structs, where 0 would mean the default.
#define VTIN_MODES_NONE 1073741824

// The cursor's position. Tell the decoder with `vtin_decoder_set_cursor_queries`.
#define VTIN_QUERY_CURSOR 1
// Primary device attributes. Every terminal answers, so send it after a query that may be ignored.
#define VTIN_QUERY_DA1 2
// Secondary device attributes.
#define VTIN_QUERY_DA2 3
// Tertiary device attributes.
#define VTIN_QUERY_DA3 4
// The operating status.
#define VTIN_QUERY_STATUS 5
// The state of the DEC private mode `number`.
#define VTIN_QUERY_MODE 6
// The state of the ANSI mode `number`.
#define VTIN_QUERY_ANSI_MODE 7
// The kitty keyboard flags.
#define VTIN_QUERY_KEYBOARD 8
// The level of modifyOtherKeys.
#define VTIN_QUERY_MODIFY_OTHER_KEYS 9
// The text area's size in pixels.
#define VTIN_QUERY_WINDOW_PIXELS 10
// A cell's size in pixels.
#define VTIN_QUERY_CELL_PIXELS 11
// The text area's size in cells.
#define VTIN_QUERY_WINDOW_CELLS 12
// The terminal's name and version.
#define VTIN_QUERY_VERSION 13
// The terminfo capability `name`.
#define VTIN_QUERY_TERMCAP 14
// The setting `name`: "m" for SGR.
#define VTIN_QUERY_SETTING 15
// The default text colour.
#define VTIN_QUERY_FOREGROUND 16
// The default background.
#define VTIN_QUERY_BACKGROUND 17
// The cursor's colour.
#define VTIN_QUERY_CURSOR_COLOR 18
// The palette entry `number`.
#define VTIN_QUERY_PALETTE 19
// The selection `name`: "c" for the clipboard.
#define VTIN_QUERY_CLIPBOARD 20
// Whether the kitty graphics protocol is there.
#define VTIN_QUERY_GRAPHICS 21
// The colour scheme, answered by `VTIN_EVENT_SCHEME`.
#define VTIN_QUERY_SCHEME 22
// The mouse pointer's colour.
#define VTIN_QUERY_POINTER_FOREGROUND 23
// The mouse pointer's outline.
#define VTIN_QUERY_POINTER_BACKGROUND 24
// The text colour of xterm's Tektronix window.
#define VTIN_QUERY_TEKTRONIX_FOREGROUND 25
// That window's background.
#define VTIN_QUERY_TEKTRONIX_BACKGROUND 26
// The background of selected text.
#define VTIN_QUERY_SELECTION_BACKGROUND 27
// The cursor of the Tektronix window.
#define VTIN_QUERY_TEKTRONIX_CURSOR 28
// The colour of selected text.
#define VTIN_QUERY_SELECTION_FOREGROUND 29
// The cursor's position (DECXCPR), in a form that cannot be taken for F3.
#define VTIN_QUERY_EXTENDED_CURSOR 30
// Whether the window can be seen, answered by `VTIN_EVENT_VISIBILITY`.
#define VTIN_QUERY_VISIBILITY 31
// How many colours a sixel image can have; with a `number` of 1, the most that the terminal could be set to.
#define VTIN_QUERY_SIXEL_COLORS 32
// How large a sixel image can be; `number` as above.
#define VTIN_QUERY_SIXEL_SIZE 33
// The default text colour, as iTerm2 has it: palette entry -1.
#define VTIN_QUERY_ITERM_FOREGROUND 34
// The default background, as iTerm2 has it: palette entry -2.
#define VTIN_QUERY_ITERM_BACKGROUND 35
// The clipboard in the MIME types `name`, with spaces between them; "." lists the types. The answer is the first
// `VTIN_REPLY_TRANSFER`, and the others come as events.
#define VTIN_QUERY_TYPED_CLIPBOARD 36
// Whether the background is dark or light: by the colour scheme where the terminal has one, and else by the
// background's colour. A pump or a connection gives either as `VTIN_EVENT_SCHEME`.
#define VTIN_QUERY_APPEARANCE 37

// Added to a `VTIN_QUERY_`: it goes to the terminal that tmux runs in, which needs `allow-passthrough`.
#define VTIN_THROUGH_TMUX 128

// Writes the string that switches on `modes`, which are `VTIN_MODE_` bits. 256 bytes are enough.
vtin_status vtin_modes_enable(uint32_t modes, char *out, size_t capacity, size_t *len);

// Writes the string that undoes exactly that, in reverse order.
vtin_status vtin_modes_disable(uint32_t modes, char *out, size_t capacity, size_t *len);

// Writes the string that asks a `VTIN_QUERY_`. `number` and `name` count only where the query names them;
// elsewhere `name` may be NULL.
vtin_status vtin_query_format(uint32_t query,
                              uint32_t number,
                              const char *name,
                              char *out,
                              size_t capacity,
                              size_t *len);

/* ====================================================================================================================
 * Shortcuts
 *
 * A shortcut works alike under every keyboard protocol. Locks are ignored; "!" matches Shift+1 where that typed it;
 * "ctrl+w" matches the key in W's place on a Russian layout; keypad keys match their twins; releases do not match.
 */

// A key with modifiers. It may be filled in by hand: `{'c', VTIN_MOD_CTRL}`.
typedef struct vtin_shortcut {
  // The key.
  uint32_t key;
  // `VTIN_MOD_` bits.
  uint32_t mods;
} vtin_shortcut;

// Reads a shortcut such as "ctrl+shift+p", "C-x" or "<CR>". With `VTIN_ERROR_SYNTAX`, `message` gets words that name
// the bad part, cut to `capacity`, which may be 0.
vtin_status vtin_shortcut_parse(const char *text, struct vtin_shortcut *shortcut, char *message, size_t capacity);

// Gives the shortcut that a key event is, for "press a key to bind"; `VTIN_UNSUPPORTED` for any other event.
vtin_status vtin_shortcut_from_event(const vtin_event *event,
                                     const uint8_t *payload,
                                     size_t payload_len,
                                     struct vtin_shortcut *shortcut);

// Writes a shortcut in the form that `vtin_shortcut_parse` reads.
vtin_status vtin_shortcut_format(const struct vtin_shortcut *shortcut, char *out, size_t capacity, size_t *len);

// Gives 1 if `event` is a press or repeat of the shortcut. Gives 0 for any other event, and also for misuse,
// so that it can stand in an `if`.
int32_t vtin_shortcut_matches(const struct vtin_shortcut *shortcut,
                              const vtin_event *event,
                              const uint8_t *payload,
                              size_t payload_len);

/* ====================================================================================================================
 * Keymap
 *
 * Bind shortcuts, sequences ("ctrl+x ctrl+s") and the mouse ("ctrl+click", "wheelup") to the host's actions, and feed
 * each event. The most exact binding wins, and then the first. Clicks come from gestures. Call `vtin_keymap_expire`
 * at `vtin_keymap_deadline`, for a binding that is the start of another.
 */

// The most results that one event has.
#define VTIN_KEYMAP_RESULTS 5

// A binding is complete: `action`.
#define VTIN_MAPPED_ACTION 1
// The event is the start of a binding, and is held.
#define VTIN_MAPPED_PENDING 2
// The event that was fed is in no binding.
#define VTIN_MAPPED_UNBOUND 3
// An event that was held turned out to be in no binding: `event`, whose payload is `text`.
#define VTIN_MAPPED_GIVEN_BACK 4

// Turns events into the host's actions.
typedef struct vtin_keymap vtin_keymap;

// What became of an event.
typedef struct vtin_mapped {
  // A `VTIN_MAPPED_`.
  uint32_t kind;
  // The host's number for the action.
  uint32_t action;
  // The event that is given back.
  vtin_event event;
  // Its payload.
  uint8_t text[16];
  // Room to grow.
  uint32_t reserved[2];
} vtin_mapped;

// Two bindings that are in each other's way, by the order in which they were bound, from 0.
typedef struct vtin_conflict {
  // The binding that was first, or that is the start of the other.
  uint32_t first;
  // The other.
  uint32_t second;
  // Not 0 if they are the same, and the second never fires. Otherwise the first has to wait for the deadline.
  uint32_t same;
  // Room to grow.
  uint32_t reserved;
} vtin_conflict;

// The size of the storage for a keymap with room for this many bindings; 0 if that is over 1,048,576.
size_t vtin_keymap_size(size_t bindings);

// Builds a keymap in `storage`.
vtin_status vtin_keymap_init(void *storage, size_t size, size_t bindings, struct vtin_keymap **keymap);

// Makes a keymap on the heap.
vtin_status vtin_keymap_new(size_t bindings, struct vtin_keymap **keymap);

// Frees a keymap from `vtin_keymap_new`. It may be NULL.
void vtin_keymap_free(struct vtin_keymap *keymap);

// Binds `text`, which has up to four steps, to `action`. `message` is as for `vtin_shortcut_parse`.
// A full keymap gives `VTIN_ERROR_TOO_SMALL`.
vtin_status vtin_keymap_bind(struct vtin_keymap *keymap,
                             const char *text,
                             uint32_t action,
                             char *message,
                             size_t capacity);

// Sets how long a sequence waits for its next step, or `VTIN_NEVER`. Default 1000.
vtin_status vtin_keymap_set_timeout(struct vtin_keymap *keymap, uint32_t timeout);

// Takes an event that arrived at `now`, and writes what became of it and of those that were held, in order.
// `capacity` has to be at least `VTIN_KEYMAP_RESULTS`.
vtin_status vtin_keymap_feed(struct vtin_keymap *keymap,
                             const vtin_event *event,
                             const uint8_t *payload,
                             size_t payload_len,
                             uint64_t now,
                             struct vtin_mapped *results,
                             size_t capacity,
                             size_t *count);

// Gives the time at which to call `vtin_keymap_expire`, or `VTIN_NO_DEADLINE`. A start such as Ctrl+X, which is no
// binding and types nothing, waits for ever.
vtin_status vtin_keymap_deadline(const struct vtin_keymap *keymap, uint64_t *deadline);

// Writes what becomes of the held events, if `now` is at or past the deadline. `VTIN_NO_DEADLINE` is past any.
vtin_status vtin_keymap_expire(struct vtin_keymap *keymap,
                               uint64_t now,
                               struct vtin_mapped *results,
                               size_t capacity,
                               size_t *count);

// Lists the bindings that are the same as another, or its start. `count` gets their number, also when that is more
// than `capacity`.
vtin_status vtin_keymap_conflicts(const struct vtin_keymap *keymap,
                                  struct vtin_conflict *conflicts,
                                  size_t capacity,
                                  size_t *count);

/* ====================================================================================================================
 * Handshake
 *
 * The part of a connection that negotiates, for a host that wants it alone. It asks first, switches on what the
 * terminal has, and leaves nothing behind. It does no I/O and waits for nothing.
 *
 * Pass each event through `vtin_handshake_feed`, and call `vtin_handshake_expire` after a silence until the deadline.
 * After any call, and at the start, send what `vtin_handshake_write` gives and call `vtin_handshake_configure`.
 */

// Ask nothing, and switch on the wanted modes at once.
#define VTIN_HANDSHAKE_UNASKED 1
// A Windows console is between the program and the terminal, so no keyboard protocol is switched on in doubt.
#define VTIN_HANDSHAKE_CONSOLE 2
// There are signs that the terminal has win32-input-mode, which count unless it denies that.
#define VTIN_HANDSHAKE_WIN32_INPUT 4

// The terminal answers questions at all.
#define VTIN_SUPPORT_ANSWERED 1
// Every question has been answered or given up on, so that what was learnt is final.
#define VTIN_SUPPORT_SETTLED 2
// After the leaving has begun: nothing more is expected from the terminal.
#define VTIN_SUPPORT_LEFT 4
// From a connection: the next byte may be another program's, so a host that shares the terminal reads only one.
#define VTIN_SUPPORT_READ_SINGLY 8

// Switches a terminal's modes on and off, by what it turns out to have.
typedef struct vtin_handshake vtin_handshake;

// What a handshake wants, and knows before the terminal has said anything.
typedef struct vtin_handshake_options {
  // `sizeof(vtin_handshake_options)`
  uint32_t size;
  // `VTIN_HANDSHAKE_` bits.
  uint32_t flags;
  // `VTIN_MODE_` bits, or `VTIN_MODES_NONE`. Default `VTIN_MODES_DEFAULT`.
  uint32_t modes;
} vtin_handshake_options;

// What has been learnt about a terminal.
typedef struct vtin_support {
  // `VTIN_SUPPORT_` bits.
  uint32_t flags;
  // The `VTIN_MODE_` bits that it has confirmed. Many terminals have modes and do not confirm them.
  uint32_t modes;
  // Those of the keyboard protocol that is known to be in force; 0 for legacy keys.
  uint32_t keyboard;
  // The link's round trip, or `VTIN_NEVER` until it is measured.
  uint32_t round_trip;
  // Its name as it gives it, or else as its replies or the environment show; it may be empty. It ends in a NUL.
  char name[128];
  // Room to grow.
  uint32_t reserved[4];
} vtin_support;

// The size of the storage for a handshake.
size_t vtin_handshake_size(void);

// Builds a handshake in `storage`. `term` and `term_program` are the values of `TERM` and `TERM_PROGRAM` for that
// terminal; each may be NULL.
vtin_status vtin_handshake_init(void *storage,
                                size_t size,
                                const struct vtin_handshake_options *options,
                                const char *term,
                                const char *term_program,
                                struct vtin_handshake **handshake);

// Makes a handshake on the heap.
vtin_status vtin_handshake_new(const struct vtin_handshake_options *options,
                               const char *term,
                               const char *term_program,
                               struct vtin_handshake **handshake);

// Frees a handshake from `vtin_handshake_new`. It may be NULL.
void vtin_handshake_free(struct vtin_handshake *handshake);

// Writes what has to be sent to the terminal at `now`; mostly that is nothing. 1024 bytes are enough.
// With `VTIN_ERROR_TOO_SMALL` nothing counts as sent.
vtin_status vtin_handshake_write(struct vtin_handshake *handshake,
                                 uint64_t now,
                                 char *out,
                                 size_t capacity,
                                 size_t *len);

// Takes note of an event that arrived at `now`. Gives 1 if it answers a question of the handshake's, and is none of
// the host's business. Gives 0 for any other event, and also for misuse, so that it can stand in an `if`.
int32_t vtin_handshake_feed(struct vtin_handshake *handshake,
                            const vtin_event *event,
                            const uint8_t *payload,
                            size_t payload_len,
                            uint64_t now);

// Gives the time at which to call `vtin_handshake_expire` if no input has come by then, or `VTIN_NO_DEADLINE`.
vtin_status vtin_handshake_deadline(const struct vtin_handshake *handshake, uint64_t *deadline);

// Reports that no input came until `now`.
vtin_status vtin_handshake_expire(struct vtin_handshake *handshake, uint64_t now);

// Gives `decoder` the host's `options`, with those that follow from the modes and from what was learnt.
// `paste_cap` and `VTIN_OPTION_KEEP_BYTES` stay as they are.
vtin_status vtin_handshake_configure(const struct vtin_handshake *handshake,
                                     vtin_decoder *decoder,
                                     const vtin_options *options);

// Changes the wanted modes; only what changes is switched. Here 0 is no mode.
vtin_status vtin_handshake_set_modes(struct vtin_handshake *handshake, uint32_t modes);

// Begins to leave: the next write switches everything off. Go on reading until `VTIN_SUPPORT_LEFT`, a byte at a time
// if what follows is a shell's. `mid_sequence` is not 0 if the decoder has a deadline.
vtin_status vtin_handshake_leave(struct vtin_handshake *handshake, uint64_t now, uint32_t mid_sequence);

// Starts again after leaving. While it is running, it asks afresh and sends the modes again, for a reattach.
vtin_status vtin_handshake_resume(struct vtin_handshake *handshake);

// Tells what has been learnt so far.
vtin_status vtin_handshake_support(const struct vtin_handshake *handshake, struct vtin_support *support);

// Gives 1 if the shortcut arrives as itself under the keyboard protocol in force. Shift+Enter and Ctrl+I do not under
// legacy keys. Gives 0 also for misuse.
int32_t vtin_handshake_can_tell(const struct vtin_handshake *handshake, const vtin_shortcut *shortcut);

/* ====================================================================================================================
 * Gestures
 *
 * Pass each batch through `vtin_gestures_feed`. Every event comes out again, with its payload offsets, and a release
 * within the tolerance of its press is followed by a click. The pump does this itself if it is given the options.
 */

// Repeat `VTIN_EVENT_HOLD` while a button is held.
#define VTIN_GESTURE_HOLD 1
// Of consecutive moves in a batch, keep only the last.
#define VTIN_GESTURE_COALESCE 2

// Adds clicks and holds to a stream of events.
typedef struct vtin_gestures vtin_gestures;

// The limits of a click, and the pace of a hold.
typedef struct vtin_gesture_options {
  // `sizeof(vtin_gesture_options)`
  uint32_t size;
  // `VTIN_GESTURE_` bits.
  uint32_t flags;
  // The most time from one press to the next within a double or triple click. Default 500.
  uint32_t click_interval;
  // How far from its press a release may be, on each axis, and still click. Pixels want about 4.
  uint32_t tolerance;
  // The time from the press to the first hold. Default 500.
  uint32_t hold_delay;
  // The time between holds. Default 50.
  uint32_t hold_interval;
} vtin_gesture_options;

// The size of the storage for a gesture recogniser.
size_t vtin_gestures_size(void);

// Builds a gesture recogniser in `storage`.
vtin_status vtin_gestures_init(void *storage,
                               size_t size,
                               const struct vtin_gesture_options *options,
                               struct vtin_gestures **gestures);

// Makes a gesture recogniser on the heap.
vtin_status vtin_gestures_new(const struct vtin_gesture_options *options, struct vtin_gestures **gestures);

// Frees a recogniser from `vtin_gestures_new`. It may be NULL.
void vtin_gestures_free(struct vtin_gestures *gestures);

// Takes `len` events that arrived at `now`, and writes `count` events to `out`. That is another array than `events`,
// with a `capacity` of at least twice `len`. After an error, no event was taken.
vtin_status vtin_gestures_feed(struct vtin_gestures *gestures,
                               const vtin_event *events,
                               size_t len,
                               uint64_t now,
                               vtin_event *out,
                               size_t capacity,
                               size_t *count);

// Gives the time at which the next hold is due, or `VTIN_NO_DEADLINE`.
vtin_status vtin_gestures_deadline(const struct vtin_gestures *gestures, uint64_t *deadline);

// Writes the hold that is due at `now`. If none is, the event's `kind` is 0.
vtin_status vtin_gestures_expire(struct vtin_gestures *gestures, uint64_t now, vtin_event *event);

// Forgets the buttons that are down, as a loss of focus does.
vtin_status vtin_gestures_reset(struct vtin_gestures *gestures);

/* ====================================================================================================================
 * Router
 *
 * List the regions of the screen, and learn which one each mouse event, click or hold is for. A press grabs the
 * mouse for its region until the release; only a release in that region gives it a click, however far from the press.
 */

// The most regions in a router.
#define VTIN_ROUTER_REGIONS 256
// The most results that one event has.
#define VTIN_ROUTER_RESULTS 4

// As a region's id: none.
#define VTIN_NO_REGION 4294967295

// The pointer came into the region.
#define VTIN_ROUTED_ENTER 1
// The pointer went out. Each enter has one.
#define VTIN_ROUTED_LEAVE 2
// `event` is for the region.
#define VTIN_ROUTED_EVENT 3
// The region's press ended with no release, as when the focus was lost.
#define VTIN_ROUTED_CANCEL 4

// Finds the region that a mouse event is for.
typedef struct vtin_router vtin_router;

// A rectangle with an id, in the unit of the mouse events.
typedef struct vtin_region {
  // The host's name for it; anything but `VTIN_NO_REGION`.
  uint32_t id;
  // The first column.
  int32_t x;
  // The first row.
  int32_t y;
  // The number of columns.
  uint32_t width;
  // The number of rows.
  uint32_t height;
} vtin_region;

// What happened to one region.
typedef struct vtin_routed {
  // The region's id.
  uint32_t id;
  // A `VTIN_ROUTED_`.
  uint32_t kind;
  // Not 0 if the pointer is over the region. A region with the grab gets events from outside it too.
  uint32_t inside;
  // Room to grow.
  uint32_t reserved;
  // The mouse event, click or hold, with `x` and `y` relative to the region.
  vtin_event event;
} vtin_routed;

// The size of the storage for a router.
size_t vtin_router_size(void);

// Builds a router with no regions in `storage`.
vtin_status vtin_router_init(void *storage, size_t size, struct vtin_router **router);

// Makes a router on the heap.
vtin_status vtin_router_new(struct vtin_router **router);

// Frees a router from `vtin_router_new`. It may be NULL.
void vtin_router_free(struct vtin_router *router);

// Replaces the regions. A later one lies on top of an earlier one. The hover and the grab stay with their ids.
vtin_status vtin_router_set_regions(struct vtin_router *router, const struct vtin_region *regions, size_t len);

// Sends all mouse events to the region `id`, as for an open menu, until this is called with `VTIN_NO_REGION`.
vtin_status vtin_router_set_grab(struct vtin_router *router, uint32_t id);

// Writes the `count` things that an event of any kind means to the regions, in order. `capacity` is at least
// `VTIN_ROUTER_RESULTS`.
vtin_status vtin_router_route(struct vtin_router *router,
                              const vtin_event *event,
                              struct vtin_routed *out,
                              size_t capacity,
                              size_t *count);

/* ====================================================================================================================
 * Encoder
 *
 * Events back to bytes, as a terminal sends them to a program that switched on certain modes. Of the keyboard
 * protocols, kitty wins over win32-input-mode, and that over modifyOtherKeys; with none, keys are xterm's legacy ones.
 * The mouse is always SGR. What an encoder writes is bytes, and does not end in a NUL.
 */

// The modes under which an encoder says every event, with legacy keys. Add a keyboard protocol's bits for another.
#define VTIN_MODES_LEGACY 999424

// Turns events into bytes.
typedef struct vtin_encoder vtin_encoder;

// The size of the storage for an encoder.
size_t vtin_encoder_size(void);

// Builds an encoder in `storage`. `modes` are `VTIN_MODE_` bits.
vtin_status vtin_encoder_init(void *storage, size_t size, uint32_t modes, struct vtin_encoder **encoder);

// Makes an encoder on the heap.
vtin_status vtin_encoder_new(uint32_t modes, struct vtin_encoder **encoder);

// Frees an encoder from `vtin_encoder_new`. It may be NULL.
void vtin_encoder_free(struct vtin_encoder *encoder);

// Changes the modes, as when the program switches one.
vtin_status vtin_encoder_set_modes(struct vtin_encoder *encoder, uint32_t modes);

// Writes the `len` bytes of an event. Gives `VTIN_UNSUPPORTED` if a terminal in these modes sends nothing for it;
// with `VTIN_ERROR_TOO_SMALL`, `len` is the capacity needed. `exact`, which may be NULL, gets 1 if the bytes decode to
// the same event, and 0 if they are only the nearest. An encoded paste never holds its own end marker.
vtin_status vtin_encoder_encode(struct vtin_encoder *encoder,
                                const vtin_event *event,
                                const uint8_t *payload,
                                size_t payload_len,
                                uint8_t *out,
                                size_t capacity,
                                size_t *len,
                                uint32_t *exact);

// Passes on a batch from a decoder with `VTIN_OPTION_KEEP_BYTES`, as a PTY wrapper does: keys and pastes are encoded,
// and everything else goes on as it came. Takes as many of the `count` events as fit, and tells that number in
// `consumed` and their bytes in `len`. If not even the first fits, `len` is the capacity needed and the status is
// `VTIN_ERROR_TOO_SMALL`.
vtin_status vtin_encoder_translate(struct vtin_encoder *encoder,
                                   const vtin_event *events,
                                   size_t count,
                                   const uint8_t *payload,
                                   size_t payload_len,
                                   uint8_t *out,
                                   size_t capacity,
                                   size_t *len,
                                   size_t *consumed);

/* ====================================================================================================================
 * Connection
 *
 * The whole conversation with one terminal, for a host with its own I/O, such as an SSH server: decoding, the
 * handshake, requests, pastes of every kind, filters, gestures, sizes, and leaving. It gives the pump's events.
 *
 *     while (!has_left) {
 *         vtin_connection_write(connection, now(), out, sizeof out, &len);    // and send that
 *         vtin_connection_deadline(connection, &deadline);
 *         if (input came before the deadline) vtin_connection_feed(...); else vtin_connection_expire(...);
 *     }
 *
 * Each call that fills a batch is repeated while `batch.more` is set: `vtin_connection_feed` with what it has not
 * consumed, and after any other call `vtin_connection_feed` with no bytes. The first deadline is at once, and the first
 * silence starts the questions.
 */

// Give key releases, and tell repeats from presses, where the protocol has them.
#define VTIN_CONNECTION_KEY_RELEASES 1
// Give the presses of modifier and lock keys, where the protocol has them.
#define VTIN_CONNECTION_MODIFIER_KEYS 2
// Of consecutive mouse moves in one read, give only the last.
#define VTIN_CONNECTION_COALESCE 4
// Take text that comes faster than anyone types for a paste, where the terminal has no bracketed paste.
#define VTIN_CONNECTION_PASTE_BURSTS 8

// The room that `vtin_connection_write` needs.
#define VTIN_OUTPUT_CAP 8192

// The whole conversation with one terminal, in fixed memory.
typedef struct vtin_connection vtin_connection;

// What a connection asks of the terminal, and which events it gives.
typedef struct vtin_connection_options {
  // `sizeof(vtin_connection_options)`
  uint32_t size;
  // `VTIN_CONNECTION_` bits.
  uint32_t flags;
  // `VTIN_MODE_` bits, or `VTIN_MODES_NONE`. Default `VTIN_MODES_DEFAULT`.
  uint32_t modes;
  // `VTIN_HANDSHAKE_` bits. They count only at the start.
  uint32_t handshake;
} vtin_connection_options;

// The size of the storage for a connection with these decoder options; 0 if they are not valid. It is about 40 KiB and
// four times `paste_cap`, which is touched only as it fills. Pastes come in parts of that size, so a server needs little:
// 12288 is enough for kitty's typed pastes.
size_t vtin_connection_size(const vtin_options *decoding);

// Builds a connection in `storage`. Each of the options may be NULL; `gestures` then means no clicks. `term` and
// `term_program` are the values of `TERM` and `TERM_PROGRAM` for that terminal, and may be NULL too.
vtin_status vtin_connection_init(void *storage,
                                 size_t size,
                                 const struct vtin_connection_options *options,
                                 const vtin_options *decoding,
                                 const vtin_gesture_options *gestures,
                                 const char *term,
                                 const char *term_program,
                                 struct vtin_connection **connection);

// Makes a connection on the heap.
vtin_status vtin_connection_new(const struct vtin_connection_options *options,
                                const vtin_options *decoding,
                                const vtin_gesture_options *gestures,
                                const char *term,
                                const char *term_program,
                                struct vtin_connection **connection);

// Frees a connection from `vtin_connection_new`. It may be NULL.
void vtin_connection_free(struct vtin_connection *connection);

// Takes one read, which arrived at `now`, and gives at most `capacity` events; 1 is enough.
vtin_status vtin_connection_feed(struct vtin_connection *connection,
                                 const uint8_t *bytes,
                                 size_t len,
                                 uint64_t now,
                                 vtin_event *events,
                                 size_t capacity,
                                 vtin_batch *batch);

// The same for one read of a Windows console.
vtin_status vtin_connection_feed_records(struct vtin_connection *connection,
                                         const vtin_record *records,
                                         size_t len,
                                         uint64_t now,
                                         vtin_event *events,
                                         size_t capacity,
                                         vtin_batch *batch);

// Reports that no input came until `now`. A host that was busy reads first.
vtin_status vtin_connection_expire(struct vtin_connection *connection,
                                   uint64_t now,
                                   vtin_event *events,
                                   size_t capacity,
                                   vtin_batch *batch);

// Tells the terminal's size, which gives a resize even if it is the same, unless the terminal has just reported it.
// The pixels may be 0. For 0 columns or rows the terminal is asked.
vtin_status vtin_connection_resize(struct vtin_connection *connection,
                                   uint32_t columns,
                                   uint32_t rows,
                                   uint32_t pixel_width,
                                   uint32_t pixel_height,
                                   uint64_t now,
                                   vtin_event *events,
                                   size_t capacity,
                                   vtin_batch *batch);

// Reports the end of input, which resolves everything pending and ends every request.
vtin_status vtin_connection_finish(struct vtin_connection *connection,
                                   uint64_t now,
                                   vtin_event *events,
                                   size_t capacity,
                                   vtin_batch *batch);

// What `vtin_decoder_set_window` does, for the connection's decoder.
vtin_status vtin_connection_set_window(struct vtin_connection *connection,
                                       int16_t left,
                                       int16_t top,
                                       int16_t right,
                                       int16_t bottom);

// Changes the options, from the next event on; only the modes that change are switched. `paste_cap` and `handshake`
// stay as they were at the start.
vtin_status vtin_connection_set_options(struct vtin_connection *connection,
                                        const struct vtin_connection_options *options,
                                        const vtin_options *decoding,
                                        const vtin_gesture_options *gestures);

// Under `VTIN_MODE_TYPED_PASTE`, sets the MIME types that a paste is taken in before text, the best first, with spaces
// between them. A subtype may be a star. At most 256 bytes.
vtin_status vtin_connection_set_paste_types(struct vtin_connection *connection, const char *types);

// Makes `bytes` a press of `key` with `mods`, as `vtin_decoder_define_key` does.
vtin_status vtin_connection_define_key(struct vtin_connection *connection,
                                       const uint8_t *bytes,
                                       size_t len,
                                       uint32_t key,
                                       uint32_t mods);

// Forgets every defined key.
vtin_status vtin_connection_forget_keys(struct vtin_connection *connection);

// Asks a `VTIN_QUERY_`, with `number` and `name` as for `vtin_query_format`. The request ends once, within `timeout`,
// in an event whose `request` is `id`: its answer, or `VTIN_EVENT_NO_ANSWER`. Those that are asked between two writes
// share one round trip. `VTIN_ERROR_TOO_SMALL` if 64 are open, or their names and raw texts would be over 1024 bytes.
vtin_status vtin_connection_ask(struct vtin_connection *connection,
                                uint32_t query,
                                uint32_t number,
                                const char *name,
                                uint32_t timeout,
                                uint64_t now,
                                uint16_t *id);

// The same for any question, which is sent as it is. The answer is the sequence that begins with `answer_start`,
// introducer included, and is always a `VTIN_EVENT_UNKNOWN`. `flags` is 0 or `VTIN_THROUGH_TMUX`.
vtin_status vtin_connection_ask_raw(struct vtin_connection *connection,
                                    const char *question,
                                    const char *answer_start,
                                    uint32_t flags,
                                    uint32_t timeout,
                                    uint64_t now,
                                    uint16_t *id);

// Ends a request as timed out, unless it has ended. An answer that comes later is an event with no `request`.
vtin_status vtin_connection_cancel(struct vtin_connection *connection, uint16_t id);

// Asks the handshake's questions now, also with `VTIN_HANDSHAKE_UNASKED`, unless they are out or answered.
vtin_status vtin_connection_probe(struct vtin_connection *connection);

// Begins to leave: the next write puts the modes back as they were found. Go on with the loop until
// `VTIN_SUPPORT_LEFT`, so that no reply, report or rest of a paste is left for the next program.
vtin_status vtin_connection_leave(struct vtin_connection *connection, uint64_t now);

// Starts again after leaving, and switches off what another program has left on. While it is running, it asks afresh
// and sends the modes again, for a reattach.
vtin_status vtin_connection_resume(struct vtin_connection *connection);

// Writes what has to be sent to the terminal at `now`; mostly that is nothing. `capacity` has to be `VTIN_OUTPUT_CAP`
// or more, or nothing is done.
vtin_status vtin_connection_write(struct vtin_connection *connection,
                                  uint64_t now,
                                  char *out,
                                  size_t capacity,
                                  size_t *len);

// Gives the time at which to call `vtin_connection_expire` if no input has come by then, or `VTIN_NO_DEADLINE`.
// It holds after a write.
vtin_status vtin_connection_deadline(const struct vtin_connection *connection, uint64_t *deadline);

// Writes the bytes that would restore the terminal now, for a host that may have no time to leave. 1024 are enough.
vtin_status vtin_connection_restore_bytes(const struct vtin_connection *connection,
                                          char *out,
                                          size_t capacity,
                                          size_t *len);

// Tells that the host has sent those bytes itself. `has_read` is not 0 if it has thrown away what was on its way.
vtin_status vtin_connection_note_left(struct vtin_connection *connection, uint32_t has_read);

// Tells what has been learnt so far, and whether it has left.
vtin_status vtin_connection_support(const struct vtin_connection *connection, vtin_support *support);

// What `vtin_handshake_can_tell` gives, for the connection's terminal.
int32_t vtin_connection_can_tell(const struct vtin_connection *connection, const vtin_shortcut *shortcut);

/* ====================================================================================================================
 * Pump
 *
 * Reads a Unix terminal or the Windows console: raw mode, the wanted modes, timeouts, resizes. On Unix it has the keys
 * of `TERM`'s terminfo entry, and gives UTF-8 whichever charset the locale names.
 *
 *     vtin_pump_open(NULL, NULL, NULL, &pump);
 *     while (vtin_pump_read(pump, VTIN_NEVER, events, 64, &batch) == VTIN_OK)
 *         for (size_t i = 0; i < batch.count; i++) handle(&events[i], batch.payload);
 *     vtin_pump_close(pump);
 *
 * The first read asks the terminal what it has, and waits for no answer. The terminal is also restored on Ctrl+Break, at
 * `exit`, and when a signal's default action ends or stops the program. The host's own signal handlers keep working;
 * one that ends the program calls `vtin_pump_restore_all`.
 */

// Give key releases, and tell repeats from presses, where the protocol has them.
#define VTIN_PUMP_KEY_RELEASES 1
// Give the presses of modifier and lock keys, where the protocol has them.
#define VTIN_PUMP_MODIFIER_KEYS 2
// Of consecutive mouse moves in one read, give only the last.
#define VTIN_PUMP_COALESCE 4
// Decode nothing: give `VTIN_EVENT_BYTES` and resizes, and leave output unprocessed.
#define VTIN_PUMP_RELAY 8
// Leave output unprocessed too, so that a line feed does not return the carriage.
#define VTIN_PUMP_RAW_OUTPUT 16
// Install no signal or console handler. On Unix the host then calls `vtin_waker_check_terminal` on `SIGWINCH`.
#define VTIN_PUMP_NO_SIGNALS 32
// On Windows, read native records even from a console that has VT input.
#define VTIN_PUMP_NATIVE_CONSOLE 64
// On Unix, open the terminal `fd` and not this program's own.
#define VTIN_PUMP_USE_FD 128
// Ask the terminal nothing, and switch on the wanted modes at once.
#define VTIN_PUMP_NO_HANDSHAKE 256
// Take text that comes faster than anyone types for a paste, where the terminal has no bracketed paste.
#define VTIN_PUMP_PASTE_BURSTS 512
// Also restore before the handler that the host has for `SIGHUP`, `SIGINT`, `SIGQUIT` or `SIGTERM`. For runtimes that
// hold those signals and end the process in their own way. If the program lives on, the terminal is taken again.
#define VTIN_PUMP_RESTORE_BEFORE_HANDLERS 1024
// Keep Ctrl+C, Ctrl+Z and the quit key as the signals that they are in a shell; on Windows, Ctrl+C. Where a keyboard
// protocol encodes them, the signal is sent once the pump reads the key.
#define VTIN_PUMP_SIGNAL_KEYS 2048
// On Unix, keep Ctrl+S and Ctrl+Q as flow control. That is the default for a `TERM` such as `vt220`.
#define VTIN_PUMP_FLOW_CONTROL 4096
// Give those two as keys, whatever `TERM` is.
#define VTIN_PUMP_NO_FLOW_CONTROL 8192

// A Unix terminal.
#define VTIN_SOURCE_TTY 1
// A Windows console with VT input.
#define VTIN_SOURCE_CONSOLE_VT 2
// A Windows console's native records: no bracketed paste, and no replies.
#define VTIN_SOURCE_CONSOLE_NATIVE 3

// An open terminal.
typedef struct vtin_pump vtin_pump;

// What a pump asks of the terminal, and which events it gives.
typedef struct vtin_pump_options {
  // `sizeof(vtin_pump_options)`
  uint32_t size;
  // `VTIN_PUMP_` bits.
  uint32_t flags;
  // `VTIN_MODE_` bits, or `VTIN_MODES_NONE`. Default `VTIN_MODES_DEFAULT`.
  uint32_t modes;
  // With `VTIN_PUMP_USE_FD`: a terminal that is open for reading and writing. The pump opens it anew.
  int32_t fd;
} vtin_pump_options;

// Opens the terminal of standard input, or the controlling terminal, or that of standard output or error. Each of the
// options may be NULL; `gestures` then means no clicks.
vtin_status vtin_pump_open(const struct vtin_pump_options *options,
                           const vtin_options *decoding,
                           const vtin_gesture_options *gestures,
                           struct vtin_pump **pump);

// Changes the options, from the next event on. It ignores the flags that count only at the start: `VTIN_PUMP_RELAY`,
// `_NO_HANDSHAKE`, `_NATIVE_CONSOLE`, `_NO_SIGNALS`, `_RESTORE_BEFORE_HANDLERS`, and `_USE_FD` with `fd`.
vtin_status vtin_pump_set_options(struct vtin_pump *pump,
                                  const struct vtin_pump_options *options,
                                  const vtin_options *decoding,
                                  const vtin_gesture_options *gestures);

// Sets bytes that every restore writes after the pump's own, such as those that show the cursor. At most 512.
vtin_status vtin_pump_set_restore_bytes(struct vtin_pump *pump, const uint8_t *bytes, size_t len);

// Under `VTIN_MODE_TYPED_PASTE`, sets the MIME types that a paste is taken in before text, the best first, with spaces
// between them. A subtype may be a star. At most 256 bytes.
vtin_status vtin_pump_set_paste_types(struct vtin_pump *pump, const char *types);

// Makes `bytes` a press of `key` with `mods`, as `vtin_decoder_define_key` does, for every pump of this terminal.
vtin_status vtin_pump_define_key(struct vtin_pump *pump, const uint8_t *bytes, size_t len, uint32_t key, uint32_t mods);

// Forgets every defined key, also those of terminfo.
vtin_status vtin_pump_forget_keys(struct vtin_pump *pump);

// Restores the terminal of every open pump. A signal handler that is about to end the program may call this. If the
// program lives on after all, its pumps take their terminals again after 300 ms.
void vtin_pump_restore_all(void);

// Restores the terminal and frees the pump, also when the status is `VTIN_ERROR_IO`. It may be NULL.
vtin_status vtin_pump_close(struct vtin_pump *pump);

// Waits for events, for at most `timeout`, which may be 0 or `VTIN_NEVER`. Gives `VTIN_OK` with events that arrived
// together, or `VTIN_TIMEOUT`, `VTIN_WOKEN` or `VTIN_CLOSED` with none.
vtin_status vtin_pump_read(struct vtin_pump *pump,
                           uint32_t timeout,
                           vtin_event *events,
                           size_t capacity,
                           vtin_batch *batch);

// Tells how many microseconds ago the events of the last read were taken from the terminal.
vtin_status vtin_pump_event_age(const struct vtin_pump *pump, uint64_t *age);

// Changes the wanted modes; only what changes is switched. Here 0 is no mode.
vtin_status vtin_pump_set_modes(struct vtin_pump *pump, uint32_t modes);

// Writes all of `bytes` to the terminal, wherever standard output goes. On Windows they have to be UTF-8.
// While the terminal is given back after a signal they are dropped, and `VTIN_EVENT_RESUMED` asks for the redraw.
vtin_status vtin_pump_write(struct vtin_pump *pump, const uint8_t *bytes, size_t len);

// Writes the terminal's size now, as a `VTIN_EVENT_RESIZE`.
vtin_status vtin_pump_terminal_size(struct vtin_pump *pump, vtin_event *size);

// Tells where the input comes from, as a `VTIN_SOURCE_`.
vtin_status vtin_pump_source(const struct vtin_pump *pump, uint32_t *source);

// Gives the terminal back as it was found, to run an editor or a shell.
vtin_status vtin_pump_suspend(struct vtin_pump *pump);

// Takes the terminal again. A resize in between becomes an event. A running pump sends its modes again, for a reattach.
vtin_status vtin_pump_resume(struct vtin_pump *pump);

// Does what Ctrl+Z does in a shell: suspends, stops the job, and resumes when it is continued. On Windows, nothing.
vtin_status vtin_pump_stop_job(struct vtin_pump *pump);

// For a host's own loop: writes what to wait on, which stays the same while the pump is open, and is quiet while it
// is suspended. That is two descriptors on Unix and one `HANDLE` on Windows. `count` gets their number, also when that
// is more than `capacity`.
vtin_status vtin_pump_poll_handles(const struct vtin_pump *pump, ptrdiff_t *handles, size_t capacity, size_t *count);

// For a host's own loop: tells how long it may wait, or `VTIN_NEVER`. When a handle is ready or that time has passed,
// read with a timeout of 0 until `VTIN_TIMEOUT`.
vtin_status vtin_pump_poll_timeout(const struct vtin_pump *pump, uint32_t *timeout);

// The system's words for the pump's last `VTIN_ERROR_IO`. Never NULL; valid until the next call on the pump.
const char *vtin_pump_error(const struct vtin_pump *pump);

/* ====================================================================================================================
 * Asking through the pump
 *
 * Events that arrive during a wait keep their order, and come from later reads.
 */

// Asks a `VTIN_QUERY_`, with `number` and `name` as for `vtin_query_format`. Gives `VTIN_OK` and the `answer`, whose
// payload is in `batch`; `VTIN_UNSUPPORTED` after one round trip; `VTIN_TIMEOUT`; or `VTIN_WOKEN`.
vtin_status vtin_pump_query(vtin_pump *pump,
                            uint32_t query,
                            uint32_t number,
                            const char *name,
                            uint32_t timeout,
                            vtin_event *answer,
                            vtin_batch *batch);

// The same for any question, which is sent as it is. The answer is the sequence that begins with `answer_start`,
// introducer included, and is always a `VTIN_EVENT_UNKNOWN`. `flags` is 0 or `VTIN_THROUGH_TMUX`.
vtin_status vtin_pump_query_raw(vtin_pump *pump,
                                const char *question,
                                const char *answer_start,
                                uint32_t flags,
                                uint32_t timeout,
                                vtin_event *answer,
                                vtin_batch *batch);

// Waits until the handshake has learnt all that it can. `supported` gets the modes that are confirmed. `best` gets
// the `wanted` ones with only the best keyboard protocol on offer, for `vtin_pump_set_modes`. Either may be NULL.
// Both are set with `VTIN_TIMEOUT` too, which says that the terminal has answered no query.
// A wake ends the wait early; `vtin_pump_support` tells whether all is known.
vtin_status vtin_pump_probe(vtin_pump *pump, uint32_t timeout, uint32_t wanted, uint32_t *supported, uint32_t *best);

// Tells what has been learnt so far, and does not wait. The replies are taken by reads.
vtin_status vtin_pump_support(const vtin_pump *pump, vtin_support *support);

// What `vtin_handshake_can_tell` gives, for the pump's terminal.
int32_t vtin_pump_can_tell(const vtin_pump *pump, const vtin_shortcut *shortcut);

/* ====================================================================================================================
 * Waker
 *
 * Reaches a pump from another thread, or from a signal handler.
 */

// Reaches a pump from any thread, at any time, also after the pump is closed.
typedef struct vtin_waker vtin_waker;

// Makes a waker for a pump.
vtin_status vtin_waker_new(const vtin_pump *pump, struct vtin_waker **waker);

// Frees a waker, which no other thread may be using. It may be NULL.
void vtin_waker_free(struct vtin_waker *waker);

// Makes the current or the next read give `VTIN_WOKEN`, once the events before it are given. It also ends a query that
// is waiting. A Unix signal handler may call this.
vtin_status vtin_waker_wake(const struct vtin_waker *waker);

// Makes the pump look at the terminal's size and mode. A Unix signal handler may call this.
vtin_status vtin_waker_check_terminal(const struct vtin_waker *waker);

/* ====================================================================================================================
 * Keys
 *
 * A key is the code point of its character (small, for an ASCII letter), or one of these.
 */

// No key: the text came from an input method.
#define VTIN_KEY_NONE 0
#define VTIN_KEY_ESCAPE 1114112
#define VTIN_KEY_ENTER 1114113
#define VTIN_KEY_TAB 1114114
#define VTIN_KEY_BACKSPACE 1114115
#define VTIN_KEY_INSERT 1114116
#define VTIN_KEY_DELETE 1114117
#define VTIN_KEY_LEFT 1114118
#define VTIN_KEY_RIGHT 1114119
#define VTIN_KEY_UP 1114120
#define VTIN_KEY_DOWN 1114121
#define VTIN_KEY_PAGE_UP 1114122
#define VTIN_KEY_PAGE_DOWN 1114123
#define VTIN_KEY_HOME 1114124
#define VTIN_KEY_END 1114125
#define VTIN_KEY_CAPS_LOCK 1114126
#define VTIN_KEY_SCROLL_LOCK 1114127
#define VTIN_KEY_NUM_LOCK 1114128
#define VTIN_KEY_PRINT_SCREEN 1114129
#define VTIN_KEY_PAUSE 1114130
#define VTIN_KEY_MENU 1114131
#define VTIN_KEY_F1 1114132
#define VTIN_KEY_F2 1114133
#define VTIN_KEY_F3 1114134
#define VTIN_KEY_F4 1114135
#define VTIN_KEY_F5 1114136
#define VTIN_KEY_F6 1114137
#define VTIN_KEY_F7 1114138
#define VTIN_KEY_F8 1114139
#define VTIN_KEY_F9 1114140
#define VTIN_KEY_F10 1114141
#define VTIN_KEY_F11 1114142
#define VTIN_KEY_F12 1114143
#define VTIN_KEY_F13 1114144
#define VTIN_KEY_F14 1114145
#define VTIN_KEY_F15 1114146
#define VTIN_KEY_F16 1114147
#define VTIN_KEY_F17 1114148
#define VTIN_KEY_F18 1114149
#define VTIN_KEY_F19 1114150
#define VTIN_KEY_F20 1114151
#define VTIN_KEY_F21 1114152
#define VTIN_KEY_F22 1114153
#define VTIN_KEY_F23 1114154
#define VTIN_KEY_F24 1114155
#define VTIN_KEY_F25 1114156
#define VTIN_KEY_F26 1114157
#define VTIN_KEY_F27 1114158
#define VTIN_KEY_F28 1114159
#define VTIN_KEY_F29 1114160
#define VTIN_KEY_F30 1114161
#define VTIN_KEY_F31 1114162
#define VTIN_KEY_F32 1114163
#define VTIN_KEY_F33 1114164
#define VTIN_KEY_F34 1114165
#define VTIN_KEY_F35 1114166
#define VTIN_KEY_KP_0 1114167
#define VTIN_KEY_KP_1 1114168
#define VTIN_KEY_KP_2 1114169
#define VTIN_KEY_KP_3 1114170
#define VTIN_KEY_KP_4 1114171
#define VTIN_KEY_KP_5 1114172
#define VTIN_KEY_KP_6 1114173
#define VTIN_KEY_KP_7 1114174
#define VTIN_KEY_KP_8 1114175
#define VTIN_KEY_KP_9 1114176
#define VTIN_KEY_KP_DECIMAL 1114177
#define VTIN_KEY_KP_DIVIDE 1114178
#define VTIN_KEY_KP_MULTIPLY 1114179
#define VTIN_KEY_KP_SUBTRACT 1114180
#define VTIN_KEY_KP_ADD 1114181
#define VTIN_KEY_KP_ENTER 1114182
#define VTIN_KEY_KP_EQUAL 1114183
#define VTIN_KEY_KP_SEPARATOR 1114184
#define VTIN_KEY_KP_LEFT 1114185
#define VTIN_KEY_KP_RIGHT 1114186
#define VTIN_KEY_KP_UP 1114187
#define VTIN_KEY_KP_DOWN 1114188
#define VTIN_KEY_KP_PAGE_UP 1114189
#define VTIN_KEY_KP_PAGE_DOWN 1114190
#define VTIN_KEY_KP_HOME 1114191
#define VTIN_KEY_KP_END 1114192
#define VTIN_KEY_KP_INSERT 1114193
#define VTIN_KEY_KP_DELETE 1114194
#define VTIN_KEY_KP_BEGIN 1114195
#define VTIN_KEY_MEDIA_PLAY 1114196
#define VTIN_KEY_MEDIA_PAUSE 1114197
#define VTIN_KEY_MEDIA_PLAY_PAUSE 1114198
#define VTIN_KEY_MEDIA_REVERSE 1114199
#define VTIN_KEY_MEDIA_STOP 1114200
#define VTIN_KEY_MEDIA_FAST_FORWARD 1114201
#define VTIN_KEY_MEDIA_REWIND 1114202
#define VTIN_KEY_MEDIA_TRACK_NEXT 1114203
#define VTIN_KEY_MEDIA_TRACK_PREVIOUS 1114204
#define VTIN_KEY_MEDIA_RECORD 1114205
#define VTIN_KEY_LOWER_VOLUME 1114206
#define VTIN_KEY_RAISE_VOLUME 1114207
#define VTIN_KEY_MUTE_VOLUME 1114208
#define VTIN_KEY_LEFT_SHIFT 1114209
#define VTIN_KEY_LEFT_CONTROL 1114210
#define VTIN_KEY_LEFT_ALT 1114211
#define VTIN_KEY_LEFT_SUPER 1114212
#define VTIN_KEY_LEFT_HYPER 1114213
#define VTIN_KEY_LEFT_META 1114214
#define VTIN_KEY_RIGHT_SHIFT 1114215
#define VTIN_KEY_RIGHT_CONTROL 1114216
#define VTIN_KEY_RIGHT_ALT 1114217
#define VTIN_KEY_RIGHT_SUPER 1114218
#define VTIN_KEY_RIGHT_HYPER 1114219
#define VTIN_KEY_RIGHT_META 1114220
#define VTIN_KEY_ISO_LEVEL3_SHIFT 1114221
#define VTIN_KEY_ISO_LEVEL5_SHIFT 1114222

#ifdef __cplusplus
}
#endif

#endif /* VTIN_H */
