# Plain code on files needs no change. Files.writeString first empties the file, and a kill leaves it so.
workload: Settings.java
expect: audit
