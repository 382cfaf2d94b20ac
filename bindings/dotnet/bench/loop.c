// The speed to compare with: a plain C loop over vtin_decoder_feed, which Program.cs calls once a round.

#include <vtin.h>

#define CAPACITY 256

// Sums what a host looks at, as the .NET loop does, so that the two can be checked against each other.
static uint64_t digest(const vtin_event *events, const vtin_batch *batch) {
    uint64_t sum = 0;
    for (size_t i = 0; i < batch->count; i++) {
        const vtin_event *event = &events[i];
        if (event->kind == VTIN_EVENT_KEY) sum += event->code + event->mods;
        if (event->kind == VTIN_EVENT_MOUSE) sum += (uint64_t)(event->x + event->y);
        sum += event->text_len;
    }
    return sum;
}

// Gives the number of events, or -1.
int64_t c_loop(const uint8_t *stream, int32_t len, int32_t read_size, uint64_t *sum) {
    static vtin_decoder *decoder;
    vtin_event events[CAPACITY];
    vtin_batch batch;
    int64_t count = 0;
    *sum = 0;
    if (!decoder && vtin_decoder_new(NULL, &decoder) != VTIN_OK) return -1;
    for (int32_t at = 0; at < len; at += read_size) {
        const uint8_t *bytes = stream + at;
        size_t left = (size_t)(len - at < read_size ? len - at : read_size);
        do {
            if (vtin_decoder_feed(decoder, bytes, left, 0, events, CAPACITY, &batch) != VTIN_OK) return -1;
            bytes += batch.consumed;
            left -= batch.consumed;
            count += (int64_t)batch.count;
            *sum += digest(events, &batch);
        } while (batch.more);
    }
    // The next stream must find the decoder as new: one that has seen win32 reports reads pastes more slowly.
    if (vtin_decoder_finish(decoder, events, CAPACITY, &batch) != VTIN_OK) return -1;
    return count + (int64_t)batch.count;
}
