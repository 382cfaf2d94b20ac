# The Go package's parser: the freestanding library, built for WebAssembly and translated.
.PHONY: generate-go

WASM := wasm32-unknown-unknown
WASM2GO_VERSION := v0.4.22
WASM2GO := $(CURDIR)/target/go/wasm2go-$(WASM2GO_VERSION)/wasm2go
# Each object has a stack of its own. It lies first in memory, so that an overflow is a panic.
WASM_STACK := 16384

$(WASM2GO):
	GOBIN="$(@D)" go install github.com/ncruces/wasm2go@$(WASM2GO_VERSION)

generate-go: setup-go $(WASM2GO)
	tools/setup wasm
	tools/cargo-for $(WASM) rustc --locked --release -p vtin-ffi --no-default-features --crate-type cdylib \
		--config profile.release.package.vtin.opt-level=3 -- \
		-C linker=wasm-ld -C strip=symbols -C link-arg=--export=__stack_pointer \
		-C link-arg=--stack-first -C link-arg=-zstack-size=$(WASM_STACK)
	python3 bindings/go/internal/generate/generate.py write "$(WASM2GO)" "$(TARGET_DIR)/$(WASM)/release/vtin.wasm"
