/**
 * The paper's Figure 2 with one of its two mechanisms cut out. One crash breaks agreement in each.
 */
@NullMarked
package dev.ninelives.scenarios.internal.cuts;

import org.jspecify.annotations.NullMarked;
