# Recovery finishes the edit before it frees the lock.
protocol: HalfEditedList.java
parameters: {version: mended}
crashes: {budget: 2}
trials: 300
expect: pass
