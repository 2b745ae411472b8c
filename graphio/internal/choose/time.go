package choose

import (
	"cmp"
	"errors"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// An order is that of day and month in a date such as 3/4/2024.
type order int

const (
	unknownOrder order = iota
	dayFirst
	monthFirst
)

var (
	errNoTime    = errors.New("is not a date or a time")
	errTwoOrders = errors.New("may have the day or the month first, and the first rows do not tell which")

	yearLast = regexp.MustCompile(`^(\d\d?)[/-](\d\d?)[/-]\d{4}\b`)

	clocks = []string{"15:04:05", "15:04", "3:04:05 PM", "3:04 PM"}
	// The layouts, the most usual first. Package time takes a fraction after any seconds.
	evidentLayouts = slices.Concat(
		withClocks("2006-1-2", "2006/1/2", "2.1.2006", "2 Jan 2006", "2 January 2006", "2-Jan-2006", "Jan 2, 2006", "January 2, 2006", "Mon, 2 Jan 2006"),
		[]string{"2006-01", "20060102T150405Z0700", "20060102T150405", time.ANSIC, time.RubyDate, "02/Jan/2006:15:04:05 -0700"}, clocks,
		layoutsBy[dayFirst]) // for a day that is its month
	layoutsBy = map[order][]string{dayFirst: withClocks("2/1/2006", "2-1-2006"), monthFirst: withClocks("1/2/2006", "1-2-2006")}
)

func withClocks(dates ...string) (layouts []string) {
	for _, date := range dates {
		layouts = append(layouts, date)
		for _, clock := range clocks {
			for _, zone := range []string{"", "Z07:00", "Z0700", "Z07", " Z07:00", " Z0700", " UTC", " GMT"} {
				layouts = append(layouts, date+" "+clock+zone, date+"T"+clock+zone)
			}
		}
	}
	return layouts
}

// orderOf returns the order that a date shows by itself, and whether the order matters.
func orderOf(text string) (order, bool) {
	if len(text) < len("1/1/2000") || !strings.ContainsAny(text[1:3], "/-") {
		return unknownOrder, false
	}
	match := yearLast.FindStringSubmatch(text)
	if match == nil {
		return unknownOrder, false
	}
	first, _ := strconv.Atoi(match[1])
	switch second, _ := strconv.Atoi(match[2]); {
	case first > 12:
		return dayFirst, true
	case second > 12:
		return monthFirst, true
	default:
		return unknownOrder, first != second // or both orders give the same
	}
}

// A calendar reads the times of one column. One without a zone is in UTC.
type calendar struct {
	order  order
	serial time.Time // the day that a spreadsheet counts as 0, if this is one
	layout string    // the last that fitted
}

func (c *calendar) parse(text string) (time.Time, error) {
	layouts := evidentLayouts
	if own, matters := orderOf(text); matters {
		if layouts = layoutsBy[cmp.Or(c.order, own)]; layouts == nil {
			return time.Time{}, errTwoOrders
		}
	}
	if t, err := time.Parse(c.layout, text); err == nil && c.layout != "" {
		return t, nil
	}
	if t, ok := c.fromNumber(text); ok {
		return t, nil
	}
	for _, layout := range layouts {
		if t, err := time.Parse(layout, text); err == nil {
			c.layout = layout
			return t, nil
		}
	}
	return time.Time{}, errNoTime
}

// fromNumber goes by the number of digits: 20240131, or Unix time since 1973 in seconds or milliseconds.
func (c *calendar) fromNumber(text string) (time.Time, bool) {
	whole, _, _ := strings.Cut(text, ".")
	if whole == "" || strings.Trim(text, "0123456789.") != "" {
		return time.Time{}, false
	}
	x, err := strconv.ParseFloat(text, 64)
	switch digits := len(whole); {
	case err != nil:
	case digits <= 6 && !c.serial.IsZero():
		const day = float64(24 * time.Hour / time.Millisecond)
		return time.UnixMilli(c.serial.UnixMilli() + int64(math.Round(x*day))), true
	case digits == 8:
		t, err := time.Parse("20060102", text)
		return t, err == nil
	case digits == 9, digits == 10:
		return time.UnixMicro(int64(math.Round(x * 1e6))), true
	case digits == 12, digits == 13:
		return time.UnixMilli(int64(x)), true
	}
	return time.Time{}, false
}

// isClock reports whether t is a time of day without a date.
func isClock(t time.Time) bool { return t.Year() == 0 }
