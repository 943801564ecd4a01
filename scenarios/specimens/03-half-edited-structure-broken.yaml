# The lock is recovered from a dead holder. The list that it guarded is not.
protocol: HalfEditedList.java
parameters: {version: broken}
crashes: {budget: 1}
expect: audit
