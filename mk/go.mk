.PHONY: test-go lint-go bench-go setup-go

GO_DIR := bindings/go
GO_BUILD := $(CURDIR)/target/go
GO_ROUNDS ?= 10
STATICCHECK_VERSION := v0.8.2
STATICCHECK := $(GO_BUILD)/staticcheck-$(STATICCHECK_VERSION)/staticcheck

# Go's build cache does not look at headers outside the package, but it does look at the flags.
GO_HEADER = CGO_CPPFLAGS=-DVTIN_HEADER_SUM=$(firstword $(shell cksum include/vtin.h))
GO_ENV = $(GO_HEADER) CGO_ENABLED=1 PKG_CONFIG_PATH="$(STAGE)/lib/pkgconfig" CGO_LDFLAGS="-Wl,-rpath,$(STAGE)/lib"

setup-go:
	tools/setup go

test-go: setup-go stage
	cd $(GO_DIR) && $(GO_ENV) GOEXPERIMENT=cgocheck2 go test -count=1 -race -vet=off .
	python3 $(GO_DIR)/internal/new_project.py

$(STATICCHECK): | setup-go
	GOBIN="$(@D)" go install honnef.co/go/tools/cmd/staticcheck@$(STATICCHECK_VERSION)

lint-go: setup-go stage $(STATICCHECK)
	python3 ffi/constants.py check
	unformatted=$$(gofmt -d $(GO_DIR)); echo "$$unformatted"; [ -z "$$unformatted" ]
	cd $(GO_DIR) && $(GO_ENV) go vet ./... && $(GO_ENV) "$(STATICCHECK)" -checks all ./...
	cd $(GO_DIR)/bench && $(GO_ENV) go vet ./...

bench-go: setup-go stage
	python3 bench/workloads.py "$(GO_BUILD)/streams"
	cd $(GO_DIR)/bench && $(GO_ENV) VTIN_STREAMS="$(GO_BUILD)/streams" go test -bench . -benchtime $(GO_ROUNDS)x
