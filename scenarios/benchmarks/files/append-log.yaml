# 2,001 crash points.
workload: AppendLog.java
