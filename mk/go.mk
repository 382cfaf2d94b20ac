.PHONY: test-go lint-go bench-go setup-go windows-library-go

GO_DIR := bindings/go
GO_BUILD := $(CURDIR)/target/go
GO_ROUNDS ?= 10
STATICCHECK_VERSION := v0.8.2
STATICCHECK := $(GO_BUILD)/staticcheck-$(STATICCHECK_VERSION)/staticcheck

# Go's build cache does not look at headers outside the package, but it does look at the flags.
GO_HEADER = CGO_CPPFLAGS=-DVTIN_HEADER_SUM=$(firstword $(shell cksum include/vtin.h))
GO_ENV = $(GO_HEADER) CGO_ENABLED=1 PKG_CONFIG_PATH="$(STAGE)/lib/pkgconfig" CGO_LDFLAGS="-Wl,-rpath,$(STAGE)/lib"
GO_WINDOWS_ENV = $(GO_HEADER) CGO_ENABLED=1 PKG_CONFIG_PATH="$(GO_BUILD)/windows" GOOS=windows GOARCH=amd64 \
	CC=x86_64-w64-mingw32-gcc

setup-go:
	tools/setup go

test-go: setup-go stage windows-library-go
	cd $(GO_DIR) && $(GO_ENV) GOEXPERIMENT=cgocheck2 go test -count=1 -race -vet=off .
	python3 $(GO_DIR)/internal/new_project.py
	cd $(GO_DIR) && $(GO_WINDOWS_ENV) go build -o "$(GO_BUILD)/windows/viewer.exe" ./examples/viewer
	x86_64-w64-mingw32-objdump -p "$(GO_BUILD)/windows/viewer.exe" | grep 'DLL Name: vtin.dll'

windows-library-go:
	tools/setup windows
	tools/cargo-for x86_64-pc-windows-gnu build --locked -p vtin-ffi
	mkdir -p "$(GO_BUILD)/windows"
	sed -e 's|@PREFIX@|$(CURDIR)|' -e 's|@LIBDIR@|$(TARGET_DIR)/x86_64-pc-windows-gnu/debug|' \
		-e 's|@VERSION@|$(VERSION)|' -e 's|@SYSTEM_LIBS@||' ffi/package/vtin.pc.in > "$(GO_BUILD)/windows/vtin.pc"

$(STATICCHECK): | setup-go
	GOBIN="$(@D)" go install honnef.co/go/tools/cmd/staticcheck@$(STATICCHECK_VERSION)

lint-go: setup-go stage $(STATICCHECK)
	unformatted=$$(gofmt -d $(GO_DIR)); echo "$$unformatted"; [ -z "$$unformatted" ]
	cd $(GO_DIR) && $(GO_ENV) go vet ./... && $(GO_ENV) "$(STATICCHECK)" -checks all ./...
	cd $(GO_DIR)/bench && $(GO_ENV) go vet ./...

bench-go: setup-go stage
	python3 bench/workloads.py "$(GO_BUILD)/streams"
	cd $(GO_DIR)/bench && $(GO_ENV) VTIN_STREAMS="$(GO_BUILD)/streams" go test -bench . -benchtime $(GO_ROUNDS)x
