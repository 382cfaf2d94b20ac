// Prints this terminal's events until Ctrl+C.
#include <iostream>
#include <vtin.hpp>

int main() try {
    const vtin::Shortcut quit("ctrl+c");
    vtin::Pump pump;
    while (auto events = pump.read()) {
        for (vtin::Event event : events) {
            if (quit.matches(event)) return 0;
            std::cout << event << std::endl;
        }
    }
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
