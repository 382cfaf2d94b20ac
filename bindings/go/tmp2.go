package vtin

func closedDriver() driver { return nil }
