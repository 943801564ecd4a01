# The JDK's Preferences never force their file, so a power loss after flush loses the change, or all of them.
workload: UserPreferences.java
crashes: {model: power}
lanes: 1
expect: audit
