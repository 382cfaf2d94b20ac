.PHONY: test-terminals

# The program in today's terminals. It needs root and 2 GB, and is not part of `make test`.
# TERMINALS="foot xterm" chooses among them, and takes the options of sid.py too.
SID_ROOT ?= target/terminals/root

test-terminals: build
	tools/setup terminals
	python3 tests/terminals/sid.py "$(RELEASE)/vtin" "$(SID_ROOT)" target/terminals/out $(TERMINALS)
