# A winner that repeats its memory-to-memory move or swap undoes its win.
protocol: [TextbookMemoryMove.java, TextbookMemorySwap.java]
crashes: {budget: 1}
strategy: cover
expect: agreement
