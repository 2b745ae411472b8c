package figure

import (
	"fmt"
	"math"
	"strings"
	"unicode"
)

// A colour is red, green and blue, from 0 to 255.
type colour [3]float64

// ramp runs from sparse to dense, as on the page. It darkens all the way, so it reads
// the same without hue.
var ramp = [...]colour{{238, 236, 205}, {165, 214, 184}, {82, 175, 185}, {42, 113, 170}, {36, 52, 120}}

var grey = colour{226, 229, 234}

func shade(density float64) (c colour) {
	at := density * float64(len(ramp)-1)
	i := min(int(at), len(ramp)-2)
	for channel := range c {
		c[channel] = ramp[i][channel] + (at-float64(i))*(ramp[i+1][channel]-ramp[i][channel])
	}
	return c
}

func (c colour) String() string {
	return fmt.Sprintf("#%02x%02x%02x", int(c[0]+0.5), int(c[1]+0.5), int(c[2]+0.5))
}

// ink returns a colour for text on c.
func (c colour) ink() string {
	if 0.3*c[0]+0.59*c[1]+0.11*c[2] < 120 {
		return "#fff"
	}
	return ink
}

// percent writes a density, as 100% only if it is exactly that.
func percent(density float64) string {
	switch {
	case density == 1:
		return "100%"
	case density < 0.01:
		return "<1%"
	}
	return fmt.Sprintf("%.0f%%", min(math.Round(100*density), 99))
}

// textWidth estimates the width of text, on the generous side, as the font is the viewer's.
func textWidth(text string) (width float64) {
	for _, r := range text {
		switch {
		case strings.ContainsRune(" ,.:·ijltfrI", r):
			width += 0.33 * fontSize
		case r >= 0x1100 || strings.ContainsRune("mwMW@%", r): // East Asian scripts and emoji
			width += fontSize
		case unicode.IsUpper(r):
			width += 0.75 * fontSize
		default:
			width += 0.58 * fontSize
		}
	}
	return width
}

// firstFit returns the first text that fits a width, or "".
func firstFit(width float64, texts ...string) string {
	for _, text := range texts {
		if textWidth(text) <= width {
			return text
		}
	}
	return ""
}

// shorten cuts text to a width, and marks the cut.
func shorten(text string, width float64) string {
	if textWidth(text) <= width {
		return text
	}
	width -= textWidth("…")
	for i, r := range text {
		if width -= textWidth(string(r)); width < 0 {
			return text[:i] + "…"
		}
	}
	return text
}

// firstFew lists the names of as many items as fit a width, and marks that there are more.
func firstFew[T any](items []T, name func(T) string, width float64) (line string) {
	const separator, more = ", ", ", …"
	for i, item := range items {
		longer := line + name(item)
		if i < len(items)-1 {
			longer += more
		}
		switch {
		case textWidth(longer) > width && i == 0:
			return shorten(longer, width)
		case textWidth(longer) > width:
			return line + "…"
		}
		line += name(item) + separator
	}
	return strings.TrimSuffix(line, separator)
}
