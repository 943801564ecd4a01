# A lock keeps mutual exclusion and progress under any number of crashes.
protocol: RecoverableLock.java
processes: 3
crashes: {budget: unbounded}
