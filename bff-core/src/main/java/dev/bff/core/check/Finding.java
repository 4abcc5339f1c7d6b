package dev.bff.core.check;

import org.apiguardian.api.API;

/**
 * The outcome of one check on a provider.
 *
 * @param check what is required, such as "integrates to 1"
 * @param detail what was found instead; empty if it passed
 */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public record Finding(String check, boolean passed, String detail) {}
