# A life that repeats its enqueue or its fetch-and-cons still agrees, but overfills the object.
protocol: [TextbookPeekQueue.java, TextbookFetchAndCons.java]
crashes: {budget: 1}
trials: 200
expect: only wait-freedom
