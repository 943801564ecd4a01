/** Which crashes can come in a trial, and what each leaves. Every engine asks here. */
@NullMarked
package dev.ninelives.harness.internal.crash;

import org.jspecify.annotations.NullMarked;
