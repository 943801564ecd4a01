protocol: QuotaRefund.java
crashes: {budget: 2, model: simultaneous}
expect: audit
