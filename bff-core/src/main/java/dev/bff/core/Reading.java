package dev.bff.core;

import org.apiguardian.api.API;

/**
 * What became of one named value.
 *
 * @param name the name under which it was given
 * @param input the parameter or setting that it was read as
 * @param onlyChecked whether it was only compared with the others, as a p-value is with its statistic
 */
@API(status = API.Status.STABLE, since = "0.1.0")
public record Reading(String name, String input, boolean onlyChecked) {}
