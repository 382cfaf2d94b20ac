.PHONY: header test-c lint-c

C_SOURCES := $(wildcard bindings/c/examples/*.c tests/c/*.c)
CPP_SOURCES := $(wildcard bindings/cpp/examples/*.cpp tests/c/*.cpp)

# Generates the header, and adds what is new in it to the baseline.
header:
	cargo run -q --locked -p vtin-header > target/vtin.h
	mv target/vtin.h include/vtin.h
	$(MAKE) stage
	python3 ffi/abi.py extend "$(STAGE)" ffi/abi.txt

test-c:
	tools/setup rust c
	$(MAKE) stage
	$(UNITTEST) tests/c

lint-c:
	tools/setup lint c windows
	clang-format --dry-run -Werror $(C_SOURCES) $(CPP_SOURCES) bindings/cpp/vtin.hpp tests/c/*.h tests/windows/*.c
	clang-tidy --quiet $(C_SOURCES) -- -Iinclude
	clang-tidy --quiet $(CPP_SOURCES) -- -std=c++17 -Iinclude -Ibindings/cpp
	clang-tidy --quiet tests/windows/*.c -- -Iinclude --target=x86_64-w64-mingw32
