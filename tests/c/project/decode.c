// A program that only decodes, for its size.
#include <stdio.h>
#include <vtin.h>

int main(void) {
    vtin_decoder *decoder;
    vtin_event event;
    vtin_batch batch;
    char line[64];
    if (vtin_decoder_new(NULL, &decoder)) return 1;
    vtin_decoder_feed(decoder, (const uint8_t *)"\x1b[A", 3, 0, &event, 1, &batch);
    vtin_event_format(&event, batch.payload, batch.payload_len, line, sizeof line, NULL);
    vtin_decoder_free(decoder);
    return puts(line) < 0;
}
