.PHONY: test-go test-go-package test-go-programs test-go-windows test-go-chaos lint-go lint-go-plain bench-go setup-go

GO_DIR := bindings/go
GO_BUILD := $(CURDIR)/target/go
GO_ROUNDS ?= 10
GO_MODULES := $(addprefix $(GO_DIR)/,. bubbletea examples/ssh)
# One for each set of files, and for each handler in assembly.
GO_SYSTEMS := linux/386 linux/arm linux/arm64 darwin/arm64 freebsd/amd64 windows/amd64
STATICCHECK_VERSION := v0.8.2
STATICCHECK := $(GO_BUILD)/staticcheck-$(STATICCHECK_VERSION)/staticcheck

# Go's build cache does not look at headers outside the package, but it does look at the flags.
GO_HEADER = CGO_CPPFLAGS=-DVTIN_HEADER_SUM=$(firstword $(shell cksum include/vtin.h))
GO_ENV = $(GO_HEADER) CGO_ENABLED=1 PKG_CONFIG_PATH="$(STAGE)/lib/pkgconfig" CGO_LDFLAGS="-Wl,-rpath,$(STAGE)/lib"
GO_TEST := go test -count=1 -vet=off
# For another system the parser is compiled with no inlining, in a quarter of the time.
GO_CROSS := CGO_ENABLED=0 GOFLAGS=-gcflags=vtin/internal/parser=-l

setup-go:
	tools/setup go

# Go's runtime ends a program at a fault and ignores most other signals, and the pump leaves both to it.
GO_LACKS := a_crash_restores_the_terminal a_stack_overflow_restores_the_terminal every_ending_signal_restores_the_terminal
# The plain pump takes SIGTTIN and SIGTTOU as coming in the background, where there is nothing to restore.
GO_LACKS_plain := every_stopping_signal_restores_the_terminal
# The same for the chaos test.
GO_UNDISTURBED := overflow overflow-aside SIGILL SIGTRAP SIGABRT SIGBUS SIGFPE SIGSEGV SIGSYS SIGSTKFLT SIGRTMIN SIGTTIN SIGTTOU
GO_CHAOS_RUNS ?= 100
GO_WAY_plain := CGO_ENABLED=0 go build
GO_WAY_linked = $(GO_ENV) go build -tags vtin_cgo

# The parts mostly wait for terminals, so they run side by side.
test-go: setup-go stage
	tools/setup rust windows
	$(MAKE) -j4 test-go-package test-go-programs test-go-scenarios-plain test-go-scenarios-linked \
		test-go-windows test-go-chaos

test-go-package:
	cd $(GO_DIR) && $(GO_ENV) $(GO_TEST) -skip StaysSmall -race . && CGO_ENABLED=0 $(GO_TEST) -run StaysSmall .
	cd $(GO_DIR) && $(GO_ENV) GOEXPERIMENT=cgocheck2 $(GO_TEST) -skip StaysSmall -race -tags vtin_cgo .
	cd $(GO_DIR)/bubbletea && CGO_ENABLED=0 $(GO_TEST) .

test-go-programs:
	$(GO_ENV) PYTHONPATH=tests/support:tests/program python3 -m unittest discover --buffer -s tests/go

test-go-windows:
	cd $(GO_DIR) && export $(GO_CROSS) GOOS=windows GOARCH=amd64 && \
		go build -o "$(GO_BUILD)/bin/" ./examples/viewer && \
		$(GO_TEST) -c -o "$(GO_BUILD)/bin/pump-test.exe" pump_windows_test.go support_test.go
	$(CONPTY) --hosts "$(lastword $(HOSTS))" --viewer "$(GO_BUILD)/bin/viewer.exe"
	$(CONPTY) --hosts "$(HOSTS)" --run "$(GO_BUILD)/bin/pump-test.exe"

test-go-scenarios-%:
	cd $(GO_DIR) && $(GO_WAY_$*) -o "$(GO_BUILD)/bin/viewer-$*" ./internal/viewer
	$(PYTHON) tests/scenarios/run.py "$(STAGE)" --host "$(GO_BUILD)/bin/viewer-$*" --except $(GO_LACKS) $(GO_LACKS_$*)

test-go-chaos:
	cd $(GO_DIR) && $(GO_WAY_plain) -o "$(GO_BUILD)/bin/" ./internal/chaos
	$(PYTHON) tests/chaos/run.py "$(STAGE)" --host "$(GO_BUILD)/bin/chaos" --runs $(GO_CHAOS_RUNS) --except $(GO_UNDISTURBED)

$(STATICCHECK): | setup-go
	GOBIN="$(@D)" go install honnef.co/go/tools/cmd/staticcheck@$(STATICCHECK_VERSION)

lint-go: setup-go stage $(STATICCHECK)
	python3 ffi/constants.py check
	python3 $(GO_DIR)/internal/generate/generate.py check
	unformatted=$$(gofmt -d $$(git ls-files '*.go' ':!*/parser/*')); echo "$$unformatted"; [ -z "$$unformatted" ]
	cd $(GO_DIR) && $(GO_ENV) go vet -tags vtin_cgo . ./internal/abi
	cd $(GO_DIR) && $(GO_ENV) "$(STATICCHECK)" -tags vtin_cgo -checks all . ./internal/abi
	cd $(GO_DIR)/bench && $(GO_ENV) go vet -tags vtin_cgo .

# The plain package needs nothing that the tests build. The translated parser is compiled, and not linted.
lint-apart: lint-go-plain
lint-go-plain: export CGO_ENABLED=0
lint-go-plain: setup-go $(STATICCHECK)
	for module in $(GO_MODULES); do (cd $$module && packages=$$(go list ./... | grep -v /parser) && \
		go vet $$packages && "$(STATICCHECK)" -checks all $$packages) || exit; done
	cd $(GO_DIR) && for system in $(GO_SYSTEMS); do export $(GO_CROSS) GOOS=$${system%/*} GOARCH=$${system#*/}; \
		go build -o /dev/null ./examples/viewer && go vet ./internal/terminal || exit; done
	cd $(GO_DIR) && $(GO_CROSS) GOOS=windows "$(STATICCHECK)" -checks all . ./internal/terminal

# GO_TAGS=vtin_cgo measures the linked library.
bench-go: setup-go stage
	python3 bench/workloads.py "$(GO_BUILD)/streams"
	cd $(GO_DIR)/bench && $(GO_ENV) VTIN_STREAMS="$(GO_BUILD)/streams" go test -tags "$(GO_TAGS)" -bench . -benchtime $(GO_ROUNDS)x
