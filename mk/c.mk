.PHONY: header test-c lint-c

C_SOURCES := $(wildcard bindings/c/examples/*.c tests/c/*.c tests/c/project/*.c tests/hosts/*.c)
WINDOWS_SOURCES := $(wildcard tests/windows/*.c tests/windows/conpty/*.c)
CPP_SOURCES := $(wildcard bindings/cpp/examples/*.cpp tests/c/*.cpp tests/hosts/*.cpp)

# Generates the header and the bindings' constants, and adds what is new in it to the baseline.
header:
	cargo run -q --locked -p vtin-header > target/vtin.h
	mv target/vtin.h include/vtin.h
	python3 ffi/constants.py write
	$(MAKE) stage
	python3 ffi/abi.py extend "$(STAGE)" ffi/abi.txt

C_SUITES := $(basename $(wildcard tests/c/test_*.py))
.PHONY: $(C_SUITES)

test-c:
	tools/setup rust c
	$(MAKE) stage
	$(MAKE) -j2 $(C_SUITES)

# Side by side, since each spends most of its time in builds that use one core.
$(C_SUITES):
	$(UNITTEST) tests/c -p $(notdir $@).py

lint-c:
	tools/setup lint rust c windows
	clang-format --dry-run -Werror $(C_SOURCES) $(CPP_SOURCES) bindings/cpp/vtin.hpp tests/c/*.h tests/hosts/*.h $(WINDOWS_SOURCES) tests/windows/conpty/*.h
	clang-tidy --quiet $(C_SOURCES) -- -Iinclude
	clang-tidy --quiet $(CPP_SOURCES) -- -std=c++17 -Iinclude -Ibindings/cpp
	clang-tidy --quiet $(WINDOWS_SOURCES) -- -std=gnu2x -Iinclude --target=x86_64-w64-mingw32
