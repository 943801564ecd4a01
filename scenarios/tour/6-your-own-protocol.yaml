# A protocol of your own is one Java file. This one has a bug that only a crash shows: can you mend it?
protocol: FirstWriter.java
processes: 3
crashes: {budget: 1}
expect: agreement
