package explore_test

import (
	"context"
	"fmt"
	"log"
	"regexp"
	"strings"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/explore"
)

func ExampleWriteHTML() {
	ctx := context.Background()
	edges := [][2]string{{"Ann", "Bo"}, {"Bo", "Cy"}, {"Cy", "Ann"}, {"Cy", "Di"}}
	result, err := nucleus.Decompose(ctx, edges, 2, 3, nil)
	if err != nil {
		log.Fatal(err)
	}
	var page strings.Builder // or a file
	if err := explore.WriteHTML(ctx, &page, result, &explore.Options{Title: "Friends"}); err != nil {
		log.Fatal(err)
	}
	fmt.Println(regexp.MustCompile("<title>.*</title>").FindString(page.String()))
	// Output: <title>Friends · (2,3) nuclei</title>
}

func ExampleWriteSVG() {
	ctx := context.Background()
	result, err := nucleus.Decompose(ctx, [][2]int{{1, 2}, {2, 3}, {3, 1}, {3, 4}}, 1, 2, nil)
	if err != nil {
		log.Fatal(err)
	}
	var figure strings.Builder // or a file
	if err := explore.WriteSVG(ctx, &figure, result, nil); err != nil {
		log.Fatal(err)
	}
	for _, title := range regexp.MustCompile("<title>(.*)</title>").FindAllStringSubmatch(figure.String(), -1) {
		fmt.Println(title[1])
	}
	// Output:
	// Nuclei of a graph: 2 nuclei at (r,s) = (1,2), in a graph of 4 vertices and 4 edges
	// Whole graph · 4 vertices · density 67%
	// k = 1 · 4 vertices · density 67%
	// k = 2 · 3 vertices · density 100%
	// Nucleus 1 · k = 1 · 4 vertices · density 67%
	// Nucleus 2 · k = 2 · 3 vertices · density 100%
}
