.PHONY: fuzz fuzz-targets test-fuzz lint-fuzz

SECONDS_EACH ?= 60

fuzz-targets:
	tools/setup rust fuzz
	python3 fuzz/run.py build

fuzz: fuzz-targets
	python3 fuzz/run.py fuzz $(SECONDS_EACH)

test-fuzz:
	$(MAKE) fuzz SECONDS_EACH=5

lint-fuzz:
	tools/setup lint fuzz
	cd fuzz && cargo fmt --check && cargo clippy --locked -- -D warnings
