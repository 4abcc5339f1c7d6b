package dev.bff.api;

import org.apiguardian.api.API;

/**
 * A local maximum of a log density.
 *
 * @param location where it lies
 * @param width the distance over which the log falls by about ½: the standard deviation, for a normal curve
 */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public record Peak(double location, double width) {}
