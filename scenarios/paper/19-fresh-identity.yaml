# A fresh identity for each life makes a textbook protocol recoverable, in space that grows with f.
protocol: fresh-identity
parameters:
  base: TextbookMemorySwap.java
  f: [1, 2, 3]
crashes: {budget: f}
trials: 200
