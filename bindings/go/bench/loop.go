// Package bench measures the binding beside ultraviolet and plain C. It is a module of its own,
// so that ultraviolet is nobody's dependency.
package bench

// #cgo pkg-config: vtin
// #include <vtin.h>
//
// static size_t count_events(const uint8_t *bytes, size_t len, size_t read_size) {
//     vtin_decoder *decoder;
//     vtin_event events[256];
//     vtin_batch batch;
//     size_t count = 0;
//     if (vtin_decoder_new(NULL, &decoder) != VTIN_OK) return 0;
//     for (size_t at = 0; at < len;) {
//         size_t end = len - at < read_size ? len : at + read_size;
//         do {
//             vtin_decoder_feed(decoder, bytes + at, end - at, 0, events, 256, &batch);
//             at += batch.consumed;
//             for (size_t i = 0; i < batch.count; i++) count += events[i].kind != VTIN_EVENT_DROPPED;
//         } while (batch.more);
//     }
//     vtin_decoder_free(decoder);
//     return count;
// }
import "C"

const readSize = 4096

func plainC(stream []byte) int {
	return int(C.count_events((*C.uint8_t)(&stream[0]), C.size_t(len(stream)), readSize))
}
