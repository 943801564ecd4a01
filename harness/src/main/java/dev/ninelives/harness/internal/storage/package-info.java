/** What the lives of a trial share, and the temporary folder that holds it. */
@NullMarked
package dev.ninelives.harness.internal.storage;

import org.jspecify.annotations.NullMarked;
