// The C++ host of the chaos test. Nothing catches its panic, so no destructor runs.
#include "chaos.h"

#include <vtin.hpp>

static void panic() {
    throw std::runtime_error("giving up");
}

static void use(vtin::Pump &pump, char order) try {
    if (order == 'a') pump.query(vtin::Query{VTIN_QUERY_BACKGROUND}, std::chrono::milliseconds(400));
    if (order == 'z') pump.stop_job();
    if (order == 'c') pump.suspend(), run_child(), pump.resume();
    pump.read(std::chrono::milliseconds(10));
    pump.write("<frame>");
} catch (const vtin::Error &) {
    usleep(10000);
}

int main(int argc, char **argv) { // NOLINT(bugprone-exception-escape): that is its panic
    if (argc < 2) return 2;
    const int orders = before_opening(argv);
    std::optional<vtin::Pump> pump;
    try {
        if (!has("bare")) pump.emplace(options());
    } catch (const vtin::Error &) { // NOLINT(bugprone-empty-catch): after a hang-up it goes on with no pump
    }
    after_opening();
    for (char order; (order = next_order(orders)) != 'q';) {
        if (pump) {
            use(*pump, order);
        } else {
            usleep(10000);
        }
    }
}
