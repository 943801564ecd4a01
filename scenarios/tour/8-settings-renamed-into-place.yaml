# Writing another file, and renaming it over the old one, mends that.
workload: Settings.java
parameters: {rename: true}
