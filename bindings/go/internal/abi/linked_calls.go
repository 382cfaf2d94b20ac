// Code generated from vtin.h by `make generate-go`. DO NOT EDIT.

//go:build vtin_cgo

package abi

// #cgo noescape vtin_version
// #cgo nocallback vtin_version
// #cgo noescape vtin_status_message
// #cgo nocallback vtin_status_message
// #cgo noescape vtin_event_format
// #cgo nocallback vtin_event_format
// #cgo noescape vtin_event_to_records
// #cgo nocallback vtin_event_to_records
// #cgo noescape vtin_params_parse
// #cgo nocallback vtin_params_parse
// #cgo noescape vtin_terminal_from_term
// #cgo nocallback vtin_terminal_from_term
// #cgo noescape vtin_decoder_new
// #cgo nocallback vtin_decoder_new
// #cgo noescape vtin_decoder_free
// #cgo nocallback vtin_decoder_free
// #cgo noescape vtin_decoder_feed
// #cgo nocallback vtin_decoder_feed
// #cgo noescape vtin_decoder_feed_records
// #cgo nocallback vtin_decoder_feed_records
// #cgo noescape vtin_decoder_deadline
// #cgo nocallback vtin_decoder_deadline
// #cgo noescape vtin_decoder_expire
// #cgo nocallback vtin_decoder_expire
// #cgo noescape vtin_decoder_finish
// #cgo nocallback vtin_decoder_finish
// #cgo noescape vtin_decoder_set_options
// #cgo nocallback vtin_decoder_set_options
// #cgo noescape vtin_decoder_define_key
// #cgo nocallback vtin_decoder_define_key
// #cgo noescape vtin_decoder_forget_keys
// #cgo nocallback vtin_decoder_forget_keys
// #cgo noescape vtin_decoder_set_cursor_queries
// #cgo nocallback vtin_decoder_set_cursor_queries
// #cgo noescape vtin_decoder_set_window
// #cgo nocallback vtin_decoder_set_window
// #cgo noescape vtin_modes_enable
// #cgo nocallback vtin_modes_enable
// #cgo noescape vtin_modes_disable
// #cgo nocallback vtin_modes_disable
// #cgo noescape vtin_query_format
// #cgo nocallback vtin_query_format
// #cgo noescape vtin_shortcut_parse
// #cgo nocallback vtin_shortcut_parse
// #cgo noescape vtin_shortcut_from_event
// #cgo nocallback vtin_shortcut_from_event
// #cgo noescape vtin_shortcut_format
// #cgo nocallback vtin_shortcut_format
// #cgo noescape vtin_shortcut_matches
// #cgo nocallback vtin_shortcut_matches
// #cgo noescape vtin_keymap_new
// #cgo nocallback vtin_keymap_new
// #cgo noescape vtin_keymap_free
// #cgo nocallback vtin_keymap_free
// #cgo noescape vtin_keymap_bind
// #cgo nocallback vtin_keymap_bind
// #cgo noescape vtin_keymap_set_timeout
// #cgo nocallback vtin_keymap_set_timeout
// #cgo noescape vtin_keymap_feed
// #cgo nocallback vtin_keymap_feed
// #cgo noescape vtin_keymap_deadline
// #cgo nocallback vtin_keymap_deadline
// #cgo noescape vtin_keymap_expire
// #cgo nocallback vtin_keymap_expire
// #cgo noescape vtin_keymap_conflicts
// #cgo nocallback vtin_keymap_conflicts
// #cgo noescape vtin_handshake_new
// #cgo nocallback vtin_handshake_new
// #cgo noescape vtin_handshake_free
// #cgo nocallback vtin_handshake_free
// #cgo noescape vtin_handshake_write
// #cgo nocallback vtin_handshake_write
// #cgo noescape vtin_handshake_feed
// #cgo nocallback vtin_handshake_feed
// #cgo noescape vtin_handshake_deadline
// #cgo nocallback vtin_handshake_deadline
// #cgo noescape vtin_handshake_expire
// #cgo nocallback vtin_handshake_expire
// #cgo noescape vtin_handshake_configure
// #cgo nocallback vtin_handshake_configure
// #cgo noescape vtin_handshake_set_modes
// #cgo nocallback vtin_handshake_set_modes
// #cgo noescape vtin_handshake_leave
// #cgo nocallback vtin_handshake_leave
// #cgo noescape vtin_handshake_resume
// #cgo nocallback vtin_handshake_resume
// #cgo noescape vtin_handshake_support
// #cgo nocallback vtin_handshake_support
// #cgo noescape vtin_handshake_can_tell
// #cgo nocallback vtin_handshake_can_tell
// #cgo noescape vtin_gestures_new
// #cgo nocallback vtin_gestures_new
// #cgo noescape vtin_gestures_free
// #cgo nocallback vtin_gestures_free
// #cgo noescape vtin_gestures_feed
// #cgo nocallback vtin_gestures_feed
// #cgo noescape vtin_gestures_deadline
// #cgo nocallback vtin_gestures_deadline
// #cgo noescape vtin_gestures_expire
// #cgo nocallback vtin_gestures_expire
// #cgo noescape vtin_gestures_reset
// #cgo nocallback vtin_gestures_reset
// #cgo noescape vtin_router_new
// #cgo nocallback vtin_router_new
// #cgo noescape vtin_router_free
// #cgo nocallback vtin_router_free
// #cgo noescape vtin_router_set_regions
// #cgo nocallback vtin_router_set_regions
// #cgo noescape vtin_router_set_grab
// #cgo nocallback vtin_router_set_grab
// #cgo noescape vtin_router_route
// #cgo nocallback vtin_router_route
// #cgo noescape vtin_encoder_new
// #cgo nocallback vtin_encoder_new
// #cgo noescape vtin_encoder_free
// #cgo nocallback vtin_encoder_free
// #cgo noescape vtin_encoder_set_modes
// #cgo nocallback vtin_encoder_set_modes
// #cgo noescape vtin_encoder_encode
// #cgo nocallback vtin_encoder_encode
// #cgo noescape vtin_encoder_translate
// #cgo nocallback vtin_encoder_translate
// #cgo noescape vtin_connection_new
// #cgo nocallback vtin_connection_new
// #cgo noescape vtin_connection_free
// #cgo nocallback vtin_connection_free
// #cgo noescape vtin_connection_feed
// #cgo nocallback vtin_connection_feed
// #cgo noescape vtin_connection_feed_records
// #cgo nocallback vtin_connection_feed_records
// #cgo noescape vtin_connection_expire
// #cgo nocallback vtin_connection_expire
// #cgo noescape vtin_connection_resize
// #cgo nocallback vtin_connection_resize
// #cgo noescape vtin_connection_finish
// #cgo nocallback vtin_connection_finish
// #cgo noescape vtin_connection_set_window
// #cgo nocallback vtin_connection_set_window
// #cgo noescape vtin_connection_set_options
// #cgo nocallback vtin_connection_set_options
// #cgo noescape vtin_connection_set_paste_types
// #cgo nocallback vtin_connection_set_paste_types
// #cgo noescape vtin_connection_define_key
// #cgo nocallback vtin_connection_define_key
// #cgo noescape vtin_connection_forget_keys
// #cgo nocallback vtin_connection_forget_keys
// #cgo noescape vtin_connection_ask
// #cgo nocallback vtin_connection_ask
// #cgo noescape vtin_connection_ask_raw
// #cgo nocallback vtin_connection_ask_raw
// #cgo noescape vtin_connection_cancel
// #cgo nocallback vtin_connection_cancel
// #cgo noescape vtin_connection_probe
// #cgo nocallback vtin_connection_probe
// #cgo noescape vtin_connection_leave
// #cgo nocallback vtin_connection_leave
// #cgo noescape vtin_connection_resume
// #cgo nocallback vtin_connection_resume
// #cgo noescape vtin_connection_write
// #cgo nocallback vtin_connection_write
// #cgo noescape vtin_connection_deadline
// #cgo nocallback vtin_connection_deadline
// #cgo noescape vtin_connection_restore_bytes
// #cgo nocallback vtin_connection_restore_bytes
// #cgo noescape vtin_connection_note_left
// #cgo nocallback vtin_connection_note_left
// #cgo noescape vtin_connection_support
// #cgo nocallback vtin_connection_support
// #cgo noescape vtin_connection_can_tell
// #cgo nocallback vtin_connection_can_tell
// #cgo noescape vtin_pump_open
// #cgo nocallback vtin_pump_open
// #cgo noescape vtin_pump_set_options
// #cgo nocallback vtin_pump_set_options
// #cgo noescape vtin_pump_set_restore_bytes
// #cgo nocallback vtin_pump_set_restore_bytes
// #cgo noescape vtin_pump_set_paste_types
// #cgo nocallback vtin_pump_set_paste_types
// #cgo noescape vtin_pump_define_key
// #cgo nocallback vtin_pump_define_key
// #cgo noescape vtin_pump_forget_keys
// #cgo nocallback vtin_pump_forget_keys
// #cgo noescape vtin_pump_restore_all
// #cgo nocallback vtin_pump_restore_all
// #cgo noescape vtin_pump_close
// #cgo nocallback vtin_pump_close
// #cgo noescape vtin_pump_read
// #cgo nocallback vtin_pump_read
// #cgo noescape vtin_pump_event_age
// #cgo nocallback vtin_pump_event_age
// #cgo noescape vtin_pump_set_modes
// #cgo nocallback vtin_pump_set_modes
// #cgo noescape vtin_pump_write
// #cgo nocallback vtin_pump_write
// #cgo noescape vtin_pump_terminal_size
// #cgo nocallback vtin_pump_terminal_size
// #cgo noescape vtin_pump_source
// #cgo nocallback vtin_pump_source
// #cgo noescape vtin_pump_suspend
// #cgo nocallback vtin_pump_suspend
// #cgo noescape vtin_pump_resume
// #cgo nocallback vtin_pump_resume
// #cgo noescape vtin_pump_stop_job
// #cgo nocallback vtin_pump_stop_job
// #cgo noescape vtin_pump_poll_handles
// #cgo nocallback vtin_pump_poll_handles
// #cgo noescape vtin_pump_poll_timeout
// #cgo nocallback vtin_pump_poll_timeout
// #cgo noescape vtin_pump_error
// #cgo nocallback vtin_pump_error
// #cgo noescape vtin_pump_query
// #cgo nocallback vtin_pump_query
// #cgo noescape vtin_pump_query_raw
// #cgo nocallback vtin_pump_query_raw
// #cgo noescape vtin_pump_probe
// #cgo nocallback vtin_pump_probe
// #cgo noescape vtin_pump_support
// #cgo nocallback vtin_pump_support
// #cgo noescape vtin_pump_can_tell
// #cgo nocallback vtin_pump_can_tell
// #cgo noescape vtin_waker_new
// #cgo nocallback vtin_waker_new
// #cgo noescape vtin_waker_free
// #cgo nocallback vtin_waker_free
// #cgo noescape vtin_waker_wake
// #cgo nocallback vtin_waker_wake
// #cgo noescape vtin_waker_check_terminal
// #cgo nocallback vtin_waker_check_terminal
// #include <vtin.h>
import "C"

import "unsafe"

// The sizes are those of the header. Options may have grown there.
var (
	_ [C.sizeof_vtin_event - unsafe.Sizeof(Event{})]byte
	_ [unsafe.Sizeof(Event{}) - C.sizeof_vtin_event]byte
	_ [C.sizeof_vtin_record - unsafe.Sizeof(Record{})]byte
	_ [unsafe.Sizeof(Record{}) - C.sizeof_vtin_record]byte
	_ [C.sizeof_vtin_options - unsafe.Sizeof(Options{})]byte
	_ [C.sizeof_vtin_shortcut - unsafe.Sizeof(Shortcut{})]byte
	_ [unsafe.Sizeof(Shortcut{}) - C.sizeof_vtin_shortcut]byte
	_ [C.sizeof_vtin_mapped - unsafe.Sizeof(Mapped{})]byte
	_ [unsafe.Sizeof(Mapped{}) - C.sizeof_vtin_mapped]byte
	_ [C.sizeof_vtin_conflict - unsafe.Sizeof(Conflict{})]byte
	_ [unsafe.Sizeof(Conflict{}) - C.sizeof_vtin_conflict]byte
	_ [C.sizeof_vtin_handshake_options - unsafe.Sizeof(HandshakeOptions{})]byte
	_ [C.sizeof_vtin_support - unsafe.Sizeof(Support{})]byte
	_ [unsafe.Sizeof(Support{}) - C.sizeof_vtin_support]byte
	_ [C.sizeof_vtin_gesture_options - unsafe.Sizeof(GestureOptions{})]byte
	_ [C.sizeof_vtin_region - unsafe.Sizeof(Region{})]byte
	_ [unsafe.Sizeof(Region{}) - C.sizeof_vtin_region]byte
	_ [C.sizeof_vtin_routed - unsafe.Sizeof(Routed{})]byte
	_ [unsafe.Sizeof(Routed{}) - C.sizeof_vtin_routed]byte
	_ [C.sizeof_vtin_connection_options - unsafe.Sizeof(ConnectionOptions{})]byte
	_ [C.sizeof_vtin_pump_options - unsafe.Sizeof(PumpOptions{})]byte
)

func Version() uint32 {
	return uint32(C.vtin_version())
}

func StatusMessage(status Status) string {
	return C.GoString(C.vtin_status_message(C.vtin_status(status)))
}

func EventFormat(event *Event, payload []uint8, out []byte, length *int) Status {
	return Status(C.vtin_event_format((*C.vtin_event)(unsafe.Pointer(event)), (*C.uint8_t)(unsafe.Pointer(unsafe.SliceData(payload))), C.size_t(len(payload)), (*C.char)(unsafe.Pointer(unsafe.SliceData(out))), C.size_t(len(out)), (*C.size_t)(unsafe.Pointer(length))))
}

func EventToRecords(event *Event, payload []uint8, records []Record, count *int) Status {
	return Status(C.vtin_event_to_records((*C.vtin_event)(unsafe.Pointer(event)), (*C.uint8_t)(unsafe.Pointer(unsafe.SliceData(payload))), C.size_t(len(payload)), (*C.vtin_record)(unsafe.Pointer(unsafe.SliceData(records))), C.size_t(len(records)), (*C.size_t)(unsafe.Pointer(count))))
}

func ParamsParse(text []uint8, params []uint32, count *int) Status {
	return Status(C.vtin_params_parse((*C.uint8_t)(unsafe.Pointer(unsafe.SliceData(text))), C.size_t(len(text)), (*C.uint32_t)(unsafe.Pointer(unsafe.SliceData(params))), C.size_t(len(params)), (*C.size_t)(unsafe.Pointer(count))))
}

func TerminalFromTerm(term string) uint32 {
	return uint32(C.vtin_terminal_from_term(terminated(term)))
}

func NewDecoder(options *Options) (*Decoder, Status) {
	var made *C.vtin_decoder
	status := C.vtin_decoder_new((*C.vtin_options)(unsafe.Pointer(options)), &made)
	return &Decoder{object{handle: unsafe.Pointer(made)}}, Status(status)
}

func (decoder *Decoder) Free() {
	C.vtin_decoder_free((*C.vtin_decoder)(decoder.handle))
}

func (decoder *Decoder) Feed(bytes []uint8, now uint64) (Batch, Status) {
	status := C.vtin_decoder_feed((*C.vtin_decoder)(decoder.handle), (*C.uint8_t)(unsafe.Pointer(unsafe.SliceData(bytes))), C.size_t(len(bytes)), C.uint64_t(now), decoder.room(), batchEvents, &decoder.filled)
	return decoder.batch(), Status(status)
}

func (decoder *Decoder) FeedRecords(records []Record, now uint64) (Batch, Status) {
	status := C.vtin_decoder_feed_records((*C.vtin_decoder)(decoder.handle), (*C.vtin_record)(unsafe.Pointer(unsafe.SliceData(records))), C.size_t(len(records)), C.uint64_t(now), decoder.room(), batchEvents, &decoder.filled)
	return decoder.batch(), Status(status)
}

func (decoder *Decoder) Deadline(deadline *uint64) Status {
	return Status(C.vtin_decoder_deadline((*C.vtin_decoder)(decoder.handle), (*C.uint64_t)(unsafe.Pointer(deadline))))
}

func (decoder *Decoder) Expire(now uint64) (Batch, Status) {
	status := C.vtin_decoder_expire((*C.vtin_decoder)(decoder.handle), C.uint64_t(now), decoder.room(), batchEvents, &decoder.filled)
	return decoder.batch(), Status(status)
}

func (decoder *Decoder) Finish() (Batch, Status) {
	status := C.vtin_decoder_finish((*C.vtin_decoder)(decoder.handle), decoder.room(), batchEvents, &decoder.filled)
	return decoder.batch(), Status(status)
}

func (decoder *Decoder) SetOptions(options *Options) Status {
	return Status(C.vtin_decoder_set_options((*C.vtin_decoder)(decoder.handle), (*C.vtin_options)(unsafe.Pointer(options))))
}

func (decoder *Decoder) DefineKey(bytes []uint8, key uint32, mods uint32) Status {
	return Status(C.vtin_decoder_define_key((*C.vtin_decoder)(decoder.handle), (*C.uint8_t)(unsafe.Pointer(unsafe.SliceData(bytes))), C.size_t(len(bytes)), C.uint32_t(key), C.uint32_t(mods)))
}

func (decoder *Decoder) ForgetKeys() Status {
	return Status(C.vtin_decoder_forget_keys((*C.vtin_decoder)(decoder.handle)))
}

func (decoder *Decoder) SetCursorQueries(count uint32) Status {
	return Status(C.vtin_decoder_set_cursor_queries((*C.vtin_decoder)(decoder.handle), C.uint32_t(count)))
}

func (decoder *Decoder) SetWindow(left int16, top int16, right int16, bottom int16) Status {
	return Status(C.vtin_decoder_set_window((*C.vtin_decoder)(decoder.handle), C.int16_t(left), C.int16_t(top), C.int16_t(right), C.int16_t(bottom)))
}

func ModesEnable(modes uint32, out []byte, length *int) Status {
	return Status(C.vtin_modes_enable(C.uint32_t(modes), (*C.char)(unsafe.Pointer(unsafe.SliceData(out))), C.size_t(len(out)), (*C.size_t)(unsafe.Pointer(length))))
}

func ModesDisable(modes uint32, out []byte, length *int) Status {
	return Status(C.vtin_modes_disable(C.uint32_t(modes), (*C.char)(unsafe.Pointer(unsafe.SliceData(out))), C.size_t(len(out)), (*C.size_t)(unsafe.Pointer(length))))
}

func QueryFormat(query uint32, number uint32, name string, out []byte, length *int) Status {
	return Status(C.vtin_query_format(C.uint32_t(query), C.uint32_t(number), terminated(name), (*C.char)(unsafe.Pointer(unsafe.SliceData(out))), C.size_t(len(out)), (*C.size_t)(unsafe.Pointer(length))))
}

func ShortcutParse(text string, shortcut *Shortcut, message []byte) Status {
	return Status(C.vtin_shortcut_parse(terminated(text), (*C.vtin_shortcut)(unsafe.Pointer(shortcut)), (*C.char)(unsafe.Pointer(unsafe.SliceData(message))), C.size_t(len(message))))
}

func ShortcutFromEvent(event *Event, payload []uint8, shortcut *Shortcut) Status {
	return Status(C.vtin_shortcut_from_event((*C.vtin_event)(unsafe.Pointer(event)), (*C.uint8_t)(unsafe.Pointer(unsafe.SliceData(payload))), C.size_t(len(payload)), (*C.vtin_shortcut)(unsafe.Pointer(shortcut))))
}

func ShortcutFormat(shortcut *Shortcut, out []byte, length *int) Status {
	return Status(C.vtin_shortcut_format((*C.vtin_shortcut)(unsafe.Pointer(shortcut)), (*C.char)(unsafe.Pointer(unsafe.SliceData(out))), C.size_t(len(out)), (*C.size_t)(unsafe.Pointer(length))))
}

func ShortcutMatches(shortcut *Shortcut, event *Event, payload []uint8) int32 {
	return int32(C.vtin_shortcut_matches((*C.vtin_shortcut)(unsafe.Pointer(shortcut)), (*C.vtin_event)(unsafe.Pointer(event)), (*C.uint8_t)(unsafe.Pointer(unsafe.SliceData(payload))), C.size_t(len(payload))))
}

func NewKeymap(bindings int) (*Keymap, Status) {
	var made *C.vtin_keymap
	status := C.vtin_keymap_new(C.size_t(bindings), &made)
	return &Keymap{object{handle: unsafe.Pointer(made)}}, Status(status)
}

func (keymap *Keymap) Free() {
	C.vtin_keymap_free((*C.vtin_keymap)(keymap.handle))
}

func (keymap *Keymap) Bind(text string, action uint32, message []byte) Status {
	return Status(C.vtin_keymap_bind((*C.vtin_keymap)(keymap.handle), terminated(text), C.uint32_t(action), (*C.char)(unsafe.Pointer(unsafe.SliceData(message))), C.size_t(len(message))))
}

func (keymap *Keymap) SetTimeout(timeout uint32) Status {
	return Status(C.vtin_keymap_set_timeout((*C.vtin_keymap)(keymap.handle), C.uint32_t(timeout)))
}

func (keymap *Keymap) Feed(event *Event, payload []uint8, now uint64, results []Mapped, count *int) Status {
	return Status(C.vtin_keymap_feed((*C.vtin_keymap)(keymap.handle), (*C.vtin_event)(unsafe.Pointer(event)), (*C.uint8_t)(unsafe.Pointer(unsafe.SliceData(payload))), C.size_t(len(payload)), C.uint64_t(now), (*C.vtin_mapped)(unsafe.Pointer(unsafe.SliceData(results))), C.size_t(len(results)), (*C.size_t)(unsafe.Pointer(count))))
}

func (keymap *Keymap) Deadline(deadline *uint64) Status {
	return Status(C.vtin_keymap_deadline((*C.vtin_keymap)(keymap.handle), (*C.uint64_t)(unsafe.Pointer(deadline))))
}

func (keymap *Keymap) Expire(now uint64, results []Mapped, count *int) Status {
	return Status(C.vtin_keymap_expire((*C.vtin_keymap)(keymap.handle), C.uint64_t(now), (*C.vtin_mapped)(unsafe.Pointer(unsafe.SliceData(results))), C.size_t(len(results)), (*C.size_t)(unsafe.Pointer(count))))
}

func (keymap *Keymap) Conflicts(conflicts []Conflict, count *int) Status {
	return Status(C.vtin_keymap_conflicts((*C.vtin_keymap)(keymap.handle), (*C.vtin_conflict)(unsafe.Pointer(unsafe.SliceData(conflicts))), C.size_t(len(conflicts)), (*C.size_t)(unsafe.Pointer(count))))
}

func NewHandshake(options *HandshakeOptions, term string, termProgram string) (*Handshake, Status) {
	var made *C.vtin_handshake
	status := C.vtin_handshake_new((*C.vtin_handshake_options)(unsafe.Pointer(options)), terminated(term), terminated(termProgram), &made)
	return &Handshake{object{handle: unsafe.Pointer(made)}}, Status(status)
}

func (handshake *Handshake) Free() {
	C.vtin_handshake_free((*C.vtin_handshake)(handshake.handle))
}

func (handshake *Handshake) Write(now uint64, out []byte, length *int) Status {
	return Status(C.vtin_handshake_write((*C.vtin_handshake)(handshake.handle), C.uint64_t(now), (*C.char)(unsafe.Pointer(unsafe.SliceData(out))), C.size_t(len(out)), (*C.size_t)(unsafe.Pointer(length))))
}

func (handshake *Handshake) Feed(event *Event, payload []uint8, now uint64) int32 {
	return int32(C.vtin_handshake_feed((*C.vtin_handshake)(handshake.handle), (*C.vtin_event)(unsafe.Pointer(event)), (*C.uint8_t)(unsafe.Pointer(unsafe.SliceData(payload))), C.size_t(len(payload)), C.uint64_t(now)))
}

func (handshake *Handshake) Deadline(deadline *uint64) Status {
	return Status(C.vtin_handshake_deadline((*C.vtin_handshake)(handshake.handle), (*C.uint64_t)(unsafe.Pointer(deadline))))
}

func (handshake *Handshake) Expire(now uint64) Status {
	return Status(C.vtin_handshake_expire((*C.vtin_handshake)(handshake.handle), C.uint64_t(now)))
}

func (handshake *Handshake) Configure(decoder *Decoder, options *Options) Status {
	return Status(C.vtin_handshake_configure((*C.vtin_handshake)(handshake.handle), (*C.vtin_decoder)(decoder.handle), (*C.vtin_options)(unsafe.Pointer(options))))
}

func (handshake *Handshake) SetModes(modes uint32) Status {
	return Status(C.vtin_handshake_set_modes((*C.vtin_handshake)(handshake.handle), C.uint32_t(modes)))
}

func (handshake *Handshake) Leave(now uint64, midSequence uint32) Status {
	return Status(C.vtin_handshake_leave((*C.vtin_handshake)(handshake.handle), C.uint64_t(now), C.uint32_t(midSequence)))
}

func (handshake *Handshake) Resume() Status {
	return Status(C.vtin_handshake_resume((*C.vtin_handshake)(handshake.handle)))
}

func (handshake *Handshake) Support(support *Support) Status {
	return Status(C.vtin_handshake_support((*C.vtin_handshake)(handshake.handle), (*C.vtin_support)(unsafe.Pointer(support))))
}

func (handshake *Handshake) CanTell(shortcut *Shortcut) int32 {
	return int32(C.vtin_handshake_can_tell((*C.vtin_handshake)(handshake.handle), (*C.vtin_shortcut)(unsafe.Pointer(shortcut))))
}

func NewGestures(options *GestureOptions) (*Gestures, Status) {
	var made *C.vtin_gestures
	status := C.vtin_gestures_new((*C.vtin_gesture_options)(unsafe.Pointer(options)), &made)
	return &Gestures{object{handle: unsafe.Pointer(made)}}, Status(status)
}

func (gestures *Gestures) Free() {
	C.vtin_gestures_free((*C.vtin_gestures)(gestures.handle))
}

func (gestures *Gestures) Feed(events []Event, now uint64, out []Event, count *int) Status {
	return Status(C.vtin_gestures_feed((*C.vtin_gestures)(gestures.handle), (*C.vtin_event)(unsafe.Pointer(unsafe.SliceData(events))), C.size_t(len(events)), C.uint64_t(now), (*C.vtin_event)(unsafe.Pointer(unsafe.SliceData(out))), C.size_t(len(out)), (*C.size_t)(unsafe.Pointer(count))))
}

func (gestures *Gestures) Deadline(deadline *uint64) Status {
	return Status(C.vtin_gestures_deadline((*C.vtin_gestures)(gestures.handle), (*C.uint64_t)(unsafe.Pointer(deadline))))
}

func (gestures *Gestures) Expire(now uint64, event *Event) Status {
	return Status(C.vtin_gestures_expire((*C.vtin_gestures)(gestures.handle), C.uint64_t(now), (*C.vtin_event)(unsafe.Pointer(event))))
}

func (gestures *Gestures) Reset() Status {
	return Status(C.vtin_gestures_reset((*C.vtin_gestures)(gestures.handle)))
}

func NewRouter() (*Router, Status) {
	var made *C.vtin_router
	status := C.vtin_router_new(&made)
	return &Router{object{handle: unsafe.Pointer(made)}}, Status(status)
}

func (router *Router) Free() {
	C.vtin_router_free((*C.vtin_router)(router.handle))
}

func (router *Router) SetRegions(regions []Region) Status {
	return Status(C.vtin_router_set_regions((*C.vtin_router)(router.handle), (*C.vtin_region)(unsafe.Pointer(unsafe.SliceData(regions))), C.size_t(len(regions))))
}

func (router *Router) SetGrab(id uint32) Status {
	return Status(C.vtin_router_set_grab((*C.vtin_router)(router.handle), C.uint32_t(id)))
}

func (router *Router) Route(event *Event, out []Routed, count *int) Status {
	return Status(C.vtin_router_route((*C.vtin_router)(router.handle), (*C.vtin_event)(unsafe.Pointer(event)), (*C.vtin_routed)(unsafe.Pointer(unsafe.SliceData(out))), C.size_t(len(out)), (*C.size_t)(unsafe.Pointer(count))))
}

func NewEncoder(modes uint32) (*Encoder, Status) {
	var made *C.vtin_encoder
	status := C.vtin_encoder_new(C.uint32_t(modes), &made)
	return &Encoder{object{handle: unsafe.Pointer(made)}}, Status(status)
}

func (encoder *Encoder) Free() {
	C.vtin_encoder_free((*C.vtin_encoder)(encoder.handle))
}

func (encoder *Encoder) SetModes(modes uint32) Status {
	return Status(C.vtin_encoder_set_modes((*C.vtin_encoder)(encoder.handle), C.uint32_t(modes)))
}

func (encoder *Encoder) Encode(event *Event, payload []uint8, out []uint8, length *int, exact *uint32) Status {
	return Status(C.vtin_encoder_encode((*C.vtin_encoder)(encoder.handle), (*C.vtin_event)(unsafe.Pointer(event)), (*C.uint8_t)(unsafe.Pointer(unsafe.SliceData(payload))), C.size_t(len(payload)), (*C.uint8_t)(unsafe.Pointer(unsafe.SliceData(out))), C.size_t(len(out)), (*C.size_t)(unsafe.Pointer(length)), (*C.uint32_t)(unsafe.Pointer(exact))))
}

func (encoder *Encoder) Translate(events []Event, payload []uint8, out []uint8, length *int, consumed *int) Status {
	return Status(C.vtin_encoder_translate((*C.vtin_encoder)(encoder.handle), (*C.vtin_event)(unsafe.Pointer(unsafe.SliceData(events))), C.size_t(len(events)), (*C.uint8_t)(unsafe.Pointer(unsafe.SliceData(payload))), C.size_t(len(payload)), (*C.uint8_t)(unsafe.Pointer(unsafe.SliceData(out))), C.size_t(len(out)), (*C.size_t)(unsafe.Pointer(length)), (*C.size_t)(unsafe.Pointer(consumed))))
}

func NewConnection(options *ConnectionOptions, decoding *Options, gestures *GestureOptions, term string, termProgram string) (*Connection, Status) {
	var made *C.vtin_connection
	status := C.vtin_connection_new((*C.vtin_connection_options)(unsafe.Pointer(options)), (*C.vtin_options)(unsafe.Pointer(decoding)), (*C.vtin_gesture_options)(unsafe.Pointer(gestures)), terminated(term), terminated(termProgram), &made)
	return &Connection{object{handle: unsafe.Pointer(made)}}, Status(status)
}

func (connection *Connection) Free() {
	C.vtin_connection_free((*C.vtin_connection)(connection.handle))
}

func (connection *Connection) Feed(bytes []uint8, now uint64) (Batch, Status) {
	status := C.vtin_connection_feed((*C.vtin_connection)(connection.handle), (*C.uint8_t)(unsafe.Pointer(unsafe.SliceData(bytes))), C.size_t(len(bytes)), C.uint64_t(now), connection.room(), batchEvents, &connection.filled)
	return connection.batch(), Status(status)
}

func (connection *Connection) FeedRecords(records []Record, now uint64) (Batch, Status) {
	status := C.vtin_connection_feed_records((*C.vtin_connection)(connection.handle), (*C.vtin_record)(unsafe.Pointer(unsafe.SliceData(records))), C.size_t(len(records)), C.uint64_t(now), connection.room(), batchEvents, &connection.filled)
	return connection.batch(), Status(status)
}

func (connection *Connection) Expire(now uint64) (Batch, Status) {
	status := C.vtin_connection_expire((*C.vtin_connection)(connection.handle), C.uint64_t(now), connection.room(), batchEvents, &connection.filled)
	return connection.batch(), Status(status)
}

func (connection *Connection) Resize(columns uint32, rows uint32, pixelWidth uint32, pixelHeight uint32, now uint64) (Batch, Status) {
	status := C.vtin_connection_resize((*C.vtin_connection)(connection.handle), C.uint32_t(columns), C.uint32_t(rows), C.uint32_t(pixelWidth), C.uint32_t(pixelHeight), C.uint64_t(now), connection.room(), batchEvents, &connection.filled)
	return connection.batch(), Status(status)
}

func (connection *Connection) Finish(now uint64) (Batch, Status) {
	status := C.vtin_connection_finish((*C.vtin_connection)(connection.handle), C.uint64_t(now), connection.room(), batchEvents, &connection.filled)
	return connection.batch(), Status(status)
}

func (connection *Connection) SetWindow(left int16, top int16, right int16, bottom int16) Status {
	return Status(C.vtin_connection_set_window((*C.vtin_connection)(connection.handle), C.int16_t(left), C.int16_t(top), C.int16_t(right), C.int16_t(bottom)))
}

func (connection *Connection) SetOptions(options *ConnectionOptions, decoding *Options, gestures *GestureOptions) Status {
	return Status(C.vtin_connection_set_options((*C.vtin_connection)(connection.handle), (*C.vtin_connection_options)(unsafe.Pointer(options)), (*C.vtin_options)(unsafe.Pointer(decoding)), (*C.vtin_gesture_options)(unsafe.Pointer(gestures))))
}

func (connection *Connection) SetPasteTypes(types string) Status {
	return Status(C.vtin_connection_set_paste_types((*C.vtin_connection)(connection.handle), terminated(types)))
}

func (connection *Connection) DefineKey(bytes []uint8, key uint32, mods uint32) Status {
	return Status(C.vtin_connection_define_key((*C.vtin_connection)(connection.handle), (*C.uint8_t)(unsafe.Pointer(unsafe.SliceData(bytes))), C.size_t(len(bytes)), C.uint32_t(key), C.uint32_t(mods)))
}

func (connection *Connection) ForgetKeys() Status {
	return Status(C.vtin_connection_forget_keys((*C.vtin_connection)(connection.handle)))
}

func (connection *Connection) Ask(query uint32, number uint32, name string, timeout uint32, now uint64, id *uint16) Status {
	return Status(C.vtin_connection_ask((*C.vtin_connection)(connection.handle), C.uint32_t(query), C.uint32_t(number), terminated(name), C.uint32_t(timeout), C.uint64_t(now), (*C.uint16_t)(unsafe.Pointer(id))))
}

func (connection *Connection) AskRaw(question string, answerStart string, flags uint32, timeout uint32, now uint64, id *uint16) Status {
	return Status(C.vtin_connection_ask_raw((*C.vtin_connection)(connection.handle), terminated(question), terminated(answerStart), C.uint32_t(flags), C.uint32_t(timeout), C.uint64_t(now), (*C.uint16_t)(unsafe.Pointer(id))))
}

func (connection *Connection) Cancel(id uint16) Status {
	return Status(C.vtin_connection_cancel((*C.vtin_connection)(connection.handle), C.uint16_t(id)))
}

func (connection *Connection) Probe() Status {
	return Status(C.vtin_connection_probe((*C.vtin_connection)(connection.handle)))
}

func (connection *Connection) Leave(now uint64) Status {
	return Status(C.vtin_connection_leave((*C.vtin_connection)(connection.handle), C.uint64_t(now)))
}

func (connection *Connection) Resume() Status {
	return Status(C.vtin_connection_resume((*C.vtin_connection)(connection.handle)))
}

func (connection *Connection) Write(now uint64, out []byte, length *int) Status {
	return Status(C.vtin_connection_write((*C.vtin_connection)(connection.handle), C.uint64_t(now), (*C.char)(unsafe.Pointer(unsafe.SliceData(out))), C.size_t(len(out)), (*C.size_t)(unsafe.Pointer(length))))
}

func (connection *Connection) Deadline(deadline *uint64) Status {
	return Status(C.vtin_connection_deadline((*C.vtin_connection)(connection.handle), (*C.uint64_t)(unsafe.Pointer(deadline))))
}

func (connection *Connection) RestoreBytes(out []byte, length *int) Status {
	return Status(C.vtin_connection_restore_bytes((*C.vtin_connection)(connection.handle), (*C.char)(unsafe.Pointer(unsafe.SliceData(out))), C.size_t(len(out)), (*C.size_t)(unsafe.Pointer(length))))
}

func (connection *Connection) NoteLeft(hasRead uint32) Status {
	return Status(C.vtin_connection_note_left((*C.vtin_connection)(connection.handle), C.uint32_t(hasRead)))
}

func (connection *Connection) Support(support *Support) Status {
	return Status(C.vtin_connection_support((*C.vtin_connection)(connection.handle), (*C.vtin_support)(unsafe.Pointer(support))))
}

func (connection *Connection) CanTell(shortcut *Shortcut) int32 {
	return int32(C.vtin_connection_can_tell((*C.vtin_connection)(connection.handle), (*C.vtin_shortcut)(unsafe.Pointer(shortcut))))
}

func NewPump(options *PumpOptions, decoding *Options, gestures *GestureOptions) (*Pump, Status) {
	var made *C.vtin_pump
	status := C.vtin_pump_open((*C.vtin_pump_options)(unsafe.Pointer(options)), (*C.vtin_options)(unsafe.Pointer(decoding)), (*C.vtin_gesture_options)(unsafe.Pointer(gestures)), &made)
	return &Pump{object{handle: unsafe.Pointer(made)}}, Status(status)
}

func (pump *Pump) SetOptions(options *PumpOptions, decoding *Options, gestures *GestureOptions) Status {
	return Status(C.vtin_pump_set_options((*C.vtin_pump)(pump.handle), (*C.vtin_pump_options)(unsafe.Pointer(options)), (*C.vtin_options)(unsafe.Pointer(decoding)), (*C.vtin_gesture_options)(unsafe.Pointer(gestures))))
}

func (pump *Pump) SetRestoreBytes(bytes []uint8) Status {
	return Status(C.vtin_pump_set_restore_bytes((*C.vtin_pump)(pump.handle), (*C.uint8_t)(unsafe.Pointer(unsafe.SliceData(bytes))), C.size_t(len(bytes))))
}

func (pump *Pump) SetPasteTypes(types string) Status {
	return Status(C.vtin_pump_set_paste_types((*C.vtin_pump)(pump.handle), terminated(types)))
}

func (pump *Pump) DefineKey(bytes []uint8, key uint32, mods uint32) Status {
	return Status(C.vtin_pump_define_key((*C.vtin_pump)(pump.handle), (*C.uint8_t)(unsafe.Pointer(unsafe.SliceData(bytes))), C.size_t(len(bytes)), C.uint32_t(key), C.uint32_t(mods)))
}

func (pump *Pump) ForgetKeys() Status {
	return Status(C.vtin_pump_forget_keys((*C.vtin_pump)(pump.handle)))
}

func PumpRestoreAll() {
	C.vtin_pump_restore_all()
}

func (pump *Pump) Close() Status {
	return Status(C.vtin_pump_close((*C.vtin_pump)(pump.handle)))
}

func (pump *Pump) Read(timeout uint32) (Batch, Status) {
	status := C.vtin_pump_read((*C.vtin_pump)(pump.handle), C.uint32_t(timeout), pump.room(), batchEvents, &pump.filled)
	return pump.batch(), Status(status)
}

func (pump *Pump) EventAge(age *uint64) Status {
	return Status(C.vtin_pump_event_age((*C.vtin_pump)(pump.handle), (*C.uint64_t)(unsafe.Pointer(age))))
}

func (pump *Pump) SetModes(modes uint32) Status {
	return Status(C.vtin_pump_set_modes((*C.vtin_pump)(pump.handle), C.uint32_t(modes)))
}

func (pump *Pump) Write(bytes []uint8) Status {
	return Status(C.vtin_pump_write((*C.vtin_pump)(pump.handle), (*C.uint8_t)(unsafe.Pointer(unsafe.SliceData(bytes))), C.size_t(len(bytes))))
}

func (pump *Pump) TerminalSize(size *Event) Status {
	return Status(C.vtin_pump_terminal_size((*C.vtin_pump)(pump.handle), (*C.vtin_event)(unsafe.Pointer(size))))
}

func (pump *Pump) Source(source *uint32) Status {
	return Status(C.vtin_pump_source((*C.vtin_pump)(pump.handle), (*C.uint32_t)(unsafe.Pointer(source))))
}

func (pump *Pump) Suspend() Status {
	return Status(C.vtin_pump_suspend((*C.vtin_pump)(pump.handle)))
}

func (pump *Pump) Resume() Status {
	return Status(C.vtin_pump_resume((*C.vtin_pump)(pump.handle)))
}

func (pump *Pump) StopJob() Status {
	return Status(C.vtin_pump_stop_job((*C.vtin_pump)(pump.handle)))
}

func (pump *Pump) PollHandles(handles []int, count *int) Status {
	return Status(C.vtin_pump_poll_handles((*C.vtin_pump)(pump.handle), (*C.ptrdiff_t)(unsafe.Pointer(unsafe.SliceData(handles))), C.size_t(len(handles)), (*C.size_t)(unsafe.Pointer(count))))
}

func (pump *Pump) PollTimeout(timeout *uint32) Status {
	return Status(C.vtin_pump_poll_timeout((*C.vtin_pump)(pump.handle), (*C.uint32_t)(unsafe.Pointer(timeout))))
}

func (pump *Pump) Error() string {
	return C.GoString(C.vtin_pump_error((*C.vtin_pump)(pump.handle)))
}

func (pump *Pump) Query(query uint32, number uint32, name string, timeout uint32) (Batch, Status) {
	status := C.vtin_pump_query((*C.vtin_pump)(pump.handle), C.uint32_t(query), C.uint32_t(number), terminated(name), C.uint32_t(timeout), pump.room(), &pump.filled)
	return pump.batch(), Status(status)
}

func (pump *Pump) QueryRaw(question string, answerStart string, flags uint32, timeout uint32) (Batch, Status) {
	status := C.vtin_pump_query_raw((*C.vtin_pump)(pump.handle), terminated(question), terminated(answerStart), C.uint32_t(flags), C.uint32_t(timeout), pump.room(), &pump.filled)
	return pump.batch(), Status(status)
}

func (pump *Pump) Probe(timeout uint32, wanted uint32, supported *uint32, best *uint32) Status {
	return Status(C.vtin_pump_probe((*C.vtin_pump)(pump.handle), C.uint32_t(timeout), C.uint32_t(wanted), (*C.uint32_t)(unsafe.Pointer(supported)), (*C.uint32_t)(unsafe.Pointer(best))))
}

func (pump *Pump) Support(support *Support) Status {
	return Status(C.vtin_pump_support((*C.vtin_pump)(pump.handle), (*C.vtin_support)(unsafe.Pointer(support))))
}

func (pump *Pump) CanTell(shortcut *Shortcut) int32 {
	return int32(C.vtin_pump_can_tell((*C.vtin_pump)(pump.handle), (*C.vtin_shortcut)(unsafe.Pointer(shortcut))))
}

func NewWaker(pump *Pump) (*Waker, Status) {
	var made *C.vtin_waker
	status := C.vtin_waker_new((*C.vtin_pump)(pump.handle), &made)
	return &Waker{object{handle: unsafe.Pointer(made)}}, Status(status)
}

func (waker *Waker) Free() {
	C.vtin_waker_free((*C.vtin_waker)(waker.handle))
}

func (waker *Waker) Wake() Status {
	return Status(C.vtin_waker_wake((*C.vtin_waker)(waker.handle)))
}

func (waker *Waker) CheckTerminal() Status {
	return Status(C.vtin_waker_check_terminal((*C.vtin_waker)(waker.handle)))
}
