/**
 * The engine and what it computes for one study. Start at {@link dev.bff.core.Bff}.
 *
 * <p>Data flows one way: named values ({@link dev.bff.core.Analysis}) become a {@link dev.bff.core.Model} and a
 * {@link dev.bff.core.Study}, whose {@link dev.bff.core.Curve} has a {@link dev.bff.core.Summary}.
 */
@NullMarked
package dev.bff.core;

import org.jspecify.annotations.NullMarked;
