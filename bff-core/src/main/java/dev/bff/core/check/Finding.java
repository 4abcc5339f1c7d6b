package dev.bff.core.check;

/**
 * The outcome of one check on a provider.
 *
 * @param check what is required, such as "integrates to 1"
 * @param detail what was found instead; empty if it passed
 */
public record Finding(String check, boolean passed, String detail) {}
