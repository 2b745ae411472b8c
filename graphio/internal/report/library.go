package report

import "fmt"

// Harmless returns the words of a library's error, which may quote the file, fit for a terminal.
func Harmless(err error) string {
	const most = 300
	quoted := fmt.Sprintf("%.*q", most, err.Error())
	return quoted[1 : len(quoted)-1]
}
