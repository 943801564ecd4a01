protocol: ForgottenResend.java
crashes: {budget: 2}
expect: audit
