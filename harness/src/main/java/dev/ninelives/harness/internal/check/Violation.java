package dev.ninelives.harness.internal.check;

/**
 * A broken property.
 *
 * @param property which one
 * @param message how, such as {@code p0 decided 10, then 20}
 */
public record Violation(Property property, String message) {}
