package main

func Example() {
	main()
	// Unordered output:
	// day 3: accounts [300 301 302 303 304 305]
	// day 6: accounts [600 601 602 603 604 605]
}
