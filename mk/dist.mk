# The archives and the .NET package's runtimes, all built on one Linux machine. Platforms have .NET's names.
.PHONY: dist test-dist test-archives

DIST := $(CURDIR)/target/dist
PLATFORMS := linux-x64 linux-arm64 linux-musl-x64 linux-musl-arm64 osx-x64 osx-arm64 win-x64 win-arm64
DIST_PROFILE := release

TARGET_linux-x64 := x86_64-unknown-linux-gnu.2.17
TARGET_linux-arm64 := aarch64-unknown-linux-gnu.2.17
TARGET_linux-musl-x64 := x86_64-unknown-linux-musl
TARGET_linux-musl-arm64 := aarch64-unknown-linux-musl
TARGET_osx-x64 := x86_64-apple-darwin
TARGET_osx-arm64 := aarch64-apple-darwin
TARGET_win-x64 := x86_64-pc-windows-gnu
TARGET_win-arm64 := aarch64-pc-windows-gnullvm

dist_target = $(or $(TARGET_$1),$(error No such platform: $1))
dist_built = $(TARGET_DIR)/$(basename $(basename $(TARGET_$1)))/$(DIST_PROFILE:dev=debug)

define dist_platform
	tools/build $(DIST_PROFILE) "$(call dist_built,$1)" tools/cargo-for-dist $(TARGET_$1)
	tools/archive "$(DIST)" $(VERSION) $1 "$(call dist_built,$1)"

endef

dist:
	$(if $(filter Linux,$(SYSTEM)),,$(error The archives are made on Linux))
	tools/setup dist $(foreach platform,$(PLATFORMS),$(call dist_target,$(platform)))
	rm -rf "$(DIST)"
	$(foreach platform,$(PLATFORMS),$(call dist_platform,$(platform)))
	cd "$(DIST)" && sha256sum vtin-* > SHA256SUMS

test-archives: dist
	tools/setup rust c go windows $(if $(filter-out linux-x64 win-x64,$(PLATFORMS)),emulation)
	PLATFORMS="$(PLATFORMS)" $(UNITTEST) tests/dist

# The quick subset: Linux is not optimised, and the tests of Windows have built most of the other.
test-dist:
	CARGO_TARGET_X86_64_UNKNOWN_LINUX_GNU_RUSTFLAGS=-Copt-level=0 \
		$(MAKE) test-archives PLATFORMS="linux-x64 win-x64" DIST_PROFILE=dev
