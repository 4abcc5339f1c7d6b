/** Turning named values into a provider's checked ones: matching, converting, cross-checking, and inferring the test. */
@NullMarked
package dev.bff.core.internal.inputs;

import org.jspecify.annotations.NullMarked;
