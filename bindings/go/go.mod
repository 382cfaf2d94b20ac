module vtin

go 1.24
