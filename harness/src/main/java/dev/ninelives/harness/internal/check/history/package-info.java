/** Recorded histories as files: our own format, Jepsen's EDN and Jepsen's log lines. */
@NullMarked
package dev.ninelives.harness.internal.check.history;

import org.jspecify.annotations.NullMarked;
