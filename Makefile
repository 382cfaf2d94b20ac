# make            the vtin program and the C libraries
# make install    puts them, the headers, vtin.pc and the CMake package under PREFIX (and DESTDIR)
# make dist       archives of those files for every platform, in target/dist; PLATFORMS="osx-arm64 win-x64" chooses
# make test       installs what the tests need, and runs them all; each part is also a target, such as test-c
# make lint       the formatters, linters and type checkers
# make bench      the benchmark; BENCH="mouse throughput" chooses streams and sections
# make fuzz       every fuzz target for SECONDS_EACH seconds

.DEFAULT_GOAL := build
.PHONY: build test lint lint-staged lint-apart

TARGET_DIR := $(or $(CARGO_TARGET_DIR),$(CURDIR)/target)
RELEASE := $(TARGET_DIR)/release
PARTS := rust c go dotnet windows fuzz

build:
	tools/build release "$(RELEASE)" cargo

test: $(addprefix test-,$(PARTS) dist)
lint: lint-staged lint-apart

# These build what the tests use too. The others can run beside the tests.
STAGED := go dotnet
lint-staged: $(addprefix lint-,$(STAGED))
lint-apart: $(addprefix lint-,$(filter-out $(STAGED),$(PARTS)) scripts)

include $(sort $(wildcard mk/*.mk))
