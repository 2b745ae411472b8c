package main

func Example() {
	main()
	// Output:
	// (1,2): all give the same tree of 5 nodes
	// (2,3): all give the same tree of 6 nodes
	// (3,4): all give the same tree of 4 nodes
}
