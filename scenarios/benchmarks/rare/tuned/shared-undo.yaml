protocol: SharedUndo.java
crashes: {model: simultaneous, budget: 2}
expect: audit
