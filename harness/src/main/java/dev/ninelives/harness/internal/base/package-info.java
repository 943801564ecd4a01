/**
 * What every part of the harness needs: the two ways in which work can stop, progress, and safe
 * text.
 */
@NullMarked
package dev.ninelives.harness.internal.base;

import org.jspecify.annotations.NullMarked;
