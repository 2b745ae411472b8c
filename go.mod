module github.com/nucleus/nucleus

go 1.26
