package dev.bff.api;

/**
 * A local maximum of a log density.
 *
 * @param location where it lies
 * @param width the distance over which the log falls by about ½: the standard deviation, for a normal curve
 */
public record Peak(double location, double width) {}
