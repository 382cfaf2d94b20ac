module vtin/examples/ssh

go 1.26.0

require (
	golang.org/x/crypto v0.61.0
	vtin v0.0.0
)

require golang.org/x/sys v0.51.0 // indirect

replace vtin => ../../
