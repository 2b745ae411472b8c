package main

func Example() {
	main()
	// Output:
	// k=0: 77 characters, density 0.09, such as Napoleon, Myriel, MlleBaptistine
	//   k=1: 46 characters, density 0.19, such as Valjean, Marguerite, Fantine
	//     k=2: 38 characters, density 0.25, such as Valjean, Fantine, MmeThenardier
	//       k=3: 28 characters, density 0.38, such as Valjean, Fantine, MmeThenardier
	//         k=6: 13 characters, density 0.88, such as Gavroche, Marius, Enjolras
	//           k=8: 12 characters, density 0.94, such as Gavroche, Marius, Enjolras
	//         k=4: 11 characters, density 0.84, such as Valjean, MmeThenardier, Thenardier
	//           k=5: 11 characters, density 0.84, such as Valjean, MmeThenardier, Thenardier
	//       k=5: 7 characters, density 1.00, such as Valjean, Bamatabois, Judge
	//   k=6: 8 characters, density 1.00, such as Fantine, Listolier, Tholomyes
	//   k=2: 4 characters, density 1.00, such as Myriel, MlleBaptistine, MmeMagloire
	//   k=1: 3 characters, density 1.00, such as Gavroche, Child1, Child2
}
