.PHONY: install stage

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
# An installation inside the build folder, which the tests of every language use.
STAGE := $(CURDIR)/target/stage

ifeq ($(shell uname -s),Darwin)
SHARED := libvtin.dylib
SONAME := libvtin.1.dylib
SYSTEM_LIBS := -liconv
else
SHARED := libvtin.so
SONAME := libvtin.so.1
SYSTEM_LIBS := -lpthread -ldl -lm
endif

FILL := sed -e 's|@PREFIX@|$(PREFIX)|' -e 's|@LIBDIR@|$(LIBDIR)|' -e 's|@VERSION@|$(VERSION)|' \
	-e 's|@SONAME@|$(SONAME)|' -e 's|@SYSTEM_LIBS@|$(SYSTEM_LIBS)|'

# Under sudo there is often no cargo, and what `make` built before is installed.
install: $(if $(shell command -v cargo),build)
	install -d "$(DESTDIR)$(PREFIX)/bin" "$(DESTDIR)$(PREFIX)/include" "$(DESTDIR)$(LIBDIR)/pkgconfig" "$(DESTDIR)$(LIBDIR)/cmake/vtin"
	install -m 755 "$(RELEASE)/vtin" "$(DESTDIR)$(PREFIX)/bin/"
	install -m 644 include/vtin.h bindings/cpp/vtin.hpp "$(DESTDIR)$(PREFIX)/include/"
	install -m 644 "$(RELEASE)/libvtin.a" "$(DESTDIR)$(LIBDIR)/"
	install -m 755 "$(RELEASE)/$(SHARED)" "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/$(SHARED)"
	$(FILL) ffi/package/vtin.pc.in > "$(DESTDIR)$(LIBDIR)/pkgconfig/vtin.pc"
	$(FILL) ffi/package/vtin-config.cmake.in > "$(DESTDIR)$(LIBDIR)/cmake/vtin/vtin-config.cmake"
	$(FILL) ffi/package/vtin-config-version.cmake.in > "$(DESTDIR)$(LIBDIR)/cmake/vtin/vtin-config-version.cmake"

stage:
	$(MAKE) -s install PREFIX="$(STAGE)" LIBDIR="$(STAGE)/lib" DESTDIR=
