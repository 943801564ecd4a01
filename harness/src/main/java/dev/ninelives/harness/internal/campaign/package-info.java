/**
 * From a scenario to its result: preparing the code, running a script, a campaign or a search, and
 * shrinking and confirming what breaks.
 */
@NullMarked
package dev.ninelives.harness.internal.campaign;

import org.jspecify.annotations.NullMarked;
