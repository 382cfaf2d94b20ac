.PHONY: install install-files stage

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
# An installation inside the build folder, which the tests of every language use.
STAGE := $(CURDIR)/target/stage
SYSTEM := $(shell uname -s)
BUILT := $(RELEASE)

# The static library is one object, so only the linker can leave out what a program does not call.
LEAVE_OUT := -Wl,--gc-sections
ifeq ($(SYSTEM),Darwin)
SHARED := libvtin.dylib
INSTALLED := libvtin.1.dylib
SONAME := @rpath/$(INSTALLED)
LEAVE_OUT := -Wl,-dead_strip
else ifeq ($(SYSTEM),Windows)
EXE := .exe
SHARED := vtin.dll
INSTALLED := ../bin/vtin.dll
else
SHARED := libvtin.so
INSTALLED := libvtin.so.1
SONAME := $(INSTALLED)
endif

# A C compiler adds these itself, in the form that suits the link: `cc -static` has no libgcc_s.
COMPILERS_OWN := -lc -lSystem -lgcc_s -lgcc_eh -lunwind
NEEDS := $(BUILT)/native-static-libs
SYSTEM_LIBS = $(strip $(LEAVE_OUT) $(filter-out $(COMPILERS_OWN),$(shell cat "$(NEEDS)" 2>/dev/null)))

FILL = sed -e 's|@VERSION@|$(VERSION)|' -e 's|@INSTALLED@|$(INSTALLED)|' -e 's|@SONAME@|$(SONAME)|' \
	-e 's|@SYSTEM_LIBS@|$(SYSTEM_LIBS)|' -e 's|@PREFIX@|$(PREFIX)|' -e 's|@LIBDIR@|$(LIBDIR)|'
TO := $(DESTDIR)$(PREFIX)
TO_LIB := $(DESTDIR)$(LIBDIR)

# Under sudo there is often no cargo, and what `make` built before is installed.
install: $(if $(shell command -v cargo),build)
	$(MAKE) install-files

install-files:
	@[ -e "$(NEEDS)" ] || { echo "$(NEEDS) is missing: run make first" >&2; exit 1; }
	install -d "$(TO)/bin" "$(TO)/include" "$(TO)/share/licenses/vtin" "$(TO_LIB)/pkgconfig" "$(TO_LIB)/cmake/vtin"
	install -m 755 "$(BUILT)/vtin$(EXE)" "$(TO)/bin/"
	install -m 644 include/vtin.h bindings/cpp/vtin.hpp "$(TO)/include/"
	install -m 644 LICENSE-APACHE LICENSE-MIT "$(TO)/share/licenses/vtin/"
	install -m 644 "$(BUILT)/libvtin.a" $(if $(EXE),"$(BUILT)/libvtin.dll.a") "$(TO_LIB)/"
	install -m 755 "$(BUILT)/$(SHARED)" "$(TO_LIB)/$(INSTALLED)"
	$(if $(EXE),,ln -sf $(INSTALLED) "$(TO_LIB)/$(SHARED)")
	for name in vtin vtin-static; do $(FILL) ffi/package/$$name.pc.in > "$(TO_LIB)/pkgconfig/$$name.pc" || exit; done
	for name in config config-version; do \
		$(FILL) ffi/package/vtin-$$name.cmake.in > "$(TO_LIB)/cmake/vtin/vtin-$$name.cmake" || exit; done

stage:
	$(MAKE) -s install PREFIX="$(STAGE)" LIBDIR="$(STAGE)/lib" DESTDIR=
