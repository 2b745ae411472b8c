module github.com/nucleus/nucleus

go 1.26.0

require (
	github.com/klauspost/compress v1.21.0
	golang.org/x/text v0.45.0
)
