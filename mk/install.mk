.PHONY: install install-files stage dist test-dist

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
# An installation inside the build folder, which the tests of every language use.
STAGE := $(CURDIR)/target/stage
DIST := $(CURDIR)/target/dist
SYSTEM := $(shell uname -s)
BUILT := $(RELEASE)

# The static library is one object, so only the linker can leave out what a program does not call.
ifeq ($(SYSTEM),Darwin)
SHARED := libvtin.dylib
SONAME := libvtin.1.dylib
SYSTEM_LIBS := -Wl,-dead_strip -liconv
else ifeq ($(SYSTEM),Windows)
EXE := .exe
SHARED := vtin.dll
SONAME := ../bin/vtin.dll
SYSTEM_LIBS := -Wl,--gc-sections -lntdll -luserenv -lws2_32 -ldbghelp -luser32
else
SHARED := libvtin.so
SONAME := libvtin.so.1
SYSTEM_LIBS := -Wl,--gc-sections -lpthread -ldl -lm
endif

FILL = sed -e 's|@VERSION@|$(VERSION)|' -e 's|@SONAME@|$(SONAME)|' -e 's|@SYSTEM_LIBS@|$(SYSTEM_LIBS)|' \
	-e 's|@PREFIX@|$(PREFIX)|' -e 's|@LIBDIR@|$(LIBDIR)|'
TO := $(DESTDIR)$(PREFIX)
TO_LIB := $(DESTDIR)$(LIBDIR)

# Under sudo there is often no cargo, and what `make` built before is installed.
install: $(if $(shell command -v cargo),build)
	$(MAKE) install-files

install-files:
	install -d "$(TO)/bin" "$(TO)/include" "$(TO)/share/licenses/vtin" "$(TO_LIB)/pkgconfig" "$(TO_LIB)/cmake/vtin"
	install -m 755 "$(BUILT)/vtin$(EXE)" "$(TO)/bin/"
	install -m 644 include/vtin.h bindings/cpp/vtin.hpp "$(TO)/include/"
	install -m 644 LICENSE-APACHE LICENSE-MIT "$(TO)/share/licenses/vtin/"
	install -m 644 "$(BUILT)/libvtin.a" $(if $(EXE),"$(BUILT)/libvtin.dll.a") "$(TO_LIB)/"
	install -m 755 "$(BUILT)/$(SHARED)" "$(TO_LIB)/$(SONAME)"
	$(if $(EXE),,ln -sf $(SONAME) "$(TO_LIB)/$(SHARED)")
	for name in vtin vtin-static; do $(FILL) ffi/package/$$name.pc.in > "$(TO_LIB)/pkgconfig/$$name.pc" || exit; done
	for name in config config-version; do \
		$(FILL) ffi/package/vtin-$$name.cmake.in > "$(TO_LIB)/cmake/vtin/vtin-$$name.cmake" || exit; done

stage:
	$(MAKE) -s install PREFIX="$(STAGE)" LIBDIR="$(STAGE)/lib" DESTDIR=

# The tests name the debug build here, which they have already.
WINDOWS_DIST ?= $(TARGET_DIR)/x86_64-pc-windows-gnu/release

dist: build
	$(if $(filter Linux,$(SYSTEM)),,$(error The archives are made on Linux))
	tools/setup windows
	$(if $(filter %/release,$(WINDOWS_DIST)),tools/cargo-for $(WINDOWS) build --locked --release -p vtin-cli -p vtin-ffi)
	rm -rf "$(DIST)"
	tools/archive "$(DIST)" $(VERSION) Linux $(shell uname -m) "$(RELEASE)"
	tools/archive "$(DIST)" $(VERSION) Windows x86_64 "$(WINDOWS_DIST)"

test-dist: setup-go windows-programs
	tools/setup c
	$(MAKE) dist WINDOWS_DIST="$(WINDOWS_BUILT)"
	$(UNITTEST) tests/dist
