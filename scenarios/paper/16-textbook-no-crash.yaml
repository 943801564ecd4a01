# The textbook protocols for four of the universal primitives are right while nobody crashes.
protocol:
  - TextbookPeekQueue.java
  - TextbookFetchAndCons.java
  - TextbookMemoryMove.java
  - TextbookMemorySwap.java
processes: 3
crashes: {budget: 0}
trials: 200
