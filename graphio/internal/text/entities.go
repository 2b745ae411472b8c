package text

import (
	"html"
	"regexp"
	"strings"
)

var entity = regexp.MustCompile(`&#?\w+;`)

// DecodeEntities replaces &amp;, &#233; and the like, and leaves any other ampersand alone.
func DecodeEntities(s string) string {
	if !strings.Contains(s, "&") {
		return s
	}
	return entity.ReplaceAllStringFunc(s, func(e string) string {
		// HTML would also decode the "&not" in "&notes;".
		if decoded := html.UnescapeString(e); decoded == ";" || !strings.HasSuffix(decoded, ";") {
			return decoded
		}
		return e
	})
}
