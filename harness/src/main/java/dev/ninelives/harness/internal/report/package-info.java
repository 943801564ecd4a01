/** Results for people to read. Text from users stays text in every one. */
@NullMarked
package dev.ninelives.harness.internal.report;

import org.jspecify.annotations.NullMarked;
