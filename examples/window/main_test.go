package main

func Example() {
	main()
	// Output:
	// payment 4000: [4 2 6 1 7 5 3] joined a ring of 7 accounts with density 0.90
	// payment 6000: [4] left
	// payment 6575: [2 6 1 7 5 3] left
}
