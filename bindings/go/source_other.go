//go:build !unix

package vtin

import (
	"os"
	"time"
)

func awaitFile(*os.File, time.Time) (ready, ok bool) { return false, false }
