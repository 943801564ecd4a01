protocol: FreeList.java
crashes: {budget: 1}
expect: audit
