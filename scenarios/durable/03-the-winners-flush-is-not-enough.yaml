# The winner flushes before it decides, but a loser can decide what it read before that flush.
protocol: WinnerFlushes.java
crashes: {model: power}
strategy: sweep
expect: agreement
